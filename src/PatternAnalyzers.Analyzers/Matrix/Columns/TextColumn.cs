using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// The column for a string or a span of characters. It has one constructor for each string constant in the switch, and
/// a last one for all other strings.
/// </summary>
internal sealed class TextColumn : ValueColumn
{
    private readonly Dictionary<string, int> constructorByText = new(StringComparer.Ordinal);

    public TextColumn(ITypeSymbol type, IEnumerable<string> constants)
        : base(type)
    {
        Texts = [.. constants.Distinct(StringComparer.Ordinal)];
        foreach (var text in Texts)
            constructorByText[text] = constructorByText.Count;
    }

    /// <summary>The distinct constants. The index of each is its constructor.</summary>
    public IReadOnlyList<string> Texts { get; }

    public override int Count => Texts.Count + 1;

    /// <summary>Returns the constant's constructor. A pattern can compare strings only for equality.</summary>
    public override ConstructorSet ConstructorsWhere(BinaryOperatorKind relation, object constant) =>
        ConstructorSet.Of(constructorByText[(string)constant]);
}
