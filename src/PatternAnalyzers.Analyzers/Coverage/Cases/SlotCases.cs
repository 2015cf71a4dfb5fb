using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>Lists the cases of the value in a slot. Every rule and fix that needs them gets them here.</summary>
internal static class SlotCases
{
    /// <summary>
    /// Returns a case for each variant of a slot, in declaration order. Tested subclasses are among them.
    /// </summary>
    public static IEnumerable<SlotCase> TypesAt(Slot slot)
    {
        for (var i = 0; i < slot.Variants.Count; i++)
            yield return OfVariant(slot, i);
    }

    /// <summary>Returns a case for each distinct named value of a column's enum, in declaration order.</summary>
    public static IEnumerable<SlotCase> EnumMembersAt(Slot slot, ValueColumn column)
    {
        var members = EnumMembers.Of(column.Type).Cases;
        for (var i = 0; i < members.Count; i++)
            yield return new(slot, column, i, members[i]);
    }

    /// <summary>
    /// Returns the members of a slot's enum, or the <see cref="TypesAt"/> a slot of any other type. An enum has no
    /// cases here unless it is compared with a constant or <see cref="SlotPlan.IsAlwaysNamed"/>.
    /// </summary>
    public static IEnumerable<SlotCase> EnumMembersOrTypesAt(Slot slot)
    {
        var type = slot.Type.UnwrapNullable();
        if (type.TypeKind != TypeKind.Enum)
            return TypesAt(slot);
        return slot.ValueColumns.TryGetValue(type, out var column) ? EnumMembersAt(slot, column) : [];
    }

    /// <summary>
    /// Returns a slot that has all the cases of a type, as the root of an empty switch on that type would. Use it to
    /// list the cases of a type that need not be that of any slot in the analysis, such as the type in a pattern.
    /// </summary>
    public static Slot CreateUntestedSlot(ITypeSymbol type, SwitchAnalysis analysis)
    {
        var context = new TypeContext(analysis.Catalog, analysis.Scope, analysis.NewBudget(), analysis.Cancellation);
        var plan = new SlotPlan(type, NullRequirement.Excluded) { IsAlwaysNamed = true };
        return new SlotBuilder(context, MemberMerging.Proven, mayChange: _ => false).Build(plan);
    }

    /// <summary>
    /// Returns the case that one constructor stands for; null for <c>null</c> and for a value with no name.
    /// </summary>
    public static SlotCase? OfConstructor(Slot slot, Column column, int constructor)
    {
        if (column == slot.TypeColumn)
            return constructor < slot.Variants.Count ? OfVariant(slot, constructor) : null;

        if (column is not NumberColumn numbers || numbers.EnumMemberOf(constructor) is not { } member)
            return null;

        var index = EnumMembers.Of(numbers.Type).IndexOf(EnumMembers.ValueOf(member));
        return new SlotCase(slot, column, index.GetValueOrDefault(), member);
    }

    /// <summary>
    /// Returns patterns for the switched values that have a chosen case in any slot that the switch looks at. There is
    /// one pattern for each column that has such a case.
    /// </summary>
    public static List<Pattern> PatternsOfChosen(SwitchAnalysis analysis, Func<SlotCase, bool> isChosen)
    {
        var patterns = new List<Pattern>();
        foreach (var slot in analysis.Slots)
        {
            if (!analysis.TestsOf(slot).IsTested && !slot.Plan.IsAlwaysNamed)
                continue;

            AddChosen(slot, slot.TypeColumn, TypesAt(slot));
            foreach (var column in slot.ValueColumns.Values)
            {
                if (column.Type.TypeKind == TypeKind.Enum)
                    AddChosen(slot, column, EnumMembersAt(slot, column));
            }
        }

        return patterns;

        void AddChosen(Slot slot, Column column, IEnumerable<SlotCase> cases)
        {
            List<ConstructorSet>? chosen = null;
            foreach (var @case in cases)
            {
                if (@case.IsDeclaredType || !isChosen(@case))
                    continue;

                chosen ??= [];
                chosen.Add(@case.Constructors);
            }

            if (chosen is not null)
                patterns.Add(
                    new Pattern.And([slot.Plan.ExistsWhen, PatternOf(slot, column, ConstructorSet.Union(chosen))])
                );
        }
    }

    /// <summary>
    /// Returns the pattern for the values in a slot that have one of some constructors in one of its columns.
    /// </summary>
    public static Pattern PatternOf(Slot slot, Column column, ConstructorSet constructors)
    {
        var hasConstructor = new Pattern.Is(column, constructors);

        // An enum's column applies only to values of that enum, and an "object" may hold others.
        return column is ValueColumn values
            ? new Pattern.And([slot.TestedTypes.PatternOf(values.Type), hasConstructor])
            : hasConstructor;
    }

    private static SlotCase OfVariant(Slot slot, int index)
    {
        var variant = slot.Variants[index];

        // An F# case without fields has no type of its own, so its "IsCircle" property stands for it.
        if (variant.TestProperty is { } property && slot.Type.UnwrapNullable().IsSameAs(variant.Leaf.Type))
            return new(slot, slot.TypeColumn, index, property);

        return new(slot, slot.TypeColumn, index, variant.NarrowestCase.Term.Type);
    }
}
