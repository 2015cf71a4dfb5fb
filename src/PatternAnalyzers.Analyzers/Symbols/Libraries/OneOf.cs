[assembly: PatternAnalyzers.Symbols.OneOf]

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises <c>OneOf&lt;T0, T1, ...&gt;</c> and <c>OneOfBase&lt;T0, T1, ...&gt;</c>. Each has a read-only field for
/// every type argument, and <c>Value</c> returns the field that an index selects. Even in a <c>default</c> struct that
/// is one of the type arguments: <c>default(T0)</c>.
/// </summary>
internal sealed class OneOf : Library
{
    public override bool IsTypeArgumentUnionValue(IPropertySymbol property) =>
        property is { Name: "Value", ContainingType: { Arity: > 0 } type }
        && (type.HasFullName("OneOf", "OneOf") || type.HasFullName("OneOf", "OneOfBase"));
}
