using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Treats the concrete subtypes that a project can see as the cases of an open class or interface. No proof rests on
/// that, but a switch that names several of them probably wants to hear of a new one.
/// </summary>
internal static class OpenTypeCases
{
    /// <summary>
    /// A switch that names one subtype picks out a special case. One that names two goes through them.
    /// </summary>
    public const int MinNamedSubtypes = 2;

    /// <summary>Whether some tests name at least <see cref="MinNamedSubtypes"/> different subtypes of a type.</summary>
    public static bool NamesSeveralSubtypes(SlotPlan tests, ITypeSymbol type) =>
        tests
            .TypesTestedFor.Where(tested => tested.DerivesFrom(type))
            .Distinct(RuntimeTypeComparer.Exact)
            .Skip(MinNamedSubtypes - 1)
            .Any();

    /// <summary>
    /// Returns a case's type, or a constraint of the slot's type parameter, if that is open and the clauses name
    /// several of its subtypes. Otherwise returns null.
    /// </summary>
    public static ITypeSymbol? FindTypeWithNamedSubtypes(SlotCase @case, SwitchAnalysis analysis)
    {
        if (@case.Variant is not { IsExact: false, Leaf.Type: { } leaf } variant)
            return null;

        foreach (var type in (variant.TypeParameter?.Bounds() ?? []).Prepend(leaf))
        {
            var isOpen =
                analysis.Catalog.MayWatch(type) && !analysis.Catalog.IsClosedHierarchy(type, analysis.Cancellation);
            if (isOpen && NamesSeveralSubtypes(analysis.TestsOf(@case.Slot), type))
                return type;
        }

        return null;
    }

    /// <summary>Returns the position whose cases are the subtypes of an open case.</summary>
    public static TestedPosition CreatePosition(
        SlotCase openCase,
        INamedTypeSymbol openType,
        HashSet<ITypeSymbol> namedTypes,
        Func<ISymbol, bool> isWanted,
        SwitchAnalysis analysis
    )
    {
        var subtypes = analysis.Catalog.ConcreteSubtypesOf(openType.OriginalDefinition, analysis.Cancellation);
        var namedCount = subtypes.Count(subtype => subtype.IsOrDerivesFromAny(namedTypes));
        var unnamed = SelectSubtypes(
            openCase,
            openType,
            subtype => !subtype.IsOrDerivesFromAny(namedTypes) && isWanted(subtype),
            analysis
        );
        return new(subtypes, namedCount, unnamed) { IsClosed = false };
    }

    /// <summary>
    /// Returns the visible subtypes of an open switched type that no clause names, even if the switch names none.
    /// </summary>
    public static IEnumerable<UnnamedCase> FindUnnamedAtRoot(SwitchAnalysis analysis)
    {
        var root = analysis.Root;
        if (root.IsClosed || root.Variants.Count == 0)
            return [];

        // The last variant has the values that are of no tested subclass.
        var openCase = SlotCases.TypesAt(root).Last();
        if (openCase.Variant?.Leaf.Type is not { } openType || !analysis.Catalog.MayWatch(openType))
            return [];

        var testedTypes = analysis.TestsOf(root).TypesTestedFor;
        return SelectSubtypes(openCase, openType, subtype => !testedTypes.Any(subtype.HasSameDefinitionAs), analysis);
    }

    private static IEnumerable<UnnamedCase> SelectSubtypes(
        SlotCase openCase,
        ITypeSymbol openType,
        Func<ITypeSymbol, bool> isWanted,
        SwitchAnalysis analysis
    )
    {
        var compilation = analysis.Catalog.Compilation;
        var constraints = openCase.Variant?.TypeParameter?.Bounds() ?? [];
        foreach (var subtype in analysis.Types.ConcreteSubtypesOf(openType))
        {
            if (
                constraints.All(constraint => compilation.AlwaysPassesTypeTest(subtype, constraint))
                && isWanted(subtype)
            )
                yield return new(openCase.Slot, subtype, openType, () => PatternOf(subtype, openCase, compilation));
        }
    }

    /// <summary>
    /// Returns the pattern for a subtype that no clause tests for, and that therefore has no variant. Its values have
    /// the variant of their nearest tested base class, and pass the tests for the interfaces that they implement.
    /// </summary>
    private static Pattern.And PatternOf(ITypeSymbol subtype, SlotCase openCase, Compilation compilation)
    {
        var slot = openCase.Slot;
        var outcomes = slot.TestedTypes.UndecidedTests.Select(test => OutcomeOf(test, subtype, compilation));
        return new([slot.TypeColumn.Is(FindNearestVariant(subtype, openCase)), .. outcomes]);
    }

    private static int FindNearestVariant(ITypeSymbol subtype, SlotCase openCase)
    {
        // The variants of a case's tested subclasses come before its own.
        var variants = openCase.Slot.Variants;
        foreach (var baseType in subtype.SelfAndBases())
        {
            for (var i = 0; i < openCase.Index; i++)
            {
                var subclass = variants[i].NarrowestCase;
                var isBaseType = subclass.Type?.IsSameAs(baseType) ?? subclass.Term.Type.HasSameDefinitionAs(baseType);
                if (isBaseType && variants[i].LeafIndex == variants[openCase.Index].LeafIndex)
                    return i;
            }
        }

        return openCase.Index;
    }

    private static Pattern OutcomeOf(UndecidedTestColumn test, ITypeSymbol subtype, Compilation compilation)
    {
        if (test.TestedType is not { } testedType)
            return Pattern.Any;
        if (compilation.AlwaysPassesTypeTest(subtype, testedType))
            return test.Passes;

        // The outcome may depend on type arguments that are not known here.
        if (testedType.MentionsTypeParameter() || subtype.MentionsTypeParameter())
            return Pattern.Any;
        return new Pattern.Not(test.Passes);
    }
}
