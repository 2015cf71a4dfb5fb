using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>Compares what is reported and suppressed on one switch with its execution.</summary>
internal sealed class VerdictCheck(Batch batch, Subject subject, List<Diagnostic> diagnostics, Findings findings)
{
    private static readonly string[] CoverageRules = ["PAT001", "PAT002", "PAT003", "PAT004", "PAT007"];
    private static readonly string[] NotExhaustive = ["CS8509", "CS8524", "CS8846", "CS8655", "CS8847"];

    private Switch Switch => subject.Switch;

    private IEnumerable<Pattern> Patterns => Switch.Arms.SelectMany(arm => arm.Pattern.SelfAndInner);

    public void Against(Execution execution)
    {
        findings.Count("switches");
        findings.Count($"switches by route {Switch.Route}");
        findings.Count("switches on types from metadata", batch.World.IsInMetadata ? 1 : 0);
        findings.Count("switches on unions", Patterns.Any(pattern => pattern.Position?.Type.IsUnion == true) ? 1 : 0);
        findings.Count("switches with goto", Switch.Arms.Any(arm => Switch.TargetOf(arm) is not null) ? 1 : 0);
        findings.Count("values run", subject.Inputs.Count);
        findings.Count(execution.HasGap ? "incomplete" : "complete");
        foreach (var diagnostic in diagnostics.DistinctBy(one => one.Id))
        {
            if (diagnostic.IsSuppressed)
                findings.Count($"with {diagnostic.Id} suppressed");
            else if (diagnostic.Id.StartsWith("PAT", StringComparison.Ordinal) || diagnostic.Id == "CS8655")
                findings.Count($"with {diagnostic.Id}");
        }

        // StrictAnalysis has already failed the test, and there is no verdict to compare.
        if (Has("PAT009"))
            return;
        CheckDeadPatterns(execution);
        if (Switch.Form == Form.IsPattern)
            return;
        CheckCoverage(execution);
        foreach (var warning in diagnostics.Where(one => NotExhaustive.Contains(one.Id)))
        {
            if (warning.IsSuppressed == execution.HasGap)
                Fail(execution.HasGap ? "a gap is suppressed" : "a complete switch is not suppressed", execution);
        }
    }

    private bool Has(string id) => diagnostics.Exists(diagnostic => diagnostic.Id == id);

    private void Fail(string kind, Execution execution, string detail = "") =>
        findings.Fail(
            kind,
            batch,
            subject,
            $"{detail}\nmissed: {string.Join("; ", execution.Missed.Take(4))}\n"
                + string.Join("\n", diagnostics.Where(one => one.Id is not ("CS8600" or "CS8603" or "CS8604")))
        );

    private void CheckCoverage(Execution execution)
    {
        var due = RuleDue(execution);
        var reported = string.Join(" ", diagnostics.Select(one => one.Id).Where(CoverageRules.Contains));

        // It is not specified whether a wildcard "tests" a member, or exactly which patterns "name" a case.
        var mayApply = Switch.Root.SelfAndInner.Any(position => MayBeClosed(position.Type));
        var mustApply = due == "PAT004" ? Patterns.Any(NamesACase) : SurelyInvolvesClosedType();
        if (reported == "" ? due != "" && mustApply : reported != due || !mayApply)
            Fail($"'{due}' is due and '{reported}' is reported", execution);
    }

    private string RuleDue(Execution execution)
    {
        var catchAll = Switch.CatchAll;
        var asserts = Switch.Arms.Any(arm => arm.Body == catchAll?.Body && arm.Asserts);
        if (!execution.HasGap)
            return Switch.IsExpression && catchAll is not null && !asserts && !execution.IsLive(catchAll.CatchAllPart)
                ? "PAT007"
                : "";

        // CS8847 is the form that CS8655 takes where a guard might let null through.
        if (catchAll is null && Switch.IsExpression)
            return (Has("CS8655") || Has("CS8847")) && execution.Missed.TrueForAll(input => input.Value.IsNull)
                ? ""
                : "PAT001";
        return execution.Asked.Count == 0 ? ""
            : catchAll is null ? "PAT002"
            : asserts ? "PAT003"
            : "PAT004";
    }

    private static bool MayBeClosed(DataType type) =>
        type.IsClosed
        || (type is Composite composite && composite.SelfAndDescendants.Any(descendant => descendant.IsClosed));

    private bool SurelyInvolvesClosedType() =>
        Switch.Root.Type.IsClosed
        || (
            Switch.Root.Type is Composite { Kind: CompositeKind.Tuple } tuple
            && tuple.Members.Any(one => one.Type.Type.IsClosed)
        )
        || Patterns.Any(pattern => pattern is not Wildcard && pattern.Position.Type.IsClosed);

    private static bool NamesACase(Pattern pattern) =>
        pattern.Position is { Type: { IsClosed: true } type }
        && (
            (pattern is Recursive { Type.IsClosed: false } recursive && recursive.Type.Bases.Contains(type))
            || (pattern is Atom atom && type is ScalarType scalar && scalar.Named.Any(named => named.Text == atom.Text))
        );

    private void CheckDeadPatterns(Execution execution)
    {
        var live = Switch.Arms.Where(arm => execution.IsLive(arm.Pattern)).ToList();
        var dead =
            Switch.Form == Form.IsPattern
                ? []
                : Switch
                    .Arms.Except(live)
                    .Where(arm => arm.CatchAllPart != arm.Pattern && !Switch.Arms.Any(other => other.JumpsTo == arm));
        Compare("PAT005", "arm", dead.Select(arm => arm.Pattern), execution);
        Compare(
            "PAT006",
            "alternative",
            live.SelectMany(arm => execution.DeadAlternatives(arm.Pattern))
                .Where(part => !ReferenceEquals(part, Switch.CatchAll?.CatchAllPart)),
            execution
        );
    }

    private void Compare(string rule, string noun, IEnumerable<Pattern> dead, Execution execution)
    {
        var due = dead.Select(subject.SpanOf).ToList();
        var reported = diagnostics.Where(one => one.Id == rule).Select(WithoutParentheses).ToList();
        var text = subject.Tree.GetText();
        if (reported.Except(due).ToList() is [var wrong, ..])
            Fail($"a live {noun} is called dead", execution, text.ToString(wrong));
        else if (due.Except(reported).ToList() is [var unreported, ..])
            Fail($"a dead {noun} is not reported", execution, text.ToString(unreported));
    }

    private TextSpan WithoutParentheses(Diagnostic diagnostic) =>
        subject.Tree.GetRoot().FindNode(diagnostic.Location.SourceSpan) switch
        {
            ParenthesizedPatternSyntax parenthesized => parenthesized.Pattern.Span,
            ConstantPatternSyntax { Expression: ParenthesizedExpressionSyntax constant } => constant.Expression.Span,
            SyntaxNode => diagnostic.Location.SourceSpan,
        };
}
