using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>Finds the cases that no clause names, at each slot where the switch names some.</summary>
/// <remarks>
/// <code>
/// Done => 200, Failed(NotFound) => 404, Failed(_) => 500
/// </code>
/// This switch has two tested positions. At the reply it names both cases. At the problem it names <c>NotFound</c>, so
/// <c>Conflict</c> is unnamed. Whether an unnamed case can get there, and what takes it, is not decided here.
/// </remarks>
/// <param name="analysis">The switch.</param>
/// <param name="isWanted">Which of the unnamed cases to list.</param>
internal sealed class UnnamedCaseFinder(SwitchAnalysis analysis, Func<ISymbol, bool> isWanted)
{
    private readonly TypeCatalog catalog = analysis.Catalog;

    /// <summary>Whether a slot of a closed type counts even if the switch names none of its cases.</summary>
    public bool IncludesSlotsThatNameNothing { get; init; }

    public List<TestedPosition> FindPositions()
    {
        var positions = new List<TestedPosition>();
        for (var i = 0; i < analysis.Slots.Count; i++)
        {
            var slot = analysis.Slots[i];
            if (analysis.TestsOf(slot).IsTested || IsIncludedAnyway(slot))
                AddPositions(slot, positions);
        }

        return positions;
    }

    private bool IsIncludedAnyway(Slot slot) => IncludesSlotsThatNameNothing && slot.IsClosed;

    private void AddPositions(Slot slot, List<TestedPosition> positions)
    {
        if (slot.Variants.Count > 0 && slot.Variants[0].TestProperty is not null)
        {
            AddPropertyTestedCases(slot, positions);
            return;
        }

        if (!slot.TestedTypes.AllAlwaysMatch || IsIncludedAnyway(slot))
            AddTypes(slot, positions);

        foreach (var column in slot.ValueColumns.Values)
        {
            if (column is NumberColumn numbers && catalog.IsClosedEnum(column.Type))
                AddEnumMembers(slot, numbers, positions);
        }
    }

    /// <summary>
    /// Adds the cases of a union such as F#'s, where both <c>{ IsCircle: true }</c> and <c>Circle</c> name one.
    /// </summary>
    private void AddPropertyTestedCases(Slot slot, List<TestedPosition> positions)
    {
        var tests = analysis.TestsOf(slot);
        var cases = SlotCases.TypesAt(slot).ToList();
        var unnamed = cases.FindAll(@case => !IsNamed(@case));
        if (unnamed.Count == cases.Count && !IsIncludedAnyway(slot))
            return;

        positions.Add(
            new(
                cases.ConvertAll(@case => @case.Symbol),
                NamedCount: cases.Count - unnamed.Count,
                SelectWanted(unnamed, slot.Type.UnwrapNullable())
            )
        );

        bool IsNamed(SlotCase @case) =>
            tests.MemberTests.Any(test => slot.TypeColumn.ConstructorTestedBy(test.Access.Member) == @case.Index)
            || (@case.Symbol is ITypeSymbol type && tests.TypesTestedFor.Any(type.HasSameDefinitionAs));
    }

    private void AddEnumMembers(Slot slot, NumberColumn column, List<TestedPosition> positions)
    {
        var isNamed = NamedEnumMembers.Find(slot, column, analysis);
        if (isNamed is null && !IsIncludedAnyway(slot))
            return;

        var unnamed = SlotCases.EnumMembersAt(slot, column).Where(@case => isNamed is null || !isNamed[@case.Index]);
        var namedCount = isNamed?.Count(named => named) ?? 0;
        positions.Add(
            new(EnumMembers.Of(column.Type).Cases, namedCount, SelectWanted(unnamed, column.Type))
            {
                MayBeWatched = catalog.MayWatch(column.Type),
            }
        );
    }

    /// <summary>
    /// Adds a position for the slot's closed type, if it has one. After that comes one for each open type whose
    /// subtypes the clauses name: the slot's own type, or one of its cases.
    /// </summary>
    private void AddTypes(Slot slot, List<TestedPosition> positions)
    {
        // A test that every value passes, such as "Shape s" on a Shape, names no case.
        var namedTypes = new HashSet<ITypeSymbol>(
            analysis.TestsOf(slot).TypesTestedFor.Where(type => !slot.TestedTypes.AlwaysMatches(type)),
            RuntimeTypeComparer.ByDefinition
        );
        if (namedTypes.Count == 0 && !IsIncludedAnyway(slot))
            return;

        var firstIndex = positions.Count;
        var leaves = new List<ISymbol>();
        var unnamed = new List<(SlotCase Case, ITypeSymbol Type, bool HasWatchedSubtypes)>();
        var namedCount = 0;
        foreach (var @case in SlotCases.TypesAt(slot))
        {
            if (@case.IsTestedSubclass || @case.WritableSymbol is not ITypeSymbol leaf)
                continue;

            var openType = OpenTypeCases.FindTypeWithNamedSubtypes(@case, analysis);
            if (openType is INamedTypeSymbol watchedType)
                positions.Add(OpenTypeCases.CreatePosition(@case, watchedType, namedTypes, isWanted, analysis));

            // An abstract case has no values but those of its subtypes, so where those are watched it counts as named.
            var hasWatchedSubtypes = openType is not null && leaf.IsAbstract;
            var isNamed = leaf.IsOrDerivesFromAny(namedTypes);
            leaves.Add(leaf);
            if (isNamed || hasWatchedSubtypes)
                namedCount++;
            if (!isNamed)
                unnamed.Add((@case, leaf, hasWatchedSubtypes));
        }

        if ((slot.Plan.ClosedUnion ?? FindClosedHierarchy(slot, namedTypes)) is not { } closedType)
            return;

        var wanted =
            from leaf in unnamed
            where isWanted(leaf.Type)
            select UnnamedCase.From(leaf.Case, closedType) with
            {
                HasWatchedSubtypes = leaf.HasWatchedSubtypes,
            };
        var mayBeWatched = slot.Plan.ClosedUnion is not null || catalog.MayWatch(closedType);
        positions.Insert(firstIndex, new(leaves, namedCount, wanted) { MayBeWatched = mayBeWatched });
    }

    /// <summary>
    /// Returns the slot's type, or a constraint of it, if that is closed and the clauses name types below it.
    /// </summary>
    private ITypeSymbol? FindClosedHierarchy(Slot slot, HashSet<ITypeSymbol> namedTypes)
    {
        foreach (var bound in slot.Type.UnwrapNullable().Bounds())
        {
            if (!catalog.IsClosedHierarchy(bound, analysis.Cancellation))
                continue;
            if (IncludesSlotsThatNameNothing || namedTypes.Any(type => type.DerivesFrom(bound)))
                return bound;
        }

        return null;
    }

    private IEnumerable<UnnamedCase> SelectWanted(IEnumerable<SlotCase> cases, ITypeSymbol ownerType) =>
        cases.Where(@case => isWanted(@case.Symbol)).Select(@case => UnnamedCase.From(@case, ownerType));
}
