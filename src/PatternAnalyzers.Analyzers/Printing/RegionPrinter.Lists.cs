using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Printing;

/// <summary>List patterns.</summary>
internal sealed partial class RegionPrinter
{
    // Beyond these, discards are harder to read than a test of the length.
    private const int MostDiscards = 8;
    private const int MostLengthsListed = 3;

    /// <summary>Writes a length and its elements as a list pattern. False if the member is to be written as a property.</summary>
    private bool PrintList(Slot slot, MemberSlot length, Head head, List<PatternText> tests)
    {
        if (
            length.Mentions.FirstOrDefault(access => access.IsListLength) is not { } access
            || length.Slot.Values.Values.FirstOrDefault() is not NumberColumn lengths
        )
        {
            return false;
        }

        var elements = new SortedDictionary<int, string>();
        foreach (var element in slot.Lists.Where(list => list.Length == length).SelectMany(list => list.Elements))
        {
            if (Print(element.Value) is not { } text)
                continue;
            isExact &= !elements.ContainsKey(element.Key);
            elements[element.Key] = text.Text;
        }

        var chosen = ChoiceOf(lengths)?.Constructors ?? ConstructorSet.Range(0, lengths.Count);
        var listed = variables.Contains(length.Slot) ? null : EachLength(lengths, chosen, elements);
        if (!names.HasListPatterns || (elements.Count == 0 && (listed is null || chosen.IsAll(lengths.Count))))
        {
            isExact &= elements.Count == 0;
            return false;
        }

        var list = listed ?? new(Brackets(elements, 0, hasSlice: true));
        var isOwnType =
            !head.IsJoined && head.Also.Count == 0 && access.Owner.IsSameAs(head.Type ?? slot.Type.Unwrapped());
        head.Also.RemoveAll(access.Owner.IsSameAs);
        tests.Add(isOwnType || names.Of(access.Owner) is not { } owner ? list : PatternText.And([new(owner), list]));
        head.ExcludesNull = true;
        return listed is not null;
    }

    /// <summary>One list pattern for each chosen length, or null if that would be too long to read.</summary>
    private static PatternText? EachLength(
        NumberColumn lengths,
        ConstructorSet chosen,
        SortedDictionary<int, string> elements
    )
    {
        var lists = new List<PatternText>();
        var longest = Math.Max(
            MostDiscards,
            elements.Count == 0 ? 0 : 1 + elements.Keys.Max(position => Math.Abs(position))
        );
        foreach (var (first, last) in ValuePrinter.Runs(lengths, chosen))
        {
            var low = lengths.Pieces[first].Value ?? lengths.Pieces[first].Above + 1 ?? lengths.Scale.Min;
            var high = lengths.Pieces[last].Value ?? lengths.Pieces[last].Below - 1;
            if (low < 0 || (high ?? low) > longest || lists.Count + ((high ?? low) - low) >= MostLengthsListed)
                return null;
            for (var length = (int)low; length <= (high ?? low); length++)
                lists.Add(new(Brackets(elements, length, hasSlice: high is null)));
        }

        return PatternText.Or(lists);
    }

    private static string Brackets(SortedDictionary<int, string> elements, int length, bool hasSlice)
    {
        var suffix = elements.Count == 0 ? 0 : Math.Max(0, -elements.Keys.First());
        var prefix = Math.Max(length - suffix, elements.Count == 0 ? 0 : elements.Keys.Last() + 1);
        var parts = Enumerable
            .Range(0, Math.Max(0, prefix))
            .Select(At)
            .Concat(hasSlice ? [".."] : [])
            .Concat(Enumerable.Range(-suffix, suffix).Select(At));
        return $"[{string.Join(", ", parts)}]";

        string At(int position) => elements.TryGetValue(position, out var text) ? text : PatternText.Discard.Text;
    }
}
