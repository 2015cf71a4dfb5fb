using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds the missing arms where only the compiler reports them, because no closed type is involved.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CompleteOpenSwitchFix)), Shared]
public sealed class CompleteOpenSwitchFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new(
        new SwitchAction(nameof(CompleteOpenSwitchFix), (draft, analysis, _) =>
            analysis.InvolvesClosedType ? null : AddMissingCasesFix.Propose(draft, analysis)
        )
    );

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create("CS8509");

    // dotnet format reports each compiler warning whose fix spans a solution, even where it is suppressed. Its
    // --verify-no-changes would then fail on every switch that is proven complete.
    public override FixAllProvider GetFixAllProvider() => Fix.FixAllWithinProject;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);
}
