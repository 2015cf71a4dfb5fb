using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Witnesses;

/// <summary>Builds the list patterns of a witness, such as <c>[] or [_, 0]</c>, from a length and elements.</summary>
internal static class ListWitnesses
{
    // Beyond these limits, patterns full of discards are harder to read than a test of the length.
    private const int MaxDiscards = 8;
    private const int MaxLengthsListed = 3;

    /// <summary>Builds the list patterns for what a region says of one list.</summary>
    /// <param name="owner">The slot of the list.</param>
    /// <param name="length">The member that gives its length.</param>
    /// <param name="lengthAccess">How a list pattern in the switch reads that length.</param>
    /// <param name="choiceOf">Returns the region's choice in a column, or null if it has none.</param>
    /// <param name="buildSlot">Returns the witness for an element, or null if the region says nothing of it.</param>
    /// <returns>
    /// The patterns, or null if none is needed or a test of the length alone reads better; and whether they express all
    /// that the region says of the length. If not, the caller must add a test such as <c>{ Length: &gt; 20 }</c>.
    /// </returns>
    public static (Witness? List, bool ExpressesLength) Build(
        Slot owner,
        MemberSlot length,
        MemberAccess lengthAccess,
        Func<Column, Choice?> choiceOf,
        Func<Slot, Witness?> buildSlot
    )
    {
        if (length.Slot.ValueColumns.Values.FirstOrDefault() is not NumberColumn lengthColumn)
            return (null, false);
        var elements = BuildElements(owner, length, lengthAccess.Owner, buildSlot);
        var chosenLengths = choiceOf(lengthColumn)?.Constructors ?? ConstructorSet.Range(0, lengthColumn.Count);
        var prefixLength = elements.Select(part => part.Access.Position + 1).Append(0).Max();
        var suffixLength = -elements.Select(part => part.Access.Position).Append(0).Min();
        var minLength = prefixLength + suffixLength;
        var lengths = TryListLengths(lengthColumn, chosenLengths, Math.Max(MaxDiscards, minLength + 1));

        if (elements.Count == 0 && (lengths is null || chosenLengths.IsAll(lengthColumn.Count)))
            return (null, false);
        if (lengths is null)
            return (new Witness.ListPattern(lengthAccess, minLength, HasSlice: true, elements), false);
        var patterns = lengths.Select(form => new Witness.ListPattern(
            lengthAccess,
            form.Count,
            form.HasSlice,
            elements
        ));
        return (Witness.Or(patterns), true);
    }

    /// <summary>
    /// Returns a part for each element that the region says something of. If several indexers read one position, the
    /// first one's part is used.
    /// </summary>
    private static EquatableList<WitnessPart> BuildElements(
        Slot owner,
        MemberSlot length,
        ITypeSymbol listType,
        Func<Slot, Witness?> buildSlot
    )
    {
        var parts = new List<WitnessPart>();
        foreach (var list in owner.Lists)
        {
            if (list.Length != length)
                continue;
            foreach (var element in list.Elements)
            {
                if (buildSlot(element.Value) is { } inner)
                    parts.Add(new(new(listType, null, element.Key), element.Value, inner));
            }
        }

        return new(parts.GroupBy(part => part.Access.Position, (_, samePosition) => samePosition.First()));
    }

    /// <summary>
    /// Returns the form of one list pattern for each chosen length, where "this length or more" has a slice. Returns
    /// null if there would be too many patterns to read, or too long a one.
    /// </summary>
    private static List<(int Count, bool HasSlice)>? TryListLengths(
        NumberColumn lengthColumn,
        ConstructorSet chosen,
        int maxLength
    )
    {
        var forms = new List<(int, bool)>();
        foreach (var (first, last) in ValueWitnesses.FindRuns(lengthColumn, chosen))
        {
            var shortest = lengthColumn.InclusiveBoundsOf(first).Low;
            var upperBound = lengthColumn.InclusiveBoundsOf(last).High;
            var longest = upperBound ?? shortest;
            if (shortest < 0 || longest > maxLength || forms.Count + (longest - shortest) >= MaxLengthsListed)
                return null;
            for (var count = (int)shortest; count <= longest; count++)
                forms.Add((count, upperBound is null));
        }

        return forms;
    }
}
