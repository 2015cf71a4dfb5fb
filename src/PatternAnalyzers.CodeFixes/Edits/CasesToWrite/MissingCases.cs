using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Rules;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>The cases that an edit is to write clauses for, as witnesses.</summary>
/// <remarks>
/// A static method chooses the cases, and <see cref="VisibleCases"/> and <see cref="WrappedCases"/> do so for types
/// that are not closed. The edit then reads them from <see cref="OneByOne"/> or <see cref="Group"/>.
/// </remarks>
internal sealed class MissingCases
{
    private readonly Func<SiblingGrouping, IEnumerable<PendingWitness>> findWitnesses;

    private MissingCases(SwitchCoverage coverage, Func<SiblingGrouping, IEnumerable<PendingWitness>> findWitnesses)
    {
        Coverage = coverage;
        this.findWitnesses = findWitnesses;
    }

    public SwitchCoverage Coverage { get; }

    public SwitchAnalysis Analysis => Coverage.Analysis;

    /// <summary>Prints witnesses in the style of the switch's own patterns.</summary>
    public WitnessPrinter Printer => field ??= NamingStyleReader.PrinterFor(Analysis);

    /// <summary>One witness for each case, up to <see cref="WitnessOrder.MaxCases"/>.</summary>
    public WitnessBatch OneByOne => field ??= CollectOneByOne();

    /// <summary>Chooses all the gaps that a pattern can name.</summary>
    public static MissingCases ForAllGaps(SwitchCoverage coverage) =>
        new(coverage, grouping => FindWitnessesOfGaps(coverage.NameableGaps, coverage.Analysis, grouping));

    /// <summary>
    /// Chooses just the given cases. A subtype is moved before its base, whose arm would take it too.
    /// </summary>
    public static MissingCases ForCases(SwitchCoverage coverage, IEnumerable<CaseToWrite> cases)
    {
        var ordered = OrderSubtypesFirst([.. cases]);
        return new(coverage, _ => ordered.Select(@case => new PendingWitness(@case, coverage.Analysis)));
    }

    /// <inheritdoc cref="ForCases(SwitchCoverage, IEnumerable{CaseToWrite})"/>
    public static MissingCases ForCases(SwitchCoverage coverage, IEnumerable<UnnamedCase> cases) =>
        ForCases(coverage, cases.Select(@case => new CaseToWrite(@case.Slot, @case.Symbol)));

    /// <summary>
    /// Does as <see cref="ByCaseOf"/> does, for the switched value or for its first closed element. That gives
    /// <c>Failed</c> in place of <c>Failed(Invalid)</c> and <c>Failed(Conflict)</c>.
    /// </summary>
    public static MissingCases ByTopLevelCase(SwitchCoverage coverage)
    {
        var outermost = coverage.Analysis.Slots.FirstOrDefault(slot =>
            slot is { IsClosed: true, Plan.IsSwitched: true } && !slot.Type.UnwrapNullable().IsUnion()
        );
        return outermost is null ? ForAllGaps(coverage) : ByCaseOf(outermost, coverage);
    }

    /// <summary>Chooses each whole case of a slot that has a gap in it, and then the gaps that remain.</summary>
    public static MissingCases ByCaseOf(Slot slot, SwitchCoverage coverage)
    {
        var analysis = coverage.Analysis;
        var cases = VisibleCases.FindAt(slot, analysis).Select(@case => new PendingWitness(@case, analysis)).ToList();
        var patterns = cases.ConvertAll(@case => WitnessMeaning.ToPattern(@case.Build(Widening.Types), analysis.Root));
        var hasGap = coverage.NameableGaps.CheckEachForGaps(patterns, analysis.NewBudget());
        return new(coverage, FindWitnesses);

        IEnumerable<PendingWitness> FindWitnesses(SiblingGrouping grouping)
        {
            var otherGaps = coverage.NameableGaps.IgnoreGapsMatching(patterns);
            return cases.Where((_, i) => hasGap[i]).Concat(FindWitnessesOfGaps(otherGaps, analysis, grouping));
        }
    }

