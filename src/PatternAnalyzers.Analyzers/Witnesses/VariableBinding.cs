using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>A variable to declare, and which narrower types it may have in place of its own.</summary>
internal sealed record WantedVariable(PatternVariable Binding, Func<ITypeSymbol, bool> MayNarrowTo);

/// <summary>The pass that declares the variables which a copied body uses.</summary>
internal static class VariableBinding
{
    /// <summary>A finished witness with the variables; null if the language or the witness has no place for one.</summary>
    public static Witness? WithVariables(
        this Witness witness,
        SwitchAnalysis analysis,
        IReadOnlyList<WantedVariable> variables
    )
    {
        var declaring = PendingWitness.LastStages(witness, analysis, variables).Last();
        return declaring.Declares(variables) ? declaring : null;
    }

    public static Witness Declaring(this Witness witness, Slot slot, IReadOnlyList<WantedVariable> variables) =>
        variables.Count == 0
            ? witness
            : variables.Where(wanted => wanted.Binding.Slot == slot).Aggregate(Inside(witness, variables), Declare);

    public static bool Declares(this Witness witness, IEnumerable<WantedVariable> variables) =>
        variables.All(wanted =>
            witness.SelfAndInner.Count(node =>
                ((node as Witness.Var)?.Name ?? (node as Witness.Recursive)?.Variable) == wanted.Binding.Variable.Name
            ) == 1
        );

    // C# allows no variable under "or" or "not".
    private static Witness Inside(Witness witness, IReadOnlyList<WantedVariable> variables) =>
        witness is Witness.AnyOf or Witness.Not
            ? witness
            : witness.Map((child, slot) => slot is null ? Inside(child, variables) : child.Declaring(slot, variables));

    private static Witness Declare(Witness witness, WantedVariable wanted)
    {
        var (slot, variable) = (wanted.Binding.Slot, wanted.Binding.Variable);
        var conjuncts = witness.Conjuncts.ToList();

        // After a type test, "var" would have the narrower type, so it stays in front.
        var afterVars = conjuncts.TakeWhile(part => part is Witness.Var).Count();
        var first = conjuncts.FindIndex(afterVars, part => part != Witness.NotNull);
        if (
            first >= 0
            && conjuncts[first] is Witness.Recursive { Variable: null } main
            && (
                variable.Type.IsSameAs(main.Type ?? slot.Type.Unwrapped())
                || (main.Type is { } narrower && !slot.Type.IsNullableValue() && wanted.MayNarrowTo(narrower))
            )
        )
            conjuncts[first] = main with { Variable = variable.Name };
        else
            conjuncts.Insert(
                afterVars,
                variable.Type.IsSameAs(slot.Type)
                    ? new Witness.Var(variable.Name)
                    : Witness.OfType(variable.Type) with
                    {
                        Variable = variable.Name,
                    }
            );
        return Witness.And(conjuncts);
    }
}
