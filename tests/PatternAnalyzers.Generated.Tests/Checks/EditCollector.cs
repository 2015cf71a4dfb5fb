using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Refactorings;
using PatternAnalyzers.Generated.Tests.Generation;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>Applies all that the lightbulb offers on a batch, and notes where it offers nothing.</summary>
internal sealed class EditCollector(Batch batch, Findings findings)
{
    private const int SplitsInASwitch = 2;

    private readonly Dictionary<(string Cause, string Text), EditCheck> edits = [];

    public IReadOnlyCollection<EditCheck> Edits => edits.Values;

    public async Task CollectAsync(List<Subject> file, List<Diagnostic> diagnostics)
    {
        var lightbulb = new Lightbulb(batch.Compilation, file[0].Tree);

        // Where PAT001 applies, CS8509 has no fix of its own. The fix for a misplaced "not" is meant to change results,
        // and that of PAT010 edits no switch.
        var fixable = diagnostics.Where(one =>
            Lightbulb.Editor.Fixes(one)
            && one.Id != "PAT010"
            && !one.ToString().EndsWith("was probably meant", StringComparison.Ordinal)
            && !(
                one.Id == "CS8509"
                && diagnostics.Exists(other => other.Id == "PAT001" && other.Location == one.Location)
            )
        );
        foreach (var rule in fixable.GroupBy(diagnostic => diagnostic.Id))
            await FixAsync(lightbulb, file, [.. rule]);
        foreach (var subject in file.Where(subject => subject.Switch.Form != Form.IsPattern))
            await RefactorAsync(lightbulb, subject);
        foreach (
            var subject in file.Where(subject =>
                subject.Switch.Form == Form.Statement && !subject.Switch.Arms.Any(arm => arm.IsDefault)
            )
        )
            await FixAsLastStatementAsync(subject);
    }

    private static ClassDeclarationSyntax ClassOf(Subject subject, SyntaxTree tree) =>
        tree.GetRoot()
            .ChildNodes()
            .OfType<ClassDeclarationSyntax>()
            .Single(declaration => declaration.Identifier.Text == subject.Switch.Name);

    private async Task FixAsync(Lightbulb lightbulb, List<Subject> file, List<Diagnostic> diagnostics)
    {
        var rule = diagnostics[0].Id;
        var offered = new HashSet<(string Key, Subject Subject)>();
        foreach (var diagnostic in diagnostics)
        {
            var subject = file.Single(one => one.Holds(diagnostic));
            var offers = await lightbulb.FixesAsync(diagnostic);
            findings.Count("fixable diagnostics");
            findings.Count($"{rule} reported");
            if (offers.Count == 0)
            {
                findings.Count("fixable diagnostics with no fix");
                findings.Remark($"{rule} with no fix in {batch.World.Version}", batch, subject, diagnostic.ToString());
            }

            foreach (var offer in offers)
            {
                if (offers.Count(other => other.Text == offer.Text) > 1)
                    findings.Fail($"{rule}: two actions have one result", batch, subject, offer.Key);
                if (AddSingle(subject, offer.Key == "AddCasesInSightAndRest" ? EditCheck.InSight : rule, offer))
                    offered.Add((offer.Key, subject));
            }
        }

        foreach (var action in offered.GroupBy(entry => entry.Key, entry => entry.Subject))
        {
            findings.Count("Fix All runs");
            var cause = action.Key == "AddCasesInSightAndRest" ? EditCheck.InSight : rule;
            var tree = batch.Parse("Fixed", await lightbulb.FixAllAsync(action.Key, [.. diagnostics]));
            foreach (var subject in file.Where(subject => !Add(subject, cause, tree)).ToList().Intersect(action))
                findings.Fail($"{rule}: Fix All skips a switch that has a fix", batch, subject, action.Key);
        }
    }

