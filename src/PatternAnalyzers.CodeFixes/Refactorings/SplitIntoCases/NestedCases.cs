using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>The cases at one position of a switch, as deep as its arms look there.</summary>
/// <remarks>
/// Beside <c>Failed(NotFound)</c>, the cases of a <c>Reply</c> are <c>Done</c>, <c>Failed(NotFound)</c> and
/// <c>Failed(Invalid)</c>. An arm for a bare <c>Failed</c> would take every future problem, and so end the check.
/// </remarks>
internal static class NestedCases
{
    private const string Marker = "__position";

    /// <summary>
    /// In declaration order. Empty if no arm tests a closed type below the position; null if they are too many.
    /// </summary>
    /// <param name="pattern">A pattern at the position.</param>
    /// <param name="clause">The clause that holds it.</param>
    /// <param name="analysis">The switch.</param>
    public static IReadOnlyList<Witness>? At(SyntaxNode pattern, Clause clause, SwitchAnalysis analysis)
    {
        if (SwitchAt(pattern, clause, analysis) is not { } inner)
            return [];
        var columns = new HashSet<Column>(ColumnsLeadingToCases(inner.Root));
        if (!inner.Root.Members.Any(member => columns.Contains(member.Slot.TypeColumn)))
            return [];

        // Each arm now matches nothing, but only after its own tests. So all values are gaps, cut where the arms cut
        // them.
        var matrix = inner.Verdict.Matrix;
        var (allColumns, last) = (matrix.Columns.ToList(), new UndecidedTestColumn(testedType: null));
        last.AppendTo(allColumns, parent: null);
        var cuts = matrix.Arms.Select(arm => new Arm(
            new Pattern.And([TestsOf(arm.Pattern, columns), new Pattern.Inspect(last)])
        ));
        var regions = Verdict
            .Of(matrix with { Columns = allColumns, Arms = [.. cuts] }, inner.NewBudget())
            .IgnoreGapsMatching(UnnameableCases.Patterns(inner))
            .FindWitnesses(inner.NewBudget(), new WitnessOrder(inner));
        var (cases, isAll) = WorkBudget.Collect(
            regions.Select(region => new PendingWitness(region, inner).Build(Widening.TypesAndValues)).Distinct(),
            WitnessOrder.MaxCases
        );
        return isAll ? cases : null;
    }

    /// <summary>A switch on the value at the position, with all that the real arms ask of that value.</summary>
    private static SwitchAnalysis? SwitchAt(SyntaxNode pattern, Clause clause, SwitchAnalysis analysis)
    {
        if (pattern == clause.Pattern)
            return analysis;

        // Tests do not know their syntax, so the position is found by a variable that is put there.
        var offset = new TextSpan(pattern.SpanStart - clause.Pattern.SpanStart, pattern.Span.Length);
        var marked = SourceText.From(clause.Pattern.ToString()).Replace(offset, $"var {Marker}");
        if (UnwrittenPatterns.Read(marked.ToString(), analysis) is not { } marking)
            return null;
        var match = analysis.Match;
        var whole = analysis.WithClauses(
            [.. match.Clauses, UnwrittenPatterns.AsClause(marking, match)],
            catchAll: null
        );
        if (TestsBySlot(marking, whole.Root).FirstOrDefault(one => IsMarker(one.Test)).Slot is not { } slot)
            return null;
        var clauses = match
            .Clauses.SelectMany(other => TestsBySlot(other.TestAndCondition, whole.Root))
            .Where(one => one.Slot == slot)
            .Select(one => UnwrittenPatterns.AsClause(one.Test, match));
        var value = slot == whole.Root ? match.Value : new SwitchedValue(slot.Type, slot.Plan.NullRequirement, []);
        return SwitchAnalysis.Create(
            match with
            {
                Value = value,
                Clauses = [.. clauses],
                CatchAll = null,
            },
            analysis.Model,
            analysis.Catalog,
            analysis.NewBudget(),
            analysis.Cancellation
        );
    }

    private static bool IsMarker(PatternTest test) =>
        PartsOf(test).Any(part => part is PatternTest.Bind { Variable.Name: Marker });

    /// <summary>
    /// A test with its slot, and then the whole test of each member and element that it reads, at any depth.
    /// </summary>
    private static IEnumerable<(Slot Slot, PatternTest Test)> TestsBySlot(PatternTest test, Slot slot) =>
        PartsOf(test).SelectMany(part => TestsBelow(part, slot)).Prepend((slot, test));

    private static IEnumerable<(Slot Slot, PatternTest Test)> TestsBelow(PatternTest part, Slot slot)
    {
        if (part is PatternTest.Member member && slot.MemberByAccess.TryGetValue(member.Access, out var read))
            return TestsBySlot(member.Inner, read.Slot);
        if (
            part is PatternTest.Element element
            && slot.ListByAccess.TryGetValue(element.List, out var list)
            && list.Elements.TryGetValue(element.Position, out var item)
        )
            return TestsBySlot(element.Inner, item);
        return [];
    }

    /// <summary>The tests under all the <c>and</c>, <c>or</c> and <c>not</c>.</summary>
    private static IEnumerable<PatternTest> PartsOf(PatternTest test) =>
        test switch
        {
            PatternTest.All all => all.Parts.SelectMany(PartsOf),
            PatternTest.AnyOf any => any.Parts.SelectMany(PartsOf),
            PatternTest.Not not => PartsOf(not.Operand),
            PatternTest => [test],
        };

    /// <summary>The columns of the closed types that are tested, and of the members on the way to them.</summary>
    private static List<Column> ColumnsLeadingToCases(Slot slot)
    {
        var columns = slot.Members.SelectMany(member => ColumnsLeadingToCases(member.Slot)).ToList();
        if (slot.IsClosed)
            columns.AddRange(slot.ValueColumns.Values.Where(values => values.Type.TypeKind == TypeKind.Enum));
        if (slot.IsClosed || columns.Count > 0)
            columns.Add(slot.TypeColumn);
        return columns;
    }

    /// <summary>The tests of some columns alone. A negation cuts the same cases apart as its operand does.</summary>
    private static Pattern TestsOf(Pattern pattern, HashSet<Column> columns) =>
        pattern switch
        {
            Pattern.Is test when columns.Contains(test.Column) => test,
            Pattern.And all => new Pattern.And([.. all.Parts.Select(part => TestsOf(part, columns))]),
            Pattern.Or any => new Pattern.Or([.. any.Parts.Select(part => TestsOf(part, columns))]),
            Pattern.Not not => TestsOf(not.Operand, columns),
            Pattern => Pattern.Any,
        };
}
