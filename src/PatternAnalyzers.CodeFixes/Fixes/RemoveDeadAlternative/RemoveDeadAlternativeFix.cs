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

/// <summary>Fixes PAT006, by removing the alternatives of an <c>or</c> that no value takes.</summary>
/// <example>
/// <code>
/// // Before
/// job switch { Failed => 0, Queued or Failed or Running => 1 }
///
/// // After
/// job switch { Failed => 0, Queued or Running => 1 }
/// </code>
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(RemoveDeadAlternativeFix)), Shared]
public sealed class RemoveDeadAlternativeFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new(ProposeActions);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.FilterIds(UnreachableAlternativeRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAllProvider;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    /// <summary>
    /// Removes some unreachable alternatives, and verifies the result. Returns null if it would not compile, or if a
    /// variable or a name in what remains would change its meaning.
    /// </summary>
    internal static SwitchDraft? TryRemove(SwitchDraft draft, IReadOnlyList<SyntaxNode> alternatives)
    {
        var deletion = new AlternativeDeletion([.. alternatives], new TextLayout(draft.Text, draft.Node.SpanStart));
        var chains = alternatives.Select(OrChains.FindChainAround).Distinct();
        var edited = draft.WithChanges(chains.SelectMany(deletion.DeleteFrom));

        // Fewer alternatives may have a narrower common type, which x then takes in "(A or B) and var x".
        if (!ListVariableTypes(edited).SequenceEqual(ListVariableTypes(draft)))
            return null;
        return TurnsConstantIntoType(draft, edited, alternatives) ? null : edited.VerifyAgainst(draft);
    }

    private static IEnumerable<ProposedAction> ProposeActions(
        SwitchDraft draft,
        IReadOnlyList<PatternLocation> reported
    )
    {
        var removable = FindRemovable(draft, reported);
        if (removable.Count == 0)
            yield break;

        // The title quotes the alternative, because a line may have several reports and a host lists each title once.
        yield return new(
            nameof(RemoveDeadAlternativeFix),
            $"Remove the unreachable alternative '{Quotation.Shorten(removable[0])}'",
            () => PatternLocation.EditWherePossible(draft, reported, TryRemoveAt)
        );
    }

    /// <summary>
    /// Returns the unreachable alternatives at some locations. It leaves out any that <see cref="ParenthesizeNotFix"/>
    /// is for, and any that may be needed under other <c>#if</c> symbols.
    /// </summary>
    private static List<SyntaxNode> FindRemovable(SwitchDraft draft, IReadOnlyList<PatternLocation> locations)
    {
        if (draft.Analysis is not { } analysis)
            return [];
        var spans = new HashSet<TextSpan>(locations.Select(location => location.GetSpanIn(draft.Node)));
        return
        [
            .. analysis
                .Verdict.DeadAlternatives.Cast<SyntaxNode>()
                .Where(alternative =>
                    spans.Contains(alternative.Span)
                    && MisplacedNot.FindBefore(alternative) is null
                    && !InactiveCode.MayNeed(alternative, analysis)
                ),
        ];
    }

    private static SwitchDraft? TryRemoveAt(SwitchDraft draft, IReadOnlyList<PatternLocation> locations)
    {
        var removable = FindRemovable(draft, locations);
        return removable.Count == 0 ? null : TryRemove(draft, removable);
    }

    /// <summary>
    /// Whether <c>x is A or B</c>, in which <c>A</c> was a constant, has become <c>x is A</c>, in which it is a type. A
    /// lone name after <c>is</c> is looked up as a type first, but inside a larger pattern as a constant first.
    /// </summary>
    private static bool TurnsConstantIntoType(
        SwitchDraft original,
        SwitchDraft edited,
        IReadOnlyList<SyntaxNode> removed
    )
    {
        if (edited.Model.GetOperation(edited.Node, edited.Cancellation) is not IIsTypeOperation)
            return false;
        if (original.Model.GetOperation(original.Node, original.Cancellation) is not IIsPatternOperation before)
            return false;
        return before
            .Pattern.Descendants()
            .OfType<IConstantPatternOperation>()
            .Any(constant => !removed.Any(alternative => alternative.Contains(constant.Syntax)));
    }

    /// <summary>Returns the full name of the type of each variable that the switch's patterns declare.</summary>
    private static IEnumerable<string?> ListVariableTypes(SwitchDraft draft) =>
        from pattern in Match.PatternsOf(draft.Node)
        from designation in pattern.DescendantNodes().OfType<SingleVariableDesignationSyntax>()
        let variable = draft.Model.GetDeclaredSymbol(designation, draft.Cancellation) as ILocalSymbol
        select EditVerification.GetFullName(variable?.Type);
}
