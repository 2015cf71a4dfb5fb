using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Printing;

/// <summary>How far a pattern may go beyond its region, into values that earlier arms take anyway.</summary>
internal enum Widening
{
    /// <summary>Not at all, and null is kept out even where it need not be covered.</summary>
    None,

    /// <summary><c>Dog</c> may stand for <c>Dog and not Puppy</c>.</summary>
    Types,

    /// <summary>Also, <c>Num</c> may stand for <c>Num(not 0)</c>. Cases are still named one by one.</summary>
    TypesAndValues,
}

/// <param name="Pattern">The pattern.</param>
/// <param name="IsExact">False if something could not be written, so that the pattern may overlap other regions.</param>
/// <param name="BindsAll">Whether every variable asked for is declared, with its type.</param>
/// <param name="IsRemainder">Whether the pattern only says what the values are not.</param>
internal sealed record PrintedRegion(PatternText Pattern, bool IsExact, bool BindsAll, bool IsRemainder);

/// <summary>A variable to declare, and whether it may have a narrower type than it had.</summary>
internal sealed record WantedVariable(Binding Binding, bool MayNarrow);

/// <summary>
/// Writes one region as a C# pattern, for messages and fixes alike, in the switch's own positional or property style.
/// This file puts one slot's pattern together.
/// </summary>
internal sealed partial class RegionPrinter
{
    private readonly Names names;
    private readonly ValuePrinter values;
    private readonly Widening widening;
    private readonly Dictionary<Column, Choice> choices;
    private readonly ILookup<Slot, WantedVariable> variables;
    private readonly PinnedCase? pinned;
    private bool isExact;
    private bool testsSomething;
    private bool namesSomething;
    private int declared;

    private RegionPrinter(Witness witness, Names names, Widening widening, IReadOnlyList<WantedVariable> variables)
    {
        this.names = names;
        this.widening = widening;
        this.variables = variables.ToLookup(variable => variable.Binding.Slot);
        values = new(names);
        choices = witness.Region.Choices.ToDictionary(choice => choice.Column);
        pinned = witness.Pinned;

        // Arms may take some of the values that have a pinned case.
        isExact = pinned is null;
    }

    public static PrintedRegion Print(
        Witness witness,
        Slot root,
        Names names,
        Widening widening,
        IReadOnlyList<WantedVariable>? variables = null
    )
    {
        var printer = new RegionPrinter(witness, names, widening, variables ?? []);
        var pattern = printer.Print(root) ?? PatternText.Discard;

        // Widened to a catch-all, a pattern would tell nothing and hide the next case.
        if (!printer.testsSomething && widening != Widening.None)
            return Print(witness, root, names, widening - 1, variables) with { IsRemainder = true };
        return new(pattern, printer.isExact, printer.declared == (variables?.Count ?? 0), !printer.namesSomething);
    }

    private Choice? ChoiceOf(Column column) => choices.TryGetValue(column, out var choice) ? choice : null;

    /// <summary>Null for a slot that the region says nothing of.</summary>
    private PatternText? Print(Slot slot, bool isInUnion = false)
    {
        if (slot == pinned?.Slot)
            return PrintPinned(slot, pinned.Symbol);
        var choice = ChoiceOf(slot.Cases);
        if (choice is not null && choice.Constructors.First == slot.Cases.Null)
            return Compose(slot, new(), [PatternText.Null]);
        if (slot.Opaque.Values.Any(choices.ContainsKey))
            isExact = false;
        var head = ReadHead(slot, choice, isInUnion);
        var tests = new List<PatternText>();
        AddValue(slot, head, tests);
        AddMembers(slot, head, tests);
        if (
            head.Excluded.Count > 0
            && (
                widening == Widening.None
                || !head.MayDropExcluded
                || (head.Name is null && !head.HasSubpatterns && tests.Count == 0)
            )
        )
            tests.Add(PatternText.NoneOf(head.Excluded));
        if (slot.UnionContents is { } contents && Print(contents, isInUnion: true) is { } held)
        {
            head.ExcludesNull = true;
            tests.Add(held);
        }

        if (head.Name is null && !head.HasSubpatterns && !head.ExcludesNull && MustExcludeNull(slot, choice))
            tests.Insert(0, PatternText.NotNull);
        return Compose(slot, head, tests);
    }

