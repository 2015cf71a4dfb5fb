using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

/// <summary>The mentions, in one member, of the cases of one type.</summary>
/// <param name="ListedType">The enum, class or interface.</param>
/// <param name="Cases">All its cases, mentioned or not.</param>
/// <param name="Mentions">The mentions, in the order written.</param>
/// <param name="Construct">The construct that they are the items of; null if they stand anywhere in the member.</param>
internal sealed record CaseList(
    ITypeSymbol ListedType,
    IReadOnlyList<ISymbol> Cases,
    IReadOnlyList<Mention> Mentions,
    ListConstruct? Construct
)
{
    /// <summary>
    /// A member that mentions fewer cases only happens to use some, unless they are in a <see cref="ListConstruct"/>.
    /// </summary>
    public const int MinCases = 5;

    public ListKind Kind => Construct?.Kind ?? ListKind.Member;

    public HashSet<ISymbol> MentionedCases { get; } =
        new(Mentions.Select(mention => mention.Case), SymbolEqualityComparer.Default);

    /// <summary>The last <c>else</c>, if this is a chain of <c>if</c>s that has one.</summary>
    public ElseClauseSyntax? LastElse =>
        Construct?.Node is IfStatementSyntax firstIf ? IfChain.StartingAt(firstIf).Last().Else : null;

    /// <summary>Where PAT012 is reported for this list.</summary>
    public Location Location =>
        Construct?.Node switch
        {
            InitializerExpressionSyntax initializer => initializer.OpenBraceToken.GetLocation(),
            IfStatementSyntax firstIf => (LastElse?.ElseKeyword ?? firstIf.IfKeyword).GetLocation(),
            TypeDeclarationSyntax when Mentions[0].Syntax.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute =>
                attribute.GetLocation(),
            SyntaxNode or null => Mentions[0].Syntax.GetLocation(),
        };
}

/// <summary>A watched list that leaves out some cases.</summary>
/// <param name="List">The list.</param>
/// <param name="Missing">The cases that it leaves out.</param>
/// <param name="CaseCount">How many cases it mentions or could be asked for: the 6 of "5 of the 6".</param>
internal sealed record IncompleteList(CaseList List, IReadOnlyList<ISymbol> Missing, int CaseCount);
