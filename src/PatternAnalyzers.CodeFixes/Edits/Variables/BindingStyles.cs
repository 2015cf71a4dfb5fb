using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>How an arm gets at the data of its case.</summary>
internal enum BindingForm
{
    /// <summary><c>Circle</c></summary>
    None,

    /// <summary><c>Circle(var radius)</c></summary>
    Positions,

    /// <summary><c>Circle { Radius: var radius }</c></summary>
    Properties,

    /// <summary><c>Circle circle</c></summary>
    Variable,
}

/// <summary>One arm's way with one case.</summary>
/// <param name="Type">The case.</param>
/// <param name="Unpacking">How it gets at the data.</param>
/// <param name="Name">What it calls the whole value, if anything.</param>
internal sealed record BindingStyle(ITypeSymbol Type, BindingForm Unpacking, string? Name);

/// <summary>Learns from the arms of a switch how its author binds the data of a case, at each position.</summary>
internal static class BindingStyles
{
    public static ILookup<Slot, BindingStyle> In(SwitchAnalysis analysis) =>
        analysis
            .Match.Clauses.SelectMany(clause => Read(clause.Test, analysis.Root))
            .ToLookup(entry => entry.Slot, entry => entry.Habit);

    private static IEnumerable<(Slot Slot, BindingStyle Habit)> Read(PatternTest test, Slot slot)
    {
        var parts = Conjuncts(test).ToList();
        var members = parts.OfType<PatternTest.Member>().ToList();
        var name = parts.OfType<PatternTest.Bind>().FirstOrDefault()?.Variable.Name;
        var bound = members.Find(Binds)?.Access;

        // "Circle(0)" tests its data, which says nothing of how the author would bind it.
        if (
            parts.OfType<PatternTest.IsType>().LastOrDefault(tested => !slot.TestedTypes.AlwaysMatches(tested.Type))
                is { Type: var type }
            && (bound is not null || name is not null || members.Count == 0)
        )
            yield return (
                slot,
                new(
                    type,
                    bound is not null ? (bound.Positions is null ? BindingForm.Properties : BindingForm.Positions)
                        : name is null ? BindingForm.None
                        : BindingForm.Variable,
                    name
                )
            );
        foreach (var inner in members.SelectMany(member => Read(member.Inner, slot.MemberByAccess[member.Access].Slot)))
            yield return inner;
    }

    private static IEnumerable<PatternTest> Conjuncts(PatternTest test) =>
        test is PatternTest.All all ? all.Parts.SelectMany(Conjuncts) : [test];

    private static bool Binds(PatternTest.Member member) =>
        Conjuncts(member.Inner)
            .Any(part => part is PatternTest.Bind || (part is PatternTest.Member inner && Binds(inner)));
}
