using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

/// <summary>The mentions in one member of the cases of one type.</summary>
/// <param name="Family">The type.</param>
/// <param name="Cases">All its cases.</param>
/// <param name="Mentions">The mentions, in the order written.</param>
/// <param name="Form">The construct that they are the items of; null if they stand anywhere in the member.</param>
internal sealed record CaseList(
    ITypeSymbol Family,
    IReadOnlyList<ISymbol> Cases,
    IReadOnlyList<Mention> Mentions,
    ShortList? Form
)
{
    /// <summary>With fewer, a member only happens to use some of the cases.</summary>
    public const int FewestCases = 5;

    public ListKind Kind => Form?.Kind ?? ListKind.Member;

    public HashSet<ISymbol> Mentioned { get; } =
        new(Mentions.Select(mention => mention.Case), SymbolEqualityComparer.Default);

    /// <summary>The last <c>else</c> of a chain, if it has one.</summary>
    public ElseClauseSyntax? LastElse =>
        Form?.Node is IfStatementSyntax first ? IfChain.LinksFrom(first).Last().Else : null;

    /// <summary>Where it is reported.</summary>
    public Location Location =>
        Form?.Node switch
        {
            InitializerExpressionSyntax initializer => initializer.OpenBraceToken.GetLocation(),
            IfStatementSyntax first => (LastElse?.ElseKeyword ?? first.IfKeyword).GetLocation(),
            TypeDeclarationSyntax when Mentions[0].Syntax.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute =>
                attribute.GetLocation(),
            SyntaxNode or null => Mentions[0].Syntax.GetLocation(),
        };
}

/// <summary>A list that is watched, and the wanted cases that it leaves out.</summary>
/// <param name="List">The list.</param>
/// <param name="Missing">The cases.</param>
/// <param name="Total">How many cases it mentions or could be asked for.</param>
internal sealed record IncompleteList(CaseList List, IReadOnlyList<ISymbol> Missing, int Total);
