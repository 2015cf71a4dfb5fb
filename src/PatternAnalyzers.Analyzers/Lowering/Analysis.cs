using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering.Columns;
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

    private Analysis(
        Match match,
        SemanticModel model,
        TypeCatalog catalog,
        WorkBudget budget,
        bool mergesViews,
        CancellationToken cancellation
    )
    {
        Match = match;
        Model = model;
        Catalog = catalog;
        Budget = budget;
        Cancellation = cancellation;
        this.mergesViews = mergesViews;

        var context = new LoweringContext(catalog, budget, cancellation) { MergesViews = mergesViews };
        var plan = new SlotPlan(match.Value.Type, match.Value.Null)
        {
            IsSwitched = true,
            IsAlwaysNamed = true,
            Literal = match.Value.Elements,
        };
        plan.NamesAnElement = match.Clauses.All(clause => clause.IsGuarded);
        plan.AddEach(match.Clauses.Select(clause => clause.Test), budget);
        if (match.CatchAll is { } catchAll)
            plan.Add(catchAll.Test, budget);
        Scope = new(model, match.Syntax.SpanStart);
        slots = new(context);
        Root = slots.Build(plan);

        // The compiler learns nothing about a type parameter from a case.
        var teaches = slots.Teaches && !catalog.IsCompilersView;
        Verdict = Verdict.Of(
            new(slots.Columns, [.. match.Clauses.Select(clause => new RowWriter(budget).Write(clause, Root))])
            {
                Impossible = slots.Impossible(teaches),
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

    public bool InvolvesClosedType => slots.InvolvesClosedType;

    public bool NamesACase => slots.NamesACase;

    public bool HasSeveralViews => slots.HasSeveralViews;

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
            ? new(match, model, catalog, budget, mergesViews: false, cancellation)
            : null;
    }

    /// <summary>The same switch with other types closed. Like each variation, it has a budget of its own.</summary>
    public Analysis Under(TypeCatalog catalog) => new(Match, Model, catalog, NewBudget(), mergesViews, Cancellation);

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
            Cancellation
        );

    /// <summary>See <see cref="LoweringContext.MergesViews"/>.</summary>
    public Analysis WithViewsMerged() => new(Match, Model, Catalog, NewBudget(), mergesViews: true, Cancellation);

    public bool SpellsNullIn(Slot slot) => SpelledNulls.Contains(slot.Cases);

    public WorkBudget NewBudget() => new(Catalog.Settings.WorkLimit, Cancellation);

    public IReadOnlyList<Binding> BindingsOf(Clause clause)
    {
        var writer = new RowWriter(Budget);
        writer.Write(clause, Root);
        return writer.Bindings;
    }
}
