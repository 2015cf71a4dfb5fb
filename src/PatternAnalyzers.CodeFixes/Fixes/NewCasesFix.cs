using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Known;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Records the new cases that fall through a switch or, as its second action, adds arms for them alone.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NewCasesFix)), Shared]
public sealed class NewCasesFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new(
        new SwitchAction("AddNewCases", (draft, analysis, _) => Propose(draft, analysis))
    );

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(Descriptors.NewCaseFallsThrough.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static Proposal? Propose(Draft draft, Analysis analysis)
    {
        if (draft.Coverage is not { } coverage)
            return null;
        var cases = NewCases.In(coverage, draft.KnownCases);
        var missing = new MissingCases(coverage.Analysis, cases.Select(NewCases.AsWitness));
        var proposal = coverage.CatchAllSyntax is null
            ? AddMissingCasesFix.Propose(draft, coverage, missing, completes: false)
            : NameCasesFix.Propose(draft, coverage, missing, inOneArm: false);
        var what = analysis.Match.IsExpression ? "an arm" : "a case label";
        return proposal is null
            ? null
            : proposal with
            {
                Title = cases.Count == 1 ? $"Add {what} for the new case" : $"Add {what} for each new case",
            };
    }
}
