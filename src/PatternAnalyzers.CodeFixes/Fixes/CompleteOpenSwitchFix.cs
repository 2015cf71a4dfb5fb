using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds the missing arms where only the compiler reports them, because no closed type is involved.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CompleteOpenSwitchFix)), Shared]
public sealed class CompleteOpenSwitchFix : CodeFixProvider
{
    private const string NotExhaustive = "CS8509";

    private static readonly SwitchFix Fix = new(
        new SwitchAction(nameof(CompleteOpenSwitchFix), (draft, _, _) =>
            draft.Coverage is { IsComplete: false, Analysis: not { InvolvesClosedType: true, Verdict.HasGap: true } }
                ? AddMissingCasesFix.Propose(draft)
                : null
        )
    );

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = DotnetFormat.Permitted(NotExhaustive);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);
}
