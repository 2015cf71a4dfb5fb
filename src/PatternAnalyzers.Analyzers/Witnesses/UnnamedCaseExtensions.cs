using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Witnesses;

internal static class UnnamedCaseExtensions
{
    /// <summary>Returns the whole pattern that has the case at its position, such as <c>Failed(Conflict)</c>.</summary>
    public static Witness AsWitness(this UnnamedCase watched, SwitchAnalysis analysis) =>
        new PendingWitness(new CaseToWrite(watched.Slot, watched.Symbol), analysis).Build(Widening.Types);
}
