using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Whether an edit that is right here may be wrong under other <c>#if</c> symbols. Inactive code is not bound, so this
/// goes by its words.
/// </summary>
internal static class InactiveCode
{
    public static bool MayNeed(SyntaxNode deadPattern, SwitchAnalysis analysis) =>
        FollowsConditionalPattern(deadPattern, analysis.Match.Syntax) || MayHaveMoreCases(analysis);

    /// <summary>Whether the switch, or a type that it looks at, may be another under other symbols.</summary>
    public static bool MayDiffer(SwitchAnalysis analysis) =>
        HasIf(analysis.Match.Syntax)
        || MayHaveMoreCases(analysis)
        || analysis
            .Slots.SelectMany(slot => slot.ValueColumns.Values)
            .SelectMany(values => values.Type.DeclaringSyntaxReferences)
            .Any(declaration => HasIf(declaration.GetSyntax(analysis.Cancellation)));

    /// <summary>Whether an inactive region of any file may add a case to a type that the switch looks at.</summary>
    public static bool MayHaveMoreCases(SwitchAnalysis analysis)
    {
        var closed = analysis
            .Slots.SelectMany(slot =>
                slot.Plan.DeclaredTypes.Concat(slot.Plan.TypesTestedFor).Append(slot.Type.UnwrapNullable())
            )
            .SelectMany(TypeRelations.Bounds)
            .Where(type => type.TypeKind != TypeKind.Enum && analysis.Catalog.IsClosed(type, analysis.Cancellation))
            .Select(type => type.OriginalDefinition)
            .OfType<INamedTypeSymbol>()
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .ToList();
        var names = new HashSet<string>(
            closed
                .SelectMany(type => analysis.Catalog.SelfAndSubtypes(type, analysis.Cancellation))
                .Where(type => type.IsAbstract || type.IsUnion())
                .Select(type => type.Name)
        );
        var compilation = analysis.Model.Compilation;
        return names.Count > 0
            && compilation
                .References.OfType<CompilationReference>()
                .Select(reference => reference.Compilation)
                .Prepend(compilation)
                .SelectMany(source => source.SyntaxTrees)
                .Select(tree => tree.GetRoot(analysis.Cancellation))
                .Any(root => root.ContainsDirectives && MayDeclareCase(root, names));
    }

    /// <summary>Whether an inactive region in or just before a node has one of some words.</summary>
    public static bool Mention(SyntaxNode node, params string[] words) =>
        InactiveText(node).SelectMany(WordsOf).Any(words.Contains);

    /// <summary>Whether an inactive region names a type, in its project or in one that depends on that.</summary>
    public static async Task<bool> MentionAsync(ITypeSymbol type, Solution solution, CancellationToken cancellation)
    {
        if (solution.GetProject(type.ContainingAssembly, cancellation) is not { Id: var home })
            return false;
        var dependents = solution.GetProjectDependencyGraph().GetProjectsThatTransitivelyDependOnThisProject(home);
        foreach (var document in dependents.Prepend(home).SelectMany(id => solution.GetProject(id)?.Documents ?? []))
        {
            if (
                await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false) is { } root
                && Mention(root, type.Name)
            )
                return true;
        }

        return false;
    }

    private static bool HasIf(SyntaxNode node) =>
        node.GetFirstDirective(directive => directive is BranchingDirectiveTriviaSyntax) is not null;

    private static IEnumerable<SyntaxTrivia> InactiveText(SyntaxNode node) =>
        node.DescendantTrivia(inner => inner.ContainsDirectives)
            .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia));

    private static IEnumerable<string> WordsOf(SyntaxTrivia inactive) =>
        SyntaxFactory.ParseTokens(inactive.ToString()).Select(token => token.ValueText);

    private static bool MayDeclareCase(SyntaxNode root, HashSet<string> baseNames)
    {
        var aliases = root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
            .OfType<UsingDirectiveSyntax>()
            .Where(directive => directive.DescendantTokens().Any(token => baseNames.Contains(token.ValueText)))
            .Select(directive => directive.Alias?.Name.Identifier.ValueText);
        var names = new HashSet<string?>(baseNames.Concat(aliases));
        return InactiveText(root)
            .Any(trivia =>
            {
                var words = WordsOf(trivia).ToList();
                var header =
                    trivia.Token.Parent?.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type
                    && type.Span.Contains(trivia.Span)
                    && (type.OpenBraceToken.RawKind == 0 || trivia.SpanStart < type.OpenBraceToken.SpanStart)
                        ? type
                        : null;
                return (header is not null && names.Contains(header.Identifier.ValueText))
                    || (
                        words.Exists(names.Contains)
                        && (
                            header is not null
                            || words.Exists(word => word is "class" or "record" or "struct" or "interface" or "union")
                        )
                    );
            });
    }

    /// <summary>
    /// Whether some earlier pattern, which may be what covers this one, is in an <c>#if</c> branch that this one is not
    /// in.
    /// </summary>
    private static bool FollowsConditionalPattern(SyntaxNode dead, SyntaxNode node)
    {
        if (!node.ContainsDirectives)
            return false;
        var earlier = Match
            .PatternsOf(node)
            .SelectMany(pattern => pattern.DescendantTokens())
            .Where(token => token.SpanStart < dead.Span.End)
            .ToList();
        return node.DescendantTrivia(inner => inner.ContainsDirectives)
            .Select(trivia => trivia.GetStructure())
            .OfType<BranchingDirectiveTriviaSyntax>()
            .Where(branch => branch.SpanStart > node.SpanStart)
            .Any(branch =>
                branch.GetRelatedDirectives().Find(next => next.SpanStart > branch.SpanStart) is { } end
                && end.SpanStart < dead.Span.End
                && earlier.Exists(token => token.SpanStart > branch.SpanStart && token.SpanStart < end.SpanStart)
            );
    }
}
