using PatternAnalyzers.Core;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Options;
using PatternAnalyzers.Types;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Known;

/// <summary>The cases that fall through a switch, and that nobody has looked at: no arm names them and no line lists them.</summary>
internal static class NewCases
{
    public static List<WatchedCase> In(Coverage coverage, KnownCases known)
    {
        var analysis = coverage.Analysis;
        if (!known.IsInUse || !analysis.Verdict.HasGap)
            return [];

        // PAT003 asks this switch for every case, so marking its member as partial must not leave it unwatched.
        var isBareAssertion = analysis.InvolvesClosedType && !analysis.NamesACase && coverage.EndsInAssertion;
        return Unnamed(analysis, known, isBareAssertion) is { Count: > 0 } unnamed ? Missed(coverage, unnamed) : [];
    }

    /// <summary>False if no position has a new case, whatever earlier code may rule out.</summary>
    public static bool MayBeIn(Analysis analysis, KnownCases known) => Unnamed(analysis, known).Count > 0;

    /// <summary>Those of some cases that can be named, and that some missing value has.</summary>
    public static List<WatchedCase> Missed(Coverage coverage, IEnumerable<WatchedCase> cases)
    {
        var nameable = cases.Where(watched => coverage.Analysis.Scope.CanName(watched.Symbol)).ToList();
        if (nameable.Count == 0)
            return nameable;
        var isMissed = coverage.Asked.MissesSomeOf(
            nameable.ConvertAll(watched => new Pattern.And([watched.Slot.Plan.Exists, watched.Values()])),
            coverage.Analysis.NewBudget()
        );
        return [.. nameable.Where((_, i) => isMissed[i])];
    }

    public static Sketch AsSketch(this WatchedCase watched, Analysis analysis) =>
        new(new PinnedCase(watched.Slot, watched.Symbol), analysis);

    public static KnownCaseEntry AsEntry(this WatchedCase watched) => EntryFor(watched.Symbol, watched.Family);

    public static KnownCaseEntry EntryFor(ISymbol @case, ITypeSymbol family) =>
        new(HeadingOf(family), new(LineKind.Case, NameList.NameOf(@case)));

    private static List<WatchedCase> Unnamed(Analysis analysis, KnownCases known, bool watchesAll = false) =>
        new WatchedCases(analysis, @case => known.IsNew(@case, analysis.Catalog), watchesAll).Unnamed();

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
