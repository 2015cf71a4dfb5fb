using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Names the cases of a catch-all that is no clause of its own: the end of <c>A or _</c>, or an assertion after the
/// switch.
/// </summary>
internal static class IndirectCatchAllEdit
{
    public static SwitchDraft? Name(SwitchDraft draft, MissingCases missing, WitnessBatch batch)
    {
        var (coverage, patterns) = (missing.Coverage, batch.Items.Select(missing.Printer.Print).ToList());
        if (coverage.Match.CatchAll is { Pattern.SpanStart: var wildcard })
            return draft
                .With([
                    TextLayout.Insert(
                        wildcard,
                        new TextLayout(draft.Text, wildcard).Wrapped(
                            string.Join(" or ", patterns.Select(pattern => pattern.AsAlternative)),
                            wildcard
                        ) + " or "
                    ),
                ])
                .Verified(draft);
        if (coverage.AssertionAfterSwitch?.Syntax is not { Parent: { } block } assertion)
            return null;

        // A section that ran on into the assertion would make it ordinary code, and the next new case would go
        // unreported.
        var rest = block
            .ChildNodes()
            .OfType<StatementSyntax>()
            .SkipWhile(statement => statement != assertion)
            .Where(statement => statement is not LocalFunctionStatementSyntax);
        List<StatementSyntax> body = [.. assertion is ExpressionStatementSyntax ? rest : rest.Take(1)];

        // The statements are copied one by one, and under other symbols they would be others.
        var between = body.Skip(1).SelectMany(statement => statement.GetLeadingTrivia());
        if (between.Any(trivia => trivia.GetStructure() is BranchingDirectiveTriviaSyntax))
            return null;
        var opened = SwitchBraces.Opened(draft);
        if (ClauseList.Of(opened) is not SectionList sections)
            return null;
        return WithSection(ending: null) ?? (CodeAfterSwitch.IsFunction(block.Parent) ? WithSection("return;") : null);

        SwitchDraft? WithSection(string? ending) =>
            opened
                .With([sections.AppendSection(patterns.ConvertAll(pattern => pattern.Text), body, ending)])
                .Verified(draft);
    }
}
