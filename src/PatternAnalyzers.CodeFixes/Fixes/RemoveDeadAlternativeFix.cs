using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Removes alternatives of an <c>or</c> that no value takes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveDeadAlternativeFix)), Shared]
public sealed class RemoveDeadAlternativeFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new(Offers);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(UnreachableAlternativeRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft, IReadOnlyList<PatternLocation> places)
    {
        // A host shows one action for each title, and a line may have several such reports.
        if (DeadAt(draft, places) is { Count: > 0 } dead)
            yield return new(
                nameof(RemoveDeadAlternativeFix),
                $"Remove the unreachable alternative '{Quotation.Shorten(dead[0])}'",
                () => PatternLocation.EditMost(draft, places, RemoveAt)
            );
    }

    private static List<SyntaxNode> DeadAt(SwitchDraft draft, IReadOnlyList<PatternLocation> places)
    {
        if (draft.Analysis is not { } analysis)
            return [];
        var reported = new HashSet<TextSpan>(places.Select(place => place.SpanIn(draft.Node)));
        return
        [
            .. analysis
                .Verdict.DeadAlternatives.Cast<SyntaxNode>()
                .Where(alternative =>
                    reported.Contains(alternative.Span)
                    && MisplacedNot.FindBefore(alternative) is null
                    && !InactiveCode.MayNeed(alternative, analysis)
                ),
        ];
    }

    private static SwitchDraft? RemoveAt(SwitchDraft draft, IReadOnlyList<PatternLocation> places) =>
        DeadAt(draft, places) is { Count: > 0 } dead ? Remove(draft, dead) : null;

    internal static SwitchDraft? Remove(SwitchDraft draft, IReadOnlyList<SyntaxNode> alternatives)
    {
        var dead = new HashSet<SyntaxNode>(alternatives);
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        var edited = draft.With(
            alternatives
                .Select(OrChains.FindChainAround)
                .Distinct()
                .SelectMany(chain => RemoveFrom(chain, dead, layout))
        );

        // Fewer alternatives may have a narrower common type, which a variable after "and" then takes.
        return
            VariableTypes(edited).SequenceEqual(VariableTypes(draft))
            && !TurnsConstantIntoType(draft, edited, alternatives)
            ? edited.Verified(draft)
            : null;
    }

    // A lone name after "is" is read as a type first, and inside a pattern as a constant first.
    private static bool TurnsConstantIntoType(
        SwitchDraft draft,
        SwitchDraft edited,
        IReadOnlyList<SyntaxNode> removed
    ) =>
        edited.Model.GetOperation(edited.Node, edited.Cancellation) is IIsTypeOperation
        && draft.Model.GetOperation(draft.Node, draft.Cancellation) is IIsPatternOperation test
        && test.Pattern.Descendants()
            .OfType<IConstantPatternOperation>()
            .Any(constant => !removed.Any(dead => dead.Contains(constant.Syntax)));

    private static IEnumerable<string?> VariableTypes(SwitchDraft draft) =>
        Match
            .PatternsOf(draft.Node)
            .SelectMany(pattern => pattern.DescendantNodes())
            .OfType<SingleVariableDesignationSyntax>()
            .Select(designation =>
                EditVerification.Signature(
                    (draft.Model.GetDeclaredSymbol(designation, draft.Cancellation) as ILocalSymbol)?.Type
                )
            );

    private static IEnumerable<TextChange> RemoveFrom(
        BinaryPatternSyntax chain,
        HashSet<SyntaxNode> dead,
        TextLayout layout
    )
    {
        var operands = OrChains.Operands(chain);
        var kept = operands.FindAll(operand => !dead.Contains(operand));

        // Each dead operand goes with one "or": the one on its own line, where the chain has several lines.
        var orEndsLines = operands
            .Skip(1)
            .Any(operand => TextLayout.EndsLine(operand.GetFirstToken().GetPreviousToken()));
        var pivot = kept[orEndsLines ? kept.Count - 1 : 0];
        var lastKept = pivot;
        foreach (var operand in operands)
        {
            lastKept = dead.Contains(operand) ? lastKept : operand;
            var changes =
                !dead.Contains(operand) ? []
                : operand.SpanStart < pivot.SpanStart ? WithNextOr(operand, layout)
                : WithPreviousOr(operand, lastKept, layout);
            foreach (var change in changes)
                yield return change;
        }

        if (
            kept.Count == 1
            && kept[0] is not BinaryPatternSyntax
            && chain.Parent is ParenthesizedPatternSyntax parentheses
        )
        {
            var isJoinedToWord =
                parentheses.OpenParenToken.GetPreviousToken() is var before
                && before.Span.End == parentheses.SpanStart
                && char.IsLetter(before.Text.Last());
            yield return new(parentheses.OpenParenToken.Span, isJoinedToWord ? " " : "");
            yield return new(parentheses.CloseParenToken.Span, "");
        }
    }

    private static IEnumerable<TextChange> WithNextOr(SyntaxNode operand, TextLayout layout)
    {
        var or = operand.GetLastToken().GetNextToken();
        var next = or.GetNextToken();
        if (layout.OpensLine(operand) && TextLayout.EndsLine(or))
            return [layout.DeleteLines(operand, or)];
        var keepsTrivia = HasWords(next.LeadingTrivia) || or.LeadingTrivia.Any(trivia => trivia.IsDirective);
        return keepsTrivia
            ? [new(operand.Span, ""), new(or.Span, "")]
            : [TextLayout.Delete(operand.SpanStart, next.SpanStart)];
    }

    private static IEnumerable<TextChange> WithPreviousOr(SyntaxNode operand, SyntaxNode lastKept, TextLayout layout)
    {
        var (or, last) = (operand.GetFirstToken().GetPreviousToken(), operand.GetLastToken());
        if (layout.StartsLine(or.SpanStart) && TextLayout.EndsLine(last))
            return [TextLayout.Delete(layout.LineStart(or.SpanStart), last.FullSpan.End)];

        // The comments of what stays, and all directives, need their line ends.
        var hasDirective = layout
            .Between(lastKept.Span.End, operand.SpanStart)
            .Split('\n')
            .Any(line => line.TrimStart().StartsWith("#", StringComparison.Ordinal));
        var keptHasComment =
            HasWords(lastKept.GetTrailingTrivia()) || HasWords(lastKept.GetLastToken().GetNextToken().TrailingTrivia);
        if (!hasDirective && !keptHasComment)
            return [TextLayout.Delete(lastKept.Span.End, last.Span.End)];
        return TextLayout.EndsLine(or)
            ?
            [
                TextLayout.Delete(
                    layout.StartsLine(or.SpanStart) ? or.SpanStart : or.GetPreviousToken().Span.End,
                    or.Span.End
                ),
                TextLayout.Delete(operand.SpanStart, last.FullSpan.End),
            ]
            : [TextLayout.Delete(or.SpanStart, last.FullSpan.End)];
    }

    private static bool HasWords(SyntaxTriviaList trivia) =>
        trivia.Any(one => one.IsDirective || TextLayout.IsComment(one));
}
