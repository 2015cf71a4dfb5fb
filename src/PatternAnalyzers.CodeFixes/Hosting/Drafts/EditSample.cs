using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>A few of the cases of a large edit, which are compiled in its place before it is listed.</summary>
/// <remarks>
/// What keeps an edit from compiling is nearly always the same for each case: a body that cannot be written twice, or a
/// variable that would get another type.
/// </remarks>
internal static class EditSample
{
    /// <summary>The first and the last: two show a clash between copies, and the last is often <c>null</c>.</summary>
    public static IReadOnlyList<T> Of<T>(IReadOnlyList<T> cases) =>
        cases.Count <= 2 ? cases : [cases[0], cases[cases.Count - 1]];

    /// <summary>False where the edit may fail because of one case, or only once all cases are there.</summary>
    public static bool CanStandForAll(SwitchDraft draft)
    {
        // An obsolete case needs a #pragma, for which $"{x switch { ... }}" has no room.
        if (draft.Node.Ancestors().Any(outer => outer is InterpolationSyntax))
            return false;

        if (draft.Analysis is not { } analysis)
            return true;

        // A split analyses its own result, for which a lowered limit may leave too few steps.
        if (analysis.Catalog.Settings.WorkLimit < WorkBudget.DefaultLimit)
            return false;

        // Each target may have other cases, or need a catch-all that the compiler rejects here after the last case.
        return !InactiveCode.MayDiffer(analysis);
    }
}
