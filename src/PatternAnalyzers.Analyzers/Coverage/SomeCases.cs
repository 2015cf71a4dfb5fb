using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>Picks out cases wherever a switch looks.</summary>
internal static class SomeCases
{
    /// <summary>A pattern for the values that have such a case, for each position that has one.</summary>
    public static List<Pattern> In(SwitchAnalysis analysis, Func<Slot, Column, int, bool> picks)
    {
        var patterns = new List<Pattern>();
        foreach (var slot in analysis.Slots.Where(slot => analysis.TestsOf(slot).IsTested || slot.Plan.IsAlwaysNamed))
        {
            Add(slot.TypeColumn, slot.Variants.Count);
            foreach (var column in slot.Values.Values.Where(column => column.Type.TypeKind == TypeKind.Enum))
                Add(column, EnumMembers.Of(column.Type).Count);

            void Add(Column column, int count)
            {
                var picked = ConstructorSet.Of(
                    Enumerable.Range(0, count).Where(constructor => picks(slot, column, constructor))
                );
                if (picked.IsEmpty)
                    return;
                var exists = column is ValueColumn values ? slot.TestedTypes.PatternOf(values.Type) : Pattern.Any;
                patterns.Add(new Pattern.And([slot.Plan.Exists, exists, new Pattern.Is(column, picked)]));
            }
        }

        return patterns;
    }

    /// <summary>The enum member, type or flag that a constructor stands for. The position's own type is no case.</summary>
    public static ISymbol? SymbolOf(Slot slot, Column column, int constructor) =>
        column is NumberColumn numbers ? numbers.MemberAt(constructor)
        : column != slot.TypeColumn || slot.Variants.ElementAtOrDefault(constructor) is not { } variant ? null
        : variant.Narrowest.Type?.IsSameAs(slot.Type.Unwrapped()) == true ? variant.TestProperty
        : variant.Narrowest.Term.Type;
}
