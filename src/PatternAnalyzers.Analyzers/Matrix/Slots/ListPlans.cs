using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>What the list patterns on one slot ask of its elements, and what ties a string's text to its length and characters.</summary>
/// <param name="owner">The slot.</param>
/// <param name="context">The types and the budget.</param>
internal sealed class ListPlans(Slot owner, TypeContext context)
{
    private readonly SlotPlan plan = owner.Plan;

    /// <summary>How many elements are tested from the start.</summary>
    public static int PrefixOf(List<PatternTest.Element> list) => Math.Max(0, list.Max(element => element.Position) + 1);

    public void RespellStrings()
    {
        foreach (var test in plan.Comparisons.ToList())
        {
            if (
                test.Constant is string text
                && plan.Elements.FirstOrDefault(element => element.List.Length.Owner.IsSameAs(test.Type)) is { } sibling
            )
            {
                var list = new PatternTest.All([
                    new PatternTest.IsType(test.Type),
                    PatternReader.Spells(text, new(sibling.List, 0, 0), context.Compilation),
                ]);
                owner.Respell(test, list);
                plan.Add(list, context.Budget);
            }
        }
    }

    /// <summary>Groups the element tests that go with one length, and cuts that length wherever their slots need it.</summary>
    public List<List<PatternTest.Element>> ListsOf(MemberGroup member, SlotPlan length, bool mergesViews)
    {
        var mentions = new HashSet<MemberAccess>(member.Mentions);
        var lists = plan
            .Elements.Where(element => mentions.Contains(element.List.Length))
            .GroupBy(element => KeyOfElements(element.List.Element, mergesViews))
            .Select(list => list.ToList())
            .ToList();
        var textLengths = plan.Comparisons.Select(test => test.Constant).OfType<string>().Select(text => text.Length);
        var longest = lists
            .Select(list => PrefixOf(list) - Math.Min(0, list.Min(element => element.Position)))
            .DefaultIfEmpty(-1)
            .Max();
        foreach (var cut in Enumerable.Range(0, longest + 1).Concat(textLengths))
            length.Add(new PatternTest.Compare(length.Type, BinaryOperatorKind.Equals, cut), context.Budget);
        return lists;
    }

    /// <summary>The prefix in order, and then the elements that are counted from the end.</summary>
    public IEnumerable<(int Position, SlotPlan Plan)> ElementsOf(
        ListSlots list,
        List<PatternTest.Element> tests,
        List<ListAccess> mentions
    )
    {
        var byPosition = tests.ToLookup(test => test.Position, test => test.Inner);
        var fromEnd = byPosition
            .Select(group => group.Key)
            .Where(position => position < 0)
            .OrderBy(position => position)
            .ToList();
        foreach (var position in Enumerable.Range(0, list.Prefix).Concat(fromEnd))
        {
            var element = MemberPlans.OfRead(plan, mentions.ConvertAll(access => access.Element), context);
            var shortest = position < 0 ? list.Prefix - position : position + 1;
            element.Exists = Pattern.Both(
                list.Length.Slot.Plan.Exists,
                new Pattern.Is(list.Lengths, list.Lengths.Passing(BinaryOperatorKind.GreaterThanOrEqual, shortest))
            );

            // In a short list, what is tested from the end may be any element of the prefix.
            element.AddEach(
                [.. byPosition[position], .. position < 0 ? [] : fromEnd.SelectMany(other => byPosition[other])],
                context.Budget
            );
            yield return (position, element);
        }
    }

    /// <summary>The pairs of a text and a length that no string has.</summary>
    public IEnumerable<Pattern> WrongLengths(MemberSlot length)
    {
        if (!owner.Values.TryGetValue(length.Mentions[0].Owner, out var column) || column is not TextColumn texts)
            yield break;
        var (lengths, exists) = (length.Slot.Values.Values.Single(), length.Slot.Plan.Exists);
        foreach (var text in texts.Texts)
        {
            var hasText = new Pattern.Is(texts, texts.Passing(BinaryOperatorKind.Equals, text));
            var hasLength = new Pattern.Is(lengths, lengths.Passing(BinaryOperatorKind.Equals, text.Length));
            yield return new Pattern.And([exists, hasText, new Pattern.Not(hasLength)]);
            if (text.Length == 0)
                yield return new Pattern.And([exists, new Pattern.Not(hasText), hasLength]);
        }
    }

    private static MemberKey KeyOfElements(MemberAccess element, bool mergesViews) =>
        mergesViews && ListLengthMembers.ElementType(element.Owner, element.Member) is { } type
            ? new(null, type, 0)
            : element.Keys().Last();
}
