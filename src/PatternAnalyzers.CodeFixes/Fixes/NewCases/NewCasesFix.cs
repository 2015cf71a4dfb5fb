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

/// <summary>
/// Adds arms or items for the new cases that a switch or a list leaves out, or records that its member skips them.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NewCasesFix)), Shared]
public sealed class NewCasesFix : CodeFixProvider
{
    private const string Key = "AddNewCases";

    internal static readonly SwitchFix Fix = new((draft, _) => Offers(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        PopulateSwitch.Preceding(DotnetFormat.Permitted(LeftOutCaseRule.Descriptor.Id));

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft)
    {
        if (draft.Analysis is not { } analysis)
            return AddListItemsEdit.Offers(draft, Key);
        if (!draft.KnownCases.IsInUse)
            return [];

        var coverage = InactiveClauses.Including(analysis);
        var member = draft.KnownCases.MemberContaining(draft.Node, draft.Model, analysis.Catalog, draft.Cancellation);
        var found = LeftOutCases.Find(coverage, member);
        if (found.Slots.Count == 0)
            return [];

        var atTheEnd = AtTheEnd(draft, coverage, found);
        var inner = new CopyWildcardArmEdit(draft, found);
        if (inner.ByArm.TrueForAll(entry => entry.Copies.Count == 0))
            return atTheEnd is null ? [] : [atTheEnd];
        var title = atTheEnd is null && inner.AddsNoArm ? TitleForListing(found) : TitleFor(found);
        return [new(Key, title, () => BuildBoth(draft, inner, atTheEnd))];
    }

    /// <summary>The arms for the cases that no wildcard inside an arm takes; null if there are none.</summary>
    private static ProposedAction? AtTheEnd(SwitchDraft draft, SwitchCoverage coverage, LeftOutCases found)
    {
        var cases = found
            .Slots.Where(position => position.GetsPastAllClauses)
            .SelectMany(position => position.Cases)
            .ToList();
        return cases.Count == 0
            ? null
            : AddCasesEdit.Offer(draft, MissingCases.Of(coverage, cases), Key, TitleFor(found)).FirstOrDefault();
    }

    private static SwitchDraft? BuildBoth(SwitchDraft draft, CopyWildcardArmEdit inner, ProposedAction? atTheEnd)
    {
        // The copies are placed by positions in the text as it is now, so the other edit must leave those as they are.
        var lastSource = inner.ByArm.First(entry => entry.Copies.Count > 0).Copies[0].Copy.Source.Syntax;
        var untouchedLength = (lastSource.Parent as SwitchSectionSyntax ?? lastSource).Span.End - draft.Node.SpanStart;
        var edited = atTheEnd?.Build();
        var basis = edited is not null && StartOf(edited) == StartOf(draft) ? edited : draft;
        return inner.AddTo(basis) ?? edited;

        string StartOf(SwitchDraft version) =>
            version.Text.ToString(new TextSpan(version.Node.SpanStart, untouchedLength));
    }

    private static string TitleFor(LeftOutCases found)
    {
        var what = found.Analysis.Match.IsExpression ? "an arm" : "a case label";
        return $"Add {what} for {(found.Cases.Count() == 1 ? "" : "each of ")}{Described(found)}";
    }

    private static string TitleForListing(LeftOutCases found) =>
        $"List {Described(found)} in the wildcard's {AddClausesEdit.NounFor(found.Analysis.Match)}";

    /// <summary>Such as "'Square'" or "2 new cases".</summary>
    private static string Described(LeftOutCases found)
    {
        var cases = found.Cases.ToList();
        return cases.Count == 1
            ? $"'{new WitnessPrinter(found.Analysis).Print(cases[0].AsWitness(found.Analysis))}'"
            : ProposedAction.Counted(cases.Count, "new case");
    }
}
