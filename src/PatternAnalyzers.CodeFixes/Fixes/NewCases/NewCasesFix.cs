using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Rules;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds arms or items for the new cases that a switch or a list leaves out, or records that its member skips them.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NewCasesFix)), Shared]
public sealed class NewCasesFix : CodeFixProvider
{
    private const string Key = "AddNewCases";

    private static readonly SwitchFix Fix = new((draft, _) => Offers(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        PopulateSwitch.Preceding(DotnetFormat.Permitted(LeftOutCaseRule.Descriptor.Id));

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    internal static IEnumerable<ProposedAction> Offers(SwitchDraft draft)
    {
        if (draft.Analysis is not { } analysis)
            return AddListItemsEdit.Offers(draft, Key);
        if (!draft.KnownCases.IsInUse)
            return [];

        var coverage = InactiveClauses.Including(analysis);
        var found = LeftOutCases.Find(
            coverage,
            draft.KnownCases.MemberContaining(draft.Node, draft.Model, analysis.Catalog, draft.Cancellation)
        );
        if (found.Slots.Count == 0)
            return [];

        var title = TitleFor(found);
        var pastAllArms = found
            .Slots.Where(position => position.GetsPastAllClauses)
            .SelectMany(position => position.Cases)
            .ToList();
        var atTheEnd =
            pastAllArms.Count == 0
                ? null
                : AddCasesEdit.Offer(draft, MissingCases.Of(coverage, pastAllArms), Key, title).FirstOrDefault();
        var inner = new CopyWildcardArmEdit(draft, found);
        if (inner.ByArm.Find(entry => entry.Copies.Count > 0).Copies is not { } last)
            return atTheEnd is null ? [] : [atTheEnd];

        // The copies are placed by positions in the text as it is now, so the other edit must leave those as they are.
        var source = last[0].Copy.Source.Syntax;
        var untouchedLength = (source.Parent as SwitchSectionSyntax ?? source).Span.End - draft.Node.SpanStart;
        return [new(Key, title, Build)];

        SwitchDraft? Build()
        {
            var edited = atTheEnd?.Build();
            if (edited is null || StartOf(edited) != StartOf(draft))
                return inner.AddTo(draft) ?? edited;
            return inner.AddTo(edited) ?? edited;
        }

        string StartOf(SwitchDraft version) => version.Text.ToString(new TextSpan(version.Node.SpanStart, untouchedLength));
    }

    private static string TitleFor(LeftOutCases found)
    {
        var what = found.Analysis.Match.IsExpression ? "an arm" : "a case label";
        var cases = found.Cases.ToList();
        return cases.Count == 1
            ? $"Add {what} for '{new WitnessPrinter(found.Analysis).Print(cases[0].AsWitness(found.Analysis))}'"
            : $"Add {what} for each of {ProposedAction.Counted(cases.Count, "new case")}";
    }
}