    /// <summary>
    /// Rewrites the statement so that each section returns and nothing follows it, then fixes the compiler's error. The
    /// results must stay the same.
    /// </summary>
    private async Task FixAsLastStatementAsync(Subject subject)
    {
        var source = subject
            .Source.Text.Replace("}\n        return result;", "}", StringComparison.Ordinal)
            .Replace("break;", "return result;", StringComparison.Ordinal);
        var tree = batch.Parse("Last", WorldWriter.Usings + source);
        var compilation = batch
            .Compilation.RemoveSyntaxTrees(batch.Subjects.Select(other => other.Tree).Distinct())
            .AddSyntaxTrees(tree);
        var lightbulb = new Lightbulb(compilation, tree);
        foreach (var diagnostic in (await Batch.AnalyzeAsync(compilation)).Where(one => one.Id is "CS0161" or "PAT002"))
        {
            foreach (var offer in await lightbulb.FixesAsync(diagnostic))
            {
                findings.Count($"{diagnostic.Id} at the end of a method by {offer.Key}");
                if (offer.Text != tree.ToString())
                    Add(subject, diagnostic.Id, batch.Parse("Fixed", offer.Text));
                else
                    findings.Fail($"{diagnostic.Id} at the end of a method: no edit", batch, subject, offer.Key);
            }
        }
    }

    private async Task RefactorAsync(Lightbulb lightbulb, Subject subject)
    {
        var keyword = ClassOf(subject, subject.Tree)
            .DescendantTokens()
            .First(one => one.IsKind(SyntaxKind.SwitchKeyword));
        await TryAsync(EditCheck.Canonical, lightbulb.RefactoringsAsync<CanonicalFormRefactoring>(keyword.SpanStart));
        await TryAsync(EditCheck.InSight, lightbulb.RefactoringsAsync<AddCasesInSightRefactoring>(keyword.SpanStart));

        var targets = subject
            .Switch.Arms.Where(arm => !arm.IsDefault)
            .SelectMany(arm => arm.Pattern.SelfAndInner)
            .Where(pattern =>
                pattern
                    is Wildcard { Position.Type: { IsClosed: true } or Composite { Kind: CompositeKind.Tuple } }
                        or Recursive { NamesType: true, Type.IsClosed: true }
            );
        foreach (var target in targets.TakeLast(SplitsInASwitch))
        {
            var cursor = subject.SpanOf(target).Start;
            await TryAsync(EditCheck.Split, lightbulb.RefactoringsAsync<SplitIntoCasesRefactoring>(cursor));
        }

        async Task TryAsync(string refactoring, Task<List<Offer>> offers)
        {
            findings.Count($"{refactoring} asked for");
            foreach (var offer in await offers)
                findings.Count($"{refactoring} applied", AddSingle(subject, refactoring, offer) ? 1 : 0);
        }
    }

    /// <summary>False for an action that does nothing, which is a failure.</summary>
    private bool AddSingle(Subject subject, string cause, Offer offer)
    {
        findings.Count("actions offered");
        var tree = batch.Parse("Fixed", offer.Text);
        if (tree.GetText().ContentEquals(subject.Tree.GetText()))
        {
            findings.Fail($"{cause}: no edit by {offer.Key}", batch, subject, "");
            return false;
        }

        findings.Count($"{cause} by {offer.Key}");
        var restored = tree.GetText().Replace(ClassOf(subject, tree).Span, ClassOf(subject, subject.Tree).ToString());
        if (!Add(subject, cause, tree) || !restored.ContentEquals(subject.Tree.GetText()))
            findings.Fail($"{cause}: the edit is not in its switch", batch, subject, offer.Text);
        return true;
    }

    /// <summary>False if the switch is unchanged.</summary>
    private bool Add(Subject subject, string cause, SyntaxTree edited)
    {
        var (before, after) = (ClassOf(subject, subject.Tree), ClassOf(subject, edited));
        if (before.ToString() == after.ToString())
            return false;
        edits.TryAdd((cause, after.ToString()), new(subject, cause, $"Edited{edits.Count}", before, after));
        return true;
    }
}
