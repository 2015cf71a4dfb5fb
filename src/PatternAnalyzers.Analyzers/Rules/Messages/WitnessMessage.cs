using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Rules;

/// <summary>The missing cases as a message quotes them.</summary>
internal static class WitnessMessage
{
    private const int WitnessesQuoted = 5;
    private const int WitnessesCounted = 100;

    // A witness must be built to be counted, which on a very wide tuple would cost more than the compiler's own work.
    private const int PositionsCounted = 1000;
    private const string Unnamed = "Cases that are too complex to list";

    /// <summary>Such as "'Rect' is not handled, and falls". The gap is proven, so this has its own budget, and says what it has when that runs out.</summary>
    /// <param name="analysis">The switch.</param>
    /// <param name="verdict">Its gaps.</param>
    /// <param name="verb">What the cases do, or null.</param>
    public static string Of(SwitchAnalysis analysis, Verdict verdict, string? verb)
    {
        var (regions, isAll) = WorkBudget.Collect(
            verdict.Witnesses(analysis.NewBudget(), new WitnessOrder(analysis)),
            WitnessesQuoted + Math.Min(WitnessesCounted, PositionsCounted / analysis.Slots.Count)
        );
        var regionOf = regions.ToLookup(region => new PendingWitness(region, analysis).Finished(Widening.Types));
        List<Witness> all = [.. regionOf.Select(same => same.Key)];

        // A case that another one's arm would take is not asked for, just as the fix writes no arm for it.
        var live = all.Count < 2 ? all : new WitnessMeaning(analysis).Live(all, verdict);
        var printer = new WitnessPrinter(analysis);
        var quoted = live.Take(WitnessesQuoted)
            .Select(witness =>
                Quotation.InQuotes(printer.Print(witness).Text)
                + Explanation(regionOf[witness].FirstOrDefault(), analysis)
            )
            .ToList();
        var isOne = isAll && live.Count == 1;
        return (quoted.Count == 0 ? Unnamed : Quote(quoted, live.Count, isAll))
            + (isOne ? " is not handled" : " are not handled")
            + (
                regions.Exists(region => DependsOnFlag(region, analysis))
                || WorkBudget.Attempt(() => MayGuardTakeSome(analysis, verdict))
                    ? $" unless a guard takes {(isOne ? "it" : "them")}"
                    : ""
            )
            + (verb is null ? "" : $", and {verb}{(isOne ? "s" : "")}");
    }

    /// <param name="first">At least the first few of them, each in its quotes.</param>
    /// <param name="count">How many were found.</param>
    /// <param name="isAll">Whether there are no others.</param>
    public static string Quote(IReadOnlyList<string> first, int count, bool isAll)
    {
        var rest = count - Math.Min(first.Count, WitnessesQuoted);
        var more =
            rest == 0
                ? (isAll ? "" : " and perhaps more")
                : FormattableString.Invariant($" and {(isAll ? "" : "at least ")}{rest:N0} more");
        return string.Join(", ", first.Take(WitnessesQuoted)) + more;
    }

    private static bool MayGuardTakeSome(SwitchAnalysis analysis, Verdict verdict) =>
        verdict.Matrix.Arms.Where(arm => arm.IsGuarded).Select(arm => arm.Pattern).ToList() is { Count: > 0 } guarded
        && verdict.MissesSomeOf(guarded, analysis.NewBudget()).Contains(true);

    private static bool DependsOnFlag(Region region, SwitchAnalysis analysis) =>
        analysis.Match.Clauses.Any(clause => clause.Condition is not null)
        && region.Choices.Any(choice => analysis.Root.Opaque.Values.Contains(choice.Column));

    private static string Explanation(Region? witness, SwitchAnalysis analysis) =>
        witness is not null && UnnameableCases.In(witness, analysis) is var (symbol, obstacle)
            ? $" (the case {symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)}, which {Reason(obstacle, symbol)})"
            : "";

    private static string Reason(UnnameableReason obstacle, ISymbol @case) =>
        obstacle == UnnameableReason.Inaccessible ? "is not accessible here"
        : obstacle == UnnameableReason.ObsoleteAsError ? "is obsolete as an error"
        : @case is INamedTypeSymbol { IsGenericType: false } ? "only the runtime converts to this type"
        : "has type arguments that cannot be written here";
}
