using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Chooses a few of the cases of a large edit. The menu compiles the edit for only these, to decide quickly whether to
/// list the action.
/// </summary>
/// <remarks>
/// What keeps an edit from compiling is nearly always the same for each case: a body that cannot be written twice, or a
/// variable that would get another type.
/// </remarks>
internal static class EditSample
{
    /// <summary>
    /// Returns the first and the last case. Two are needed to show a clash between copies of a body, and the last is
    /// often <c>null</c>.
    /// </summary>
    public static IReadOnlyList<T> ChooseFrom<T>(IReadOnlyList<T> cases) =>
        cases.Count <= 2 ? cases : [cases[0], cases[cases.Count - 1]];

    /// <summary>
    /// Whether a sample that compiles shows that the whole edit of this switch will. It does not if the edit may fail
    /// because of one particular case, or only once all the cases are written.
    /// </summary>
    public static bool IsRepresentativeFor(SwitchDraft draft)
    {
        // An obsolete case needs a #pragma, which cannot be written inside $"{x switch { ... }}".
        if (draft.Node.Ancestors().Any(ancestor => ancestor is InterpolationSyntax))
            return false;

        if (draft.Analysis is not { } analysis)
            return true;

        // "Split into cases" analyses its own result, for which a lowered work limit may leave too few steps.
        if (analysis.Catalog.Settings.WorkLimit < WorkBudget.DefaultLimit)
            return false;

        // With #if, another target may have other cases, or need a catch-all that the compiler rejects in this target
        // once the last case has an arm.
        return !InactiveCode.MayChangeSwitch(analysis);
    }
}
