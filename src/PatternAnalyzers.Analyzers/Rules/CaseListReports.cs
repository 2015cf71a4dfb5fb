using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Core;
using PatternAnalyzers.Known;
using PatternAnalyzers.Known.Lists;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Rules;

/// <summary>PAT012 on the places other than switches that list cases.</summary>
internal static class CaseListReports
{
    /// <summary>Without the file, no action is registered.</summary>
    public static void Register(CompilationStartAnalysisContext context)
    {
        if (KnownCases.For(context.Options, context.CancellationToken).IsInUse)
            context.RegisterSyntaxNodeAction(
                Analyze,
                SyntaxKind.IfStatement,
                SyntaxKind.ObjectInitializerExpression,
                SyntaxKind.CollectionInitializerExpression,
                SyntaxKind.Attribute
            );
    }

    public static ListContext ContextFor(
        SemanticModel model,
        AnalyzerOptions options,
        CancellationToken cancellation
    ) =>
        new(
            model,
            own => CompilationState.Of(own.Compilation).Catalog(Settings.For(own.SyntaxTree, options)),
            KnownCases.For(options, cancellation),
            cancellation
        );

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (CaseList.MayStartAt(context.Node))
            AnalyzeCandidate(context);
    }

    private static void AnalyzeCandidate(SyntaxNodeAnalysisContext context)
    {
        if (
            WorkBudget.Attempt(() =>
                CaseList.At(context.Node, ContextFor(context.SemanticModel, context.Options, context.CancellationToken))
            )
            is not { } list
        )
            return;
        var quoted = list.Missing.Select(one => $"'{one.Text}'").Distinct().ToList();
        var isOne = quoted.Count == 1;

        // The additional location tells the fix where the list starts.
        context.ReportDiagnostic(
            Diagnostic.Create(
                Descriptors.NewCaseFallsThrough,
                list.Place,
                [context.Node.GetFirstToken().GetLocation()],
                KnownCaseEntry.ToProperties(list.Missing.Select(one => NewCases.EntryFor(one.Symbol, one.Family))),
                list.Item,
                WitnessList.Quote(quoted, quoted.Count, isAll: true),
                isOne ? $"it {list.Fate.Verb}s {list.Fate.Where}" : $"they {list.Fate.Verb} {list.Fate.Where}",
                isOne ? "it" : "them"
            )
        );
    }
}
