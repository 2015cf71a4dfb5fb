using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Core.Search;

/// <summary>The operator that joins the parts of a <see cref="Junction"/>.</summary>
internal enum Connective
{
    And,
    Or,
}

/// <summary>Two or more formulas, all joined by "and" or all joined by "or".</summary>
/// <remarks>
/// The parts are sorted by their first search index. So answering the first column of "A and B and C" usually leaves
/// "B and C", which shares the array and only starts later in it. That takes one step, however wide the row is.
/// </remarks>
internal sealed class Junction : Formula
{
    private readonly Connective connective;

    // The parts of this junction are those from the index "start" to the end of the array.
    private readonly Formula[] parts;
    private readonly int start;

    private Junction(Connective connective, Formula[] parts, int start, int lastSearchIndex, int atomCount)
        : base(parts[start].FirstSearchIndex, lastSearchIndex, atomCount)
    {
        this.connective = connective;
        this.parts = parts;
        this.start = start;
        FirstColumn = parts[start].FirstColumn;
    }

    public override Column FirstColumn { get; }

    private int PartCount => parts.Length - start;

    /// <summary>
    /// Joins the parts and simplifies the result, which may be a constant or a single part. Constants are folded,
    /// "A and (B and C)" is flattened, and atoms of the same column are merged.
    /// </summary>
    public static Formula Create(Connective connective, IReadOnlyList<Formula> parts, WorkBudget budget)
    {
        var neutral = GetNeutralConstant(connective);
        var deciding = GetDecidingConstant(connective);
        var flatCount = 0;
        var lastKeptPart = neutral;
        for (var i = 0; i < parts.Count; i++)
        {
            var part = parts[i];
            if (part == deciding)
                return deciding;
            if (part == neutral)
                continue;
            flatCount += part is Junction inner && inner.connective == connective ? inner.PartCount : 1;
            lastKeptPart = part;
        }

        budget.Spend(parts.Count + flatCount);
        if (flatCount <= 1)
            return lastKeptPart;

        var flatParts = new Formula[flatCount];
        var next = 0;
        for (var i = 0; i < parts.Count; i++)
        {
            if (parts[i] is Junction inner && inner.connective == connective)
            {
                Array.Copy(inner.parts, inner.start, flatParts, next, inner.PartCount);
                next += inner.PartCount;
            }
            else if (parts[i] != neutral)
            {
                flatParts[next++] = parts[i];
            }
        }

        return CreateFromSorted(connective, IsSorted(flatParts) ? flatParts : [.. flatParts.OrderBy(GetSortKey)]);
    }

    public override Formula Specialize(int searchIndex, int constructor, WorkBudget budget)
    {
        if (!MayTest(searchIndex))
            return this;
        RuntimeHelpers.EnsureSufficientExecutionStack();

        // The parts are sorted, so only the leading ones can test the column.
        List<Formula>? keptParts = null;
        var hasChanged = false;
        var unvisitedAtomCount = AtomCount;
        var next = start;
        for (; next < parts.Length && parts[next].FirstSearchIndex <= searchIndex; next++)
        {
            var specialized = parts[next].Specialize(searchIndex, constructor, budget);
            if (specialized == GetDecidingConstant(connective))
            {
                budget.Spend(next - start + 1);
                return specialized;
            }

            hasChanged |= specialized != parts[next];
            unvisitedAtomCount -= parts[next].AtomCount;
            if (specialized != GetNeutralConstant(connective))
            {
                keptParts ??= new(PartCount);
                keptParts.Add(specialized);
            }
        }

        budget.Spend(next - start);
        if (!hasChanged)
            return this;
        if (keptParts is null)
            return DropPartsBefore(next, unvisitedAtomCount);
        for (; next < parts.Length; next++)
            keptParts.Add(parts[next]);
        return Create(connective, keptParts, budget);
    }

