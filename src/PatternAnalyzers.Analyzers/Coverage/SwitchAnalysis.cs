using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// A switch and its verdict. Rules, suppressor and fixes read this and decide nothing about coverage themselves.
/// Everything here may run out of budget: see <see cref="WorkBudget.IsExhaustion"/>.
/// </summary>
internal sealed class SwitchAnalysis
{
    private readonly SlotBuilder slots;
    private readonly bool mergesViews;
    private readonly Earlier? earlier;

    private SwitchAnalysis(
        Match match,
        SemanticModel model,
        TypeCatalog catalog,
        WorkBudget budget,
        bool mergesViews,
        Earlier? earlier,
        CancellationToken cancellation
    )
    {
        Match = match;
        Model = model;
        (this.mergesViews, this.earlier) = (mergesViews, earlier);

        Types = new(catalog, new(model, match.Syntax.SpanStart), budget, cancellation);
        slots = new(Types, mergesViews, MayChangeBetweenArms) { ExpectsAnyNull = UnreadGuards.MayTestForNull(match) };
        Root = slots.Build(PlanOf(match, earlier?.Known, Types));

        var writer = new RowWriter(budget);
        var arms = new Arm[match.Clauses.Count];
        for (var i = 0; i < arms.Length; i++)
            arms[i] = writer.Write(match.Clauses[i], Root);
        var impossible = slots.Impossible();
        if (earlier is not null)
            impossible.AddRange([new Pattern.Not(writer.Write(earlier.Known, Root)), .. MemberNotNullWhenAttributes.BrokenIn(Slots)]);
        Verdict = Verdict.Of(
            new(slots.Columns, arms)
            {
                Impossible = impossible,
                Assumptions = slots.Teaches ? new TypeAssumptions(Types.NoEquations, []) : null,
            },
            budget
        );
    }

    public Match Match { get; }

    public SemanticModel Model { get; }

    public TypeContext Types { get; }

    public TypeCatalog Catalog => Types.Catalog;

    public WorkBudget Budget => Types.Budget;

    public CancellationToken Cancellation => Types.Cancellation;

    public NameScope Scope => Types.Scope;

    public Slot Root { get; }

    public IReadOnlyList<Slot> Slots => slots.Slots;

    /// <summary>Its arms are <see cref="Match.Clauses"/>, and its alternatives are labelled by their syntax.</summary>
    public Verdict Verdict { get; }

    public bool InvolvesClosedType => earlier?.Without.InvolvesClosedType ?? slots.InvolvesClosedType;

    public bool NamesACase => earlier?.Without.NamesACase ?? slots.NamesACase;

    /// <summary>The combinations that no value has, without those that only earlier code rules out.</summary>
    public List<Pattern> ImpossibleForAnySwitch => slots.Impossible();

    public bool HasSeveralViews => slots.HasSeveralViews;

    private InterveningCode CodeOfGuards =>
        field ??= InterveningCode.In(Match.Clauses.Select(clause => clause.Guard).OfType<IOperation>(), Budget);

    private ClauseTests OwnTests =>
        field ??= new(Root, Match.Clauses.Select(clause => clause.TestAndCondition), NewBudget());

    /// <summary>Null if the switch does not bind.</summary>
    public static SwitchAnalysis? Of(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        CancellationToken cancellation
    )
    {
        var budget = new WorkBudget(catalog.Settings.WorkLimit, cancellation);
        return Match.Read(node, model, budget, cancellation) is { } match
            ? Of(Guards.Read(match, model, budget, cancellation), model, catalog, budget, cancellation)
            : null;
    }

    public static SwitchAnalysis Of(
        Match match,
        SemanticModel model,
        TypeCatalog catalog,
        WorkBudget budget,
        CancellationToken cancellation
    ) => new(match, model, catalog, budget, mergesViews: false, earlier: null, cancellation);

    /// <summary>The same switch with other types closed. Like each variation, it has a budget of its own.</summary>
    public SwitchAnalysis Under(TypeCatalog catalog) =>
        new(Match, Model, catalog, NewBudget(), mergesViews, earlier, Cancellation);

    /// <summary>
    /// The same switch without the values that earlier code or <c>[MemberNotNullWhen]</c> rules out. Only its gaps mean
    /// anything: an arm for such a value is not dead.
    /// </summary>
    public SwitchAnalysis AfterEarlierCode()
    {
        var budget = NewBudget();
        var known = EarlierCode.Of(Match, Model, budget, Cancellation);
        return known == PatternTest.Anything && !MemberNotNullWhenAttributes.BrokenIn(Slots).Any()
            ? this
            : new(Match, Model, Catalog, budget, mergesViews, new(known, this), Cancellation);
    }

    /// <summary>The same switch with other clauses.</summary>
    public SwitchAnalysis With(IReadOnlyList<Clause> clauses, Clause? catchAll) =>
        new(
            Match with
            {
                Clauses = clauses,
                CatchAll = catchAll,
            },
            Model,
            Catalog,
            NewBudget(),
            mergesViews,
            earlier,
            Cancellation
        );

    /// <summary>See <see cref="MemberGroups.Of"/>.</summary>
    public SwitchAnalysis WithViewsMerged() =>
        new(Match, Model, Catalog, NewBudget(), mergesViews: true, earlier, Cancellation);

    /// <summary>What the clauses test in a slot.</summary>
    public SlotPlan TestsOf(Slot slot) => earlier is null ? slot.Plan : OwnTests.Of(slot);

    public WorkBudget NewBudget() => new(Catalog.Settings.WorkLimit, Cancellation);

    public IReadOnlyList<PatternVariable> BindingsOf(Clause clause)
    {
        var bindings = new List<PatternVariable>();
        new RowWriter(Budget, bindings).Write(clause, Root);
        return bindings;
    }

    private bool MayChangeBetweenArms(MemberAccess member) =>
        MemberMutability.Of(member, member.Owner, MemberMutability.ReaderOf(Match, Model, Cancellation)) == Mutability.Mutable
        && CodeOfGuards.MayChange(member, test: 0);

    private static SlotPlan PlanOf(Match match, PatternTest? known, TypeContext context)
    {
        var plan = new SlotPlan(match.Value.Type, match.Value.Null)
        {
            IsSwitched = true,
            IsAlwaysNamed = true,
            NamesAnElement = true,
            Literal = match.Value.Elements,
        }.HeldBy(match.Value.Holder, context.Catalog);
        for (var i = 0; i < match.Clauses.Count; i++)
        {
            plan.NamesAnElement &= match.Clauses[i].IsGuarded;
            plan.Add(match.Clauses[i].TestAndCondition, context.Budget);
        }

        if (match.CatchAll is { } catchAll)
            plan.Add(catchAll.Test, context.Budget);
        if (known is not null)
            plan.Add(known, context.Budget);
        return plan;
    }

    /// <summary>A test that the value is known to pass, and the analysis without that knowledge.</summary>
    private sealed record Earlier(PatternTest Known, SwitchAnalysis Without);
}
