using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Rules;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// As many witnesses as one application of a fix writes. Each would be reached, after the clauses and the ones before
/// it.
/// </summary>
/// <param name="Items">The witnesses.</param>
/// <param name="IsAll">Whether there are no others.</param>
internal sealed record WitnessBatch(IReadOnlyList<Witness> Items, bool IsAll)
{
    /// <summary>Such as "3 arms", or "the first 1,000 arms".</summary>
    public string Counted(long count, string noun) => (IsAll ? "" : "the first ") + ProposedAction.Counted(count, noun);

    public WitnessBatch Sampled() => this with { Items = EditSample.Of(Items) };

    public WitnessBatch Where(Func<Witness, bool> keeps) => this with { Items = [.. Items.Where(keeps)] };
}

/// <summary>The cases that a fix is to write arms for.</summary>
internal sealed class MissingCases
{
    private readonly Func<bool, IEnumerable<PendingWitness>> sketches;

    private MissingCases(SwitchCoverage coverage, Func<bool, IEnumerable<PendingWitness>> sketches) =>
        (Coverage, this.sketches) = (coverage, sketches);

    public SwitchCoverage Coverage { get; }

    public SwitchAnalysis Analysis => Coverage.Analysis;

    public WitnessPrinter Printer => field ??= NamingStyleReader.PrinterFor(Analysis);

    /// <summary>One witness for each case.</summary>
    public WitnessBatch Each =>
        field ??= Live(WorkBudget.Collect(Finished(joinsCases: false).Distinct(), WitnessOrder.MaxCases));

    /// <summary>A case as a title names it, such as <c>'Tier.Gold'</c>.</summary>
    public string Quoted(Witness witness) => $"'{Quotation.Shorten(Printer.Print(witness).Text)}'";

    /// <summary>All the gaps that can be named.</summary>
    public static MissingCases In(SwitchCoverage coverage) =>
        new(coverage, joinsCases => GapsOf(coverage.NameableGaps, coverage.Analysis, joinsCases));

    /// <summary>Just some cases. A subtype comes before its base, whose arm would take it too.</summary>
    public static MissingCases Of(SwitchCoverage coverage, IEnumerable<CaseToWrite> cases)
    {
        var listed = cases.ToList();
        var below = listed
            .SelectMany(one =>
                ((one.Symbol as ITypeSymbol)?.SelfAndSupertypes().Skip(1) ?? []).Select(super => (super, one))
            )
            .ToLookup(entry => entry.super, entry => entry.one, RuntimeTypeComparer.ByDefinition);
        var ordered = listed
            .SelectMany(one =>
                (one.Symbol is ITypeSymbol type ? below[type] : [])
                    .OrderByDescending(sub => ((ITypeSymbol)sub.Symbol).SelfAndSupertypes().Count())
                    .Append(one)
            )
            .Distinct();
        return new(coverage, _ => ordered.Select(one => new PendingWitness(one, coverage.Analysis)));
    }

    public static MissingCases Of(SwitchCoverage coverage, IEnumerable<UnnamedCase> cases) =>
        Of(coverage, cases.Select(one => new CaseToWrite(one.Slot, one.Symbol)));

    /// <summary>
    /// Each case of the switched value, or of its first closed element, that has a gap; and then whatever else is
    /// missing.
    /// </summary>
    public static MissingCases ByTopLevelCase(SwitchCoverage coverage)
    {
        var top = coverage.Analysis.Slots.FirstOrDefault(slot =>
            slot is { IsClosed: true, Plan.IsSwitched: true } && !slot.Type.UnwrapNullable().IsUnion()
        );
        return top is null ? In(coverage) : ByCaseOf(top, coverage);
    }

    /// <summary>Each case at one position that has a gap; and then whatever else is missing.</summary>
    public static MissingCases ByCaseOf(Slot slot, SwitchCoverage coverage)
    {
        var analysis = coverage.Analysis;
        var sketches = VisibleCases.OfSlot(slot, analysis).Select(one => new PendingWitness(one, analysis)).ToList();
        var patterns = sketches.ConvertAll(sketch =>
            WitnessMeaning.ToPattern(sketch.Build(Widening.Types), analysis.Root)
        );
        var hasGap = coverage.NameableGaps.CheckEachForGaps(patterns, analysis.NewBudget());
        return new(
            coverage,
            joinsCases =>
                sketches
                    .Where((_, i) => hasGap[i])
                    .Concat(GapsOf(coverage.NameableGaps.IgnoreGapsMatching(patterns), analysis, joinsCases))
        );
    }

    /// <summary>
    /// The same cases joined with <c>or</c>, up to as many names as <see cref="Each"/> has witnesses.
    /// </summary>
    public WitnessBatch Grouped(bool joinsCompounds)
    {
        var names = 0;
        var (items, isAll) = WorkBudget.Collect(
            Finished(joinsCases: true)
                .TakeWhile(witness =>
                    (names += witness.CountNames()) == witness.CountNames() || names <= WitnessOrder.MaxCases
                )
        );
        var live = Live((items, isAll && names <= WitnessOrder.MaxCases));
        return live with { Items = WitnessGrouping.Group(live.Items, joinsCompounds) };
    }

    /// <summary>
    /// Whether no existing clause could take a value of these, so that it does not matter which come first.
    /// </summary>
    public bool OverlapNoClause(WitnessBatch batch) =>
        WorkBudget.Attempt(() => !new WitnessMeaning(Analysis).MayOverlapAnArm(Witness.Or(batch.Items)));

    private static IEnumerable<PendingWitness> GapsOf(Verdict verdict, SwitchAnalysis analysis, bool joinsCases) =>
        verdict
            .FindWitnesses(analysis.NewBudget(), new WitnessOrder(analysis, joinsCases))
            .Select(region => new PendingWitness(region, analysis));

    private IEnumerable<Witness> Finished(bool joinsCases) =>
        sketches(joinsCases).Select(sketch => sketch.Build(Widening.TypesAndValues));

    // C# 8 can write some gaps only as "_", which has to come last.
    private WitnessBatch Live((List<Witness> Items, bool IsAll) found)
    {
        List<Witness> ordered = [.. found.Items.OrderBy(witness => witness == Witness.Any)];
        return new(new WitnessMeaning(Analysis).RemoveUnreachable(ordered, Coverage.NameableGaps), found.IsAll);
    }
}
