using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Cases;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Lists;
using PatternAnalyzers.Known;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Records the new cases that fall through a switch or a list or, as its second action, adds arms or items for them alone.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NewCasesFix)), Shared]
public sealed class NewCasesFix : CodeFixProvider
{
    private const string Key = "AddNewCases";

    private static readonly SwitchFix Fix = new((draft, _) => Offers(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(Descriptors.NewCaseFallsThrough.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    internal static IEnumerable<Offer> Offers(Draft draft)
    {
        if (draft.Analysis is not { } analysis)
            return ListItems.Offers(draft, Key);
        var coverage = InactiveClauses.Including(analysis);
        var missing = MissingCases.Of(coverage, NewCases.In(coverage, draft.KnownCases));
        var what = analysis.Match.IsExpression ? "an arm" : "a case label";
        return AnyCases.Offer(
            draft,
            missing,
            Key,
            missing.Each.Items.Count == 1 ? $"Add {what} for the new case" : $"Add {what} for each new case"
        );
    }
}
