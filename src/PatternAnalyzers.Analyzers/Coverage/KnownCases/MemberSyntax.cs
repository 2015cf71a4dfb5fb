using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Divides source into members, which are what the lines of <c>KnownCases.txt</c> are about. Lambdas, local functions
/// and accessors belong to the member around them.
/// </summary>
/// <remarks>
/// One node stands for each member. Usually it is the declaration. For a field it is the declarator, and for a primary
/// constructor the call of its base. The compilation unit stands for top-level code, and a type's declaration for the
/// attributes on that type.
/// </remarks>
internal static class MemberSyntax
{
    public static ImmutableArray<SyntaxKind> TypeKinds { get; } =
        ImmutableArray.Create(
            SyntaxKind.ClassDeclaration,
            SyntaxKind.StructDeclaration,
            SyntaxKind.InterfaceDeclaration,
            SyntaxKind.RecordDeclaration,
            SyntaxKind.RecordStructDeclaration
        );

    /// <summary>
    /// The kinds of node that can stand for a member. Check <see cref="IsMember"/> too, since locals also have
    /// declarators.
    /// </summary>
    public static ImmutableArray<SyntaxKind> Kinds { get; } =
        TypeKinds.AddRange(
            ImmutableArray.Create(
                SyntaxKind.MethodDeclaration,
                SyntaxKind.ConstructorDeclaration,
                SyntaxKind.DestructorDeclaration,
                SyntaxKind.OperatorDeclaration,
                SyntaxKind.ConversionOperatorDeclaration,
                SyntaxKind.PropertyDeclaration,
                SyntaxKind.IndexerDeclaration,
                SyntaxKind.EventDeclaration,
                SyntaxKind.VariableDeclarator,
                SyntaxKind.PrimaryConstructorBaseType,
                SyntaxKind.CompilationUnit
            )
        );

    /// <summary>Whether a node stands for a member.</summary>
    public static bool IsMember(SyntaxNode node) =>
        node
            is CompilationUnitSyntax
                or BaseMethodDeclarationSyntax
                or BasePropertyDeclarationSyntax
                or PrimaryConstructorBaseTypeSyntax
                or TypeDeclarationSyntax
                or VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax };

    /// <summary>Returns the node that stands for the member which another node is in.</summary>
    public static SyntaxNode Containing(SyntaxNode node)
    {
        while (!IsMember(node) && node.Parent is { } parent)
            node = parent;
        return node;
    }

    /// <summary>
    /// Returns the symbol that a member's node declares; null for code with errors that declares nothing.
    /// </summary>
    public static ISymbol? SymbolOf(SyntaxNode member, SemanticModel model, CancellationToken cancellation)
    {
        if (member is not PrimaryConstructorBaseTypeSyntax { Parent.Parent: { } typeDeclaration })
            return model.GetDeclaredSymbol(member, cancellation);

        // The primary constructor is the one whose declaration is that of its type.
        var type = model.GetDeclaredSymbol(typeDeclaration, cancellation) as INamedTypeSymbol;
        return type?.InstanceConstructors.FirstOrDefault(constructor =>
            constructor.DeclaringSyntaxReferences.Any(reference => reference.Span == typeDeclaration.Span)
        );
    }

    /// <summary>
    /// Returns the nodes for a type's own attributes and for each of its members. The members of an extension block
    /// count as those of its class, and the members of a nested type do not.
    /// </summary>
    public static IEnumerable<SyntaxNode> MembersOf(TypeDeclarationSyntax type)
    {
        yield return type;
        if (type.BaseList?.Types.FirstOrDefault() is PrimaryConstructorBaseTypeSyntax baseCall)
            yield return baseCall;
        foreach (var member in type.Members.SelectMany(MembersDeclaredBy))
            yield return member;
    }

    /// <summary>
    /// Whether an analyzer action has been called for this node before. Roslyn visits a type's declaration a second
    /// time for its primary constructor, and a file's root a second time for its top-level code.
    /// </summary>
    public static bool IsSecondVisit(SyntaxNode member, ISymbol? containingSymbol) =>
        member switch
        {
            TypeDeclarationSyntax => containingSymbol is not INamedTypeSymbol,
            CompilationUnitSyntax => containingSymbol is not INamespaceSymbol,
            SyntaxNode => false,
        };

    /// <summary>Whether a child of a member's node is code of that member, and not of another.</summary>
    public static bool OwnsChild(SyntaxNode member, SyntaxNode child) =>
        member switch
        {
            CompilationUnitSyntax => child is GlobalStatementSyntax,
            TypeDeclarationSyntax => child is AttributeListSyntax,
            SyntaxNode => true,
        };

    /// <summary>Returns the switch expressions and switch statements in a member.</summary>
    public static IEnumerable<SyntaxNode> SwitchesIn(SyntaxNode member) =>
        member
            .ChildNodes()
            .Where(child => OwnsChild(member, child))
            .SelectMany(child => child.DescendantNodesAndSelf())
            .Where(node => node is SwitchExpressionSyntax or SwitchStatementSyntax);

    private static IEnumerable<SyntaxNode> MembersDeclaredBy(MemberDeclarationSyntax declaration) =>
        declaration switch
        {
            BaseFieldDeclarationSyntax field => field.Declaration.Variables,

            // An extension block is a type declaration without a name.
            TypeDeclarationSyntax { Identifier.ValueText: null or "" } block => block.Members.SelectMany(
                MembersDeclaredBy
            ),
            BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax => [declaration],
            MemberDeclarationSyntax => [],
        };
}
