using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// What names mean in the members of one type. It asks the compiler only for types by name, since asking what an
/// expression means would bind the member's whole body a second time.
/// </summary>
internal sealed class NameLookup
{
    private static readonly ConditionalWeakTable<TypeCatalog, Cache> ByCatalog = new();
    private static readonly Dictionary<string, IFieldSymbol> NoMembers = [];

    private readonly ConcurrentDictionary<(string Text, int Arity), INamedTypeSymbol?> types = new(
        concurrencyLevel: 1,
        capacity: 7
    );
    private readonly int position;

    private NameLookup(int position) => this.position = position;

    /// <summary>The lookup for a member's code. The members of one declaration of a type share it.</summary>
    public static NameLookup For(SyntaxNode code, ListContext context)
    {
        var (scope, lookups) = (code.FirstAncestorOrSelf<TypeDeclarationSyntax>() ?? code, CacheOf(context).Lookups);
        return lookups.TryGetValue(scope, out var known)
            ? known
            : lookups.GetOrAdd(scope, new NameLookup(PositionIn(scope)));
    }

    /// <summary>The members of the enums that <c>using static</c> imports where some code stands, by name.</summary>
    public static IReadOnlyDictionary<string, IFieldSymbol> ImportedMembersAt(SyntaxNode code, ListContext context)
    {
        var (scope, imports) = (
            code.FirstAncestorOrSelf<BaseNamespaceDeclarationSyntax>() ?? code.SyntaxTree.GetRoot(context.Cancellation),
            CacheOf(context).Imports
        );
        return imports.TryGetValue(scope, out var known) ? known : imports.GetOrAdd(scope, ReadImports(code, context));
    }

    /// <summary>The declaration of the type that a name stands for, or null.</summary>
    public INamedTypeSymbol? TypeOf(ExpressionSyntax name, SemanticModel model)
    {
        var key = name is SimpleNameSyntax simple ? (simple.Identifier.ValueText, simple.Arity) : (name.ToString(), 0);
        return types.TryGetValue(key, out var known) ? known : types[key] = Bind(name, position, model);
    }

    private static Cache CacheOf(ListContext context) =>
        ByCatalog.GetValue(context.Catalog, catalog => new(catalog.Compilation));

    private static int PositionIn(SyntaxNode scope) =>
        scope switch
        {
            TypeDeclarationSyntax { OpenBraceToken.RawKind: not 0 } type => type.OpenBraceToken.Span.End,
            CompilationUnitSyntax { Members.Count: > 0 } file => file.Members[0].SpanStart,
            SyntaxNode => scope.SpanStart,
        };

    private static INamedTypeSymbol? Bind(ExpressionSyntax name, int position, SemanticModel model) =>
        model.GetSpeculativeTypeInfo(position, name, SpeculativeBindingOption.BindAsTypeOrNamespace).Type
            is INamedTypeSymbol { TypeKind: not TypeKind.Error } type
            ? type.OriginalDefinition
            : null;

    private static Dictionary<string, IFieldSymbol> ReadImports(SyntaxNode code, ListContext context)
    {
        var directives = code.AncestorsAndSelf()
            .SelectMany(outer => outer.ChildNodes().OfType<UsingDirectiveSyntax>())
            .Where(IsStatic)
            .Concat(CacheOf(context).GlobalUsings);
        var members = NoMembers;
        foreach (var directive in directives)
        {
            if (
                directive.Name is null
                || Bind(directive.Name, code.SpanStart, context.Model) is not { TypeKind: TypeKind.Enum } imported
            )
                continue;
            members = members == NoMembers ? [] : members;
            foreach (var member in imported.GetMembers().OfType<IFieldSymbol>())
                members[member.Name] = member;
        }

        return members;
    }

    private static bool IsStatic(UsingDirectiveSyntax directive) => directive.StaticKeyword.RawKind != 0;

    private sealed class Cache(Compilation compilation)
    {
        public ConcurrentDictionary<SyntaxNode, NameLookup> Lookups { get; } = new();

        public ConcurrentDictionary<SyntaxNode, Dictionary<string, IFieldSymbol>> Imports { get; } = new();

        public List<UsingDirectiveSyntax> GlobalUsings { get; } = GlobalUsingsOf(compilation);

        private static List<UsingDirectiveSyntax> GlobalUsingsOf(Compilation compilation)
        {
            // Global directives come first in their file.
            var found = new List<UsingDirectiveSyntax>();
            foreach (var tree in compilation.SyntaxTrees)
            {
                if (
                    tree.GetCompilationUnitRoot().Usings is { Count: > 0 } usings
                    && usings[0].GlobalKeyword.RawKind != 0
                )
                    found.AddRange(
                        usings.Where(directive => directive.GlobalKeyword.RawKind != 0 && IsStatic(directive))
                    );
            }

            return found;
        }
    }
}
