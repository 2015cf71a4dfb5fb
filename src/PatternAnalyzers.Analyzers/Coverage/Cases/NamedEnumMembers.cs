using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Finds the members of an enum that the clauses name at one slot, by a constant or by a range that holds them.
/// </summary>
internal static class NamedEnumMembers
{
    /// <summary>Returns whether each member is named, in declaration order; null if none is.</summary>
    public static bool[]? Find(Slot slot, NumberColumn column, SwitchAnalysis analysis)
    {
        var members = EnumMembers.Of(column.Type);
        var comparisons = analysis.TestsOf(slot).Comparisons;
        bool[]? isNamed = null;
        var hasRange = false;
        for (var i = 0; i < comparisons.Count; i++)
        {
            if (!comparisons[i].Type.IsSameAs(column.Type))
                continue;

            if (comparisons[i].Relation == BinaryOperatorKind.Equals)
                MarkAsNamed(EnumMembers.ValueOf(comparisons[i].Constant));
            else
                hasRange = true;
        }

        if (!hasRange)
            return isNamed;

        foreach (var constructor in FindConstructorsInRanges(column, analysis).Enumerate())
        {
            if (column.EnumMemberOf(constructor) is { } member)
                MarkAsNamed(EnumMembers.ValueOf(member));
        }

        return isNamed;

        void MarkAsNamed(decimal value)
        {
            if (members.IndexOf(value) is not { } index)
                return;

            isNamed ??= new bool[members.Count];
            isNamed[index] = true;
        }
    }

    /// <summary>
    /// Whether version 0.2 took a member as unnamed. It read the bound of <c>&gt; Level.Low</c> as naming <c>Low</c>,
    /// and did not watch a switch whose constants, as in <c>&gt; (Level)9</c>, are no members.
    /// </summary>
    public static bool IsUnnamedInFirstFormat(IFieldSymbol member, IReadOnlyList<PatternTest.Compare> comparisons)
    {
        var constants = comparisons
            .Where(comparison => comparison.Type.IsSameAs(member.ContainingType))
            .Select(comparison => EnumMembers.ValueOf(comparison.Constant))
            .ToList();
        if (constants.Count == 0)
            return true;

        var members = EnumMembers.Of(member.ContainingType);
        return !constants.Contains(EnumMembers.ValueOf(member))
            && constants.Exists(constant => members.IndexOf(constant) is not null);
    }

    private static ConstructorSet FindConstructorsInRanges(Column column, SwitchAnalysis analysis)
    {
        var ranges = new List<ConstructorSet>();
        foreach (var arm in analysis.Verdict.Matrix.Arms)
        {
            if (FindAccepted(arm.Pattern, column, negatedRanges: ranges) is { } accepted)
                ranges.Add(accepted);
        }

        return ConstructorSet.Union(ranges);
    }

    /// <summary>
    /// Returns the constructors of a column that a pattern accepts, or null if it does not test the column. The two
    /// bounds of <c>&gt;= A and &lt;= C</c> make one range. A range under a <c>not</c> is named although it is not
    /// accepted, so it is added to <paramref name="negatedRanges"/> instead.
    /// </summary>
    private static ConstructorSet? FindAccepted(Pattern pattern, Column column, List<ConstructorSet> negatedRanges)
    {
        switch (pattern)
        {
            case Pattern.Is test when test.Column == column:
                return test.Constructors;
            case Pattern.Not not:
                if (FindAccepted(not.Operand, column, negatedRanges) is { } negated)
                    negatedRanges.Add(negated);
                return null;
            case Pattern.Or any:
                var alternatives = FindAcceptedByEach(any.Parts);
                return alternatives.Count == 0 ? null : ConstructorSet.Union(alternatives);
            case Pattern.And all:
                // A constructor is accepted by all the parts if none of them rejects it.
                var rejected = FindAcceptedByEach(all.Parts).ConvertAll(accepted => accepted.Complement(column.Count));
                return rejected.Count == 0 ? null : ConstructorSet.Union(rejected).Complement(column.Count);
            case Pattern:
                break;
        }

        return null;

        List<ConstructorSet> FindAcceptedByEach(IReadOnlyList<Pattern> parts) =>
            [.. parts.Select(part => FindAccepted(part, column, negatedRanges)).OfType<ConstructorSet>()];
    }
}
