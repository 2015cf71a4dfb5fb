using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>PAT005: no value reaches an arm or a case label, and the compiler does not see that.</summary>
/// <example>
/// <code>
/// Circle or Square => 1,
/// Shape other => 0,   // No value reaches 'Shape other'
/// </code>
/// </example>
internal sealed class UnreachableClauseRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT005",
        "No value reaches this pattern",
        "No value reaches {0}: {1}",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT005")
    );

    // A switch is simple only if every clause in it is reached.
    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) => false;

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        var analysis = analyzed.AsWritten;
        if (analysis.Verdict.DeadArms.Count == 0)
            return;

        var clauses = analysis.Match.Clauses;
        var errorsByClause = FindCompilerErrors(analysis);
        var gotoTargets = FindGotoTargets(analysis.Match);

        // The clauses that cover an unreachable one are only an extra. Running out of this budget loses nothing else.
        var coveringBudget = new WorkBudget(analysis.Catalog.Settings.WorkLimit / 4, analysis.Cancellation);
        foreach (var index in analysis.Verdict.DeadArms)
        {
            var clause = clauses[index];
            if (
                gotoTargets.Contains(clause.Syntax)
                || errorsByClause[clause.Syntax].Any(clause.Pattern.Span.OverlapsWith)
            )
                continue;

            var covering = coveringBudget.IsExhausted
                ? null
                : WorkBudget.Attempt(() => analysis.Verdict.FindArmsCovering(index, coveringBudget));
            analyzed.Report(
                Diagnostic.Create(
                    Descriptor,
                    clause.Pattern.GetLocation(),
                    additionalLocations: covering?.Select(earlier => clauses[earlier].Pattern.GetLocation()),
                    Quotation.ShortenAndQuote(clause.Pattern.ToString()),
                    covering is { Count: 0 }
                        ? "no value of the switched type can match it"
                        : "earlier patterns already match all its values"
                )
            );
        }
    }

    /// <summary>
    /// Returns the spans of the compiler's errors, by the arm or label that each is in. No operation shows that the
    /// compiler rejected an arm, so this binds the member again. Only a switch with an unreachable clause pays for
    /// that.
    /// </summary>
    private static ILookup<SyntaxNode?, TextSpan> FindCompilerErrors(SwitchAnalysis analysis)
    {
        var @switch = analysis.Match.Syntax;
        return analysis
            .Model.GetDiagnostics(@switch.Span, analysis.Cancellation)
            .Where(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error)
            .Select(diagnostic => diagnostic.Location.SourceSpan)
            .Where(@switch.Span.Contains)
            .ToLookup(ClauseContaining);

        SyntaxNode? ClauseContaining(TextSpan error) =>
            @switch
                .FindNode(error)
                .FirstAncestorOrSelf<SyntaxNode>(node => node is SwitchExpressionArmSyntax or SwitchLabelSyntax);
    }

    /// <summary>
    /// Returns the labels that a <c>goto case</c> jumps to, and that are therefore reached without matching.
    /// </summary>
    private static HashSet<SyntaxNode> FindGotoTargets(Match match)
    {
        if (match.Operation is not ISwitchOperation statement)
            return [];

        var targets = new HashSet<ISymbol?>(
            statement.Descendants().OfType<IBranchOperation>().Select(jump => jump.Target),
            SymbolEqualityComparer.Default
        );
        var labels = statement
            .Cases.SelectMany(section => section.Clauses)
            .Where(label => label.Syntax is CaseSwitchLabelSyntax && targets.Contains(label.Label));
        return [.. labels.Select(label => label.Syntax)];
    }
}
