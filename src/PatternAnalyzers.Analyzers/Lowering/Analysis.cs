using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Lowering.Conditions;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>
/// A switch and its verdict. Rules, suppressor and fixes read this and decide nothing about coverage themselves.
/// Everything here may run out of budget: see <see cref="WorkBudget.IsExhaustion"/>.
/// </summary>
internal sealed class Analysis
{
    private readonly SlotBuilder slots;
    private readonly bool mergesViews;
    private readonly Earlier? earlier;

    private Analysis(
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
        Catalog = catalog;
        Budget = budget;
        Cancellation = cancellation;
        (this.mergesViews, this.earlier) = (mergesViews, earlier);

        var context = new LoweringContext(catalog, budget, cancellation) { MergesViews = mergesViews };
        var plan = new SlotPlan(match.Value.Type, match.Value.Null)
        {
            IsSwitched = true,
            IsAlwaysNamed = true,
            Literal = match.Value.Elements,
        }.HeldBy(match.Value.Holder, catalog);
        plan.NamesAnElement = match.Clauses.All(clause => clause.IsGuarded);
        plan.AddEach(match.Clauses.Select(clause => clause.TestAndCondition), budget);
        if (match.CatchAll is { } catchAll)
            plan.Add(catchAll.Test, budget);
        if (earlier is not null)
            plan.Add(earlier.Known, budget);
        Scope = new(model, match.Syntax.SpanStart);
        slots = new(context);
        Root = slots.Build(plan);

        // The compiler learns nothing about a type parameter from a case.
        var teaches = slots.Teaches && !catalog.IsCompilersView;
        Verdict = Verdict.Of(
            new(slots.Columns, [.. match.Clauses.Select(clause => new RowWriter(budget).Write(clause, Root))])
            {
                Impossible = earlier is null
                    ? slots.Impossible(teaches)
                    :
                    [
                        .. slots.Impossible(teaches),
                        new Pattern.Not(new RowWriter(budget).Write(earlier.Known, Root)),
                        .. NullPromises.BrokenIn(Slots),
                    ],
                Assumptions = teaches ? new TypeAssumptions(context.NoEquations, []) : null,
            },
            budget
        );
    }

    public Match Match { get; }

    public SemanticModel Model { get; }

    public TypeCatalog Catalog { get; }

    public WorkBudget Budget { get; }

    public CancellationToken Cancellation { get; }

    public NameScope Scope { get; }

    public Slot Root { get; }

    public IReadOnlyList<Slot> Slots => slots.Slots;

    /// <summary>Its arms are <see cref="Match.Clauses"/>, and its alternatives are labelled by their syntax.</summary>
    public Verdict Verdict { get; }

    public bool InvolvesClosedType => earlier?.Without.InvolvesClosedType ?? slots.InvolvesClosedType;

    public bool NamesACase => earlier?.Without.NamesACase ?? slots.NamesACase;

    public bool HasSeveralViews => slots.HasSeveralViews;

    private OwnTests OwnTests =>
        field ??= new(Root, Match.Clauses.Select(clause => clause.TestAndCondition), NewBudget());

    private HashSet<Column> SpelledNulls =>
        field ??= [.. Verdict.Matrix.Arms.SelectMany(arm => arm.Spelled ?? Enumerable.Empty<Column>())];

    /// <summary>Null if the switch does not bind.</summary>
    public static Analysis? Of(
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

    public static Analysis Of(
        Match match,
        SemanticModel model,
        TypeCatalog catalog,
        WorkBudget budget,
        CancellationToken cancellation
    ) => new(match, model, catalog, budget, mergesViews: false, earlier: null, cancellation);

    /// <summary>The same switch with other types closed. Like each variation, it has a budget of its own.</summary>
    public Analysis Under(TypeCatalog catalog) =>
        new(Match, Model, catalog, NewBudget(), mergesViews, earlier, Cancellation);

    /// <summary>The same switch as the compiler sees it, which reads neither guards nor earlier code.</summary>
    public Analysis InCompilersView() =>
        new(
            Match with
            {
                Clauses = [.. Match.Clauses.Select(clause => clause with { Condition = null })],
            },
            Model,
            Catalog.CompilersView,
            NewBudget(),
            mergesViews,
            earlier: null,
            Cancellation
        );

    /// <summary>
    /// The same switch without the values that earlier code or <c>[MemberNotNullWhen]</c> rules out. Only its gaps mean
    /// anything: an arm for such a value is not dead.
    /// </summary>
    public Analysis AfterEarlierCode()
    {
        var budget = NewBudget();
        var known = EarlierCode.Of(Match, Model, budget, Cancellation);
        return known == Test.Anything && !NullPromises.BrokenIn(Slots).Any()
            ? this
            : new(Match, Model, Catalog, budget, mergesViews, new(known, this), Cancellation);
    }

    /// <summary>The same switch with other clauses.</summary>
    public Analysis With(IReadOnlyList<Clause> clauses, Clause? catchAll) =>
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

    /// <summary>See <see cref="LoweringContext.MergesViews"/>.</summary>
    public Analysis WithViewsMerged() =>
        new(Match, Model, Catalog, NewBudget(), mergesViews: true, earlier, Cancellation);

    /// <summary>What the clauses test in a slot.</summary>
    public SlotPlan AskedOf(Slot slot) => earlier is null ? slot.Plan : OwnTests.Of(slot);

    public bool SpellsNullIn(Slot slot) => SpelledNulls.Contains(slot.Cases);

    public WorkBudget NewBudget() => new(Catalog.Settings.WorkLimit, Cancellation);

    public IReadOnlyList<Binding> BindingsOf(Clause clause)
    {
        var writer = new RowWriter(Budget);
        writer.Write(clause, Root);
        return writer.Bindings;
    }

    /// <summary>A test that the value is known to pass, and the analysis without that knowledge.</summary>
    private sealed record Earlier(Test Known, Analysis Without);
}
