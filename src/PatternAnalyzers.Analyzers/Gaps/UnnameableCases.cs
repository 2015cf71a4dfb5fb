using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Gaps;

/// <summary>The cases of a switch for which nobody could write an arm.</summary>
internal static class UnnameableCases
{
    /// <summary>A pattern for the values that have such a case, for each position that has one.</summary>
    public static List<Pattern> In(Analysis analysis)
    {
        var patterns = new List<Pattern>();
        foreach (var slot in analysis.Slots.Where(slot => analysis.AskedOf(slot).IsTested || slot.Plan.IsAlwaysNamed))
        {
            Add(slot.Cases, slot.Cases.Variants.Count);
            foreach (var column in slot.Values.Values.Where(column => column.Type.TypeKind == TypeKind.Enum))
                Add(column, EnumMembers.Of(column.Type).Count);

            void Add(Column column, int count)
            {
                var unnameable = ConstructorSet.Of(
                    Enumerable
                        .Range(0, count)
                        .Where(constructor => Of(slot, column, constructor, analysis.Scope) is not null)
                );
                var exists =
                    column is ValueColumn values && slot.Plan.Comparisons.Count > 0
                        ? slot.Tests.PatternOf(values.Type)
                        : new Pattern.Is(slot.Cases, ConstructorSet.Range(0, slot.Cases.Variants.Count));
                if (!unnameable.IsEmpty)
                    patterns.Add(new Pattern.And([slot.Plan.Exists, exists, new Pattern.Is(column, unnameable)]));
            }
        }

        return patterns;
    }

    /// <summary>The first such case that a witness stands for, or null.</summary>
    public static (ISymbol Case, Obstacle Obstacle)? In(Region witness, Analysis analysis) =>
        witness
            .Choices.SelectMany(choice =>
                analysis
                    .Slots.Where(slot => slot.Cases == choice.Column || slot.Values.Values.Contains(choice.Column))
                    .Select(slot => Of(slot, choice.Column, choice.Constructors.Last, analysis.Scope))
            )
            .FirstOrDefault(found => found is not null);

    private static (ISymbol Case, Obstacle Obstacle)? Of(Slot slot, Column column, int constructor, NameScope scope)
    {
        if (column is NumberColumn numbers)
            return
                numbers.MemberAt(constructor) is { } member && scope.ObstacleTo(member) is var why and not Obstacle.None
                ? (member, why)
                : null;

        // The position's own type needs no name.
        return
            column == slot.Cases
            && slot.Cases.Variants.ElementAtOrDefault(constructor)?.Narrowest is { } narrowest
            && narrowest.Type?.IsSameAs(slot.Type.Unwrapped()) != true
            && scope.ObstacleTo(narrowest.Type) is var obstacle and not Obstacle.None
            ? (narrowest.Term.Type, obstacle)
            : null;
    }
}
