using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Generated.Tests.Running;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>
/// Runs the witness trees of one switch, after each pass. The regions of its arms and its gaps partition the values, so trees
/// match just their regions if each value matches one of them, and that one belongs to the arm that takes the value.
/// </summary>
internal sealed class TreeCheck
{
    private const int MostRegions = 40;

    private readonly Subject subject;
    private readonly List<WrittenPattern> patterns;
    private readonly int armCount;
    private readonly List<List<Tree>> partitions = [];

    private TreeCheck(Subject subject, SwitchAnalysis analysis)
    {
        this.subject = subject;
        patterns =
        [
            .. WrittenArm
                .In(analysis.Match.Syntax, subject.Switch.Root)
                .Select(arm => arm.Pattern)
                .Take(analysis.Match.Clauses.Count),
        ];
        armCount = patterns.Count;
        var (meaning, printer) = (new WitnessMeaning(analysis), new WitnessPrinter(analysis));
        foreach (var siblings in new[] { SiblingGrouping.Separate, SiblingGrouping.Joined })
        {
            var compounds = siblings == SiblingGrouping.Joined ? CompoundWitnesses.Joined : CompoundWitnesses.Separate;
            var order = new WitnessOrder(analysis, siblings);
            List<Region> regions =
            [
                .. analysis
                    .Verdict.FindCanonicalForm(analysis.NewBudget(), order)
                    .Concat(analysis.Verdict.FindWitnesses(analysis.NewBudget(), order))
                    .Take(MostRegions + 1),
            ];
            if (regions.Count is 0 or > MostRegions)
                continue;
            AssertThatSharingChangesNoTree(regions, analysis);
            foreach (var widening in Enum.GetValues<Widening>())
            {
                var stages = regions.ConvertAll(region =>
                    new PendingWitness(region, analysis).BuildStages(widening, VariablesOf(region, analysis)).ToList()
                );

                // In C# 8 only the last pass gives patterns that compile.
                foreach (
                    var stage in Enumerable
                        .Range(0, stages[0].Count)
                        .Skip(analysis.Scope.HasCSharp9Patterns ? 0 : stages[0].Count - 1)
                )
                    partitions.Add([.. regions.Select((region, i) => TreeOf([stages[i][stage]], [region]))]);
            }

            if (analysis.Scope.HasCSharp9Patterns)
                partitions.Add([
                    .. regions
                        .GroupBy(region => region.Arm)
                        .Select(ofArm =>
                            TreeOf(
                                WitnessGrouping.Group(
                                    ofArm.Select(region => new PendingWitness(region, analysis).Build(Widening.None)),
                                    compounds
                                ),
                                [.. ofArm]
                            )
                        ),
                ]);
        }

        Tree TreeOf(List<Witness> witnesses, List<Region> regions) =>
            new(
                regions[0].Arm,
                meaning.IsExact(Witness.Or(witnesses), regions)
                    ? witnesses.ConvertAll(witness => IndexOf(new(printer.Print(witness).Text)))
                    : null
            );
    }

    public string ProbeName => subject.Switch.Name + "Trees";

    public string ProbeSource => Probe.Write(ProbeName, subject.Switch, patterns);

    /// <summary>Null for a switch with guards, whose arms' regions overlap.</summary>
    public static TreeCheck For(Subject subject, Compilation compilation)
    {
        var node = subject
            .Tree.GetRoot()
            .FindNode(new(subject.Offset, subject.Source.Text.TrimEnd().Length))
            .DescendantNodes()
            .FirstOrDefault(inner => inner is SwitchExpressionSyntax or SwitchStatementSyntax);
        var catalog = TypeCatalogs.For(compilation, Settings.Default);
        return
            node is not null
            && SwitchAnalysis.Create(node, compilation.GetSemanticModel(subject.Tree), catalog, default) is { } analysis
            && !analysis.Match.Clauses.Any(clause => clause.IsGuarded)
            ? new(subject, analysis)
            : null;
    }

    public void Run(Batch batch, LoadedBatch loaded, Findings findings)
    {
        findings.Count("trees", partitions.Sum(trees => trees.Count));
        findings.Count("exact trees", partitions.Sum(trees => trees.Count(tree => tree.Patterns is not null)));
        if (loaded.Errors.TryGetValue(ProbeName, out var error))
            findings.Fail(
                "an exact tree does not compile",
                batch,
                subject,
                $"{error}\n{error.Location.SourceTree.GetText().Lines.GetLineFromPosition(error.Location.SourceSpan.Start)}"
            );
        else if (
            subject
                .Inputs.Where(input => input.Value.Standing != Standing.Excluded)
                .Select(input => Fault(input, loaded.Matches(ProbeName, input)))
                .FirstOrDefault(fault => fault is not null)
            is var (kind, detail)
        )
            findings.Fail(kind, batch, subject, detail);
    }

    private static void AssertThatSharingChangesNoTree(List<Region> regions, SwitchAnalysis analysis)
    {
        var cache = new LeafWitnessCache();
        foreach (var region in regions)
            Assert.Equal(
                WitnessBuilder.Build(region, analysis, [], cache: null),
                WitnessBuilder.Build(region, analysis, [], cache)
            );
    }

    private static List<WantedVariable> VariablesOf(Region region, SwitchAnalysis analysis) =>
        region.Arm is { } arm
        && !analysis.Match.Clauses[arm].Pattern.DescendantNodesAndSelf().OfType<ListPatternSyntax>().Any()
            ?
            [
                .. analysis
                    .VariablesOf(analysis.Match.Clauses[arm])
                    .Select(binding => new WantedVariable(binding, _ => true)),
            ]
            : [];

    private (string Kind, string Detail)? Fault(Input input, bool[] matches)
    {
        int? arm = Array.IndexOf(matches, true, 0, armCount) is >= 0 and var first ? first : null;
        foreach (var trees in partitions)
        {
            var matching = trees.FindAll(tree => tree.Patterns?.Exists(pattern => matches[pattern]) == true);
            var detail =
                $"{input}, of arm {arm}: {string.Join(" | ", (matching.Count > 0 ? matching : trees).SelectMany(tree => tree.Patterns ?? []).Select(pattern => patterns[pattern].Text))}";
            if (matching.Count > 1 || matching.Exists(tree => tree.Arm != arm))
                return ("an exact tree matches a value of another region", detail);
            if (
                matching.Count == 0
                && trees.TrueForAll(tree => tree.Patterns is not null)
                && (arm is not null || input.Value.Standing == Standing.Required)
            )
                return ("an exact tree misses a value of its region", detail);
        }

        return null;
    }

    private int IndexOf(WrittenPattern pattern)
    {
        if (patterns.IndexOf(pattern, armCount) < 0)
            patterns.Add(pattern);
        return patterns.IndexOf(pattern, armCount);
    }

    /// <summary>
    /// A witness tree. The arm is the one that takes its region, or null for a gap. The patterns are indexes into the
    /// probe, or null if the tree does not claim to be exact.
    /// </summary>
    private sealed record Tree(int? Arm, List<int> Patterns);
}
