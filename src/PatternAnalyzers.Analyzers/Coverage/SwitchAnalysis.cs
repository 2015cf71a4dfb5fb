using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// One switch, translated into a pattern matrix, with the core's verdict on that matrix. Rules, suppressors and fixes
/// read this, and decide nothing about coverage themselves.
/// </summary>
/// <remarks>
/// <para>Take this switch, where <c>Reply</c> is <c>Done</c> or <c>Failed</c>, and a problem is <c>NotFound</c> or
/// <c>Conflict</c>:</para>
/// <code>
/// reply switch { Done => 200, Failed(NotFound) => 404 }
/// </code>
/// <para>1. <see cref="Binding.Match"/> reads each arm into a clause, whose pattern is a tree of simple tests. The
/// second arm becomes "the value is a Failed, and its Problem is a NotFound".</para>
/// <para>2. A <see cref="SlotPlan"/> collects all that the clauses test, and <see cref="SlotBuilder"/> makes a
/// <see cref="Slot"/> for each value that they look at. Here there are two: the reply, and its problem. Each slot has a
/// column that asks which case the value is.</para>
/// <para>3. <see cref="RowWriter"/> writes each clause as a row over those columns:</para>
/// <code>
/// reply     reply.Problem
/// Done      _
/// Failed    NotFound
/// </code>
/// <para>4. The core searches for values that match no row, and for rows that no value reaches. Its
/// <see cref="Core.Verdict"/> says that <c>Failed(Conflict)</c> is missing.</para>
/// <para>A catch-all is no row, so the missing values are the ones that would reach it.</para>
/// <para>This class judges the clauses as they are written, which is right for finding unreachable ones. To ask what a
/// switch misses, use <see cref="SwitchCoverage"/>, which also allows for the code before the switch.</para>
/// <para>Any member may throw when the work limit is reached: see <see cref="WorkBudget.IsExhaustion"/>.</para>
/// </remarks>
internal sealed class SwitchAnalysis
{
    private readonly SlotBuilder slotBuilder;
    private readonly Variation variation;

    private SwitchAnalysis(
        Match match,
        SemanticModel model,
        TypeCatalog catalog,
        WorkBudget budget,
        Variation variation,
        CancellationToken cancellation
    )
    {
        Match = match;
        Model = model;
        this.variation = variation;
        Types = new(catalog, new(model, match.Syntax.SpanStart), budget, cancellation);
        slotBuilder = new(Types, variation.Merging, MayChangeBetweenClauses)
        {
            MayTestAnySlotForNull = UnreadGuards.MayTestForNull(match),
        };
        Root = slotBuilder.Build(CreateRootPlan());
        Verdict = Verdict.Of(CreateMatrix(), budget);
    }

    public Match Match { get; }

    public SemanticModel Model { get; }

    public TypeContext Types { get; }

    public TypeCatalog Catalog => Types.Catalog;

    public WorkBudget Budget => Types.Budget;

    public CancellationToken Cancellation => Types.Cancellation;

    public NameScope Scope => Types.Scope;

    /// <summary>The slot of the switched value itself.</summary>
    public Slot Root { get; }

    /// <summary>The root, and the slots of all the members and elements that the clauses look at.</summary>
    public IReadOnlyList<Slot> Slots => slotBuilder.Slots;

    /// <summary>
    /// The verdict on the matrix. Its arms have the indexes of <see cref="Match.Clauses"/>, and each alternative of an
    /// <c>or</c> is labelled with its syntax node.
    /// </summary>
    public Verdict Verdict { get; }

    /// <summary>
    /// Whether the switched value, an element of it, or a member that a clause tests has a closed type.
    /// </summary>
    public bool InvolvesClosedType =>
        variation.WithoutEarlierCode?.InvolvesClosedType ?? slotBuilder.InvolvesClosedType;

    /// <summary>Whether some clause names a case of a closed type.</summary>
    public bool NamesACase => variation.WithoutEarlierCode?.NamesACase ?? slotBuilder.NamesACase;

    /// <summary>The combinations of answers that no value has, whatever code comes before the switch.</summary>
    public List<Pattern> ImpossibleForAnySwitch => slotBuilder.FindImpossibleCombinations();

    /// <summary>Whether <see cref="WithInterfaceMembersMerged"/> would give another matrix.</summary>
    public bool HasMergeableMembers => slotBuilder.HasMergeableMembers;

    private InterveningCode CodeOfGuards =>
        field ??= InterveningCode.AfterEveryTest(
            Match.Clauses.Select(clause => clause.Guard).OfType<IOperation>(),
            Budget
        );

    private ClauseTests ClauseTests =>
        field ??= new(Root, Match.Clauses.Select(clause => clause.TestAndCondition), NewBudget());

    /// <summary>
    /// Analyses a switch or an <c>is</c> pattern. Returns null if its value or a pattern has an error.
    /// </summary>
    public static SwitchAnalysis? Create(
        SyntaxNode node,
        SemanticModel model,
        TypeCatalog catalog,
        CancellationToken cancellation
    )
    {
        var budget = new WorkBudget(catalog.Settings.WorkLimit, cancellation);
        if (Match.Read(node, model, budget, cancellation) is not { } match)
            return null;

        return Create(Guards.AddConditions(match, model, budget, cancellation), model, catalog, budget, cancellation);
    }

