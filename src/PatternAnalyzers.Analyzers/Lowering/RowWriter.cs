using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Lowering;

/// <summary>A pattern variable, and the slot whose value it names.</summary>
internal sealed record Binding(Slot Slot, ILocalSymbol Variable);

/// <summary>Writes one clause as a row over the columns that <see cref="SlotBuilder"/> made.</summary>
internal sealed class RowWriter(WorkBudget budget)
{
    private HashSet<Column>? spelledNulls;
    private int listDepth;

    /// <summary>The variables outside list patterns. One inside may name a different slot for each length.</summary>
    public List<Binding> Bindings { get; } = [];

    public Arm Write(Clause clause, Slot root) =>
        new(Write(clause.TestAndCondition, root), clause.CoversNothing, spelledNulls);

    public Pattern Write(Test test, Slot slot)
    {
        budget.Spend(1);
        return test switch
        {
            Test.Member { Inner: Test.All { Parts.Count: 0 } } => Pattern.Any,
            Test.IsNull => WriteNull(slot),
            Test.IsType isType => slot.Tests.PatternOf(isType.Type),
            Test.Compare compare => WriteComparison(compare, slot),
            Test.Member member
                when slot.Cases.FlaggedBy(member.Access.Member) is { } flagged
                    && member.Inner.AsTruthValue is { } isSet => slot.Cases.Is(
                Enumerable.Range(0, slot.Cases.Variants.Count).Where(variant => variant == flagged == isSet)
            ),
            Test.Member member => Write(member.Inner, slot.MemberOf[member.Access].Slot),
            Test.Element element => WriteElement(element, slot.ListOf[element.List]),
            Test.Bind bind => Bind(bind.Variable, slot),
            Test.Opaque => slot.Opaque[test].Passes,
            Test.Not not => new Pattern.Not(Write(not.Operand, slot)),
            Test.All all => new Pattern.And([.. all.Parts.Select(part => Write(part, slot))]),
            Test.AnyOf any => new Pattern.Or([.. any.Parts.Select(part => Write(part, slot))], any.Syntax),
            _ => throw new ArgumentOutOfRangeException(nameof(test)),
        };
    }

    private Pattern Bind(ILocalSymbol variable, Slot slot)
    {
        if (listDepth == 0)
            Bindings.Add(new(slot, variable));
        return Pattern.Any;
    }

    private Pattern WriteNull(Slot slot)
    {
        if (slot.Cases.Null is not { } constructor)
            return Pattern.Nothing;
        (spelledNulls ??= []).Add(slot.Cases);
        return new Pattern.Is(slot.Cases, ConstructorSet.Of(constructor));
    }

    private Pattern WriteComparison(Test.Compare compare, Slot slot)
    {
        if (slot.Respelled.TryGetValue(compare, out var asList))
            return Write(asList, slot);
        var values = slot.Values[compare.Type];
        return new Pattern.And([
            slot.Tests.PatternOf(compare.Type),
            new Pattern.Is(values, values.Passing(compare.Relation, compare.Constant)),
        ]);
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
