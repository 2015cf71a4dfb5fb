using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>An edit of one switch, to be made in every project and target that compiles its file.</summary>
/// <param name="KeywordPosition">The position that identifies the switch to a <see cref="SwitchDraft"/>.</param>
/// <param name="Build">Makes the edit in one project's draft of the switch, or returns null if it cannot.</param>
internal sealed record SwitchEdit(int KeywordPosition, Func<SwitchDraft, SwitchDraft?> Build)
{
    /// <summary>
    /// Makes the edit in each project's draft, and returns an <see cref="SwitchDraft.EditableText"/> that is right for
    /// them all. Returns null if the edit fails in one of them, or if they need different edits.
    /// </summary>
    public SourceText? TryBuildForAll(List<SwitchDraft> drafts)
    {
        var results = new List<(SwitchDraft Original, SwitchDraft Edited)>();
        foreach (var draft in drafts)
        {
            if (WorkBudget.Attempt(() => Build(draft)) is not { } edited)
                return null;
            results.Add((draft, edited));
        }

        return results
            .Select(result => result.Edited.EditableText)
            .FirstOrDefault(text => results.TrueForAll(result => CanReplace(text, result.Edited, result.Original)));
    }

    /// <summary>
    /// Whether the candidate text, which another project may have written, compiles in this project and means the same
    /// as this project's own edit.
    /// </summary>
    /// <remarks>
    /// Targets differ in their usings and language versions. One may write <c>Circle</c> and another
    /// <c>Shapes.Circle _</c>, and then the longer form is right for both.
    /// </remarks>
    private static bool CanReplace(SourceText candidate, SwitchDraft edited, SwitchDraft original)
    {
        if (candidate.ContentEquals(edited.EditableText))
            return true;
        if (original.Analysis is null)
            return false;

        var withCandidate = original.WithEditableText(candidate);
        return ListNormalizedTokens(withCandidate).SequenceEqual(ListNormalizedTokens(edited))
            && !withCandidate.HasMoreErrorsThan(original);
    }

    /// <summary>
    /// Returns the tokens of a switch, with each name of a type or a constant written in full, and without the
    /// <c>_</c> of <c>Circle _</c>.
    /// </summary>
    private static IEnumerable<string> ListNormalizedTokens(SwitchDraft draft) =>
        draft
            .Node.DescendantNodesAndTokens(descendIntoChildren: node =>
                node is not DiscardDesignationSyntax && FindFullName(node, draft) is null
            )
            .Select(part => part.AsNode() is { } node ? FindFullName(node, draft) : part.AsToken().Text)
            .OfType<string>();

    /// <summary>Returns the full name of the type or constant that a node names, or null for any other node.</summary>
    private static string? FindFullName(SyntaxNode node, SwitchDraft draft)
    {
        if (node is not (NameSyntax or MemberAccessExpressionSyntax))
            return null;

        var symbol = draft.Model.GetSymbolInfo(node, draft.Cancellation).Symbol;
        if (symbol is IFieldSymbol { IsConst: true } constant)
            return $"{EditVerification.GetFullName(constant.ContainingType)}.{constant.Name}";
        return EditVerification.GetFullName(symbol as ITypeSymbol);
    }
}
