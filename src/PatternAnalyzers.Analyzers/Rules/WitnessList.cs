using PatternAnalyzers.Core;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Rules;

/// <summary>
/// The missing cases as a message quotes them. An instance is a message argument that is worked out only if it is read:
/// most catch-alls get the hidden PAT004, which a build never prints, and naming cases costs more than the verdict.
/// </summary>
/// <remarks>A build keeps its diagnostics to the end, so an instance holds no bound code and analyses its switch again.</remarks>
internal sealed class WitnessList(Analysis analysis)
{
    private const int WitnessesQuoted = 5;
    private const int WitnessesCounted = 100;
    private const string Unnamed = "cases that are too complex to list";

    private readonly SyntaxNode node = analysis.Match.Syntax;
    private readonly TypeCatalog catalog = analysis.Catalog;
    private readonly WeakReference<SemanticModel> knownModel = new(analysis.Model);
    private string? text;

    /// <summary>The gap is proven, so the list has a budget of its own, and says what it has when that runs out.</summary>
    public static string Of(Analysis analysis, Verdict verdict)
    {
        var names = new Names(analysis.Model, analysis.Match.Syntax);
        var (witnesses, isAll) = WorkBudget.Collect(
            verdict.Witnesses(analysis.NewBudget()),
            WitnessesQuoted + WitnessesCounted
        );
        var (quoted, printed) = (new List<string>(), 0);
        for (; printed < witnesses.Count && quoted.Count < WitnessesQuoted; printed++)
        {
            var witness = witnesses[printed];
            var text = $"'{RegionPrinter.Print(new(witness), analysis.Root, names, Widening.Types).Pattern}'";
            if (!quoted.Exists(earlier => earlier.StartsWith(text, StringComparison.Ordinal)))
                quoted.Add(text + Explanation(witness, analysis));
        }

        return quoted.Count == 0 ? Unnamed : Quote(quoted, quoted.Count + witnesses.Count - printed, isAll);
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

    public override string ToString() =>
        text ??= WorkBudget.Attempt(() =>
            Analysis.Of(node, Model(), catalog, CancellationToken.None) is { } again
            && Coverage.Of(again) is var coverage
                ? Of(coverage.Analysis, coverage.Asked)
                : null
        ) ?? Unnamed;

    private static string Explanation(Region witness, Analysis analysis) =>
        UnnameableCases.In(witness, analysis) is var (symbol, obstacle)
            ? $" (the case {symbol.ToDisplayString(SymbolDisplayFormat.CSharpShortErrorMessageFormat)}, which {Reason(obstacle)})"
            : "";

    private static string Reason(Obstacle obstacle) =>
        obstacle == Obstacle.Inaccessible ? "is not accessible here"
        : obstacle == Obstacle.ObsoleteAsError ? "is obsolete as an error"
        : "has type arguments that cannot be written here";

    private SemanticModel Model() =>
        knownModel.TryGetTarget(out var model) ? model : catalog.Compilation.GetSemanticModel(node.SyntaxTree);
}