    /// <summary>
    /// Analyses clauses that need not be written as a switch, such as those of a chain of <c>if</c>s.
    /// </summary>
    public static SwitchAnalysis Create(
        Match match,
        SemanticModel model,
        TypeCatalog catalog,
        WorkBudget budget,
        CancellationToken cancellation
    ) => new(match, model, catalog, budget, new Variation(MemberMerging.Proven), cancellation);

    /// <summary>Analyses the same switch with a catalog in which other types are closed.</summary>
    public SwitchAnalysis WithCatalog(TypeCatalog catalog) =>
        new(Match, Model, catalog, NewBudget(), variation, Cancellation);

    /// <summary>Analyses the same switched value with other clauses.</summary>
    public SwitchAnalysis WithClauses(IReadOnlyList<Clause> clauses, Clause? catchAll)
    {
        var match = Match with { Clauses = clauses, CatchAll = catchAll };
        return new(match, Model, Catalog, NewBudget(), variation, Cancellation);
    }

    /// <summary>
    /// Analyses the same switch without the values that earlier code or <c>[MemberNotNullWhen]</c> rules out. Use only
    /// the gaps of the result: an arm for such a value is still not to be called unreachable.
    /// </summary>
    public SwitchAnalysis WithEarlierCode()
    {
        var budget = NewBudget();
        var passedTest = EarlierCode.ReadFacts(Match, Model, budget, Cancellation);
        if (passedTest == PatternTest.Anything && !MemberNotNullWhenAttributes.FindViolations(Slots).Any())
            return this;

        var withEarlierCode = variation with { PassedTest = passedTest, WithoutEarlierCode = this };
        return new(Match, Model, Catalog, budget, withEarlierCode, Cancellation);
    }

    /// <summary>
    /// Analyses the same switch as if <c>IShape.Area</c> and <c>Circle.Area</c> were one member. They nearly always
    /// are, so reports may assume it, but no proof may.
    /// </summary>
    public SwitchAnalysis WithInterfaceMembersMerged() =>
        new(Match, Model, Catalog, NewBudget(), variation with { Merging = MemberMerging.Assumed }, Cancellation);

    /// <summary>Returns what the clauses test in a slot, without what only earlier code tests there.</summary>
    public SlotPlan TestsOf(Slot slot) => variation.PassedTest is null ? slot.Plan : ClauseTests.PlanFor(slot);

    /// <summary>Returns a fresh budget, so that a further question cannot use up the steps of the verdict.</summary>
    public WorkBudget NewBudget() => new(Catalog.Settings.WorkLimit, Cancellation);

    /// <summary>Returns the variables that a clause's pattern declares, each with its slot.</summary>
    public IReadOnlyList<PatternVariable> VariablesOf(Clause clause)
    {
        var variables = new List<PatternVariable>();
        new RowWriter(Budget, variables).Write(clause, Root);
        return variables;
    }

    /// <summary>Whether a guard may write a member, so that two clauses can read different values from it.</summary>
    private bool MayChangeBetweenClauses(MemberAccess member)
    {
        var reader = MemberMutability.FindEnclosingMember(Match, Model, Cancellation);
        return MemberMutability.Classify(member, member.Owner, reader) == Mutability.Mutable
            && CodeOfGuards.MayChange(member, testPosition: 0);
    }

    private SlotPlan CreateRootPlan()
    {
        var value = Match.Value;
        var plan = new SlotPlan(value.Type, value.Null)
        {
            IsSwitched = true,
            IsAlwaysNamed = true,
            MustNameAnElement = true,
            LiteralElements = value.Elements,
        }.RestrictToTypeArgumentsOf(value.TypeArgumentUnion, Catalog);

        for (var i = 0; i < Match.Clauses.Count; i++)
        {
            plan.MustNameAnElement &= Match.Clauses[i].IsGuarded;
            plan.Add(Match.Clauses[i].TestAndCondition, Budget);
        }

        if (Match.CatchAll is { } catchAll)
            plan.Add(catchAll.Test, Budget);
        if (variation.PassedTest is { } passedTest)
            plan.Add(passedTest, Budget);
        return plan;
    }

    private PatternMatrix CreateMatrix()
    {
        var writer = new RowWriter(Budget);
        var arms = new Arm[Match.Clauses.Count];
        for (var i = 0; i < arms.Length; i++)
            arms[i] = writer.Write(Match.Clauses[i], Root);

        var impossible = slotBuilder.FindImpossibleCombinations();
        if (variation.PassedTest is { } passedTest)
        {
            impossible.Add(new Pattern.Not(writer.Write(passedTest, Root)));
            impossible.AddRange(MemberNotNullWhenAttributes.FindViolations(Slots));
        }

        return new(slotBuilder.Columns, arms)
        {
            Impossible = impossible,
            Assumptions = slotBuilder.ConstrainsTypeParameters ? new TypeAssumptions(Types.NoEquations, []) : null,
        };
    }

    /// <summary>How an analysis differs from that of the switch as it is written.</summary>
    /// <param name="Merging">See <see cref="WithInterfaceMembersMerged"/>.</param>
    /// <param name="PassedTest">
    /// A test that earlier code shows the value to pass; null if that code was not read.
    /// </param>
    /// <param name="WithoutEarlierCode">The analysis from before that code was read.</param>
    private readonly record struct Variation(
        MemberMerging Merging,
        PatternTest? PassedTest = null,
        SwitchAnalysis? WithoutEarlierCode = null
    );
}