    private PatternText? PrintPinned(Slot slot, ISymbol symbol) =>
        symbol is IFieldSymbol member
            ? Compose(
                slot,
                new(),
                [new(names.OfEnumValue(member.ContainingType, EnumMembers.ValueOf(member)) ?? member.Name)]
            )
            : Compose(
                slot,
                new() { Name = names.Of(symbol as ITypeSymbol) ?? symbol.Name, Type = symbol as ITypeSymbol },
                []
            );

    private bool MustExcludeNull(Slot slot, Choice? choice) =>
        choice is not null
        && slot.Cases.Null is { } constructor
        && (
            widening == Widening.None
                ? constructor < slot.Cases.PossibleCount || slot.Cases.IsNullSpelled
                : constructor < slot.Cases.RequiredCount && !choice.Covered.Contains(constructor)
        );

    private void AddValue(Slot slot, Head head, List<PatternText> tests)
    {
        foreach (var column in slot.Values.Values)
        {
            if (ChoiceOf(column) is not { } choice || choice.Constructors.IsAll(column.Count) || MayWiden(choice))
                continue;
            var isSlotType = column.Type.IsSameAs(slot.Type.Unwrapped());
            if (values.Print(column, choice.Constructors, statesType: !isSlotType) is not { } text)
            {
                isExact = false;
                continue;
            }

            // A constant or a bound says its own type, and that the value is not null. A negation says neither.
            if (text.Precedence != Precedence.Not)
            {
                head.ExcludesNull = true;
                head.Name = head.Type?.IsSameAs(column.Type) == true ? null : head.Name;
            }

            tests.Add(text);
        }
    }

    private bool MayWiden(Choice choice) =>
        widening == Widening.TypesAndValues
        && choice.Column is ValueColumn { Type.TypeKind: not TypeKind.Enum } column
        && !ValuePrinter.IsOnlyConstants(column, choice.Constructors)
        && ConstructorSet.Union([choice.Constructors, choice.Covered]).IsAll(choice.Column.Count);

    private PatternText? Compose(Slot slot, Head head, List<PatternText> tests)
    {
        var writable = tests.FindAll(test => names.HasCombinators || test.Precedence == Precedence.Primary);
        testsSomething |= head.Name is not null || writable.Count > 0;
        namesSomething |=
            head.Name is not null
            || writable.Exists(test => test.Precedence != Precedence.Not && test != PatternText.NotNull);
        var unplaced = variables[slot].ToList();
        var primary = head.Subpatterns(names.Of(head.Type ?? slot.Type.Unwrapped()));
        if (primary is not null)
        {
            var known = head.Type ?? slot.Type.Unwrapped();
            var designated = head.IsJoined
                ? null
                : unplaced.Find(wanted =>
                    wanted.Binding.Variable.Type.IsSameAs(known) || (wanted.MayNarrow && !slot.Type.IsNullableValue())
                );
            if (designated is not null)
            {
                unplaced.Remove(designated);
                declared++;
            }

            var designation =
                designated is not null ? " " + Names.Identifier(designated.Binding.Variable.Name)
                : !head.HasSubpatterns && !names.HasCombinators ? " _"
                : "";
            tests.Insert(0, new(primary + designation, head.IsJoined ? Precedence.Or : Precedence.Primary));
        }

        var declarations = unplaced
            .Select(wanted => Declaration(wanted.Binding.Variable, slot))
            .OfType<PatternText>()
            .ToList();
        if (!names.HasCombinators && declarations.Count + tests.Count > 1)
        {
            isExact &= tests.Count <= 1 && tests.TrueForAll(test => test.Precedence == Precedence.Primary);
            return tests.Find(test => test.Precedence == Precedence.Primary);
        }

        declared += declarations.Count;
        tests.InsertRange(0, declarations);
        if (!names.HasCombinators && tests.RemoveAll(test => test.Precedence != Precedence.Primary) > 0)
            isExact = false;
        return tests.Count == 0 ? null : PatternText.And(tests);
    }

    private PatternText? Declaration(ILocalSymbol variable, Slot slot) =>
        (variable.Type.IsSameAs(slot.Type) ? "var" : names.Of(variable.Type)) is { } type
            ? new($"{type} {Names.Identifier(variable.Name)}")
            : null;
}
