using PatternAnalyzers.Configuration;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>Cases that no arm names at one position, and the arms that take them through a wildcard.</summary>
/// <param name="Cases">The cases.</param>
/// <param name="Takers">The arms, as indexes of clauses, in order.</param>
/// <param name="GetsPastArms">Whether one of the cases reaches the catch-all, or falls out of the switch.</param>
internal sealed record LeftOutCases(IReadOnlyList<WatchedCase> Cases, IReadOnlyList<int> Takers, bool GetsPastArms)
{
    public Slot Slot => Cases[0].Slot;
}

/// <summary>What one switch leaves out, at the positions that are watched.</summary>
/// <param name="Analysis">The analysis whose slots and clauses these are.</param>
/// <param name="Positions">Each position that leaves something out.</param>
internal sealed record NewCases(SwitchAnalysis Analysis, IReadOnlyList<LeftOutCases> Positions)
{
    public IEnumerable<WatchedCase> Cases => Positions.SelectMany(position => position.Cases);

    /// <summary>The cases that nobody has looked at: no arm names them, and no line lets them through.</summary>
    public static NewCases In(SwitchCoverage coverage, WatchedMember member) => In(coverage, member, member.MustHandle);

    /// <param name="coverage">The switch.</param>
    /// <param name="member">The member that has it.</param>
    /// <param name="isWanted">Which cases to list.</param>
    public static NewCases In(SwitchCoverage coverage, WatchedMember member, Func<ISymbol, bool> isWanted)
    {
        if (!member.Format.WatchesWildcardsInsideArms)
            return PastAllArms(coverage, member, isWanted);

        // Most switches leave out nothing new, and that is known without reading the code before them.
        if (!Unnamed(coverage.Analysis, member, isWanted, watchesAll: false).Any())
            return new(coverage.Analysis, []);

        var analysis = coverage.AfterEarlierCode;
        var wildcards = new Wildcards(analysis);
        var positions = Unnamed(analysis, member, isWanted, watchesAll: false)
            .Where(one => analysis.Scope.CanName(one.Symbol))
            .GroupBy(one => one.Slot)
            .Select(ofSlot => wildcards.Taking([.. ofSlot]));
        return new(analysis, [.. positions.OfType<LeftOutCases>()]);
    }

    /// <summary>Those of some cases that can be named, and that some missing value has.</summary>
    public static List<WatchedCase> Missed(SwitchCoverage coverage, IEnumerable<WatchedCase> cases)
    {
        var nameable = cases.Where(watched => coverage.Analysis.Scope.CanName(watched.Symbol)).ToList();
        if (nameable.Count == 0)
            return nameable;
        var isMissed = coverage.GapsToReport.MissesSomeOf(
            nameable.ConvertAll(watched => watched.AsPattern()),
            coverage.Analysis.NewBudget()
        );
        return [.. nameable.Where((_, i) => isMissed[i])];
    }

    public static bool IsWatched(CasePosition position, SwitchAnalysis analysis, WatchedMember member) =>
        !member.IsSelective(position.NamedCount, position.Cases.Count)
        || member.HasLineForSelectivePlace(position.Cases, analysis.Model, analysis.Cancellation);

    public static bool IsAskedFor(WatchedCase one, SwitchAnalysis analysis, FileFormat format) =>
        one.Symbol switch
        {
            IFieldSymbol member => format.WatchesBoundsOfRanges
                || NamedEnumMembers.HasOnlyOtherMembers(analysis.TestsOf(one.Slot).Comparisons, member),

            // A closed type is itself a case only where it hides its implementations.
            ITypeSymbol type => !one.HasWatchedSubtypes
                && (
                    format.WatchesHiddenImplementations
                    || !analysis.Catalog.IsClosedHierarchy(type, analysis.Cancellation)
                ),
            ISymbol => true,
        };

    private static NewCases PastAllArms(SwitchCoverage coverage, WatchedMember member, Func<ISymbol, bool> isWanted)
    {
        var analysis = coverage.Analysis;
        if (!analysis.Verdict.HasGap)
            return new(analysis, []);

        // PAT003 asks this switch for every case, so marking its member as partial must not leave it unwatched.
        var isBareAssertion = analysis.InvolvesClosedType && !analysis.NamesACase && coverage.EndsInAssertion;
        var missed = Missed(coverage, Unnamed(analysis, member, isWanted, isBareAssertion));
        return new(
            analysis,
            [.. missed.GroupBy(one => one.Slot, (_, cases) => new LeftOutCases([.. cases], [], GetsPastArms: true))]
        );
    }

    private static IEnumerable<WatchedCase> Unnamed(
        SwitchAnalysis analysis,
        WatchedMember member,
        Func<ISymbol, bool> isWanted,
        bool watchesAll
    )
    {
        var positions = new WatchedCases(analysis, isWanted, watchesAll).Positions();
        return from position in positions
               where
                   position.MayBeWatched
                   && !HasOnlyCasesOfABroadPosition(position)
                   && IsWatched(position, analysis, member)
               from one in position.Unnamed
               where IsAskedFor(one, analysis, member.Format)
               select one;

        // Such a position, like the operand of "Neg(Num)", is never watched. IsWatched would analyse the switch again to find that out.
        bool HasOnlyCasesOfABroadPosition(CasePosition position) =>
            member.IsSelective(position.NamedCount, position.Cases.Count)
            && positions.Exists(other =>
                !member.IsSelective(other.NamedCount, other.Cases.Count)
                && other.Cases.SequenceEqual(position.Cases, SymbolEqualityComparer.Default)
            );
    }
}
