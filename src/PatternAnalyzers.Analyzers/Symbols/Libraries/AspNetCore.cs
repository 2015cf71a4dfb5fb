[assembly: PatternAnalyzers.Symbols.AspNetCore]

namespace PatternAnalyzers.Symbols;

/// <summary>A <c>Results&lt;…&gt;</c> can be made only by conversion from one of its type arguments.</summary>
internal sealed class AspNetCore : Library
{
    public override bool HoldsATypeArgument(IPropertySymbol property) =>
        property is { Name: "Result", ContainingType: { Arity: > 0 } type }
        && type.Is("Microsoft.AspNetCore.Http.HttpResults", "Results");
}
