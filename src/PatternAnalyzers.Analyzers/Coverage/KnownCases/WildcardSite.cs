using PatternAnalyzers.Binding;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The part of a clause's pattern that takes whatever is in some slot. For the slot of a failure's problem, it is the
/// <c>_</c> of <c>Failed(_)</c>, or the whole of a bare <c>Failed</c>, which does not go down that far.
/// </summary>
/// <param name="Syntax">The subpattern.</param>
/// <param name="Test">What that subpattern tests.</param>
/// <param name="Slot">The slot that it stands at: the one that was asked about, or one around it.</param>
internal sealed record WildcardSite(SyntaxNode Syntax, PatternTest Test, Slot Slot)
{
    /// <summary>Descends from a clause's whole pattern towards a slot, as far as the pattern has subpatterns.</summary>
    public static WildcardSite Find(Clause clause, Slot target, SwitchAnalysis analysis)
    {
        var site = new WildcardSite(clause.Pattern, clause.Test, analysis.Root);
        while (site.Slot != target && site.FindSubpatternTowards(target) is { } subpattern)
            site = subpattern;
        return site;
    }

    private static IEnumerable<PatternTest> ConjunctsOf(PatternTest test) =>
        test is PatternTest.All all ? all.Parts.SelectMany(ConjunctsOf) : [test];

    private WildcardSite? FindSubpatternTowards(Slot target)
    {
        foreach (var memberTest in ConjunctsOf(Test).OfType<PatternTest.Member>())
        {
            if (memberTest.Syntax is not { } syntax)
                continue;

            var memberSlot = Slot.MemberByAccess[memberTest.Access].Slot;
            if (WildcardAnalysis.IsWithin(target.TypeColumn, memberSlot))
                return new(syntax, memberTest.Inner, memberSlot);
        }

        return null;
    }
}
