using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// A variable that a witness must declare, because a body that is copied from another clause uses it.
/// </summary>
/// <param name="Original">The variable as that clause declares it, and its slot.</param>
/// <param name="MayNarrowTo">Returns whether the variable may be declared with a given narrower type.</param>
internal sealed record WantedVariable(PatternVariable Original, Func<ITypeSymbol, bool> MayNarrowTo);

/// <summary>
/// The pass that declares pattern variables in a witness. When the body of <c>var shape => Draw(shape)</c> is copied,
/// it turns the witness <c>Circle</c> into <c>Circle shape</c>, or into <c>var shape and Circle</c> if the variable
/// must keep its type.
/// </summary>
internal static class VariableBinding
{
    /// <summary>
    /// Returns a finished witness with the variables declared in it. Returns null if the witness, or the language
    /// version, leaves no way to declare one of them.
    /// </summary>
    public static Witness? WithVariables(
        this Witness witness,
        SwitchAnalysis analysis,
        IReadOnlyList<WantedVariable> variables
    )
    {
        var result = PendingWitness.RunPassesAfterWidening(witness, analysis, variables).Last();
        return result.DeclaresEach(variables) ? result : null;
    }

    /// <summary>
    /// Declares each variable at its slot, in a witness for <paramref name="slot"/>. A variable whose slot is not in
    /// the tree, or lies under an <c>or</c> or a <c>not</c>, is left out.
    /// </summary>
    public static Witness DeclareVariables(this Witness witness, Slot slot, IReadOnlyList<WantedVariable> variables)
    {
        if (variables.Count == 0)
            return witness;
        var result = DeclareInInnerSlots(witness, variables);
        foreach (var wanted in variables)
        {
            if (wanted.Original.Slot == slot)
                result = Declare(result, wanted);
        }

        return result;
    }

    /// <summary>Whether a witness declares each of the variables exactly once.</summary>
    public static bool DeclaresEach(this Witness witness, IEnumerable<WantedVariable> variables) =>
        variables.All(wanted =>
            witness.DescendantsAndSelf.Count(node => NameDeclaredBy(node) == wanted.Original.Variable.Name) == 1
        );

    private static string? NameDeclaredBy(Witness node) =>
        (node as Witness.Var)?.Name ?? (node as Witness.Recursive)?.Variable;

    /// <summary>Declares the variables that belong to members and elements, but not those of the slot itself.</summary>
    private static Witness DeclareInInnerSlots(Witness witness, IReadOnlyList<WantedVariable> variables)
    {
        // C# allows no variable under "or" or "not".
        if (witness is Witness.AnyOf or Witness.Not)
            return witness;
        return witness.MapChildren(
            (child, innerSlot) =>
                innerSlot is null ? DeclareInInnerSlots(child, variables) : child.DeclareVariables(innerSlot, variables)
        );
    }

    /// <summary>
    /// Declares one variable in the witness for its own slot: on the leading recursive pattern if that gives it a
    /// suitable type, and otherwise in a pattern of its own.
    /// </summary>
    private static Witness Declare(Witness witness, WantedVariable wanted)
    {
        var variable = wanted.Original.Variable;
        var conjuncts = witness.Conjuncts.ToList();

        // After a type test, "var" would have the narrower type, so every "var" stays in front.
        var varCount = conjuncts.TakeWhile(conjunct => conjunct is Witness.Var).Count();
        var mainIndex = conjuncts.FindIndex(varCount, conjunct => conjunct != Witness.NotNull);
        if (mainIndex >= 0 && conjuncts[mainIndex] is Witness.Recursive main && CanDeclareOn(main, wanted))
            conjuncts[mainIndex] = main with { Variable = variable.Name };
        else if (variable.Type.IsSameAs(wanted.Original.Slot.Type))
            conjuncts.Insert(varCount, new Witness.Var(variable.Name));
        else
            conjuncts.Insert(varCount, Witness.OfType(variable.Type) with { Variable = variable.Name });
        return Witness.And(conjuncts);
    }

    /// <summary>Whether a pattern has no variable yet, and would give this one its type or an allowed one.</summary>
    private static bool CanDeclareOn(Witness.Recursive pattern, WantedVariable wanted)
    {
        if (pattern.Variable is not null)
            return false;
        var slotType = wanted.Original.Slot.Type;
        if (wanted.Original.Variable.Type.IsSameAs(pattern.Type ?? slotType.UnwrapNullable()))
            return true;
        return pattern.Type is { } narrowerType && !slotType.IsNullableValueType() && wanted.MayNarrowTo(narrowerType);
    }
}
