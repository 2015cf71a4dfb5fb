using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>The clauses of a switch, made disjoint and put in the order of their first cases.</summary>
internal sealed class CanonicalForm
{
    private readonly SwitchAnalysis analysis;
    private readonly Clause? catchAll;
    private readonly bool asserts;
    private readonly WitnessMeaning meaning;

    /// <param name="written">The switch.</param>
    /// <param name="asserts">
    /// Whether its catch-all asserts. That one stays, and so do the cases that reach it: arms for them would hide
    /// PAT003.
    /// </param>
    public CanonicalForm(SwitchAnalysis written, bool asserts)
    {
        this.asserts = asserts;
        catchAll = written.Match.CatchAll;
        analysis = catchAll is null
            ? written
            : written.WithClauses([.. written.Match.Clauses, catchAll], catchAll: null);
        meaning = new(analysis);
    }

    private WitnessPrinter Printer => field ??= NamingStyleReader.PrinterFor(analysis);

    private PatternComparer Values => field ??= new(analysis.Verdict.Matrix, analysis.NewBudget());

    /// <summary>How many cases <see cref="Copies"/> has named.</summary>
    public int NameCount { get; private set; }

    public static bool IsUnchanged(ClauseCopy copy, Clause clause) =>
        copy.Source == clause && copy.Patterns.SequenceEqual(AsItIs(clause).Patterns);

    private static ClauseCopy AsItIs(Clause clause) =>
        clause.Syntax is DefaultSwitchLabelSyntax ? new(clause, [], []) : new(clause, clause.Pattern.ToString());

    /// <summary>Null if some clause's values cannot be written exactly and by name, or there are too many.</summary>
    public List<ClauseCopy>? Copies()
    {
        // A statement may need its default to compile.
        var keepsCatchAll = asserts || catchAll?.Syntax is DefaultSwitchLabelSyntax;
        var variablesOf = analysis
            .Match.Clauses.Select(clause => PatternVariableUses.Wanted(clause, analysis))
            .ToList();
        var found = new List<(int Arm, Region Region, Witness Witness)>();
        foreach (
            var region in analysis.Verdict.FindCanonicalForm(
                analysis.Budget,
                new WitnessOrder(analysis, joinsCases: true)
            )
        )
        {
            var arm = region.Arm.GetValueOrDefault();
            var isOfCatchAll = analysis.Match.Clauses[arm] == catchAll;
            if (isOfCatchAll && asserts)
                continue;
            var witness = new PendingWitness(region, analysis).Build(Widening.None, variablesOf[arm]);
            NameCount += witness.CountNames();
            if (NameCount > WitnessOrder.MaxCases)
                return null;
            var isUnreadable = SpellsUnnamedValues(witness) || RulesOutInterface(witness);
            if (isOfCatchAll && (IsTheRest(region, witness) || isUnreadable))
                keepsCatchAll = true;
            else if (isUnreadable)
                return null;
            else
                found.Add((arm, region, witness));
        }

        var copies = new List<ClauseCopy>();
        foreach (
            var ofArm in found
                .GroupBy(entry => entry.Arm)
                .GroupBy(ofArm => BodyOf(ofArm.Key))
                .SelectMany(ofBody => ofBody)
        )
        {
            var (source, variables) = (analysis.Match.Clauses[ofArm.Key], variablesOf[ofArm.Key]);
            var witnesses = Joined(
                [.. ofArm.Select(entry => entry.Witness)],
                ofArm.Select(entry => entry.Region),
                variables
            );
            if (
                witnesses.Contains(Witness.Any)
                || ofArm.Any(entry => !meaning.IsExact(entry.Witness, [entry.Region]))
                || variables.Count < PatternVariableUses.Uses(source).Count
                || !witnesses.TrueForAll(witness => witness.DeclaresEach(variables))
                || !meaning.IsExact(Witness.Or(witnesses), ofArm.Select(entry => entry.Region))
            )
                return null;
            if (IsCanonicalAsItIs(ofArm.Key, witnesses, ofArm.Select(entry => entry.Region)))
                copies.Add(AsItIs(source));
            else
                copies.AddRange(witnesses.Select(witness => new ClauseCopy(source, Printer.Print(witness).Text)));
        }

        return catchAll is not null && keepsCatchAll ? [.. copies, AsItIs(catchAll)] : copies;
    }

