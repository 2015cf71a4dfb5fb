using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds the missing arms where only the compiler reports them, because no closed type is involved.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(CompleteOpenSwitchFix)), Shared]
public sealed class CompleteOpenSwitchFix : CodeFixProvider
{
    private const string NotExhaustive = "CS8509";

    private static readonly SwitchFix Fix = new(
        new SwitchAction(nameof(CompleteOpenSwitchFix), (draft, analysis, _) =>
            analysis.InvolvesClosedType ? null : AddMissingCasesFix.Propose(draft, analysis)
        )
    );

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = ImmutableArray.Create(NotExhaustive);

    public override FixAllProvider GetFixAllProvider() =>
        IsUnaskedDotnetFormat() ? Fix.FixAllWithinProject : Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    // dotnet format runs no suppressor, and reports each compiler warning whose fix spans a solution. Its
    // --verify-no-changes would fail on every switch that is proven complete, so it gets that scope only on request.
    private static bool IsUnaskedDotnetFormat()
    {
#pragma warning disable RS1035 // No API tells a provider which host has loaded it.
        var arguments = Environment.GetCommandLineArgs();
#pragma warning restore RS1035
        return arguments.Take(1).Any(program => Path.GetFileNameWithoutExtension(program) == "dotnet-format")
            && !arguments.Contains(NotExhaustive, StringComparer.OrdinalIgnoreCase);
    }
}
