using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Reading;

namespace PatternAnalyzers.Lowering;

/// <summary>A pattern variable, and the slot whose value it names.</summary>
internal sealed record Binding(Slot Slot, ILocalSymbol Variable);

/// <summary>Writes one clause as a row over the columns that <see cref="SlotBuilder"/> made.</summary>
/// <param name="budget">The budget.</param>
/// <param name="bindings">Is given the variables outside list patterns. One inside may name a different slot for each length.</param>
internal sealed class RowWriter(WorkBudget budget, List<Binding>? bindings = null)
{
    private int listDepth;

    public Arm Write(Clause clause, Slot root) => new(Write(clause.TestAndCondition, root), clause.CoversNothing);

    public Pattern Write(Test test, Slot slot)
    {
        budget.Spend(1);
        return test switch
        {
            Test.Member { Inner: Test.All { Parts.Count: 0 } } => Pattern.Any,
            Test.IsNull => slot.TypeColumn.IsNull,
            Test.IsType isType => slot.TestedTypes.PatternOf(isType.Type),
            Test.Compare compare => WriteComparison(compare, slot),
            Test.Member member => WriteMember(member, slot),
            Test.Element element => WriteElement(element, slot.ListOf[element.List]),
            Test.Bind bind => Bind(bind.Variable, slot),
            Test.Opaque => slot.Opaque[test].Passes,
            Test.Not not => new Pattern.Not(Write(not.Operand, slot)),
            Test.All all => WriteAll(all.Parts, slot),
            Test.AnyOf any => new Pattern.Or(WriteEach(any.Parts, slot), any.Syntax),
            _ => throw new ArgumentOutOfRangeException(nameof(test)),
        };
    }

    /// <summary>Leaves out the wildcards and variables, which are most of a wide row.</summary>
    private Pattern WriteAll(IReadOnlyList<Test> tests, Slot slot)
    {
        var first = Pattern.Any;
        List<Pattern>? several = null;
        for (var i = 0; i < tests.Count; i++)
        {
            var pattern = Write(tests[i], slot);
            if (first == Pattern.Any)
                first = pattern;
            else if (pattern != Pattern.Any)
                (several ??= [first]).Add(pattern);
        }

        return several is null ? first : new Pattern.And(several);
    }

    private Pattern[] WriteEach(IReadOnlyList<Test> tests, Slot slot)
    {
        var patterns = new Pattern[tests.Count];
        for (var i = 0; i < patterns.Length; i++)
            patterns[i] = Write(tests[i], slot);
        return patterns;
    }

    private Pattern WriteMember(Test.Member member, Slot slot)
    {
        if (
            slot.TypeColumn.FlaggedBy(member.Access.Member) is not { } flagged
            || member.Inner.AsTruthValue is not { } isSet
        )
            return Write(member.Inner, slot.MemberOf[member.Access].Slot);
        var variant = ConstructorSet.Of(flagged);
        return new Pattern.Is(slot.TypeColumn, isSet ? variant : variant.Complement(slot.Variants.Count));
    }

    private Pattern Bind(ILocalSymbol variable, Slot slot)
    {
        if (listDepth == 0)
            bindings?.Add(new(slot, variable));
        return Pattern.Any;
    }

    private Pattern WriteComparison(Test.Compare compare, Slot slot)
    {
        if (slot.Respelled(compare) is { } asList)
            return Write(asList, slot);
        var values = slot.Values[compare.Type];
        return Pattern.Both(
            slot.TestedTypes.PatternOf(compare.Type),
            new Pattern.Is(values, values.Passing(compare.Relation, compare.Constant))
        );
    }

    private Pattern WriteElement(Test.Element element, ListSlots list)
    {
        listDepth++;
        var pattern =
            element.Position >= 0
                ? At(element.Position)
                : new Pattern.Or([
                    .. Enumerable
                        .Range(0, list.Prefix)
                        .Select(position => When(BinaryOperatorKind.Equals, position - element.Position, position)),
                    When(BinaryOperatorKind.GreaterThanOrEqual, list.Prefix - element.Position, element.Position),
                ]);
        listDepth--;
        return pattern;

        Pattern At(int position) => Write(element.Inner, list.Elements[position]);

        Pattern When(BinaryOperatorKind relation, int length, int position) =>
            new Pattern.And([new Pattern.Is(list.Lengths, list.Lengths.Passing(relation, length)), At(position)]);
    }
}
