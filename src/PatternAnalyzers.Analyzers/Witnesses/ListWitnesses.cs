using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>A length and the elements that go with it, as list patterns.</summary>
internal static class ListWitnesses
{
    // Beyond these, discards are harder to read than a test of the length.
    private const int MostDiscards = 8;
    private const int MostLengthsListed = 3;

    /// <summary>The list patterns, if any are needed, and whether they say all that is known of the length.</summary>
    public static (Witness? List, bool SaysLength) Of(
        Slot slot,
        MemberSlot length,
        MemberAccess access,
        Func<Column, Choice?> choiceOf,
        Func<Slot, Witness?> build
    )
    {
        if (length.Slot.Values.Values.FirstOrDefault() is not NumberColumn lengths)
            return (null, false);
        var elements = new EquatableList<WitnessPart>(
            slot.Lists.Where(list => list.Length == length)
                .SelectMany(list =>
                    list.Elements.Select(element =>
                        build(element.Value) is { } inner
                            ? new WitnessPart(new(access.Owner, null, element.Key), element.Value, inner)
                            : null
                    )
                )
                .OfType<WitnessPart>()
                .GroupBy(part => part.Access.Position, (_, same) => same.First())
        );
        var chosen = choiceOf(lengths)?.Constructors ?? ConstructorSet.Range(0, lengths.Count);
        var reach =
            elements.Select(part => part.Access.Position + 1).Append(0).Max()
            - elements.Select(part => part.Access.Position).Append(0).Min();
        var listed = EachLength(lengths, chosen, Math.Max(MostDiscards, reach + 1))
            ?.Select(form => new Witness.Sequence(access, form.Count, form.HasSlice, elements))
            .ToList();
        return elements.Count == 0 && (listed is null || chosen.IsAll(lengths.Count)) ? (null, false)
            : listed is not null ? (Witness.Or(listed), true)
            : (new Witness.Sequence(access, reach, HasSlice: true, elements), false);
    }

    /// <summary>One form for each chosen length, or null if that would be too long to read.</summary>
    private static List<(int Count, bool HasSlice)>? EachLength(
        NumberColumn lengths,
        ConstructorSet chosen,
        int longest
    )
    {
        var forms = new List<(int, bool)>();
        foreach (var (first, last) in ValueWitnesses.Runs(lengths, chosen))
        {
            var (low, high) = (lengths.BoundsOf(first).Low, lengths.BoundsOf(last).High);
            if (low < 0 || (high ?? low) > longest || forms.Count + ((high ?? low) - low) >= MostLengthsListed)
                return null;
            for (var count = (int)low; count <= (high ?? low); count++)
                forms.Add((count, high is null));
        }

        return forms;
    }
}
