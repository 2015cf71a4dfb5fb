using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Some values that are to be written as a pattern: a region, or one case in one slot. The <see cref="Witness"/> is
/// built only when a caller says how far to widen it, and which variables it must declare.
/// </summary>
internal sealed class PendingWitness
{
    private readonly SwitchAnalysis analysis;

    // Builds the tree, given the slots that must be in it because they are to get a variable.
    private readonly Func<ICollection<Slot>, Witness> buildTree;

    /// <summary>A caller that builds many regions of one switch can save work by giving all the same cache.</summary>
    public PendingWitness(Region region, SwitchAnalysis analysis, LeafWitnessCache? cache = null)
    {
        this.analysis = analysis;
        buildTree = requiredSlots => WitnessBuilder.Build(region, analysis, requiredSlots, cache);
    }

    public PendingWitness(CaseToWrite targetCase, SwitchAnalysis analysis)
    {
        this.analysis = analysis;
        buildTree = requiredSlots => WitnessBuilder.Build(targetCase, analysis, requiredSlots);
    }

    /// <summary>
    /// Builds the witness and runs every pass, so that it is ready to print. A variable that cannot be declared is left
    /// out, which <see cref="VariableBinding.DeclaresEach"/> detects.
    /// </summary>
    public Witness Build(Widening widening, IReadOnlyList<WantedVariable>? variables = null) =>
        BuildStages(widening, variables ?? []).Last();

    /// <summary>
    /// Returns the tree as first built, and then as it is after each pass, so that tests can check every one. The last
    /// is ready to print.
    /// </summary>
    public IEnumerable<Witness> BuildStages(Widening widening, IReadOnlyList<WantedVariable> variables)
    {
        var built = buildTree([.. variables.Select(wanted => wanted.Original.Slot)]);
        yield return built;
        var widened = built.Widen(widening);
        yield return widened;
        foreach (var stage in RunPassesAfterWidening(widened, analysis, variables))
            yield return stage;
    }

    /// <summary>
    /// Declares variables, simplifies, and lowers to C# 8 if need be, and returns the tree after each of those passes.
    /// A finished witness may go through them again to gain variables.
    /// </summary>
    public static IEnumerable<Witness> RunPassesAfterWidening(
        Witness witness,
        SwitchAnalysis analysis,
        IReadOnlyList<WantedVariable> variables
    )
    {
        var withVariables = witness.DeclareVariables(analysis.Root, variables);
        yield return withVariables;
        var simplified = withVariables.Simplify();
        yield return simplified;
        if (!analysis.Scope.HasCSharp9Patterns)
            yield return simplified.LowerToCSharp8().Simplify();
    }
}
