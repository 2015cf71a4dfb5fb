using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>
/// Selects the cases that a <see cref="SplitTarget"/> of a closed type is split into. <see cref="SlotCases"/> lists
/// them, from a slot that is made for the target's type.
/// </summary>
internal static class TargetCases
{
    /// <summary>Returns a member for each distinct value of the target's enum, in declaration order.</summary>
    public static IEnumerable<IFieldSymbol> FindEnumMembers(SplitTarget target, SwitchAnalysis analysis) =>
        SlotCases
            .EnumMembersOrTypesAt(SlotCases.CreateUntestedSlot(target.Type, analysis))
            .Select(@case => @case.Symbol)
            .OfType<IFieldSymbol>();

    /// <summary>
    /// Returns the cases of a union that has a test property for each, such as F#'s, in declaration order. Each is a
    /// type or, if it has none of its own, its property.
    /// </summary>
    public static List<ISymbol> FindPropertyTestedCases(SplitTarget target, SwitchAnalysis analysis) =>
        [.. SlotCases.TypesAt(SlotCases.CreateUntestedSlot(target.Type, analysis)).Select(@case => @case.Symbol)];

    /// <summary>Returns the leaf cases of the target's type that its value can have, in declaration order.</summary>
    public static List<ITypeSymbol> FindLeafTypes(SplitTarget target, SwitchAnalysis analysis)
    {
        var slot = SlotCases.CreateUntestedSlot(target.Type, analysis);
        var leaves = slot.UnionContents is { } contents
            ? contents.Plan.DeclaredTypes.SelectMany(caseType => FindLeavesOfUnionCase(caseType, analysis))
            : FindLeavesAt(slot);
        var inputType = target.Pattern.InputType.UnwrapNullable();
        return [.. leaves.Where(leaf => MayHold(inputType, leaf))];
    }

    /// <summary>
    /// Returns the leaves of one case type of a union. The <c>T</c> of <c>union Result&lt;T&gt;(T, Error)</c> stays
    /// <c>T</c>, and <c>dynamic</c> stays too, whereas a slot would have their constraints or <c>object</c>.
    /// </summary>
    private static IEnumerable<ITypeSymbol> FindLeavesOfUnionCase(ITypeSymbol caseType, SwitchAnalysis analysis) =>
        caseType.TypeKind is TypeKind.TypeParameter or TypeKind.Dynamic
            ? [caseType]
            : FindLeavesAt(SlotCases.CreateUntestedSlot(caseType, analysis));

    /// <summary>
    /// Returns the types of a slot's cases, leaving out those whose type arguments are unknown. Inside another union,
    /// one with test properties is a single leaf, since its cases need not be types.
    /// </summary>
    private static IEnumerable<ITypeSymbol> FindLeavesAt(Slot slot)
    {
        if (slot.Variants.Any(variant => variant.TestProperty is not null))
            return [slot.Type];
        return SlotCases.TypesAt(slot).Select(@case => @case.WritableSymbol).OfType<ITypeSymbol>();
    }

    /// <summary>
    /// Whether a value that is declared with one type may be of a leaf case, or be a union around it.
    /// </summary>
    private static bool MayHold(ITypeSymbol inputType, ITypeSymbol leaf) =>
        inputType.IsUnion()
        || inputType.TypeKind == TypeKind.Dynamic
        || inputType.SpecialType == SpecialType.System_Object
        || inputType.Bounds().All(leaf.MayOverlap);
}
