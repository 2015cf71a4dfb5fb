using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.Host;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Ide.Tests.Host;

/// <summary>The services that Visual Studio and Roslyn's language server call, as Features 5.12 has them.</summary>
internal static class Services
{
    public const string NestedActions = nameof(CodeAction.NestedActions);

    private static readonly Type Fixes = Internals.TypeNamed("CodeFixes.ICodeFixService");
    private static readonly Type Refactorings = Internals.TypeNamed("CodeRefactorings.ICodeRefactoringService");

    /// <summary>What live analysis finds in a file, without what is suppressed.</summary>
    public static async Task<List<Squiggle>> SquigglesAsync(TextDocument document)
    {
        var service = typeof(HostWorkspaceServices)
            .GetMethod(nameof(HostWorkspaceServices.GetService))
            .MakeGenericMethod(Internals.TypeNamed("Diagnostics.IDiagnosticAnalyzerService"))
            .Invoke(Sandbox.Workspace.Services, []);
        var ofEveryKind = Enum.Parse(Internals.TypeNamed("Diagnostics.DiagnosticKind"), "All");
        var request = Internals
            .TypeNamed("Diagnostics.IDiagnosticAnalyzerServiceExtensions")
            .GetMethods()
            .Single(method => method.Name == "GetDiagnosticsForSpanAsync" && method.GetParameters().Length == 5)
            .Invoke(null, [service, document, null, ofEveryKind, CancellationToken.None]);
        return
        [
            .. from found in await Internals.ResultsOfAsync(request)
            where !found.Read<bool>("IsSuppressed")
            let place = found.Read<object>("DataLocation").Read<FileLinePositionSpan>("UnmappedFileSpan")
            select new Squiggle(found.Read<string>("Id"), place.Span),
        ];
    }

    /// <summary>Without the entries that suppress or configure a rule.</summary>
    public static async Task<List<Entry>> FixesAsync(Document document, TextSpan span)
    {
        var entries = new List<Entry>();
        await foreach (var group in (IAsyncEnumerable<object>)Call(Fixes, "StreamFixesAsync", document, span, null))
        {
            if (group.Read<object>("Provider") is not CodeFixProvider provider)
                continue;
            entries.AddRange(
                from fix in @group.ReadAll("Fixes")
                select new Entry(fix.Read<CodeAction>("Action"), provider, @group.Read<TextSpan>("TextSpan"))
                {
                    FixAllState = @group.Read<object>("FixAllState"),
                }
            );
        }

        return entries;
    }

    public static Task<IEnumerable<object>> RefactoringsAsync(Document document, TextSpan span) =>
        Internals.ResultsOfAsync(Call(Refactorings, "GetRefactoringsAsync", document, span, null));

    /// <summary>What a user gets from "Fix all occurrences" on an entry.</summary>
    public static async Task<Document> FixAllAsync(Entry entry, Document document, FixAllScope scope)
    {
        var provider = (CodeFixProvider)entry.Provider;
        var context = new FixAllContext(
            document,
            provider,
            scope,
            entry.Action.EquivalenceKey,
            entry.FixAllState.Read<IEnumerable<string>>("DiagnosticIds"),
            entry.FixAllState.Read<FixAllContext.DiagnosticProvider>("DiagnosticProvider"),
            CancellationToken.None
        );
        return await Lightbulb.ApplyAsync(await provider.GetFixAllProvider().GetFixAsync(context), document);
    }

    /// <summary>The call that Code Cleanup makes for each ID that is reported in a file.</summary>
    public static Task<Document> CleanUpAsync(Document document, string id) =>
        (Task<Document>)Call(
            Fixes,
            "ApplyCodeFixesForSpecificDiagnosticIdAsync",
            document,
            null,
            id,
            DiagnosticSeverity.Warning,
            new Progress<CodeAnalysisProgress>()
        );

    private static object Call(Type service, string method, params object[] arguments) =>
        service.GetMethod(method).Invoke(Sandbox.Exports.GetExport(service), [.. arguments, CancellationToken.None]);
}
