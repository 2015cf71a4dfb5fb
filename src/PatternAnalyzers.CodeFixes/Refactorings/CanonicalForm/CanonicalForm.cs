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

/// <summary>
/// Works out the clauses of a switch in canonical form: disjoint, and in the order of their first cases.
/// </summary>
/// <remarks>
/// <para>1. The core cuts all values into regions, in declaration order, and says which clause takes each.</para>
/// <para>2. Each region becomes a witness. A region of the catch-all that has no good pattern stays with it.</para>
/// <para>3. The witnesses of each clause are joined with <c>or</c>, and become copies of that clause.</para>
/// </remarks>
internal sealed class CanonicalForm
{
    // The catch-all is an ordinary last clause in this analysis, so that it gets regions too.
    private readonly SwitchAnalysis analysis;
    private readonly Clause? catchAll;
    private readonly WitnessMeaning meaning;

    // A catch-all that asserts stays, and the cases that reach it get no arms, since those would hide PAT003.
    private readonly bool isCatchAllAnAssertion;

    public CanonicalForm(SwitchAnalysis asWritten, SwitchCoverage coverage)
    {
        catchAll = asWritten.Match.CatchAll;
        isCatchAllAnAssertion = catchAll is not null && coverage.EndsInAssertion;
        analysis = catchAll is null
            ? asWritten
            : asWritten.WithClauses([.. asWritten.Match.Clauses, catchAll], catchAll: null);
        meaning = new(analysis);
    }

    /// <summary>How many types and constants the witnesses have. <see cref="CreateCopies"/> counts them.</summary>
    public int NameCount { get; private set; }

    private WitnessPrinter Printer => field ??= NamingStyleReader.PrinterFor(analysis);

    private PatternComparer Comparer => field ??= new(analysis.Verdict.Matrix, analysis.NewBudget());

    /// <summary>For each clause, the variables that its copies must declare.</summary>
    private List<List<WantedVariable>> VariablesByClause =>
        field ??= [
            .. analysis.Match.Clauses.Select(clause => PatternVariableUses.FindWantedVariables(clause, analysis)),
        ];

    /// <summary>Whether a copy is the given clause with the pattern that it already has.</summary>
    public static bool IsUnchanged(ClauseCopy copy, Clause clause) =>
        copy.Source == clause && copy.Patterns.SequenceEqual(CopyUnchanged(clause).Patterns);

    /// <summary>
    /// Returns the clauses of the rewritten switch, in order. Returns null if some clause's values cannot be written
    /// exactly and by name, or if there are too many names. Call it only once.
    /// </summary>
    public List<ClauseCopy>? CreateCopies()
    {
        if (FindRegionsToWrite() is not var (regions, isAnyLeftToCatchAll))
            return null;

        // The labels of a section stay together, so that its body is written once.
        var regionsByClause = regions
            .GroupBy(region => region.ClauseIndex)
            .GroupBy(ofClause => FindArmOrSection(ofClause.Key))
            .SelectMany(ofSection => ofSection);
        var copies = new List<ClauseCopy>();
        foreach (var ofClause in regionsByClause)
        {
            if (CreateCopiesOfClause(ofClause.Key, [.. ofClause]) is not { } copiesOfClause)
                return null;
            copies.AddRange(copiesOfClause);
        }

        // A "default" label always stays, since a statement may need it in order to compile.
        var keepsCatchAll =
            isAnyLeftToCatchAll || isCatchAllAnAssertion || catchAll?.Syntax is DefaultSwitchLabelSyntax;
        if (catchAll is not null && keepsCatchAll)
            copies.Add(CopyUnchanged(catchAll));
        return copies;
    }

    private static ClauseCopy CopyUnchanged(Clause clause) =>
        clause.Syntax is DefaultSwitchLabelSyntax ? new(clause, [], []) : new(clause, clause.Pattern.ToString());

    /// <summary>
    /// Whether a witness has a part like <c>not (Bronze or Silver or Gold)</c> or <c>&lt; Draft</c>, which no one would
    /// write or keep up to date.
    /// </summary>
    private static bool MatchesUnnamedEnumValues(Witness witness) =>
        witness.DescendantsAndSelf.Any(node =>
            node switch
            {
                Witness.Compare compare => IsOfEnum(compare) && compare.Relation != BinaryOperatorKind.Equals,
                Witness.Not not => not.Inner.Alternatives.OfType<Witness.Compare>().Any(IsOfEnum),
                Witness => false,
            }
        );

    /// <summary>
    /// Whether a witness has a part like <c>IRail and not IRoad</c>. One class may implement both interfaces, so each
    /// disjoint arm would have to rule out all those before it.
    /// </summary>
    private static bool RulesOutInterface(Witness witness) =>
        witness
            .DescendantsAndSelf.OfType<Witness.Not>()
            .SelectMany(not => not.Inner.Alternatives)
            .Any(excluded => excluded is Witness.Recursive { Type.TypeKind: TypeKind.Interface });

    private static bool IsOfEnum(Witness.Compare compare) => compare.Column.Type.TypeKind == TypeKind.Enum;

