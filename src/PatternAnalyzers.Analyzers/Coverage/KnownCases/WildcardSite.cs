using PatternAnalyzers.Binding;
using PatternAnalyzers.Matrix;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// The part of an arm's pattern that takes whatever stands at a position: the <c>_</c> of <c>Failed(_)</c>, or all of a
/// bare <c>Failed</c>, which does not go down that far.
/// </summary>
/// <param name="Syntax">The subpattern.</param>
/// <param name="Test">What it tests.</param>
/// <param name="Slot">The position that it stands at: the one in question, or one around it.</param>
internal sealed record WildcardSite(SyntaxNode Syntax, PatternTest Test, Slot Slot)
{
    public static WildcardSite In(Clause clause, Slot position, SwitchAnalysis analysis)
    {
        var site = new WildcardSite(clause.Pattern, clause.Test, analysis.Root);
        while (site.Slot != position && site.PartTowards(position) is { } inner)
            site = inner;
        return site;
    }

    private static IEnumerable<PatternTest> Conjuncts(PatternTest test) =>
        test is PatternTest.All all ? all.Parts.SelectMany(Conjuncts) : [test];

    private WildcardSite? PartTowards(Slot position) =>
        Conjuncts(Test)
            .OfType<PatternTest.Member>()
            .Select(member =>
                member.Syntax is { } syntax
                    ? new WildcardSite(syntax, member.Inner, Slot.MemberOf[member.Access].Slot)
                    : null
            )
            .FirstOrDefault(part => part is not null && Wildcards.IsWithin(position.TypeColumn, part.Slot));
}