    public override bool CollectTestedSets(int searchIndex, List<ConstructorSet> sets, WorkBudget budget)
    {
        if (!MayTest(searchIndex))
            return false;
        RuntimeHelpers.EnsureSufficientExecutionStack();
        var failingPartCount = 0;
        var next = start;
        for (; next < parts.Length && parts[next].FirstSearchIndex <= searchIndex; next++)
        {
            if (parts[next].CollectTestedSets(searchIndex, sets, budget))
                failingPartCount++;
        }

        budget.Spend(next - start);
        return connective == Connective.And ? failingPartCount > 0 : failingPartCount == PartCount;
    }

    /// <summary>Returns the constant that can be dropped from a junction: "A and true" is "A".</summary>
    private static Formula GetNeutralConstant(Connective connective) => connective == Connective.And ? True : False;

    /// <summary>Returns the constant that decides a whole junction: "A and false" is "false".</summary>
    private static Formula GetDecidingConstant(Connective connective) => connective == Connective.And ? False : True;

    /// <summary>Sorts parts by first column, and atoms first, so that the atoms of a column are adjacent.</summary>
    private static int GetSortKey(Formula part) => (part.FirstSearchIndex * 2) + (part is Atom ? 0 : 1);

    private static bool IsSorted(Formula[] parts)
    {
        for (var i = 1; i < parts.Length; i++)
        {
            if (GetSortKey(parts[i - 1]) > GetSortKey(parts[i]))
                return false;
        }

        return true;
    }

    /// <summary>
    /// Joins parts that are already flattened and sorted, merging the atoms of each column. It overwrites the array,
    /// and may keep it.
    /// </summary>
    private static Formula CreateFromSorted(Connective connective, Formula[] sorted)
    {
        var keptCount = 0;
        var atomCount = 0;
        var lastSearchIndex = -1;
        var next = 0;
        while (next < sorted.Length)
        {
            var first = next;
            var searchIndex = sorted[first].FirstSearchIndex;
            next++;
            while (next < sorted.Length && sorted[next] is Atom && sorted[next].FirstSearchIndex == searchIndex)
                next++;

            var part = next == first + 1 ? sorted[first] : MergeAtoms(connective, sorted, first, next);
            if (part == GetDecidingConstant(connective))
                return part;
            if (part == GetNeutralConstant(connective))
                continue;
            sorted[keptCount++] = part;
            atomCount += part.AtomCount;
            lastSearchIndex = Math.Max(lastSearchIndex, part.LastSearchIndex);
        }

        Array.Resize(ref sorted, keptCount);
        return keptCount switch
        {
            0 => GetNeutralConstant(connective),
            1 => sorted[0],
            _ => new Junction(connective, sorted, start: 0, lastSearchIndex, atomCount),
        };
    }

    /// <summary>
    /// Returns one test for the atoms from <paramref name="first"/> up to, but not including, <paramref name="end"/>,
    /// which all test the same column. It has the union of their sets for "or", and the intersection for "and".
    /// </summary>
    private static Formula MergeAtoms(Connective connective, Formula[] atoms, int first, int end)
    {
        // An intersection is computed as the complement of the union of the complements.
        var isIntersection = connective == Connective.And;
        var column = atoms[first].FirstColumn;
        var sets = new ConstructorSet[end - first];
        for (var i = 0; i < sets.Length; i++)
        {
            var set = ((Atom)atoms[first + i]).Constructors;
            Debug.Assert(!set.IsEmpty, "A merged Inspect would become False, and its column would not be looked at.");
            sets[i] = isIntersection ? set.Complement(column.Count) : set;
        }

        var union = ConstructorSet.Union(sets);
        var merged = isIntersection ? union.Complement(column.Count) : union;
        return Atom.Create(column, atoms[first].FirstSearchIndex, merged);
    }

    /// <summary>Returns the formula for the parts from an index of the array onwards, without copying them.</summary>
    private Formula DropPartsBefore(int newStart, int remainingAtomCount) =>
        (parts.Length - newStart) switch
        {
            0 => GetNeutralConstant(connective),
            1 => parts[newStart],
            _ => new Junction(connective, parts, newStart, LastSearchIndex, remainingAtomCount),
        };
}
