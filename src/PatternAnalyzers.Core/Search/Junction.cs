using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Core.Search;

/// <summary>
/// All, or any, of two or more conditions. Parts are sorted by first turn and the array is shared, so answering the
/// leading column of a wide row takes one step.
/// </summary>
internal sealed class Junction : Condition
{
    private readonly bool isAll;
    private readonly Condition[] parts;
    private readonly int start;

    private Junction(bool isAll, Condition[] parts, int start, int lastTurn, int size)
        : base(parts[start].FirstTurn, lastTurn, size)
    {
        this.isAll = isAll;
        this.parts = parts;
        this.start = start;
        FirstColumn = parts[start].FirstColumn;
    }

    public override Column FirstColumn { get; }

    public static Condition Of(bool isAll, IReadOnlyList<Condition> parts, WorkBudget budget)
    {
        var (count, last) = (0, Neutral(isAll));
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i] == Decisive(isAll))
                return parts[i];
            if (parts[i] != Neutral(isAll))
                (count, last) = (count + ((parts[i] as Junction)?.WidthIn(isAll) ?? 1), parts[i]);
        }

        budget.Spend(parts.Count + count);
        if (count <= 1)
            return last;
        var flat = new Condition[count];
        for (int i = 0, next = 0; i < parts.Count; i++)
        {
            if (parts[i] is Junction inner && inner.isAll == isAll)
            {
                Array.Copy(inner.parts, inner.start, flat, next, inner.WidthIn(isAll));
                next += inner.WidthIn(isAll);
            }
            else if (parts[i] != Neutral(isAll))
            {
                flat[next++] = parts[i];
            }
        }

        return OfSorted(isAll, IsSorted(flat) ? flat : [.. flat.OrderBy(SortKey)]);
    }

    public override Condition Given(int turn, int constructor, WorkBudget budget)
    {
        if (!MayTest(turn))
            return this;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        List<Condition>? kept = null;
        var changed = false;
        var size = Size;
        var next = start;
        for (; next < parts.Length && parts[next].FirstTurn <= turn; next++)
        {
            var part = parts[next].Given(turn, constructor, budget);
            if (part == Decisive(isAll))
            {
                budget.Spend(next - start + 1);
                return part;
            }

            changed |= part != parts[next];
            size -= parts[next].Size;
            if (part != Neutral(isAll))
                (kept ??= new(parts.Length - start)).Add(part);
        }

        budget.Spend(next - start);
        if (!changed)
            return this;
        if (kept is null)
            return Suffix(next, size);
        for (; next < parts.Length; next++)
            kept.Add(parts[next]);
        return Of(isAll, kept, budget);
    }

    public override bool CollectAtoms(int turn, List<ConstructorSet> sets, WorkBudget budget)
    {
        if (!MayTest(turn))
            return false;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var failing = 0;
        var next = start;
        for (; next < parts.Length && parts[next].FirstTurn <= turn; next++)
        {
            if (parts[next].CollectAtoms(turn, sets, budget))
                failing++;
        }

        budget.Spend(next - start);
        return isAll ? failing > 0 : failing == parts.Length - start;
    }

    private static Condition Neutral(bool isAll) => isAll ? True : False;

    private static Condition Decisive(bool isAll) => isAll ? False : True;

    // Atoms of one column become neighbours.
    private static int SortKey(Condition part) => (part.FirstTurn * 2) + (part is Atom ? 0 : 1);

    private static bool IsSorted(Condition[] parts)
    {
        for (var i = 1; i < parts.Length; i++)
        {
            if (SortKey(parts[i - 1]) > SortKey(parts[i]))
                return false;
        }

        return true;
    }

    private static Condition OfSorted(bool isAll, Condition[] sorted)
    {
        var count = 0;
        var size = 0;
        var lastTurn = -1;
        for (int first = 0, end; first < sorted.Length; first = end)
        {
            end = first + 1;
            while (end < sorted.Length && sorted[end] is Atom && sorted[end].FirstTurn == sorted[first].FirstTurn)
                end++;
            var part = end == first + 1 ? sorted[first] : Merge(isAll, sorted, first, end);
            if (part == Decisive(isAll))
                return part;
            if (part == Neutral(isAll))
                continue;
            sorted[count++] = part;
            size += part.Size;
            lastTurn = Math.Max(lastTurn, part.LastTurn);
        }

        Array.Resize(ref sorted, count);
        return count == 0 ? Neutral(isAll)
            : count == 1 ? sorted[0]
            : new Junction(isAll, sorted, 0, lastTurn, size);
    }

    private static Condition Merge(bool isAll, Condition[] atoms, int first, int end)
    {
        var column = atoms[first].FirstColumn;
        var sets = new ConstructorSet[end - first];
        for (var i = 0; i < sets.Length; i++)
        {
            var set = ((Atom)atoms[first + i]).Constructors;
            Debug.Assert(!set.IsEmpty, "A merged Inspect would become False, and its column would not be looked at.");
            sets[i] = isAll ? set.Complement(column.Count) : set;
        }

        var union = ConstructorSet.Union(sets);
        return Atom.Of(column, atoms[first].FirstTurn, isAll ? union.Complement(column.Count) : union);
    }

    private int WidthIn(bool outerIsAll) => isAll == outerIsAll ? parts.Length - start : 1;

    private Condition Suffix(int from, int size) =>
        from == parts.Length ? Neutral(isAll)
        : from == parts.Length - 1 ? parts[from]
        : new Junction(isAll, parts, from, LastTurn, size);
}
