using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Closes the type of a switch that is incomplete only because that type is open.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CloseTypeFix)), Shared]
public sealed class CloseTypeFix : CodeFixProvider
{
    private const string ByConstructors = "CloseTypeByConstructors";
    private const string ByAttribute = "CloseTypeByAttribute";

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(Descriptors.CouldBeClosed.Id);

    public override FixAllProvider GetFixAllProvider() => new EachTypeOnce();

    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        var solution = context.Document.Project.Solution;
        foreach (var diagnostic in context.Diagnostics)
        {
            if (
                await TypeAtAsync(solution, diagnostic, context.CancellationToken).ConfigureAwait(false) is not { } type
            )
                continue;
            Offer(
                $"Close '{type.Name}' by making its constructors private protected",
                ByConstructors,
                await TypeClosing
                    .NarrowConstructorsAsync(type, solution, context.CancellationToken)
                    .ConfigureAwait(false)
            );
            Offer(
                $"Close '{type.Name}' with [Closed]",
                ByAttribute,
                await TypeClosing.AddAttributeAsync(type, solution, context.CancellationToken).ConfigureAwait(false)
            );

            void Offer(string title, string key, IReadOnlyList<FileEdit> edits)
            {
                if (edits.Count > 0)
                    context.RegisterCodeFix(
                        CodeAction.Create(title, cancellation => ApplyAsync(solution, edits, cancellation), key),
                        diagnostic
                    );
            }
        }
    }

    private static async Task<INamedTypeSymbol?> TypeAtAsync(
        Solution solution,
        Diagnostic diagnostic,
        CancellationToken cancellation
    )
    {
        if (
            solution.GetDocument(diagnostic.Location.SourceTree) is not { } document
            || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model
        )
        {
            return null;
        }

        var root = await model.SyntaxTree.GetRootAsync(cancellation).ConfigureAwait(false);
        return root.FindToken(diagnostic.Location.SourceSpan.Start).Parent is SwitchExpressionSyntax node
            ? model.GetTypeInfo(node.GoverningExpression, cancellation).Type?.OriginalDefinition as INamedTypeSymbol
            : null;
    }

    private static async Task<Solution> ApplyAsync(
        Solution solution,
        IEnumerable<FileEdit> edits,
        CancellationToken cancellation
    )
    {
        foreach (var file in edits.Distinct().GroupBy(edit => edit.Document.Id))
        {
            var text = await file.First().Document.GetTextAsync(cancellation).ConfigureAwait(false);
            solution = solution.WithDocumentText(
                file.Key,
                text.WithChanges(file.Select(edit => edit.Change).OrderBy(change => change.Span.Start))
            );
        }

        return solution;
    }

    // The edits are to the types' files, not the switches', and many switches may ask for the same one.
    private sealed class EachTypeOnce : FixAllProvider
    {
        public override async Task<CodeAction?> GetFixAsync(FixAllContext context)
        {
            var diagnostics = new List<Diagnostic>();
            if (context is { Scope: FixAllScope.Document, Document: { } document })
                diagnostics.AddRange(await context.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false));
            foreach (
                var project in context.Scope == FixAllScope.Solution ? context.Solution.Projects
                : context.Scope == FixAllScope.Project ? [context.Project]
                : []
            )
                diagnostics.AddRange(await context.GetAllDiagnosticsAsync(project).ConfigureAwait(false));

            var edits = new List<FileEdit>();
            var seen = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
            foreach (var diagnostic in diagnostics)
            {
                if (
                    await TypeAtAsync(context.Solution, diagnostic, context.CancellationToken).ConfigureAwait(false)
                        is not { } type
                    || !seen.Add(type)
                )
                    continue;
                var narrowed =
                    context.CodeActionEquivalenceKey == ByAttribute
                        ? []
                        : await TypeClosing
                            .NarrowConstructorsAsync(type, context.Solution, context.CancellationToken)
                            .ConfigureAwait(false);
                edits.AddRange(
                    narrowed.Count > 0
                        ? narrowed
                        : await TypeClosing
                            .AddAttributeAsync(type, context.Solution, context.CancellationToken)
                            .ConfigureAwait(false)
                );
            }

            return CodeAction.Create(
                "Close the types",
                cancellation => ApplyAsync(context.Solution, edits, cancellation),
                context.CodeActionEquivalenceKey
            );
        }
    }
}
