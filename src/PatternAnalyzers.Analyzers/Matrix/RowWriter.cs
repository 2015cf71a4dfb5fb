using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>Translates clauses into rows over the columns that <see cref="SlotBuilder"/> has made for them.</summary>
/// <param name="budget">Is charged one step for each test.</param>
/// <param name="variables">
/// If given, collects the pattern variables. Those inside a list pattern are left out, since such a variable may belong
/// to a different slot for each length of the list.
/// </param>
internal sealed class RowWriter(WorkBudget budget, List<PatternVariable>? variables = null)
{
    // How many list patterns enclose the test that is being written.
    private int listDepth;

    /// <summary>Returns the row for a clause, given the slot of the switched value.</summary>
    public Arm Write(Clause clause, Slot root) => new(Write(clause.TestAndCondition, root), clause.CoversNothing);

    /// <summary>Returns the pattern for "the value in this slot passes this test".</summary>
    public Pattern Write(PatternTest test, Slot slot)
    {
        budget.Spend(1);
        return test switch
        {
            // A member with a discard tests nothing.
            PatternTest.Member { Inner: PatternTest.All { Parts.Count: 0 } } => Pattern.Any,
            PatternTest.IsNull => slot.TypeColumn.IsNull,
            PatternTest.IsType isType => slot.TestedTypes.PatternOf(isType.Type),
            PatternTest.Compare compare => WriteComparison(compare, slot),
            PatternTest.Member member => WriteMember(member, slot),
            PatternTest.Element element => WriteElement(element, slot.ListByAccess[element.List]),
            PatternTest.Bind bind => WriteVariable(bind.Variable, slot),
            PatternTest.Opaque => slot.OpaqueTestColumns[test].Passes,
            PatternTest.Not not => new Pattern.Not(Write(not.Operand, slot)),
            PatternTest.All all => WriteConjunction(all.Parts, slot),
            PatternTest.AnyOf any => new Pattern.Or(WriteEach(any.Parts, slot), any.Syntax),
            _ => throw new ArgumentOutOfRangeException(nameof(test)),
        };
    }

    /// <summary>
    /// Returns the pattern for passing all of some tests. It leaves out discards and variables, which are most of a
    /// wide row, and allocates a list only if two or more parts remain.
    /// </summary>
    private Pattern WriteConjunction(IReadOnlyList<PatternTest> tests, Slot slot)
    {
        var firstPart = Pattern.Any;
        List<Pattern>? parts = null;
        for (var i = 0; i < tests.Count; i++)
        {
            var pattern = Write(tests[i], slot);
            if (firstPart == Pattern.Any)
            {
                firstPart = pattern;
            }
            else if (pattern != Pattern.Any)
            {
                parts ??= [firstPart];
                parts.Add(pattern);
            }
        }

        return parts is null ? firstPart : new Pattern.And(parts);
    }

    private Pattern[] WriteEach(IReadOnlyList<PatternTest> tests, Slot slot)
    {
        var patterns = new Pattern[tests.Count];
        for (var i = 0; i < patterns.Length; i++)
            patterns[i] = Write(tests[i], slot);
        return patterns;
    }

    private Pattern WriteMember(PatternTest.Member test, Slot owner)
    {
        // A test property, as in "{ IsCircle: true }", tests the case of its owner.
        if (
            owner.TypeColumn.ConstructorTestedBy(test.Access.Member) is { } constructor
            && test.Inner.MatchedBool is { } isTrue
        )
        {
            var variant = ConstructorSet.Of(constructor);
            return new Pattern.Is(owner.TypeColumn, isTrue ? variant : variant.Complement(owner.Variants.Count));
        }

        return Write(test.Inner, owner.MemberByAccess[test.Access].Slot);
    }

    /// <summary>Collects a variable, and returns the wildcard, since declaring one tests nothing.</summary>
    private Pattern WriteVariable(ILocalSymbol variable, Slot slot)
    {
        if (listDepth == 0)
            variables?.Add(new(slot, variable));
        return Pattern.Any;
    }

    private Pattern WriteComparison(PatternTest.Compare compare, Slot slot)
    {
        if (slot.FindListPatternFor(compare) is { } listPattern)
            return Write(listPattern, slot);
        var column = slot.ValueColumns[compare.Type];
        return Pattern.Both(
            slot.TestedTypes.PatternOf(compare.Type),
            new Pattern.Is(column, column.ConstructorsWhere(compare.Relation, compare.Constant))
        );
    }

    private Pattern WriteElement(PatternTest.Element test, ListSlots list)
    {
        listDepth++;
        var pattern =
            test.Position >= 0 ? Write(test.Inner, list.Elements[test.Position]) : WriteElementFromEnd(test, list);
        listDepth--;
        return pattern;
    }

    /// <summary>
    /// Writes a test of an element that is counted from the end, whose slot depends on the length. Beside an arm
    /// <c>[1, 2, ..]</c>, the pattern <c>[.., 9]</c> tests the first slot if the length is 1, the second if it is 2,
    /// and a slot of its own if it is 3 or more.
    /// </summary>
    private Pattern.Or WriteElementFromEnd(PatternTest.Element test, ListSlots list)
    {
        var distanceFromEnd = -test.Position;
        var alternatives = new Pattern[list.PrefixLength + 1];
        for (var position = 0; position < list.PrefixLength; position++)
            alternatives[position] = WriteForLength(BinaryOperatorKind.Equals, position + distanceFromEnd, position);
        alternatives[list.PrefixLength] = WriteForLength(
            BinaryOperatorKind.GreaterThanOrEqual,
            list.PrefixLength + distanceFromEnd,
            test.Position
        );
        return new(alternatives);

        Pattern WriteForLength(BinaryOperatorKind relation, int length, int position)
        {
            var hasLength = new Pattern.Is(list.LengthColumn, list.LengthColumn.ConstructorsWhere(relation, length));
            return new Pattern.And([hasLength, Write(test.Inner, list.Elements[position])]);
        }
    }
}
