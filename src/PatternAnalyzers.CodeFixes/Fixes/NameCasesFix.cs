using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Fixes PAT003 and PAT004, by naming the cases that reach a catch-all and giving them its body. No result changes.
/// </summary>
/// <example>
/// <code>
/// // Before
/// job switch { Failed => true, _ => false }
///
/// // After
/// job switch { Failed => true, Queued => false, Running => false, _ => false }
/// </code>
/// </example>
/// <remarks>
/// The actions are, in the order of the menu:
/// <list type="number">
/// <item>Those of <see cref="NameCasesEdit"/>, which give each case its own clause, or group the cases.</item>
/// <item>For PAT003 in a project that has a <c>KnownCases.txt</c>, the <see cref="RecordAction"/>.</item>
/// </list>
/// </remarks>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NameCasesFix)), Shared]
public sealed class NameCasesFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new((draft, _) => ProposeActions(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.FilterIds(AssertionReachedRule.Descriptor.Id, CatchAllReachedRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() => RecordingFixAll.Create(Fix);

    public override Task RegisterCodeFixesAsync(CodeFixContext context) =>
        Fix.RegisterAsync(context, createLastAction: RecordAction.TryCreate);

    private static IEnumerable<ProposedAction> ProposeActions(SwitchDraft draft)
    {
        if (draft.Analysis is not { } analysis)
            return [];
        var missing = MissingCases.ForAllGaps(InactiveClauses.CreateCoverageIncludingThem(analysis));
        return new NameCasesEdit(draft, missing).Propose();
    }
}