    /// <summary>
    /// An arm with no alternatives to sort and no overlap to lose keeps its spelling: <c>Card(Verified: false)</c>
    /// says more than <c>Card(false)</c>.
    /// </summary>
    private bool IsCanonicalAsItIs(int arm, List<Witness> witnesses, IEnumerable<Region> regions)
    {
        var clause = analysis.Match.Clauses[arm];
        var hasAlternatives = clause
            .Pattern.DescendantNodesAndSelf()
            .Any(node => node.IsKind(SyntaxKind.OrPattern) || node.IsKind(SyntaxKind.NotPattern));

        // "Motor" becomes "Car or Truck", but "Motor motor and (Car or Truck)" would be no better than it was.
        var standsForSeveral =
            witnesses.Count > 1 || witnesses[0].DescendantsAndSelf.Any(node => node is Witness.AnyOf);
        return clause != catchAll
            && !hasAlternatives
            && (!standsForSeveral || PatternVariableUses.IsAnyUsed(clause))
            && Values.AreEquivalent(
                analysis.Verdict.Matrix.Arms[arm].Pattern,
                new Pattern.Or([.. regions.Select(region => region.AsPattern())])
            );
    }

    /// <summary>
    /// Finds <c>not (Bronze or Silver or Gold)</c> and <c>&lt; Draft</c>, which no one would write or keep up to date.
    /// </summary>
    private static bool SpellsUnnamedValues(Witness witness) =>
        witness.DescendantsAndSelf.Any(node =>
            node switch
            {
                Witness.Compare compare => IsOfEnum(compare) && compare.Relation != BinaryOperatorKind.Equals,
                Witness.Not not => not.Inner.Alternatives.OfType<Witness.Compare>().Any(IsOfEnum),
                Witness => false,
            }
        );

    /// <summary>
    /// Finds <c>IRail and not IRoad</c>. One class may implement both, so each arm must rule out all before it.
    /// </summary>
    private static bool RulesOutInterface(Witness witness) =>
        witness
            .DescendantsAndSelf.OfType<Witness.Not>()
            .SelectMany(not => not.Inner.Alternatives)
            .Any(excluded => excluded is Witness.Recursive { Type.TypeKind: TypeKind.Interface });

    private static bool IsOfEnum(Witness.Compare compare) => compare.Column.Type.TypeKind == TypeKind.Enum;

    /// <summary>
    /// What has no name, such as an enum's other values, stays with the catch-all: a pattern for it would take future
    /// cases too.
    /// </summary>
    private bool IsTheRest(Region region, Witness witness) =>
        !analysis.InvolvesClosedType
        || !witness.NamesSomething()
        || region.Choices.Any(choice => choice.Constructors.Last >= choice.Column.RequiredCount)
        || !meaning.IsExact(witness, [region]);

    /// <summary>The labels of a section stay together, so that its body is written once.</summary>
    private SyntaxNode BodyOf(int arm) =>
        analysis.Match.Clauses[arm].Syntax is var syntax && syntax.Parent is SwitchSectionSyntax section
            ? section
            : syntax;

    // Variables cannot stand inside an "or", so the witnesses are joined without them.
    private List<Witness> Joined(List<Witness> apart, IEnumerable<Region> regions, List<WantedVariable> variables)
    {
        if (!analysis.Scope.HasCSharp9Patterns)
            return apart;
        if (variables.Count == 0)
            return analysis.Match.IsStatement
                ? [.. WitnessGrouping.Group(apart, joinsCompounds: false).SelectMany(witness => witness.Alternatives)]
                : WitnessGrouping.Group(apart, joinsCompounds: true);
        var bare = WitnessGrouping.Group(
            regions.Select(region => new PendingWitness(region, analysis).Build(Widening.None)),
            joinsCompounds: true
        );
        var joined = bare.Select(witness => witness.WithVariables(analysis, variables)).OfType<Witness>().ToList();
        return joined.Count == bare.Count && joined.Count < apart.Count ? joined : apart;
    }
}
