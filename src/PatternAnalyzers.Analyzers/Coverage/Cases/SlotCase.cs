using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>One case that the value in a slot can be. <see cref="SlotCases"/> lists them.</summary>
/// <param name="Slot">The slot.</param>
/// <param name="Column">The slot's column that tells this case from the others.</param>
/// <param name="Index">The index of the variant or, for an enum, of the member in declaration order.</param>
/// <param name="Symbol">The type, the enum member, or the property that tests for a case which has no type.</param>
internal readonly record struct SlotCase(Slot Slot, Column Column, int Index, ISymbol Symbol)
{
    /// <summary>The variant of the slot's type column; null for an enum member.</summary>
    public Variant? Variant => Column is TypeColumn ? Slot.Variants[Index] : null;

    /// <summary>
    /// Whether this is a subclass of a case, which has a variant only because some clause tests for it.
    /// </summary>
    public bool IsTestedSubclass => Variant?.Subclass is not null;

    /// <summary>
    /// Whether this is just the slot's declared type. An open type has no other case, and nor has an enum's type
    /// column.
    /// </summary>
    public bool IsDeclaredType =>
        Variant is { TestProperty: null, NarrowestCase.Type: { } type } && type.IsSameAs(Slot.Type.UnwrapNullable());

    /// <summary>
    /// The symbol as a pattern would name it; null for a generic case whose type arguments are unknown.
    /// </summary>
    public ISymbol? WritableSymbol => Symbol is ITypeSymbol ? Variant?.NarrowestCase.Type : Symbol;

    /// <summary>The constructors of <see cref="Column"/> that are this case.</summary>
    public ConstructorSet Constructors =>
        Column is NumberColumn numbers && Symbol is IFieldSymbol member
            ? numbers.ConstructorsWherePosition(BinaryOperatorKind.Equals, EnumMembers.ValueOf(member))
            : ConstructorSet.Of(Index);
}
