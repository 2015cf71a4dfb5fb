using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>An action's key, and the file after it.</summary>
internal sealed record Offer(string Key, string Text);

/// <summary>Asks for fixes and refactorings on one file of a compilation, the way an IDE does.</summary>
internal sealed class Lightbulb : IDisposable
{
    public const string RecordKey = "RecordKnownCases";

    private static readonly CodeFixProvider[] Providers =
    [
        new AddMissingCasesFix(),
        new AssertingDefaultFix(),
        new CompleteOpenSwitchFix(),
        new NameCasesFix(),
        new NewCasesFix(),
        new RemoveDeadArmFix(),
        new RemoveDeadAlternativeFix(),
    ];

    private readonly AdhocWorkspace workspace = new();
    private readonly Document document;

    /// <summary>Of the compilation's other files only the first is opened, which holds the declarations.</summary>
    public Lightbulb(Compilation compilation, SyntaxTree file, string knownCases = null)
    {
        var project = workspace
            .AddProject("Generated", LanguageNames.CSharp)
            .WithCompilationOptions(compilation.Options)
            .WithParseOptions(file.Options)
            .WithMetadataReferences(compilation.References);
        if (compilation.SyntaxTrees.First() is var declarations && declarations != file)
            project = project.AddDocument(declarations.FilePath, declarations.GetText()).Project;
        if (knownCases is not null)
            project = project.AddAdditionalDocument("KnownCases.txt", knownCases).Project;
        document = project.AddDocument(file.FilePath, file.GetText());
    }

    public static bool Fixes(Diagnostic diagnostic) => !diagnostic.IsSuppressed && ProviderOf(diagnostic) is not null;

    public async Task<List<Offer>> FixesAsync(Diagnostic diagnostic)
    {
        var actions = new List<CodeAction>();
        await ProviderOf(diagnostic)
            .RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), default));
        return await ApplyEachAsync(actions);
    }

    /// <summary>The file after Fix All with the action of that key, on diagnostics of one rule.</summary>
    public async Task<string> FixAllAsync(string key, ImmutableArray<Diagnostic> diagnostics)
    {
        var provider = ProviderOf(diagnostics[0]);
        var action = await provider
            .GetFixAllProvider()
            .GetFixAsync(
                new(document, provider, FixAllScope.Document, key, [diagnostics[0].Id], new Given(diagnostics), default)
            );
        return action is null ? (await document.GetTextAsync()).ToString() : await ApplyAsync(action);
    }

    public async Task<List<Offer>> RefactoringsAsync(CodeRefactoringProvider provider, int cursor)
    {
        var actions = new List<CodeAction>();
        await provider.ComputeRefactoringsAsync(new(document, new TextSpan(cursor, 0), actions.Add, default));
        return await ApplyEachAsync(actions);
    }

    public void Dispose() => workspace.Dispose();

    private static CodeFixProvider ProviderOf(Diagnostic diagnostic) =>
        Array.Find(Providers, provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id));

    private async Task<List<Offer>> ApplyEachAsync(List<CodeAction> actions)
    {
        var offers = new List<Offer>();
        foreach (var action in actions)
            offers.Add(new(action.EquivalenceKey, await ApplyAsync(action)));
        return offers;
    }

    private async Task<string> ApplyAsync(CodeAction action)
    {
        var change = (await action.GetOperationsAsync(default)).OfType<ApplyChangesOperation>().SingleOrDefault();
        var after = change?.ChangedSolution.GetDocument(document.Id) ?? document;
        var edited = action.EquivalenceKey == RecordKey ? after.Project.AdditionalDocuments.Single() : after;
        return (await edited.GetTextAsync()).ToString();
    }

    private sealed class Given(IEnumerable<Diagnostic> diagnostics) : FixAllContext.DiagnosticProvider
    {
        public override Task<IEnumerable<Diagnostic>> GetDocumentDiagnosticsAsync(Document _, CancellationToken __) =>
            Task.FromResult(diagnostics);

        public override Task<IEnumerable<Diagnostic>> GetProjectDiagnosticsAsync(Project _, CancellationToken __) =>
            Task.FromResult(Enumerable.Empty<Diagnostic>());

        public override Task<IEnumerable<Diagnostic>> GetAllDiagnosticsAsync(Project _, CancellationToken __) =>
            Task.FromResult(diagnostics);
    }
}
