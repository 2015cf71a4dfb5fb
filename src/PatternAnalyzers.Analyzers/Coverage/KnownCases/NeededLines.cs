using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The lines of <c>KnownCases.txt</c> that one member needs, because it would get a report without them.
/// </summary>
internal sealed class NeededLines
{
    private readonly HashSet<string> namesOfSkippedCases = [];
    private bool needsPartialLine;

    private NeededLines() { }

    /// <summary>Analyses the switches and lists of a member. Throws if one of them reaches the work limit.</summary>
    public static NeededLines Find(
        SyntaxNode memberSyntax,
        SemanticModel model,
        AnalyzerOptions options,
        CancellationToken cancellation
    )
    {
        var needed = new NeededLines();
        var context = ListContext.For(model, options, cancellation);
        foreach (var node in MemberSyntax.SwitchesIn(memberSyntax))
        {
            var catalog = TypeCatalogs.For(model.Compilation, Settings.For(Match.KeywordOf(node), options));
            if (SwitchAnalysis.Create(node, model, catalog, cancellation) is not { } analysis)
                continue;

            var member = context.KnownCases.MemberContaining(node, model, catalog, cancellation);
            needed.AddLinesOfSwitch(SwitchCoverage.Create(analysis), member, context.KnownCases);
        }

        var lists = CaseLists.FindIncomplete(memberSyntax, context, static (member, @case) => member.Skips(@case));
        foreach (var @case in lists.SelectMany(list => list.Missing))
            needed.namesOfSkippedCases.UnionWith(context.KnownCases.NamesOf(@case, context.Catalog).All);
        return needed;
    }

    public bool Contains(KnownCasesLine line) =>
        line.Kind == LineKind.Partial ? needsPartialLine : namesOfSkippedCases.Contains(line.SkippedCase);

    // This does not look at the member's "partial" line. If it did, that line and a "skips" line could each seem
    // unneeded because of the other, and both would be removed.
    private void AddLinesOfSwitch(SwitchCoverage coverage, WatchedMember member, KnownCases knownCases)
    {
        var skipped = LeftOutCases.Find(coverage, member, member.Skips).Cases;
        if (coverage.EndsInAssertion)
        {
            if (coverage.Analysis.InvolvesClosedType)
            {
                skipped = skipped.Concat(AssertionLines.FindSkipped(coverage, member));
                needsPartialLine |= AssertionLines.GapsWithoutLines(coverage, member).HasGap;
            }
            else
            {
                // On an open type, the "partial" line is what keeps PAT010 away.
                needsPartialLine = true;
            }
        }

        foreach (var @case in skipped)
            namesOfSkippedCases.UnionWith(knownCases.NamesOf(@case.Symbol, coverage.Analysis.Catalog).All);
    }
}
