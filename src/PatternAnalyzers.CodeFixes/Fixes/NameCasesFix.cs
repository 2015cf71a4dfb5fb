using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Names the cases that reach a catch-all, and gives them its body. No result changes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NameCasesFix)), Shared]
public sealed class NameCasesFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new((draft, _) => Offers(draft));

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(AssertionReachedRule.Descriptor.Id, CatchAllReachedRule.Descriptor.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static IEnumerable<ProposedAction> Offers(SwitchDraft draft) =>
        draft.Analysis is { } analysis
            ? new NameCasesEdit(draft, MissingCases.In(InactiveClauses.Including(analysis))).Offers()
            : [];
}
