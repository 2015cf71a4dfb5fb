using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>The slots of list elements, and what ties a string's text to its length and characters.</summary>
internal sealed partial class SlotBuilder
{
    /// <summary>As in the compiler, a list's length is never negative.</summary>
    private static bool IsLength(Access access) => access.IsListLength || access.Member.IsLengthOf(access.Owner);

    private void RespellStrings(SlotPlan plan, Slot slot)
    {
        foreach (var test in plan.Elements.Count == 0 ? [] : plan.Comparisons.ToList())
        {
            if (
                test.Constant is string text
                && plan.Elements.Find(element => element.List.Length.Owner.IsSameAs(test.Type)) is { } sibling
            )
            {
                slot.Respelled[test] = new Test.All([
                    new Test.IsType(test.Type),
                    PatternReader.Spells(text, new(sibling.List, 0, 0), context.Compilation),
                ]);
                plan.Add(slot.Respelled[test], context.Budget);
            }
        }
    }

    /// <summary>Groups the element tests that go with one length, and cuts that length wherever their slots need it.</summary>
    private List<List<Test.Element>> PlanLists(SlotPlan plan, List<Access> lengthMentions, SlotPlan length)
    {
        var mentions = new HashSet<Access>(lengthMentions);
        var lists = plan
            .Elements.Where(element => mentions.Contains(element.List.Length))
            .GroupBy(element => KeyOfElements(element.List.Element))
            .Select(list => list.ToList())
            .ToList();
        var textLengths = plan.Comparisons.Select(test => test.Constant).OfType<string>().Select(text => text.Length);
        var longest = lists
            .Select(list => PrefixOf(list) - Math.Min(0, list.Min(element => element.Position)))
            .DefaultIfEmpty(-1)
            .Max();
        foreach (var cut in Enumerable.Range(0, longest + 1).Concat(textLengths))
            length.Add(new Test.Compare(length.Type, BinaryOperatorKind.Equals, cut), context.Budget);
        return lists;
    }

    private MemberKey KeyOfElements(Access element) =>
        context.MergesViews && ListShapes.ElementType(element.Owner, element.Member) is { } type
            ? new(null, type, 0)
            : element.Keys().Last();

    private static int PrefixOf(List<Test.Element> list) => Math.Max(0, list.Max(element => element.Position) + 1);

    private void AddList(
        List<Test.Element> tests,
        SlotPlan plan,
        Slot slot,
        MemberSlot length,
        Pattern exists,
        int depth
    )
    {
        var elements = new Dictionary<int, Slot>();
        var list = new ListSlots(tests[0].List, length, PrefixOf(tests), elements);
        var byPosition = tests.ToLookup(test => test.Position, test => test.Inner);
        var fromEnd = byPosition
            .Select(group => group.Key)
            .Where(position => position < 0)
            .OrderBy(position => position)
            .ToList();
        var accesses = tests.Select(test => test.List).Distinct().ToList();
        foreach (var position in Enumerable.Range(0, list.Prefix).Concat(fromEnd))
        {
            var element = PlanMember(plan, accesses.ConvertAll(access => access.Element));
            var shortest = position < 0 ? list.Prefix - position : position + 1;
            element.Exists = new Pattern.And([
                exists,
                new Pattern.Is(list.Lengths, list.Lengths.Passing(BinaryOperatorKind.GreaterThanOrEqual, shortest)),
            ]);

            // In a short list, what is tested from the end may be any element of the prefix.
            element.AddEach(
                byPosition[position].Concat(position < 0 ? [] : fromEnd.SelectMany(other => byPosition[other])),
                context.Budget
            );
            InvolvesClosedType |= plan.IsSwitched && context.Catalog.IsClosed(element.Type, context.Cancellation);
            elements[position] = Build(element, list.Lengths, depth + 1);
        }

        slot.Lists.Add(list);
        foreach (var access in accesses)
            slot.ListOf[access] = list;
    }

    private void TieStringsToLength(Slot slot, MemberSlot length, Pattern exists)
    {
        if (
            !slot.Values.TryGetValue(length.Mentions[0].Owner, out var column)
            || column is not TextColumn texts
            || context.Catalog.IsCompilersView
        )
            return;
        var lengths = length.Slot.Values.Values.Single();
        foreach (var text in texts.Texts)
        {
            var hasText = new Pattern.Is(texts, texts.Passing(BinaryOperatorKind.Equals, text));
            var hasLength = new Pattern.Is(lengths, lengths.Passing(BinaryOperatorKind.Equals, text.Length));
            Contradictions.Add(new Pattern.And([exists, hasText, new Pattern.Not(hasLength)]));
            if (text.Length == 0)
                Contradictions.Add(new Pattern.And([exists, new Pattern.Not(hasText), hasLength]));
        }
    }
}
