using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Known;

/// <summary>The names that <c>partial</c> lines give to members.</summary>
internal static class MemberNames
{
    /// <summary>Code in a lambda, a local function or an accessor is in the member around it.</summary>
    public static string? Around(SyntaxNode node, SemanticModel model, CancellationToken cancellation)
    {
        var member = model.GetEnclosingSymbol(node.SpanStart, cancellation);
        while (member is { ContainingSymbol: not (null or INamedTypeSymbol) })
            member = member.ContainingSymbol;
        member = (member as IMethodSymbol)?.AssociatedSymbol ?? (member as IFieldSymbol)?.AssociatedSymbol ?? member;
        return member?.ContainingType is not { } type ? null
            : node.FirstAncestorOrSelf<GlobalStatementSyntax>() is not null ? $"{NameList.NameOf(type)}.Main"
            : $"{NameList.NameOf(type)}.{OwnName(member)}";
    }

    // An explicit implementation's name starts with that of its interface, type arguments and all.
    private static string OwnName(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor }
            ? member.ContainingType.Name
        : member is IPropertySymbol { IsIndexer: true } ? "this"
        : member.Name.Substring(member.Name.LastIndexOf('.') + 1);
}
