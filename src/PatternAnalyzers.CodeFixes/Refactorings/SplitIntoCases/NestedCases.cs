using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>Finds the cases at one position of a switch, as deep as its arms look there.</summary>
/// <remarks>
/// Beside <c>Failed(NotFound)</c>, the cases of a <c>Reply</c> are <c>Done</c>, <c>Failed(NotFound)</c> and
/// <c>Failed(Invalid)</c>. An arm for a bare <c>Failed</c> would take every future problem, which would go unreported.
/// </remarks>
internal static class NestedCases
{
    private const string MarkerName = "__position";

    /// <summary>
    /// Returns the cases at the position of a pattern in a clause, in declaration order. The list is empty if no arm
    /// tests a closed type below that position. Returns null if there are too many cases.
    /// </summary>
    public static IReadOnlyList<Witness>? Find(SyntaxNode pattern, Clause clause, SwitchAnalysis analysis)
    {
        if (AnalyzePosition(pattern, clause, analysis) is not { } position)
            return [];
        var columns = new HashSet<Column>(FindColumnsLeadingToCases(position.Root));
        if (!position.Root.Members.Any(member => columns.Contains(member.Slot.TypeColumn)))
            return [];

        var witnesses = Verdict
            .Of(CreateMatrixOfOnlyGaps(position.Verdict.Matrix, columns), position.NewBudget())
            .IgnoreGapsMatching(UnnameableCases.Patterns(position))
            .FindWitnesses(position.NewBudget(), new WitnessOrder(position))
            .Select(region => new PendingWitness(region, position).Build(Widening.TypesAndValues));
        var (cases, isAll) = WorkBudget.Collect(witnesses.Distinct(), WitnessOrder.MaxCases);
        return isAll ? cases : null;
    }

    /// <summary>
    /// Returns a matrix in which each arm makes its tests of some columns, and then fails. Every value is therefore a
    /// gap, and the search cuts those gaps into regions just where the arms tell cases apart.
    /// </summary>
    private static PatternMatrix CreateMatrixOfOnlyGaps(PatternMatrix matrix, HashSet<Column> columnsToTest)
    {
        // Inspecting a column matches nothing. This one is last, so an arm fails only after its own tests.
        var allColumns = matrix.Columns.ToList();
        var lastColumn = new UndecidedTestColumn(testedType: null);
        lastColumn.AppendTo(allColumns, parent: null);
        var failingArms = matrix.Arms.Select(arm => new Arm(
            new Pattern.And([KeepTestsOf(columnsToTest, arm.Pattern), new Pattern.Inspect(lastColumn)])
        ));
        return matrix with { Columns = allColumns, Arms = [.. failingArms] };
    }

    /// <summary>
    /// Analyses a switch on just the value at a pattern's position, with a clause for each test that the real clauses
    /// make of that value. Returns null if the position has no slot.
    /// </summary>
    private static SwitchAnalysis? AnalyzePosition(SyntaxNode pattern, Clause clause, SwitchAnalysis analysis)
    {
        if (pattern == clause.Pattern)
            return analysis;

        // Tests do not know their syntax, so the position is found by a variable that is put there.
        var spanInClause = new TextSpan(pattern.SpanStart - clause.Pattern.SpanStart, pattern.Span.Length);
        var markedText = SourceText.From(clause.Pattern.ToString()).Replace(spanInClause, $"var {MarkerName}");
        if (UnwrittenPatterns.Read(markedText.ToString(), analysis) is not { } markedTest)
            return null;

        var match = analysis.Match;
        var markedClause = UnwrittenPatterns.CreateClause(markedTest, match);
        var root = analysis.WithClauses([.. match.Clauses, markedClause], catchAll: null).Root;
        if (FindTestsWithSlots(markedTest, root).FirstOrDefault(entry => IsMarker(entry.Test)).Slot is not { } slot)
            return null;

        var clauses = match
            .Clauses.SelectMany(realClause => FindTestsWithSlots(realClause.TestAndCondition, root))
            .Where(entry => entry.Slot == slot)
            .Select(entry => UnwrittenPatterns.CreateClause(entry.Test, match));
        var value = slot == root ? match.Value : new SwitchedValue(slot.Type, slot.Plan.NullRequirement, []);
        var matchAtPosition = match with { Value = value, Clauses = [.. clauses], CatchAll = null };
        return SwitchAnalysis.Create(
            matchAtPosition,
            analysis.Model,
            analysis.Catalog,
            analysis.NewBudget(),
            analysis.Cancellation
        );
    }

    private static bool IsMarker(PatternTest test) =>
        FindSimpleTests(test).Any(part => part is PatternTest.Bind { Variable.Name: MarkerName });

    /// <summary>
    /// Returns a test with its slot, and then the same for the whole test of each member and element that it reads, at
    /// any depth.
    /// </summary>
    private static IEnumerable<(Slot Slot, PatternTest Test)> FindTestsWithSlots(PatternTest test, Slot slot) =>
        FindSimpleTests(test).SelectMany(part => FindTestsInside(part, slot)).Prepend((slot, test));

    /// <summary>Continues <see cref="FindTestsWithSlots"/> in the member or element that a simple test reads.</summary>
    private static IEnumerable<(Slot Slot, PatternTest Test)> FindTestsInside(PatternTest test, Slot owner)
    {
        if (test is PatternTest.Member member && owner.MemberByAccess.TryGetValue(member.Access, out var memberSlot))
            return FindTestsWithSlots(member.Inner, memberSlot.Slot);
        if (
            test is PatternTest.Element element
            && owner.ListByAccess.TryGetValue(element.List, out var list)
            && list.Elements.TryGetValue(element.Position, out var elementSlot)
        )
            return FindTestsWithSlots(element.Inner, elementSlot);
        return [];
    }

    /// <summary>Returns the tests that a test combines with <c>and</c>, <c>or</c> and <c>not</c>.</summary>
    private static IEnumerable<PatternTest> FindSimpleTests(PatternTest test) =>
        test switch
        {
            PatternTest.All all => all.Parts.SelectMany(FindSimpleTests),
            PatternTest.AnyOf any => any.Parts.SelectMany(FindSimpleTests),
            PatternTest.Not not => FindSimpleTests(not.Operand),
            PatternTest => [test],
        };

    /// <summary>
    /// Returns the columns of the closed slots at or below a slot, and of the slots on the way to them.
    /// </summary>
    private static List<Column> FindColumnsLeadingToCases(Slot slot)
    {
        var columns = slot.Members.SelectMany(member => FindColumnsLeadingToCases(member.Slot)).ToList();
        if (slot.IsClosed)
            columns.AddRange(slot.ValueColumns.Values.Where(column => column.Type.TypeKind == TypeKind.Enum));
        if (slot.IsClosed || columns.Count > 0)
            columns.Add(slot.TypeColumn);
        return columns;
    }

    /// <summary>
    /// Returns a pattern with only its tests of some columns. A negation is replaced by its operand, which tells the
    /// same cases apart.
    /// </summary>
    private static Pattern KeepTestsOf(HashSet<Column> columns, Pattern pattern) =>
        pattern switch
        {
            Pattern.Is test when columns.Contains(test.Column) => test,
            Pattern.And all => new Pattern.And([.. all.Parts.Select(part => KeepTestsOf(columns, part))]),
            Pattern.Or any => new Pattern.Or([.. any.Parts.Select(part => KeepTestsOf(columns, part))]),
            Pattern.Not not => KeepTestsOf(columns, not.Operand),
            Pattern => Pattern.Any,
        };
}
