using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Says whether an edit that is right in this compilation may be wrong under other <c>#if</c> symbols. Inactive code is
/// not bound, so the answers rest on the words in it, and lean towards "it may".
/// </summary>
internal static class InactiveCode
{
    /// <summary>Whether a pattern that no value reaches here may be reached under other symbols.</summary>
    public static bool MayNeed(SyntaxNode deadPattern, SwitchAnalysis analysis) =>
        FollowsConditionalPattern(deadPattern, analysis.Match.Syntax) || MayHaveMoreCases(analysis);

    /// <summary>Whether the switch, or the cases of a type that it looks at, may differ under other symbols.</summary>
    public static bool MayChangeSwitch(SwitchAnalysis analysis) =>
        HasIfDirective(analysis.Match.Syntax)
        || MayHaveMoreCases(analysis)
        || analysis
            .Slots.SelectMany(slot => slot.ValueColumns.Values)
            .SelectMany(column => column.Type.DeclaringSyntaxReferences)
            .Any(declaration => HasIfDirective(declaration.GetSyntax(analysis.Cancellation)));

    /// <summary>
    /// Whether an inactive region, in this project or a referenced one, may add a case to a closed hierarchy or union
    /// that the switch looks at. Enums are not considered.
    /// </summary>
    public static bool MayHaveMoreCases(SwitchAnalysis analysis)
    {
        var baseNames = FindNamesOfBaseTypes(analysis);
        if (baseNames.Count == 0)
            return false;

        var compilation = analysis.Model.Compilation;
        return compilation
            .References.OfType<CompilationReference>()
            .Select(reference => reference.Compilation)
            .Prepend(compilation)
            .SelectMany(project => project.SyntaxTrees)
            .Select(tree => tree.GetRoot(analysis.Cancellation))
            .Any(root => root.ContainsDirectives && MayDeclareCase(root, baseNames));
    }

    /// <summary>Whether an inactive region in or just before a node contains one of some words.</summary>
    public static bool MentionsAny(SyntaxNode node, params string[] words) =>
        FindInactiveRegions(node).SelectMany(SplitIntoWords).Any(words.Contains);

    /// <summary>Whether an inactive region has a type's name, in its project or in one that depends on that.</summary>
    public static async Task<bool> MentionsTypeAsync(
        ITypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (solution.GetProject(type.ContainingAssembly, cancellation) is not { } project)
            return false;

        var projectIds = solution
            .GetProjectDependencyGraph()
            .GetProjectsThatTransitivelyDependOnThisProject(project.Id)
            .Prepend(project.Id);
        foreach (var document in projectIds.SelectMany(id => solution.GetProject(id)?.Documents ?? []))
        {
            var root = await document.GetSyntaxRootAsync(cancellation).ConfigureAwait(false);
            if (root is not null && MentionsAny(root, type.Name))
                return true;
        }

        return false;
    }

    private static bool HasIfDirective(SyntaxNode node) =>
        node.GetFirstDirective(directive => directive is BranchingDirectiveTriviaSyntax) is not null;

    private static IEnumerable<SyntaxTrivia> FindInactiveRegions(SyntaxNode node) =>
        node.DescendantTrivia(descendant => descendant.ContainsDirectives)
            .Where(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia));

    private static IEnumerable<string> SplitIntoWords(SyntaxTrivia region) =>
        SyntaxFactory.ParseTokens(region.ToString()).Select(token => token.ValueText);

    /// <summary>
    /// Returns the names of the types that a new case could be added to: the abstract types and unions among the closed
    /// types that the switch looks at, and among their subtypes.
    /// </summary>
    private static HashSet<string> FindNamesOfBaseTypes(SwitchAnalysis analysis)
    {
        var closedTypes = analysis
            .Slots.SelectMany(slot =>
                slot.Plan.DeclaredTypes.Concat(slot.Plan.TypesTestedFor).Append(slot.Type.UnwrapNullable())
            )
            .SelectMany(TypeRelations.Bounds)
            .Where(type => type.TypeKind != TypeKind.Enum && analysis.Types.IsClosed(type))
            .Select(type => type.OriginalDefinition)
            .OfType<INamedTypeSymbol>()
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        return
        [
            .. closedTypes
                .SelectMany(type => analysis.Catalog.SelfAndSubtypes(type, analysis.Cancellation))
                .Where(type => type.IsAbstract || type.IsUnion())
                .Select(type => type.Name),
        ];
    }

    /// <summary>Whether an inactive region of a file may declare a case of a type with one of some names.</summary>
    private static bool MayDeclareCase(SyntaxNode root, HashSet<string> baseNames)
    {
        var aliases = root.DescendantNodes(node => node is CompilationUnitSyntax or BaseNamespaceDeclarationSyntax)
            .OfType<UsingDirectiveSyntax>()
            .Where(directive => directive.DescendantTokens().Any(token => baseNames.Contains(token.ValueText)))
            .Select(directive => directive.Alias?.Name.Identifier.ValueText);
        var namesAndAliases = new HashSet<string?>(baseNames.Concat(aliases));
        return FindInactiveRegions(root).Any(region => MayDeclareCase(region, namesAndAliases));
    }

    private static bool MayDeclareCase(SyntaxTrivia region, HashSet<string?> baseNames)
    {
        var words = SplitIntoWords(region).ToList();
        var mentionsBase = words.Exists(baseNames.Contains);

        // In the header of a declaration, the region may add a base to the type, or a case to a union's list.
        if (FindTypeWhoseHeaderContains(region) is { } type)
            return mentionsBase || baseNames.Contains(type.Identifier.ValueText);
        return mentionsBase && words.Exists(word => word is "class" or "record" or "struct" or "interface" or "union");
    }

    /// <summary>Returns the type declaration that has a region before its opening brace, or null.</summary>
    private static TypeDeclarationSyntax? FindTypeWhoseHeaderContains(SyntaxTrivia region)
    {
        var type = region.Token.Parent?.FirstAncestorOrSelf<TypeDeclarationSyntax>();
        if (type is null || !type.Span.Contains(region.Span))
            return null;

        var hasNoBody = type.OpenBraceToken.IsKind(SyntaxKind.None);
        return hasNoBody || region.SpanStart < type.OpenBraceToken.SpanStart ? type : null;
    }

    /// <summary>
    /// Whether some earlier pattern is in an <c>#if</c> branch that ends before the dead pattern does. That may be the
    /// pattern which covers it, and other symbols would leave it out.
    /// </summary>
    private static bool FollowsConditionalPattern(SyntaxNode deadPattern, SyntaxNode switchNode)
    {
        if (!switchNode.ContainsDirectives)
            return false;

        var earlierTokens = Match
            .PatternsOf(switchNode)
            .SelectMany(pattern => pattern.DescendantTokens())
            .Where(token => token.SpanStart < deadPattern.Span.End)
            .ToList();
        return switchNode
            .DescendantTrivia(node => node.ContainsDirectives)
            .Select(trivia => trivia.GetStructure())
            .OfType<BranchingDirectiveTriviaSyntax>()
            .Any(branch => branch.SpanStart > switchNode.SpanStart && EnclosesEarlierPattern(branch));

        bool EnclosesEarlierPattern(BranchingDirectiveTriviaSyntax branch) =>
            branch.GetRelatedDirectives().Find(directive => directive.SpanStart > branch.SpanStart) is { } end
            && end.SpanStart < deadPattern.Span.End
            && earlierTokens.Exists(token => token.SpanStart > branch.SpanStart && token.SpanStart < end.SpanStart);
    }
}
