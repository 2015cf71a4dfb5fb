namespace PatternAnalyzers.Binding;

/// <summary>Creates and searches lists of positions in a file that are distinct and in ascending order.</summary>
internal static class SortedPositions
{
    public static List<int> Create(IEnumerable<int> positions) =>
        [.. positions.Distinct().OrderBy(position => position)];

    /// <summary>Returns the greatest position that is less than <paramref name="end"/>, or -1.</summary>
    public static int FindLastBefore(List<int> positions, int end)
    {
        var index = positions.BinarySearch(end);
        var countBefore = index < 0 ? ~index : index;
        return countBefore > 0 ? positions[countBefore - 1] : -1;
    }
}
