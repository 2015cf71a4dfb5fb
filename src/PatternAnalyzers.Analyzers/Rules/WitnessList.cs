using PatternAnalyzers.Core;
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
    private const string Unnamed = "cases that are too complex to list";

    private readonly SyntaxNode node = analysis.Match.Syntax;
    private readonly TypeCatalog catalog = analysis.Catalog;
    private readonly WeakReference<SemanticModel> knownModel = new(analysis.Model);
    private string? text;

    public static string Of(Analysis analysis)
    {
        var names = new Names(analysis.Model, analysis.Match.Syntax);
        var quoted = new List<string>();
        foreach (var witness in analysis.Verdict.Witnesses(analysis.Budget))
        {
            var text = $"'{RegionPrinter.Print(new(witness), analysis.Root, names, Widening.Types).Pattern}'";
            if (quoted.Contains(text))
                continue;
            if (quoted.Count == WitnessesQuoted)
                return string.Join(", ", quoted) + " and more";
            quoted.Add(text);
        }

        return string.Join(", ", quoted);
    }

    public static string Quote(IReadOnlyList<string> patterns) =>
        string.Join(", ", patterns.Take(WitnessesQuoted).Select(pattern => $"'{pattern}'"))
        + (
            patterns.Count > WitnessesQuoted
                ? FormattableString.Invariant($" and {patterns.Count - WitnessesQuoted:N0} more")
                : ""
        );

    public override string ToString()
    {
        try
        {
            return text ??= Analysis.Of(node, Model(), catalog, CancellationToken.None) is { } again
                ? Of(again)
                : Unnamed;
        }
        catch (Exception exception) when (WorkBudget.IsExhaustion(exception))
        {
            return text = Unnamed;
        }
    }

    private SemanticModel Model() =>
        knownModel.TryGetTarget(out var model) ? model : catalog.Compilation.GetSemanticModel(node.SyntaxTree);
}
