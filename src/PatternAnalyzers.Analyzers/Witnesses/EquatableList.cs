using System.Collections;

namespace PatternAnalyzers.Witnesses;

/// <summary>A list that equals another with equal items, so that the records that hold one compare as trees.</summary>
internal sealed class EquatableList<T>(IEnumerable<T> items) : IReadOnlyList<T>
{
    private readonly T[] items = [.. items];

    public static EquatableList<T> None { get; } = new([]);

    public int Count => items.Length;

    public T this[int index] => items[index];

    public EquatableList<T> Map(Func<T, T> change) => Count == 0 ? this : new(items.Select(change));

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
