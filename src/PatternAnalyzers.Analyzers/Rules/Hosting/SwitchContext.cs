using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>A switch or an <c>is</c> pattern, with all that its reports depend on.</summary>
internal readonly record struct SwitchContext(
    SyntaxNode Node,
    SemanticModel Model,
    TypeCatalog Catalog,
    KnownCases Known,
    EnabledRules Audience,
    CancellationToken Cancellation
)
{
    public WatchedMember Member => Known.MemberAround(Node, Model, Catalog, Cancellation);

    public bool IsInPartialMember => Known.HasLinesOfMembers && Member.IsPartial;

    public bool MayShow(DiagnosticDescriptor rule) => Audience.MaySee(rule, Cancellation);
}
