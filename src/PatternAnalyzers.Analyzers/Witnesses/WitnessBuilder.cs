using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>A case at one position, which may be a subtype that no column tells apart.</summary>
/// <param name="Slot">The position.</param>
/// <param name="Symbol">The type, or the enum member.</param>
internal sealed record CaseAtSlot(Slot Slot, ISymbol Symbol);

/// <summary>Turns one region into a witness with every condition that C# can spell, in the switch's own positional or property style.</summary>
internal sealed class WitnessBuilder
{
    private readonly SwitchAnalysis analysis;
    private readonly Dictionary<Column, Choice> choices;
    private readonly CaseAtSlot? pinned;
    private readonly ICollection<Slot> kept;

    private WitnessBuilder(SwitchAnalysis analysis, IEnumerable<Choice> choices, CaseAtSlot? pinned, ICollection<Slot> kept)
    {
        this.analysis = analysis;
        this.choices = choices.ToDictionary(choice => choice.Column);
        this.pinned = pinned;
        this.kept = kept;
    }

    /// <param name="region">The region.</param>
    /// <param name="analysis">Its switch.</param>
    /// <param name="kept">Slots that are to have a place in the tree even if the region says nothing of them.</param>
    public static Witness Of(Region region, SwitchAnalysis analysis, ICollection<Slot> kept) =>
        new WitnessBuilder(analysis, region.Choices, null, kept).Build(analysis.Root) ?? Witness.Any;

    /// <summary>The way down to a position, and the case there.</summary>
    public static Witness Of(CaseAtSlot pinned, SwitchAnalysis analysis, ICollection<Slot> kept) =>
        new WitnessBuilder(analysis, [], pinned, kept).Build(analysis.Root) ?? Witness.Any;

    /// <summary>Null for a slot that the region says nothing of.</summary>
    private Witness? Build(Slot slot)
    {
        if (slot == pinned?.Slot)
            return pinned.Symbol is IFieldSymbol member
                    ? new Witness.Compare(
                        slot.Values[member.ContainingType],
                        BinaryOperatorKind.Equals,
                        EnumMembers.ValueOf(member)
                    )
                : pinned.Symbol is IPropertySymbol flag ? new Witness.Flagged(flag)
                : Witness.OfType(pinned.Symbol as ITypeSymbol);
        var choice = ChoiceOf(slot.TypeColumn);
        if (choice is not null && choice.Constructors.First == slot.TypeColumn.Null)
            return new Witness.Null();
        var types = new TypeWitnesses(slot, analysis).Of(choice ?? ImpliedChoice(slot), ChoiceOf);
        List<Witness> conditions =
        [
            .. NotNull(slot, choice),
            .. new MemberWitnesses(slot, types, analysis, ChoiceOf, Build).Conditions(),
            .. slot
                .Values.Values.Select(ChoiceOf)
                .OfType<Choice>()
                .Select(values => ValueWitnesses.Of(values, analysis.Scope.HasCombinators)),
            types.Exclusion(),
        ];
        if (slot.UnionContents is { } contents && Build(contents) is { } held)
            conditions.Add(new Witness.Holds(contents, held));
        var witness = Witness.And(conditions);
        return witness == Witness.Any && !kept.Contains(slot) ? null : witness;
    }

    private Choice? ChoiceOf(Column column) => choices.TryGetValue(column, out var choice) ? choice : null;

    /// <summary>A lone case is never chosen, but must be named for its members to be.</summary>
    private Choice? ImpliedChoice(Slot slot) =>
        slot.Variants is { Count: 1 } variants
        && !variants[0].Narrowest.Term.Type.IsSameAs(slot.Type.Unwrapped())
        && IsLookedInto(slot)
            ? new(slot.TypeColumn, ConstructorSet.Of(0), ConstructorSet.Empty)
            : null;

    private bool IsLookedInto(Slot slot) =>
        slot.Values.Values.Concat<Column>(slot.TestedTypes.UndecidedTests).Any(choices.ContainsKey)
        || slot.Members.Any(member =>
            choices.ContainsKey(member.Slot.TypeColumn) || kept.Contains(member.Slot) || IsLookedInto(member.Slot)
        );

    private static IEnumerable<Witness> NotNull(Slot slot, Choice? choice)
    {
        if (choice is null || slot.TypeColumn.Null is not { } constructor || slot.Plan.IsUnionContents)
            return [];
        if (constructor < slot.TypeColumn.RequiredCount && !choice.Covered.Contains(constructor))
            return [Witness.NotNull];
        return constructor < slot.TypeColumn.PossibleCount
            ? [new Witness.Optional(Widening.Types, Witness.NotNull)]
            : [];
    }
}
