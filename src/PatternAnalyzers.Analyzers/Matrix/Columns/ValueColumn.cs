using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>Which value of one primitive or enum type stands in a slot, as far as the switch's constants tell them apart.</summary>
internal abstract class ValueColumn(ITypeSymbol type) : Column
{
    public ITypeSymbol Type { get; } = type;

    public abstract ConstructorSet Passing(BinaryOperatorKind relation, object constant);
}

/// <summary>One constructor for each string that the switch names, and a last one for all others.</summary>
internal sealed class TextColumn : ValueColumn
{
    private readonly Dictionary<string, int> constructors = new(StringComparer.Ordinal);

    /// <param name="type">A string, or a span of characters.</param>
    /// <param name="constants">The strings named.</param>
    public TextColumn(ITypeSymbol type, IEnumerable<string> constants)
        : base(type)
    {
        Texts = [.. constants.Distinct(StringComparer.Ordinal)];
        foreach (var text in Texts)
            constructors[text] = constructors.Count;
    }

    public IReadOnlyList<string> Texts { get; }

    public override int Count => Texts.Count + 1;

    public override ConstructorSet Passing(BinaryOperatorKind relation, object constant) =>
        ConstructorSet.Of(constructors[(string)constant]);
}
