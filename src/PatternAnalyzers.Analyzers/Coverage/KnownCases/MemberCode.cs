using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Divides source into the code of members, which is what a line of <c>KnownCases.txt</c> is about. Lambdas, local
/// functions and accessors belong to the member around them.
/// </summary>
/// <remarks>
/// A member's code is one node: its declaration, a field's declarator, a primary constructor's call of its base, the
/// compilation unit for top-level code, or a type's declaration for that type's own attributes.
/// </remarks>
internal static class MemberCode
{
    public static ImmutableArray<SyntaxKind> TypeKinds { get; } =
        ImmutableArray.Create(
            SyntaxKind.ClassDeclaration,
            SyntaxKind.StructDeclaration,
            SyntaxKind.InterfaceDeclaration,
            SyntaxKind.RecordDeclaration,
            SyntaxKind.RecordStructDeclaration
        );

    /// <summary>The kinds of node that can be a member's code. Not every declarator is a field's.</summary>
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

    public static SyntaxNode Around(SyntaxNode node)
    {
        while (!IsOfMember(node) && node.Parent is { } parent)
            node = parent;
        return node;
    }

    /// <summary>Null for code with errors that declares nothing.</summary>
    public static ISymbol? SymbolOf(SyntaxNode code, SemanticModel model, CancellationToken cancellation)
    {
        if (code is not PrimaryConstructorBaseTypeSyntax { Parent.Parent: { } declaration })
            return model.GetDeclaredSymbol(code, cancellation);
        return (
            model.GetDeclaredSymbol(declaration, cancellation) as INamedTypeSymbol
        )?.InstanceConstructors.FirstOrDefault(constructor =>
            constructor.DeclaringSyntaxReferences.Any(reference => reference.Span == declaration.Span)
        );
    }

    /// <summary>The code of a type's own attributes and of each of its members. An extension block's members count as its class's.</summary>
    public static IEnumerable<SyntaxNode> AllIn(TypeDeclarationSyntax type)
    {
        yield return type;
        if (type.BaseList?.Types.FirstOrDefault() is PrimaryConstructorBaseTypeSyntax call)
            yield return call;
        foreach (var code in type.Members.SelectMany(CodeOf))
            yield return code;
    }

    /// <summary>A host visits a type's declaration again for its primary constructor, and a file's root again for its namespace.</summary>
    public static bool IsVisitedForAnotherSymbol(SyntaxNode code, ISymbol? visitedFor) =>
        code switch
        {
            TypeDeclarationSyntax => visitedFor is not INamedTypeSymbol,
            CompilationUnitSyntax => visitedFor is not INamespaceSymbol,
            SyntaxNode => false,
        };

    /// <summary>Whether a child of a member's code is part of that code, and not of another member's.</summary>
    public static bool Includes(SyntaxNode code, SyntaxNode child) =>
        code switch
        {
            CompilationUnitSyntax => child is GlobalStatementSyntax,
            TypeDeclarationSyntax => child is AttributeListSyntax,
            SyntaxNode => true,
        };

    /// <summary>The switch expressions and statements in a member's code.</summary>
    public static IEnumerable<SyntaxNode> SwitchesIn(SyntaxNode code) =>
        code.ChildNodes()
            .Where(child => Includes(code, child))
            .SelectMany(child => child.DescendantNodesAndSelf())
            .Where(node => node is SwitchExpressionSyntax or SwitchStatementSyntax);

    private static IEnumerable<SyntaxNode> CodeOf(MemberDeclarationSyntax member) =>
        member switch
        {
            BaseFieldDeclarationSyntax field => field.Declaration.Variables,
            TypeDeclarationSyntax { Identifier.ValueText: null or "" } extension => extension.Members.SelectMany(
                CodeOf
            ),
            BaseMethodDeclarationSyntax or BasePropertyDeclarationSyntax => [member],
            MemberDeclarationSyntax => [],
        };

    public static bool IsOfMember(SyntaxNode node) =>
        node
            is CompilationUnitSyntax
                or BaseMethodDeclarationSyntax
                or BasePropertyDeclarationSyntax
                or PrimaryConstructorBaseTypeSyntax
                or TypeDeclarationSyntax
                or VariableDeclaratorSyntax { Parent.Parent: BaseFieldDeclarationSyntax };
}
