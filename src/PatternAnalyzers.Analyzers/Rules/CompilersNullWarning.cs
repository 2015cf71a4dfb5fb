using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>Where CS8655 says all that PAT001 would.</summary>
internal static class CompilersNullWarning
{
    /// <summary>Whether a plain null is all that is missing, and the compiler too finds the switch complete but for that.</summary>
    public static bool Suffices(SwitchAnalysis analysis)
    {
        var plain = new[] { analysis.Root, analysis.Root.UnionContents }
            .OfType<Slot>()
            .Where(slot => slot.Plan.Null == NullRequirement.Required)
            .ToList();
        if (plain.Count == 0 || analysis.Verdict.Excusing(plain.ConvertAll(NullAt)).HasGap)
            return false;

        // A user may have turned the warning off, so it is looked for only where flow analysis gives no reason to expect it.
        return analysis.Match.Value.IsMaybeNullByFlow || plain[0] != analysis.Root
            ? analysis.Model.GetNullableContext(analysis.Match.Syntax.SpanStart).WarningsEnabled()
                && !CompilerFindsOtherGap(analysis)
            : IsReported(analysis);
    }

    private static Pattern NullAt(Slot slot) => new Pattern.And([slot.Plan.Exists, slot.TypeColumn.IsNull]);

    /// <summary>It reads neither guards nor earlier code, and ties no position to another.</summary>
    private static bool CompilerFindsOtherGap(SwitchAnalysis analysis)
    {
        var view = SwitchAnalysis.Of(
            analysis.Match with
            {
                Clauses = [.. analysis.Match.Clauses.Select(clause => clause with { Condition = null })],
            },
            analysis.Model,
            analysis.Catalog.AsCompilerKnowsIt(),
            analysis.NewBudget(),
            analysis.Cancellation
        );
        var matrix = view.Verdict.Matrix with { Impossible = [.. view.Slots.Select(NullAt)], Assumptions = null };
        return Verdict.Of(matrix, view.Budget).HasGap;
    }

    private static bool IsReported(SwitchAnalysis analysis) =>
        Match.KeywordOf(analysis.Match.Syntax).Span is var keyword
        && analysis
            .Model.GetDiagnostics(keyword, analysis.Cancellation)
            .Any(diagnostic => diagnostic.Id == "CS8655" && diagnostic.Location.SourceSpan == keyword);
}
