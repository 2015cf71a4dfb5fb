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

/// <summary>How one existing pattern binds the data of one case.</summary>
/// <param name="Type">The case that the pattern tests for.</param>
/// <param name="Form">How the pattern gets at the data.</param>
/// <param name="VariableName">The name that the pattern gives to the whole value, or null.</param>
internal sealed record BindingStyle(ITypeSymbol Type, BindingForm Form, string? VariableName);

/// <summary>Reads from the clauses of a switch how its author binds the data of a case.</summary>
internal static class BindingStyles
{
    /// <summary>Returns, for each slot, the style of each pattern that tests for a case there.</summary>
    public static ILookup<Slot, BindingStyle> ReadBySlot(SwitchAnalysis analysis) =>
        analysis
            .Match.Clauses.SelectMany(clause => ReadAtAnyDepth(clause.Test, analysis.Root))
            .ToLookup(entry => entry.Slot, entry => entry.Style);

    private static IEnumerable<(Slot Slot, BindingStyle Style)> ReadAtAnyDepth(PatternTest test, Slot slot)
    {
        var conjuncts = ConjunctsOf(test).ToList();
        if (ReadStyle(conjuncts, slot) is { } style)
            yield return (slot, style);

        foreach (var member in conjuncts.OfType<PatternTest.Member>())
        {
            foreach (var entry in ReadAtAnyDepth(member.Inner, slot.MemberByAccess[member.Access].Slot))
                yield return entry;
        }
    }

    /// <summary>
    /// Returns the style of one pattern, given the tests that it makes. Returns null if it shows none.
    /// </summary>
    private static BindingStyle? ReadStyle(List<PatternTest> conjuncts, Slot slot)
    {
        var caseTest = conjuncts
            .OfType<PatternTest.IsType>()
            .LastOrDefault(typeTest => !slot.TestedTypes.AlwaysMatches(typeTest.Type));
        if (caseTest is null)
            return null;

        var members = conjuncts.OfType<PatternTest.Member>().ToList();
        var name = conjuncts.OfType<PatternTest.Bind>().FirstOrDefault()?.Variable.Name;
        if (members.Find(DeclaresVariable) is { } boundMember)
        {
            var form = boundMember.Access.Positions is null ? BindingForm.Properties : BindingForm.Positions;
            return new(caseTest.Type, form, name);
        }

        if (name is not null)
            return new(caseTest.Type, BindingForm.Variable, name);

        // "Circle(0)" tests its data, which says nothing of how the author would bind it.
        return members.Count == 0 ? new(caseTest.Type, BindingForm.None, VariableName: null) : null;
    }

    /// <summary>Returns the tests that must all pass for a test to pass, without looking into members.</summary>
    private static IEnumerable<PatternTest> ConjunctsOf(PatternTest test) =>
        test is PatternTest.All all ? all.Parts.SelectMany(ConjunctsOf) : [test];

    private static bool DeclaresVariable(PatternTest.Member member) =>
        ConjunctsOf(member.Inner)
            .Any(part => part is PatternTest.Bind || (part is PatternTest.Member nested && DeclaresVariable(nested)));
}
