using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Turns <c>not A or B</c> into <c>not (A or B)</c>. That changes results, so a person must choose it each time.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(ParenthesizeNotFix)), Shared]
public sealed class ParenthesizeNotFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new(Offers);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.IsHost
            ? ImmutableArray<string>.Empty
            : ImmutableArray.Create(UnreachableAlternativeRule.Descriptor.Id);

    public override FixAllProvider? GetFixAllProvider() => null;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft, IReadOnlyList<PatternLocation> places) =>
        from dead in draft.Analysis?.Verdict.DeadAlternatives.Cast<SyntaxNode>() ?? []
        where places.Any(place => place.SpanIn(draft.Node) == dead.Span)
        let slip = MisplacedNot.FindBefore(dead)
        where slip is not null
        select new ProposedAction(
            nameof(ParenthesizeNotFix),
            $"Change to '{Quotation.Shorten(slip.IntendedPattern)}'",
            () =>
                draft
                    .With([TextLayout.Insert(slip.Operands.Start, "("), TextLayout.Insert(slip.Operands.End, ")")])
                    .Verified(draft)
        );
}
