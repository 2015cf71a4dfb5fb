using System.Composition;
using Microsoft.CodeAnalysis.CodeRefactorings;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>
/// Adds the visible cases to a switch that no rule reports: one with no braces yet, one with only a catch-all, or one
/// over an open type.
/// </summary>
/// <example>
/// <code>
/// before: light switch { _ => 0 }
/// after:  light switch { Light.Stop => 0, Light.Wait => 0, Light.Go => 0, _ => 0 }
/// </code>
/// </example>
/// <remarks>"In sight" means visible. The class is public, and so keeps the name that it was released under.</remarks>
[ExportCodeRefactoringProvider(LanguageNames.CSharp, Name = nameof(AddCasesInSightRefactoring)), Shared]
public sealed class AddCasesInSightRefactoring : CodeRefactoringProvider
{
    internal static readonly SwitchRefactoring Refactoring = new(
        caret => caret.IsOnWholeSwitch,
        (draft, _) => Propose(draft)
    );

    public override Task ComputeRefactoringsAsync(CodeRefactoringContext context) =>
        Refactoring.RegisterAsync(context, Priority.Default);

    private static IEnumerable<ProposedAction> Propose(SwitchDraft asWritten)
    {
        var withBraces = SwitchBraces.AddIfMissing(asWritten);
        if (withBraces.Analysis is not { } analysis)
            return [];

        var coverage = InactiveClauses.CreateCoverageIncludingThem(analysis);
        var missing = FindCasesOfOpenType(coverage);
        if (missing is null && HasUnreportedGaps(coverage, asWritten, withBraces))
            missing = MissingCases.ForAllGaps(coverage);
        if (missing is null || !missing.OneByOne.Items.Any(WitnessPasses.NamesSomething))
            return [];
        return AddCasesEdit.Propose(withBraces, missing, nameof(AddCasesInSightRefactoring), CreateTitle(missing));
    }

    /// <summary>
    /// Returns the cases of a record that wraps a closed value, or the missing visible cases of another open type.
    /// Returns null if the switched type is closed, or has no such case.
    /// </summary>
    private static MissingCases? FindCasesOfOpenType(SwitchCoverage coverage)
    {
        if (WrappedCases.Find(coverage.Analysis) is { } wrapped)
            return wrapped;
        if (coverage.Analysis.Root.IsClosed)
            return null;

        var visible = VisibleCases.FindMissingOfOpenType(coverage);
        return visible.OneByOne.Items.Count > 0 ? visible : null;
    }

    /// <summary>Whether the switch is of a kind whose gaps get no report, so that no fix would write them.</summary>
    private static bool HasUnreportedGaps(SwitchCoverage coverage, SwitchDraft asWritten, SwitchDraft withBraces)
    {
        if (!coverage.Analysis.InvolvesClosedType)
            return coverage.Match is { Clauses.Count: 0, IsExpression: false };

        var lacksBraces = withBraces != asWritten;
        return lacksBraces || HasUnreportedCatchAll(coverage);
    }

    /// <summary>Whether a switch names no case, and has a catch-all that does not assert.</summary>
    private static bool HasUnreportedCatchAll(SwitchCoverage coverage) =>
        coverage is { CatchAllSyntax: not null, Analysis.NamesACase: false, EndsInAssertion: false };

    private static string CreateTitle(MissingCases missing)
    {
        var cases = missing.OneByOne;
        if (cases is { HasAllCases: true, Items.Count: 1 })
            return $"Add the case {missing.Quote(cases.Items[0])}";
        return $"Add {(cases.HasAllCases ? "the " : "")}{cases.DescribeCount(cases.Items.Count, "visible case")}";
    }
}