    /// <summary>
    /// Returns the regions that get a pattern, in declaration order, and whether any other is left to the catch-all.
    /// Returns null if there are too many names, or if a clause other than the catch-all needs an unreadable pattern.
    /// </summary>
    private (List<ClauseRegion> Regions, bool IsAnyLeftToCatchAll)? FindRegionsToWrite()
    {
        var regions = new List<ClauseRegion>();
        var isAnyLeftToCatchAll = false;
        var order = new WitnessOrder(analysis, SiblingGrouping.Joined);
        foreach (var region in analysis.Verdict.FindCanonicalForm(analysis.Budget, order))
        {
            var clauseIndex = region.Arm.GetValueOrDefault();
            var isOfCatchAll = analysis.Match.Clauses[clauseIndex] == catchAll;
            if (isOfCatchAll && isCatchAllAnAssertion)
                continue;

            var witness = new PendingWitness(region, analysis).Build(Widening.None, VariablesByClause[clauseIndex]);
            NameCount += witness.CountNames();
            if (NameCount > WitnessOrder.MaxCases)
                return null;

            var isUnreadable = MatchesUnnamedEnumValues(witness) || RulesOutInterface(witness);
            if (isOfCatchAll && (BelongsToCatchAll(region, witness) || isUnreadable))
                isAnyLeftToCatchAll = true;
            else if (isUnreadable)
                return null;
            else
                regions.Add(new(clauseIndex, region, witness));
        }

        return (regions, isAnyLeftToCatchAll);
    }

    /// <summary>
    /// Whether a region of the catch-all stays with it. Values with no name do, such as an enum's other values, because
    /// a pattern for them would take future cases too. With no closed type, all its regions do.
    /// </summary>
    private bool BelongsToCatchAll(Region region, Witness witness) =>
        !analysis.InvolvesClosedType
        || !witness.NamesSomething()
        || region.Choices.Any(choice => choice.Constructors.Last >= choice.Column.RequiredCount)
        || !meaning.IsExact(witness, [region]);

    private SyntaxNode FindArmOrSection(int clauseIndex)
    {
        var syntax = analysis.Match.Clauses[clauseIndex].Syntax;
        return syntax.Parent as SwitchSectionSyntax ?? syntax;
    }

    /// <summary>
    /// Returns copies of a clause that match exactly its regions, and declare the variables that it uses. Returns null
    /// if no patterns do, or if one would be a bare <c>_</c>.
    /// </summary>
    private List<ClauseCopy>? CreateCopiesOfClause(int clauseIndex, List<ClauseRegion> clauseRegions)
    {
        var clause = analysis.Match.Clauses[clauseIndex];
        var variables = VariablesByClause[clauseIndex];
        var regions = clauseRegions.ConvertAll(entry => entry.Region);
        var witnesses = JoinWitnesses(clauseRegions.ConvertAll(entry => entry.Witness), regions, variables);
        if (
            witnesses.Contains(Witness.Any)
            || clauseRegions.Exists(entry => !meaning.IsExact(entry.Witness, [entry.Region]))
        )
            return null;

        var usesVariableWithoutSlot = variables.Count < PatternVariableUses.FindUses(clause).Count;
        if (usesVariableWithoutSlot || !witnesses.TrueForAll(witness => witness.DeclaresEach(variables)))
            return null;
        if (!meaning.IsExact(Witness.Or(witnesses), regions))
            return null;

        if (IsAlreadyCanonical(clauseIndex, witnesses, regions))
            return [CopyUnchanged(clause)];
        return witnesses.ConvertAll(witness => new ClauseCopy(clause, Printer.Print(witness).Text));
    }

    /// <summary>Returns the witnesses of one clause, joined with <c>or</c> where the language allows it.</summary>
    private List<Witness> JoinWitnesses(List<Witness> witnesses, List<Region> regions, List<WantedVariable> variables)
    {
        if (!analysis.Scope.HasCSharp9Patterns)
            return witnesses;

        // A statement gets a label for each alternative.
        if (variables.Count == 0 && analysis.Match.IsStatement)
            return
            [
                .. WitnessGrouping.Group(witnesses, CompoundWitnesses.Separate).SelectMany(group => group.Alternatives),
            ];
        if (variables.Count == 0)
            return WitnessGrouping.Group(witnesses, CompoundWitnesses.Joined);

        // Variables cannot stand inside an "or", so witnesses without them are joined, and get them afterwards.
        var withoutVariables = regions.Select(region => new PendingWitness(region, analysis).Build(Widening.None));
        var groups = WitnessGrouping.Group(withoutVariables, CompoundWitnesses.Joined);
        var withVariables = groups.Select(group => group.WithVariables(analysis, variables)).OfType<Witness>().ToList();
        var isEveryGroupWritable = withVariables.Count == groups.Count;
        return isEveryGroupWritable && withVariables.Count < witnesses.Count ? withVariables : witnesses;
    }

    /// <summary>
    /// Whether a clause has no alternatives to sort and no overlap to remove. It then keeps the author's text, since
    /// <c>Card(Verified: false)</c> says more than <c>Card(false)</c>.
    /// </summary>
    private bool IsAlreadyCanonical(int clauseIndex, List<Witness> witnesses, List<Region> regions)
    {
        var clause = analysis.Match.Clauses[clauseIndex];
        var hasAlternativesOrNegation = clause
            .Pattern.DescendantNodesAndSelf()
            .Any(node => node.IsKind(SyntaxKind.OrPattern) || node.IsKind(SyntaxKind.NotPattern));
        if (clause == catchAll || hasAlternativesOrNegation)
            return false;

        // "Motor" becomes "Car or Truck", but "Motor motor and (Car or Truck)" would be no better than it was.
        var standsForSeveralCases =
            witnesses.Count > 1 || witnesses[0].DescendantsAndSelf.Any(node => node is Witness.AnyOf);
        if (standsForSeveralCases && !PatternVariableUses.IsAnyUsed(clause))
            return false;

        var valuesTaken = new Pattern.Or([.. regions.Select(region => region.AsPattern())]);
        return Comparer.AreEquivalent(analysis.Verdict.Matrix.Arms[clauseIndex].Pattern, valuesTaken);
    }

    /// <summary>A region of values, with the clause that takes them and the pattern for them.</summary>
    private sealed record ClauseRegion(int ClauseIndex, Region Region, Witness Witness);
}
