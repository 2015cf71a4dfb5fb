using System.Collections;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// An immutable list that equals any other with equal items in the same order. Records that contain one, such as a
/// <see cref="Witness"/>, therefore compare by structure.
/// </summary>
internal sealed class EquatableList<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    private readonly T[] items = [.. items];

    public static EquatableList<T> Empty { get; } = new([]);

    public int Count => items.Length;

    public T this[int index] => items[index];

    /// <summary>Returns a list with each item replaced by the result of a function.</summary>
    public EquatableList<T> Map(Func<T, T> replace) => Count == 0 ? this : new(items.Select(replace));

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public override bool Equals(object? obj) => obj is EquatableList<T> other && items.SequenceEqual(other.items);

    public override int GetHashCode()
    {
        var hash = 0;
        foreach (var item in items)
            hash = unchecked((hash * 31) + (item?.GetHashCode() ?? 0));
        return hash;
    }
}
