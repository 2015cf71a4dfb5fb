using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The column that asks which value of one primitive, string or enum type a slot has. Values that none of the switch's
/// constants tell apart share a constructor, except that each named value of an enum has its own.
/// </summary>
internal abstract class ValueColumn(ITypeSymbol type) : Column
{
    /// <summary>The type of the values, which is narrower than the slot's if that is, say, <c>object</c>.</summary>
    public ITypeSymbol Type { get; } = type;

    /// <summary>
    /// Returns the constructors whose values pass a comparison such as <c>&gt;= 5</c>. The constant must be one of
    /// those that the column was created with.
    /// </summary>
    public abstract ConstructorSet ConstructorsWhere(BinaryOperatorKind relation, object constant);
}
