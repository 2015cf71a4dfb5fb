using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Fixes a PAT006 that comes from forgotten parentheses after <c>not</c>. This changes results, so a person must choose
/// it each time: it has no Fix All, and <c>dotnet format</c> never applies it.
/// </summary>
/// <example>
/// <code>
/// // Before
/// state is not State.Merged or State.Closed
///
/// // After
/// state is not (State.Merged or State.Closed)
/// </code>
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ParenthesizeNotFix)), Shared]
public sealed class ParenthesizeNotFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new(ProposeActions);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.IsHost
            ? ImmutableArray<string>.Empty
            : ImmutableArray.Create(UnreachableAlternativeRule.Descriptor.Id);

    public override FixAllProvider? GetFixAllProvider() => null;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> ProposeActions(
        SwitchDraft draft,
        IReadOnlyList<PatternLocation> reported
    ) =>
        from alternative in draft.Analysis?.Verdict.DeadAlternatives.Cast<SyntaxNode>() ?? []
        where reported.Any(location => location.GetSpanIn(draft.Node) == alternative.Span)
        let mistake = MisplacedNot.FindBefore(alternative)
        where mistake is not null
        select new ProposedAction(
            nameof(ParenthesizeNotFix),
            $"Change to '{Quotation.Shorten(mistake.IntendedPattern)}'",
            () => TryAddParentheses(draft, mistake)
        );

    private static SwitchDraft? TryAddParentheses(SwitchDraft draft, MisplacedNot mistake) =>
        draft
            .WithChanges([TextLayout.Insert(mistake.Operands.Start, "("), TextLayout.Insert(mistake.Operands.End, ")")])
            .VerifyAgainst(draft);
}