    /// <summary>Returns a case as a title names it, such as <c>'Tier.Gold'</c>. A long one is shortened.</summary>
    public string Quote(Witness witness) => $"'{Quotation.Shorten(Printer.Print(witness).Text)}'";

    /// <summary>
    /// Returns the cases joined with <c>or</c>, using up to <see cref="WitnessOrder.MaxCases"/> names. The first
    /// witness is kept however many names it has.
    /// </summary>
    public WitnessBatch Group(CompoundWitnesses compounds)
    {
        var nameCount = 0;
        var (witnesses, isAll) = WorkBudget.Collect(
            BuildWitnesses(SiblingGrouping.Joined).TakeWhile(CountAndCheckLimit)
        );
        var reachable = RemoveUnreachable(witnesses);
        return new(WitnessGrouping.Group(reachable, compounds), isAll && nameCount <= WitnessOrder.MaxCases);

        bool CountAndCheckLimit(Witness witness)
        {
            var isFirst = nameCount == 0;
            nameCount += witness.CountNames();
            return isFirst || nameCount <= WitnessOrder.MaxCases;
        }
    }

    /// <summary>
    /// Whether no value of the witnesses matches an existing clause, so that it does not matter which come first.
    /// Returns false if that is too much work to decide.
    /// </summary>
    public bool OverlapNoClause(WitnessBatch batch) =>
        WorkBudget.Attempt(() => !new WitnessMeaning(Analysis).MayOverlapAnArm(Witness.Or(batch.Items)));

    /// <summary>Keeps the order of the cases, except that each has its subtypes before it, the deepest first.</summary>
    private static IEnumerable<CaseToWrite> OrderSubtypesFirst(List<CaseToWrite> cases)
    {
        var casesBySupertype = cases
            .SelectMany(@case => SupertypesOf(@case).Select(supertype => (Supertype: supertype, Case: @case)))
            .ToLookup(pair => pair.Supertype, pair => pair.Case, RuntimeTypeComparer.ByDefinition);
        return cases.SelectMany(@case => SubtypesOf(@case).Append(@case)).Distinct();

        static IEnumerable<ITypeSymbol> SupertypesOf(CaseToWrite @case) =>
            @case.Symbol is ITypeSymbol type ? type.SelfAndSupertypes().Skip(1) : [];

        IEnumerable<CaseToWrite> SubtypesOf(CaseToWrite @case) =>
            @case.Symbol is ITypeSymbol type
                ? casesBySupertype[type].OrderByDescending(subtype => SupertypesOf(subtype).Count())
                : [];
    }

    private static IEnumerable<PendingWitness> FindWitnessesOfGaps(
        Verdict verdict,
        SwitchAnalysis analysis,
        SiblingGrouping grouping
    ) =>
        verdict
            .FindWitnesses(analysis.NewBudget(), new WitnessOrder(analysis, grouping))
            .Select(region => new PendingWitness(region, analysis));

    private IEnumerable<Witness> BuildWitnesses(SiblingGrouping grouping) =>
        findWitnesses(grouping).Select(pending => pending.Build(Widening.TypesAndValues));

    private WitnessBatch CollectOneByOne()
    {
        var distinct = BuildWitnesses(SiblingGrouping.Separate).Distinct();
        var (witnesses, isAll) = WorkBudget.Collect(distinct, WitnessOrder.MaxCases);
        return new(RemoveUnreachable(witnesses), isAll);
    }

    /// <summary>Returns the witnesses whose arms some missing value would reach, with any <c>_</c> last.</summary>
    private List<Witness> RemoveUnreachable(List<Witness> witnesses)
    {
        // C# 8 can write some gaps only as "_", which would hide every arm after it.
        List<Witness> ordered = [.. witnesses.OrderBy(witness => witness == Witness.Any)];
        return new WitnessMeaning(Analysis).RemoveUnreachable(ordered, Coverage.NameableGaps);
    }
}
