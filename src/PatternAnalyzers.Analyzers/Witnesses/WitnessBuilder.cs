using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>A case at one position, which may be a subtype that no column tells apart.</summary>
/// <param name="Slot">The position.</param>
/// <param name="Symbol">The type, or the enum member.</param>
internal sealed record CaseToWrite(Slot Slot, ISymbol Symbol);

/// <summary>
/// Turns a region into a witness with every condition that C# can express. It writes members by position or by name, as
/// the switch's own patterns do. Witness.cs opens with an example.
/// </summary>
internal sealed class WitnessBuilder
{
    private readonly SwitchAnalysis analysis;
    private readonly Dictionary<Column, Choice> choices;

    // The one case to write, if the witness is built for that and not for a region.
    private readonly CaseToWrite? targetCase;
    private readonly ICollection<Slot> requiredSlots;
    private readonly LeafWitnessCache? cache;

    private WitnessBuilder(
        SwitchAnalysis analysis,
        IEnumerable<Choice> choices,
        CaseToWrite? targetCase,
        ICollection<Slot> requiredSlots,
        LeafWitnessCache? cache = null
    )
    {
        this.analysis = analysis;
        this.choices = choices.ToDictionary(choice => choice.Column);
        this.targetCase = targetCase;
        this.requiredSlots = requiredSlots;
        this.cache = cache;
    }

    /// <summary>
    /// Returns the witness for a region. A slot that the region says nothing of is left out, unless it is one of
    /// <paramref name="requiredSlots"/>. It then gets a discard, so that a variable can be declared there.
    /// </summary>
    public static Witness Build(
        Region region,
        SwitchAnalysis analysis,
        ICollection<Slot> requiredSlots,
        LeafWitnessCache? cache
    ) =>
        new WitnessBuilder(analysis, region.Choices, null, requiredSlots, cache).BuildSlot(analysis.Root)
        ?? Witness.Any;

    /// <summary>
    /// Returns the witness that leads down to one slot and has a case there, such as <c>Failed(Conflict)</c>. The
    /// required slots are as for a region.
    /// </summary>
    public static Witness Build(CaseToWrite targetCase, SwitchAnalysis analysis, ICollection<Slot> requiredSlots) =>
        new WitnessBuilder(analysis, [], targetCase, requiredSlots).BuildSlot(analysis.Root) ?? Witness.Any;

    /// <summary>Returns the witness for a slot, or null if it has no condition and is not required.</summary>
    private Witness? BuildSlot(Slot slot)
    {
        if (slot == targetCase?.Slot)
            return BuildCase(slot, targetCase.Symbol);

        var witness =
            cache is not null && LeafWitnessCache.IsLeaf(slot) && ChoiceOf(slot.TypeColumn) is { } typeChoice
                ? cache.GetOrBuild(slot, typeChoice, BuildConditions)
                : BuildConditions(slot);
        return witness == Witness.Any && !requiredSlots.Contains(slot) ? null : witness;
    }

    /// <summary>Returns all that the region says of a slot and its members, or the discard if that is nothing.</summary>
    private Witness BuildConditions(Slot slot)
    {
        var typeChoice = ChoiceOf(slot.TypeColumn);
        if (typeChoice is not null && typeChoice.Constructors.First == slot.TypeColumn.NullConstructor)
            return new Witness.Null();

        var types = new TypeWitnesses(slot, analysis).Build(typeChoice ?? ChooseOnlyCaseIfNeeded(slot), ChoiceOf);
        var valueChoices = slot.ValueColumns.Values.Select(ChoiceOf).OfType<Choice>();
        List<Witness> conjuncts =
        [
            BuildNullExclusion(slot, typeChoice),
            .. new MemberWitnesses(slot, types, analysis, ChoiceOf, BuildSlot).BuildConjuncts(),
            .. valueChoices.Select(choice => ValueWitnesses.Build(choice, analysis.Scope)),
            types.BuildExclusion(),
        ];
        if (slot.UnionContents is { } contents && BuildSlot(contents) is { } inner)
            conjuncts.Add(new Witness.UnionContents(contents, inner));
        return Witness.And(conjuncts);
    }

    /// <summary>Returns the pattern for one case, which is an enum member, a test property or a type.</summary>
    private static Witness BuildCase(Slot slot, ISymbol symbol) =>
        symbol switch
        {
            IFieldSymbol member => new Witness.Compare(
                slot.ValueColumns[member.ContainingType],
                BinaryOperatorKind.Equals,
                EnumMembers.ValueOf(member)
            ),
            IPropertySymbol property => new Witness.TestProperty(property),
            ISymbol => Witness.OfType(symbol as ITypeSymbol),
        };

    /// <summary>Returns the region's choice in a column, or null if the region allows any constructor there.</summary>
    private Choice? ChoiceOf(Column column) => choices.TryGetValue(column, out var choice) ? choice : null;

    /// <summary>
    /// Returns a choice of a slot's only case if the witness must name it, and otherwise null. A region need not choose
    /// the only case, but a pattern has to name it before it can test that case's members.
    /// </summary>
    private Choice? ChooseOnlyCaseIfNeeded(Slot slot)
    {
        if (slot.Variants.Count != 1 || slot.Variants[0].NarrowestCase.Term.Type.IsSameAs(slot.Type.UnwrapNullable()))
            return null;
        return NeedsMoreThanItsCase(slot) ? new(slot.TypeColumn, ConstructorSet.Of(0), ConstructorSet.Empty) : null;
    }

    /// <summary>
    /// Whether the region constrains a slot's value, an undecided test of it or a member at any depth, or a member is
    /// required.
    /// </summary>
    private bool NeedsMoreThanItsCase(Slot slot) =>
        slot.ValueColumns.Values.Concat<Column>(slot.TestedTypes.UndecidedTests).Any(choices.ContainsKey)
        || slot.Members.Any(member =>
            choices.ContainsKey(member.Slot.TypeColumn)
            || requiredSlots.Contains(member.Slot)
            || NeedsMoreThanItsCase(member.Slot)
        );

    /// <summary>
    /// Returns <c>{ }</c> if the region's choice leaves out a null that can occur, and otherwise the discard. The
    /// condition is optional if an arm takes that null, or if it need not be covered.
    /// </summary>
    private static Witness BuildNullExclusion(Slot slot, Choice? typeChoice)
    {
        var column = slot.TypeColumn;
        if (typeChoice is null || slot.Plan.IsUnionContents)
            return Witness.Any;
        if (column.NullConstructor is not { } nullConstructor)
            return Witness.Any;
        if (nullConstructor < column.RequiredCount && !typeChoice.Covered.Contains(nullConstructor))
            return Witness.NotNull;
        if (nullConstructor < column.PossibleCount)
            return new Witness.Optional(Widening.Types, Witness.NotNull);
        return Witness.Any;
    }
}
