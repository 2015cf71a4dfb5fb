using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>A switch or an <c>is</c> pattern, with everything that its diagnostics depend on.</summary>
internal readonly record struct SwitchContext(
    SyntaxNode Node,
    SemanticModel Model,
    TypeCatalog Catalog,
    KnownCases KnownCases,
    EnabledRules EnabledRules,
    CancellationToken Cancellation
)
{
    /// <summary>The <c>switch</c> or the <c>is</c>.</summary>
    public SyntaxToken Keyword => Match.KeywordOf(Node);

    public bool IsIsPattern => Node is IsPatternExpressionSyntax;

    /// <summary>The member that the switch is in, with its lines of <c>KnownCases.txt</c>.</summary>
    public WatchedMember Member => KnownCases.MemberContaining(Node, Model, Catalog, Cancellation);

    /// <summary>Whether a <c>partial</c> line says that the catch-alls in this member are not assertions.</summary>
    public bool HasPartialLine => KnownCases.HasMemberLines && Member.HasPartialLine;
}
