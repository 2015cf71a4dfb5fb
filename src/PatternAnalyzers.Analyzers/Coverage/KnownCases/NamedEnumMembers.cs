using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>Which members of an enum the arms name at one position: by a constant, or by a range that holds them.</summary>
internal static class NamedEnumMembers
{
    /// <summary>For each member, in declaration order; null if no arm compares the position with a value of the enum.</summary>
    public static bool[]? At(Slot slot, NumberColumn column, SwitchAnalysis analysis)
    {
        var (members, comparisons) = (EnumMembers.Of(column.Type), analysis.TestsOf(slot).Comparisons);
        bool[]? isNamed = null;
        var hasRange = false;
        for (var i = 0; i < comparisons.Count; i++)
        {
            if (!comparisons[i].Type.IsSameAs(column.Type))
                continue;
            if (comparisons[i].Relation != BinaryOperatorKind.Equals)
                hasRange = true;
            else if (members.OrderOf(EnumMembers.ValueOf(comparisons[i].Constant)) is { } place)
                (isNamed ??= new bool[members.Count])[place] = true;
        }

        if (!hasRange)
            return isNamed;

        var ranges = new List<ConstructorSet>();
        foreach (var arm in analysis.Verdict.Matrix.Arms)
            ranges.Add(Accepted(arm.Pattern, column, ranges) ?? ConstructorSet.Empty);
        foreach (var constructor in ConstructorSet.Union(ranges).Members())
        {
            if (column.MemberAt(constructor) is { } member && members.OrderOf(EnumMembers.ValueOf(member)) is { } place)
                (isNamed ??= new bool[members.Count])[place] = true;
        }

        return isNamed;
    }

    /// <summary>False if some comparisons have a member as a constant, or have constants and none is a member of its enum.</summary>
    public static bool HasOnlyOtherMembers(IReadOnlyList<PatternTest.Compare> comparisons, IFieldSymbol member)
    {
        var (members, value) = (EnumMembers.Of(member.ContainingType), EnumMembers.ValueOf(member));
        var constants = comparisons
            .Where(test => test.Type.IsSameAs(member.ContainingType))
            .Select(test => EnumMembers.ValueOf(test.Constant))
            .ToList();
        return constants.Count == 0
            || (!constants.Contains(value) && constants.Exists(constant => members.OrderOf(constant) is not null));
    }

    /// <summary>
    /// The values of a column that a pattern accepts, or null if it says nothing of them. The two bounds of
    /// <c>&gt;= A and &lt;= C</c> make one range. What stands under a <c>not</c> is named too, and is added to a list.
    /// </summary>
    private static ConstructorSet? Accepted(Pattern pattern, Column column, List<ConstructorSet> negated)
    {
        switch (pattern)
        {
            case Pattern.Is test when test.Column == column:
                return test.Constructors;
            case Pattern.Not not:
                negated.Add(Accepted(not.Operand, column, negated) ?? ConstructorSet.Empty);
                return null;
            case Pattern.Or any when OfEach(any.Parts) is { Count: > 0 } alternatives:
                return ConstructorSet.Union(alternatives);
            case Pattern.And all when OfEach(all.Parts) is { Count: > 0 } bounds:
                return ConstructorSet
                    .Union(bounds.ConvertAll(bound => bound.Complement(column.Count)))
                    .Complement(column.Count);
            case Pattern:
                break;
        }

        return null;

        List<ConstructorSet> OfEach(IReadOnlyList<Pattern> parts) =>
            [.. parts.Select(part => Accepted(part, column, negated)).OfType<ConstructorSet>()];
    }
}
