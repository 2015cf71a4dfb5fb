using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>Some values that are to be written as a pattern: a region, or one case at one position.</summary>
internal sealed class PendingWitness
{
    private readonly SwitchAnalysis analysis;
    private readonly Func<ICollection<Slot>, Witness> build;

    public PendingWitness(Region region, SwitchAnalysis analysis) =>
        (this.analysis, build) = (analysis, kept => WitnessBuilder.Of(region, analysis, kept));

    public PendingWitness(CaseAtSlot pinned, SwitchAnalysis analysis) =>
        (this.analysis, build) = (analysis, kept => WitnessBuilder.Of(pinned, analysis, kept));

    /// <summary>The tree as built and after each pass. The last is ready to print.</summary>
    public IEnumerable<Witness> Stages(Widening widening, IReadOnlyList<WantedVariable> variables)
    {
        var witness = build([.. variables.Select(wanted => wanted.Binding.Slot)]);
        yield return witness;
        yield return witness = witness.Widened(widening);
        foreach (var stage in LastStages(witness, analysis, variables))
            yield return stage;
    }

    /// <summary>The passes after widening, which a finished witness can go through again to gain variables.</summary>
    public static IEnumerable<Witness> LastStages(
        Witness witness,
        SwitchAnalysis analysis,
        IReadOnlyList<WantedVariable> variables
    )
    {
        yield return witness = witness.Declaring(analysis.Root, variables);
        yield return witness = witness.Tidied();
        if (!analysis.Scope.HasCombinators)
            yield return witness.WithoutCombinators().Tidied();
    }

    public Witness Finished(Widening widening, IReadOnlyList<WantedVariable>? variables = null) =>
        Stages(widening, variables ?? []).Last();
}
