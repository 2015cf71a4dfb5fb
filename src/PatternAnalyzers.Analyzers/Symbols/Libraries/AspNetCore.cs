[assembly: PatternAnalyzers.Symbols.AspNetCore]

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises ASP.NET Core's <c>Results&lt;T1, T2, ...&gt;</c>. It can be created only by conversion from one of its
/// type arguments, so its <c>Result</c> property always holds one of them.
/// </summary>
internal sealed class AspNetCore : Library
{
    public override bool IsTypeArgumentUnionValue(IPropertySymbol property) =>
        property is { Name: "Result", ContainingType: { Arity: > 0 } type }
        && type.HasFullName("Microsoft.AspNetCore.Http.HttpResults", "Results");
}
