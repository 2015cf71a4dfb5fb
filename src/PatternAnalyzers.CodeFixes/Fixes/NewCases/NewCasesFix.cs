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
/// Fixes PAT012, by handling the new cases that a switch or a list leaves out, or by recording that they are skipped.
/// </summary>
/// <example>
/// <code>
/// // Before, where Paused is new, and KnownCases.txt says that this member skips Queued
/// job switch { Failed => 2, Running => 1, _ => 0 }
///
/// // After
/// job switch { Failed => 2, Running => 1, Paused => 0, _ => 0 }
/// </code>
/// </example>
/// <remarks>
/// The actions are, in the order of the menu:
/// <list type="number">
/// <item>
/// Add the cases. In a switch, <see cref="AddCasesEdit"/> adds those that get past all the clauses, and
/// <see cref="CopyWildcardArmEdit"/> those that a wildcard inside an arm takes; one action does both. In a list,
/// <see cref="AddListItemsEdit"/> adds items.
/// </item>
/// <item>The <see cref="RecordAction"/>, which is the one that <c>dotnet format</c> applies.</item>
/// </list>
/// </remarks>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NewCasesFix)), Shared]
public sealed class NewCasesFix : CodeFixProvider
{
    private const string Key = "AddNewCases";

    internal static readonly SwitchFix Fix = new((draft, _) => ProposeActions(draft), FindListOrSwitch);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        PopulateSwitch.AddRoslynIds(DotnetFormat.FilterIds(LeftOutCaseRule.Descriptor.Id));

    public override FixAllProvider GetFixAllProvider() => RecordingFixAll.Create(Fix);

    public override Task RegisterCodeFixesAsync(CodeFixContext context) =>
        Fix.RegisterAsync(context, createLastAction: RecordAction.TryCreate);

    /// <summary>
    /// Returns what a diagnostic is about. Only one about a list has an additional location, and the start of that
    /// identifies the list.
    /// </summary>
    private static IEnumerable<ReportSite> FindListOrSwitch(SyntaxNode root, Diagnostic diagnostic) =>
        diagnostic.AdditionalLocations.Count > 0
            ? [new(diagnostic.AdditionalLocations[0].SourceSpan.Start, Pattern: null)]
            : ReportSite.FindInSwitch(root, diagnostic);

    private static IEnumerable<ProposedAction> ProposeActions(SwitchDraft draft)
    {
        // A list is not a switch, and so has no analysis.
        if (draft.Analysis is not { } analysis)
            return AddListItemsEdit.ProposeActions(draft, Key);
        if (!draft.KnownCases.IsInUse)
            return [];

        var coverage = InactiveClauses.CreateCoverageIncludingThem(analysis);
        var member = draft.KnownCases.MemberContaining(draft.Node, draft.Model, analysis.Catalog, draft.Cancellation);
        var leftOut = LeftOutCases.Find(coverage, member);
        if (leftOut.Slots.Count == 0)
            return [];

        var addAtEnd = TryProposeClausesAtEnd(draft, coverage, leftOut);
        var copyArms = new CopyWildcardArmEdit(draft, leftOut);
        if (copyArms.LastCopiedClause is not { } lastCopied)
            return addAtEnd is null ? [] : [addAtEnd];

        var addsNoClause = addAtEnd is null && copyArms.OnlyAddsAlternatives;
        var title = addsNoClause ? CreateTitleForAlternatives(leftOut) : CreateTitleForClauses(leftOut);
        return [new(Key, title, () => BuildBoth(draft, addAtEnd, copyArms, lastCopied.Syntax))];
    }

    /// <summary>Proposes clauses for the cases that get past all the clauses. Returns null if there are none.</summary>
    private static ProposedAction? TryProposeClausesAtEnd(
        SwitchDraft draft,
        SwitchCoverage coverage,
        LeftOutCases leftOut
    )
    {
        var cases = leftOut.Slots.Where(slot => slot.GetsPastAllClauses).SelectMany(slot => slot.Cases).ToList();
        if (cases.Count == 0)
            return null;
        var missing = MissingCases.ForCases(coverage, cases);
        return AddCasesEdit.Propose(draft, missing, Key, CreateTitleForClauses(leftOut)).FirstOrDefault();
    }

    /// <summary>
    /// Adds the clauses at the end, and then the copies of arms. If the two edits cannot be combined, returns the
    /// result of only one.
    /// </summary>
    private static SwitchDraft? BuildBoth(
        SwitchDraft draft,
        ProposedAction? addAtEnd,
        CopyWildcardArmEdit copyArms,
        SyntaxNode lastCopiedClause
    )
    {
        // The copies are placed by positions in the unedited switch. So they can be added after the other edit only if
        // that has left the text alone up to the end of the last arm or section that is copied.
        var lastArmOrSection = lastCopiedClause.Parent as SwitchSectionSyntax ?? lastCopiedClause;
        var prefixLength = lastArmOrSection.Span.End - draft.Node.SpanStart;
        var withClausesAtEnd = addAtEnd?.Build();
        var target =
            withClausesAtEnd is not null && ReadPrefix(withClausesAtEnd) == ReadPrefix(draft)
                ? withClausesAtEnd
                : draft;
        return copyArms.TryApplyTo(target) ?? withClausesAtEnd;

        string ReadPrefix(SwitchDraft version) =>
            version.Text.ToString(new TextSpan(version.Node.SpanStart, prefixLength));
    }

    private static string CreateTitleForClauses(LeftOutCases leftOut)
    {
        var clause = leftOut.Analysis.Match.IsExpression ? "an arm" : "a case label";
        var eachOf = leftOut.Cases.Count() == 1 ? "" : "each of ";
        return $"Add {clause} for {eachOf}{Describe(leftOut)}";
    }

    private static string CreateTitleForAlternatives(LeftOutCases leftOut) =>
        $"List {Describe(leftOut)} in the wildcard's {AddClausesEdit.ClauseNounFor(leftOut.Analysis.Match)}";

    /// <summary>Returns the words for the cases in a title, such as "'Square'" or "2 new cases".</summary>
    private static string Describe(LeftOutCases leftOut)
    {
        var cases = leftOut.Cases.ToList();
        return cases.Count == 1
            ? $"'{new WitnessPrinter(leftOut.Analysis).Print(cases[0].AsWitness(leftOut.Analysis))}'"
            : ProposedAction.FormatCount(cases.Count, "new case");
    }
}
