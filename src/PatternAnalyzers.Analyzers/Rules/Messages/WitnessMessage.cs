using System.Collections.Immutable;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Rules;

/// <summary>
/// Words the gaps of a switch as the start of a message, such as <c>'Rect', 'Square' are not handled</c>.
/// </summary>
/// <remarks>
/// The gaps are already certain, so naming them must not fail. It has a budget of its own, and says what it has found
/// when that runs out.
/// </remarks>
internal static class WitnessMessage
{
    private const int MaxWitnessesCounted = 100;

    // A witness must be built to be counted. On a very wide tuple, a hundred would cost more than the compiler's work.
    private const int MaxSlotsCounted = 1000;

    /// <summary>Returns a text such as "'Rect' is not handled".</summary>
    public static string NotHandled(SwitchAnalysis analysis, Verdict gaps) => Describe(analysis, gaps).Text;

    /// <summary>
    /// Returns a text such as "'Rect' is not handled, and falls", to which the rule adds where it falls.
    /// </summary>
    public static string NotHandledAndFall(SwitchAnalysis analysis, Verdict gaps)
    {
        var (text, isSingular) = Describe(analysis, gaps);
        return isSingular ? $"{text}, and falls" : $"{text}, and fall";
    }

    private static (string Text, bool IsSingular) Describe(SwitchAnalysis analysis, Verdict gaps)
    {
        var mostRegions = QuotedCases.MaxQuoted + Math.Min(MaxWitnessesCounted, MaxSlotsCounted / analysis.Slots.Count);
        var (regions, foundAll) = WorkBudget.Collect(
            gaps.FindWitnesses(analysis.NewBudget(), new WitnessOrder(analysis)),
            mostRegions
        );

        // Several regions may be written as the same pattern.
        var cache = new LeafWitnessCache();
        var regionsByWitness = regions.ToLookup(region =>
            new PendingWitness(region, analysis, cache).Build(Widening.Types)
        );
        List<Witness> found = [.. regionsByWitness.Select(group => group.Key)];

        // A witness that an earlier one's arm would take is not listed, just as the fix writes no arm for it.
        var witnesses = found.Count < 2 ? found : new WitnessMeaning(analysis).RemoveUnreachable(found, gaps);

        var printer = new WitnessPrinter(analysis);
        var quoted = witnesses
            .Take(QuotedCases.MaxQuoted)
            .Select(witness =>
                Quotation.Quote(printer.Print(witness).Text)
                + ExplainUnnameable(regionsByWitness[witness].FirstOrDefault(), analysis)
            )
            .ToList();
        var cases = new QuotedCases(quoted, witnesses.Count, MayBeMore: !foundAll);

        var subject = quoted.Count == 0 ? "Cases that are too complex to list" : cases.ToString();
        var verb = cases.IsSingular ? "is" : "are";
        var exception = MayGuardTakeSome(regions, analysis, gaps) ? $" unless a guard takes {cases.Them}" : "";
        return ($"{subject} {verb} not handled{exception}", cases.IsSingular);
    }

    private static bool MayGuardTakeSome(List<Region> regions, SwitchAnalysis analysis, Verdict gaps)
    {
        if (regions.Exists(region => DependsOnOpaqueCondition(region, analysis)))
            return true;

        // These are the arms whose guards could not be read at all.
        var guarded = gaps.Matrix.Arms.Where(arm => arm.IsGuarded).Select(arm => arm.Pattern).ToList();
        return guarded.Count > 0
            && WorkBudget.Attempt(() => gaps.CheckEachForGaps(guarded, analysis.NewBudget()).Contains(true));
    }

    /// <summary>Whether a region is missing only for one outcome of a condition such as <c>when isAdmin</c>.</summary>
    private static bool DependsOnOpaqueCondition(Region region, SwitchAnalysis analysis) =>
        analysis.Match.Clauses.Any(clause => clause.Condition is not null)
        && region.Choices.Any(choice => analysis.Root.OpaqueTestColumns.Values.Contains(choice.Column));

    /// <summary>
    /// Says which case a witness means, where it had to be written with a base type. Otherwise returns "".
    /// </summary>
    private static string ExplainUnnameable(Region? region, SwitchAnalysis analysis)
    {
        if (region is null || UnnameableCases.FirstIn(region, analysis) is not { } unnameable)
            return "";

        var name = unnameable.Case.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat);
        return $" (the case {name}, which {WhyUnnameable(unnameable)})";
    }

    private static string WhyUnnameable(UnnameableCase unnameable)
    {
        if (unnameable.Reason == UnnameableReason.Inaccessible)
            return "is not accessible here";
        if (unnameable.Reason == UnnameableReason.ObsoleteAsError)
            return "is obsolete as an error";
        if (unnameable.Case is INamedTypeSymbol { IsGenericType: false })
            return "only the runtime converts to this type";
        return "has type arguments that cannot be written here";
    }
}
