using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>An action's key, and the file after it.</summary>
internal sealed record Offer(string Key, string Text);

/// <summary>The actions on one file of a compilation. Of its other files only the first is opened, which holds the declarations.</summary>
internal sealed class Lightbulb(Compilation compilation, SyntaxTree file)
{
    public static Editor Editor { get; } = new(typeof(NameCasesFix).Assembly);

    private Document Document =>
        field ??= Editor
            .Open(compilation, files: new[] { compilation.SyntaxTrees.First(), file }.Distinct())
            .Documents.Last();

    public async Task<List<Offer>> FixesAsync(Diagnostic diagnostic) =>
        await ApplyEachAsync(await Editor.FixesAsync(Document, diagnostic));

    public async Task<string> FixAllAsync(string key, IReadOnlyList<Diagnostic> diagnostics) =>
        await Editor.TextAfterAsync(Document, await Editor.FixAllAsync(Document, key, diagnostics));

    public async Task<List<Offer>> RefactoringsAsync<TProvider>(int cursor)
        where TProvider : CodeRefactoringProvider =>
        await ApplyEachAsync(await Editor.RefactoringsAsync<TProvider>(Document, cursor));

    private async Task<List<Offer>> ApplyEachAsync(List<CodeAction> actions)
    {
        var offers = new List<Offer>();
        foreach (var action in actions)
            offers.Add(new(action.EquivalenceKey, await Editor.TextAfterAsync(Document, action)));
        return offers;
    }
}
