using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Matrix;

/// <summary>A pattern variable, and the slot whose value it names.</summary>
internal sealed record PatternVariable(Slot Slot, ILocalSymbol Variable);

/// <summary>Writes one clause as a row over the columns that <see cref="SlotBuilder"/> made.</summary>
/// <param name="budget">The budget.</param>
/// <param name="bindings">Is given the variables outside list patterns. One inside may name a different slot for each length.</param>
internal sealed class RowWriter(WorkBudget budget, List<PatternVariable>? bindings = null)
{
    private int listDepth;

    public Arm Write(Clause clause, Slot root) => new(Write(clause.TestAndCondition, root), clause.CoversNothing);

    public Pattern Write(PatternTest test, Slot slot)
    {
        budget.Spend(1);
        return test switch
        {
            PatternTest.Member { Inner: PatternTest.All { Parts.Count: 0 } } => Pattern.Any,
            PatternTest.IsNull => slot.TypeColumn.IsNull,
            PatternTest.IsType isType => slot.TestedTypes.PatternOf(isType.Type),
            PatternTest.Compare compare => WriteComparison(compare, slot),
            PatternTest.Member member => WriteMember(member, slot),
            PatternTest.Element element => WriteElement(element, slot.ListOf[element.List]),
            PatternTest.Bind bind => Bind(bind.Variable, slot),
            PatternTest.Opaque => slot.Opaque[test].Passes,
            PatternTest.Not not => new Pattern.Not(Write(not.Operand, slot)),
            PatternTest.All all => WriteAll(all.Parts, slot),
            PatternTest.AnyOf any => new Pattern.Or(WriteEach(any.Parts, slot), any.Syntax),
            _ => throw new ArgumentOutOfRangeException(nameof(test)),
        };
    }

    /// <summary>Leaves out the wildcards and variables, which are most of a wide row.</summary>
    private Pattern WriteAll(IReadOnlyList<PatternTest> tests, Slot slot)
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

    private Pattern[] WriteEach(IReadOnlyList<PatternTest> tests, Slot slot)
    {
        var patterns = new Pattern[tests.Count];
        for (var i = 0; i < patterns.Length; i++)
            patterns[i] = Write(tests[i], slot);
        return patterns;
    }

    private Pattern WriteMember(PatternTest.Member member, Slot slot)
    {
        if (
            slot.TypeColumn.ConstructorTestedBy(member.Access.Member) is not { } flagged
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

    private Pattern WriteComparison(PatternTest.Compare compare, Slot slot)
    {
        if (slot.Respelled(compare) is { } asList)
            return Write(asList, slot);
        var values = slot.Values[compare.Type];
        return Pattern.Both(
            slot.TestedTypes.PatternOf(compare.Type),
            new Pattern.Is(values, values.Passing(compare.Relation, compare.Constant))
        );
    }

    private Pattern WriteElement(PatternTest.Element element, ListSlots list)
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
