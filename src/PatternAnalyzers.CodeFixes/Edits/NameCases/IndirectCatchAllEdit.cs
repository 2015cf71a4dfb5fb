using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Names the cases of a catch-all without copying a clause, for <see cref="NameCasesEdit"/>.</summary>
/// <remarks>
/// <para>A wildcard that is, or can become, the last alternative of an <c>or</c> gets the cases before it:</para>
/// <code>
/// before: vehicle switch { Bike or _ => 1 }
/// after:  vehicle switch { Bike or Car or Truck or _ => 1 }
/// </code>
/// <para>An assertion after a switch statement is copied into a new section:</para>
/// <code>
/// before: switch (coin) { case Heads: return 0; }
///         throw new UnreachableException();
/// after:  switch (coin) { case Heads: return 0; case Tails: throw new UnreachableException(); }
///         throw new UnreachableException();
/// </code>
/// </remarks>
internal static class IndirectCatchAllEdit
{
    /// <summary>Returns the verified switch with the cases named, or null if that cannot be done.</summary>
    public static SwitchDraft? Build(SwitchDraft draft, MissingCases missing, WitnessBatch cases)
    {
        var patterns = cases.Items.Select(missing.Printer.Print).ToList();
        if (missing.Coverage.Match.CatchAll is { } catchAll)
            return InsertAlternatives(draft, patterns, catchAll.Pattern.SpanStart);
        if (missing.Coverage.AssertionAfterSwitch is { } assertion)
            return AppendSectionThatAsserts(draft, patterns, assertion.Syntax);
        return null;
    }

    private static SwitchDraft? InsertAlternatives(SwitchDraft draft, List<PatternText> patterns, int wildcardStart)
    {
        var alternatives = string.Join(" or ", patterns.Select(pattern => pattern.AsAlternative));
        var wrapped = new TextLayout(draft.Text, wildcardStart).WrapPattern(alternatives, wildcardStart);
        return draft.WithChanges([TextLayout.Insert(wildcardStart, wrapped + " or ")]).VerifyAgainst(draft);
    }

    /// <summary>
    /// Adds a section with a copy of the assertion. A section that only broke out to the assertion would turn it into
    /// ordinary code, and the next new case would go unreported.
    /// </summary>
    private static SwitchDraft? AppendSectionThatAsserts(
        SwitchDraft draft,
        List<PatternText> patterns,
        SyntaxNode assertion
    )
    {
        if (assertion.Parent is not { } block)
            return null;

        // The statements are copied one by one, and under other #if symbols they would be different ones.
        var body = FindStatementsToCopy(assertion, block);
        var triviaBetween = body.Skip(1).SelectMany(statement => statement.GetLeadingTrivia());
        if (triviaBetween.Any(trivia => trivia.GetStructure() is BranchingDirectiveTriviaSyntax))
            return null;

        var opened = SwitchBraces.MakeRoomForClauses(draft);
        if (ClauseList.Create(opened) is not SectionList sections)
            return null;
        if (AppendSection(ending: null) is { } edited)
            return edited;

        // The copied statements may run on to the end of the function, whereas a section must end in a jump.
        return CodeAfterSwitch.IsFunction(block.Parent) ? AppendSection(ending: "return;") : null;

        SwitchDraft? AppendSection(string? ending) =>
            opened
                .WithChanges([sections.AppendSection(patterns.ConvertAll(pattern => pattern.Text), body, ending)])
                .VerifyAgainst(draft);
    }

    /// <summary>
    /// Returns the assertion. If it is a call, such as <c>Debug.Fail(...)</c>, it may return, so the statements after
    /// it in its block are returned too.
    /// </summary>
    private static List<StatementSyntax> FindStatementsToCopy(SyntaxNode assertion, SyntaxNode block)
    {
        var fromAssertionOn = block
            .ChildNodes()
            .OfType<StatementSyntax>()
            .SkipWhile(statement => statement != assertion)
            .Where(statement => statement is not LocalFunctionStatementSyntax);
        return [.. assertion is ExpressionStatementSyntax ? fromAssertionOn : fromAssertionOn.Take(1)];
    }
}
