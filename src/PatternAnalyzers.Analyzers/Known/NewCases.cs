using PatternAnalyzers.Core;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Options;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known;

/// <summary>The cases that fall through a switch, and that nobody has looked at: no arm names them and no line lists them.</summary>
internal static class NewCases
{
    public static List<WatchedCase> In(Coverage coverage, KnownCases known)
    {
        var analysis = coverage.Analysis;
        if (!known.IsInUse || !analysis.Verdict.HasGap)
            return [];
        var unlisted = new WatchedCases(analysis, analysis.Cancellation)
            .Unnamed()
            .Where(watched => !known.Lists(watched.Symbol) && analysis.Scope.CanName(watched.Symbol))
            .ToList();
        if (unlisted.Count == 0)
            return unlisted;
        var isMissed = coverage.Asked.MissesSomeOf(
            unlisted.ConvertAll(watched => new Pattern.And([watched.Slot.Plan.Exists, watched.Values()])),
            analysis.NewBudget()
        );
        return [.. unlisted.Where((_, i) => isMissed[i])];
    }

    public static Witness AsWitness(this WatchedCase watched) => new(new([], null), new(watched.Slot, watched.Symbol));

    public static KnownCaseEntry AsEntry(this WatchedCase watched) =>
        new(HeadingOf(watched.Family), new(LineKind.Case, NameList.NameOf(watched.Symbol)));

    // A switch on a middle of a hierarchy files its cases with those of a switch on the top.
    private static string HeadingOf(ITypeSymbol family) =>
        NameList.NameOf(
            family
                .SelfAndBases()
                .Skip(1)
                .TakeWhile(super =>
                    super.SpecialType == SpecialType.None
                    && SymbolEqualityComparer.Default.Equals(super.ContainingAssembly, family.ContainingAssembly)
                )
                .LastOrDefault()
                ?? family
        );
}
