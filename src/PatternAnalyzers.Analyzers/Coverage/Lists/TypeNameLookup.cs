using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Finds the types that names mean inside one type declaration. It binds each name on its own, as a type, because
/// asking the semantic model about an expression would bind the whole body of its member a second time.
/// </summary>
internal sealed class TypeNameLookup
{
    private static readonly ConditionalWeakTable<
        TypeCatalog,
        ConcurrentDictionary<SyntaxNode, TypeNameLookup>
    > ByCatalog = new();

    // There is one of these for each type declaration, so it starts small.
    private readonly ConcurrentDictionary<(string Text, int Arity), INamedTypeSymbol?> typesByName = new(
        concurrencyLevel: 1,
        capacity: 7
    );
    private readonly int position;

    private TypeNameLookup(int position) => this.position = position;

    /// <summary>
    /// Returns the lookup for a member, which it shares with the other members of its type's declaration.
    /// </summary>
    public static TypeNameLookup For(SyntaxNode member, TypeCatalog catalog)
    {
        var scope = member.FirstAncestorOrSelf<TypeDeclarationSyntax>() ?? member;
        return ByCatalog.GetValue(catalog, _ => new()).GetOrAdd(scope, static key => new(PositionInside(key)));
    }

    /// <summary>
    /// Returns the type that a name would mean at a position, without its type arguments; null if there is none.
    /// </summary>
    public static INamedTypeSymbol? Bind(ExpressionSyntax name, int position, SemanticModel model)
    {
        var type = model.GetSpeculativeTypeInfo(position, name, SpeculativeBindingOption.BindAsTypeOrNamespace).Type;
        return type is INamedTypeSymbol { TypeKind: not TypeKind.Error } named ? named.OriginalDefinition : null;
    }

    /// <summary>Does what <see cref="Bind"/> does in this lookup's scope, and only once for each name.</summary>
    public INamedTypeSymbol? Find(ExpressionSyntax name, SemanticModel model)
    {
        var key = name is SimpleNameSyntax simple ? (simple.Identifier.ValueText, simple.Arity) : (name.ToString(), 0);
        return typesByName.TryGetValue(key, out var type)
            ? type
            : typesByName.GetOrAdd(key, Bind(name, position, model));
    }

    private static int PositionInside(SyntaxNode scope) =>
        scope switch
        {
            TypeDeclarationSyntax type when !type.OpenBraceToken.IsKind(SyntaxKind.None) => type.OpenBraceToken
                .Span
                .End,
            CompilationUnitSyntax { Members.Count: > 0 } file => file.Members[0].SpanStart,
            SyntaxNode => scope.SpanStart,
        };
}
