using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The enum members that <c>using static</c> imports, so that a bare <c>Gold</c> can mention <c>Tier.Gold</c>.
/// </summary>
internal sealed class ImportedEnumMembers
{
    private static readonly ConditionalWeakTable<TypeCatalog, ImportedEnumMembers> ByCatalog = new();
    private static readonly Dictionary<string, IFieldSymbol> NoMembers = [];

    private readonly List<UsingDirectiveSyntax> globalDirectives = [];
    private readonly ConcurrentDictionary<SyntaxNode, Dictionary<string, IFieldSymbol>> byScope = new();

    private ImportedEnumMembers(Compilation compilation)
    {
        foreach (var tree in compilation.SyntaxTrees)
        {
            // Global directives come first in their file.
            var directives = tree.GetCompilationUnitRoot().Usings;
            for (var i = 0; i < directives.Count && directives[i].GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword); i++)
                globalDirectives.Add(directives[i]);
        }
    }

    /// <summary>Returns the enum members that are imported where a member stands, by name.</summary>
    public static IReadOnlyDictionary<string, IFieldSymbol> At(SyntaxNode member, ListContext context)
    {
        var imports = ByCatalog.GetValue(context.Catalog, static catalog => new(catalog.Compilation));
        var scope =
            member.FirstAncestorOrSelf<BaseNamespaceDeclarationSyntax>()
            ?? member.SyntaxTree.GetRoot(context.Cancellation);
        return imports.byScope.TryGetValue(scope, out var enumMembers)
            ? enumMembers
            : imports.byScope.GetOrAdd(scope, imports.Read(member, context.Model));
    }

    private static void AddImports(
        IEnumerable<UsingDirectiveSyntax> directives,
        int position,
        SemanticModel model,
        ref Dictionary<string, IFieldSymbol>? enumMembers
    )
    {
        foreach (var directive in directives)
        {
            if (!directive.StaticKeyword.IsKind(SyntaxKind.StaticKeyword) || directive.Name is null)
                continue;
            if (TypeNameLookup.Bind(directive.Name, position, model) is not { TypeKind: TypeKind.Enum } imported)
                continue;

            enumMembers ??= [];
            foreach (var field in imported.GetMembers().OfType<IFieldSymbol>())
                enumMembers[field.Name] = field;
        }
    }

    private Dictionary<string, IFieldSymbol> Read(SyntaxNode member, SemanticModel model)
    {
        // Most files import no enum, and then no table is made.
        Dictionary<string, IFieldSymbol>? enumMembers = null;
        for (var scope = member; scope is not null; scope = scope.Parent)
        {
            var directives =
                (scope as BaseNamespaceDeclarationSyntax)?.Usings ?? (scope as CompilationUnitSyntax)?.Usings;
            if (directives is { Count: > 0 } written)
                AddImports(written, member.SpanStart, model, ref enumMembers);
        }

        AddImports(globalDirectives, member.SpanStart, model, ref enumMembers);
        return enumMembers ?? NoMembers;
    }
}
