using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

/// <summary>
/// A switch as each <see cref="SwitchRule"/> gets it, with the diagnostics that earlier rules have added.
/// </summary>
internal sealed class AnalyzedSwitch(SwitchAnalysis asWritten, SwitchContext context, List<Diagnostic> diagnostics)
{
    public SwitchContext Context { get; } = context;

    /// <summary>The clauses as they are written. Ask this which patterns are unreachable.</summary>
    public SwitchAnalysis AsWritten { get; } = asWritten;

    /// <summary>Ask this what the switch misses.</summary>
    public SwitchCoverage Coverage => field ??= SwitchCoverage.Create(AsWritten);

    /// <summary>
    /// Whether something is missing, and a closed type is involved. PAT001 to PAT004 apply only then.
    /// </summary>
    public bool HasGapsInClosedType =>
        Coverage is { Completeness: Completeness.HasGaps, Analysis.InvolvesClosedType: true };

    /// <summary>
    /// Whether PAT001 or PAT003 already says that a missing case fails, so that milder rules need not repeat it.
    /// </summary>
    public bool HasReportedFailure =>
        diagnostics.Exists(diagnostic =>
            diagnostic.Id == MissingArmsRule.Descriptor.Id || diagnostic.Id == AssertionReachedRule.Descriptor.Id
        );

    public Location KeywordLocation => Context.Keyword.GetLocation();

    public void Report(Diagnostic diagnostic) => diagnostics.Add(diagnostic);
}
