[assembly: PatternAnalyzers.Symbols.OneOf]

namespace PatternAnalyzers.Symbols;

/// <summary><c>Value</c> gives the read-only field that the index selects. In a <c>default</c>, that is the first one's default.</summary>
internal sealed class OneOf : Library
{
    public override bool HoldsATypeArgument(IPropertySymbol property) =>
        property is { Name: "Value", ContainingType: { Arity: > 0 } type }
        && (type.Is("OneOf", "OneOf") || type.Is("OneOf", "OneOfBase"));
}
