using PatternAnalyzers.Binding;

namespace PatternAnalyzers.Rules;

/// <summary>PAT006: no value takes an alternative of an <c>or</c>, in a switch or in an <c>is</c> pattern.</summary>
/// <example>
/// <code>shape is not Circle or Square   // No value takes the alternative 'Square'</code>
/// </example>
internal sealed class UnreachableAlternativeRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT006",
        "No value takes this alternative",
        "No value takes the alternative {0}: {1}",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT006")
    );

    public override bool AppliesToIsPatterns => true;

    // A switch is simple only if every alternative in it is reached.
    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) => false;

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        var analysis = analyzed.AsWritten;
        if (analysis.Verdict.DeadAlternatives.Count == 0)
            return;

        // The "_" of "A or _" is a switch's catch-all, which PAT007 is about.
        var catchAlls = analyzed.Context.IsIsPattern ? [] : FindCatchAllAlternatives(analysis.Match);
        foreach (var alternative in analysis.Verdict.DeadAlternatives.Cast<SyntaxNode>())
        {
            if (catchAlls.Contains(alternative))
                continue;

            var quoted = Quotation.ShortenAndQuote(alternative.ToString());
            analyzed.Report(Diagnostic.Create(Descriptor, alternative.GetLocation(), quoted, Explain(alternative)));
        }
    }

    /// <summary>
    /// Returns each wildcard that ends an <c>or</c>, and the patterns around it, such as its parentheses.
    /// </summary>
    private static HashSet<SyntaxNode> FindCatchAllAlternatives(Match match)
    {
        var catchAlls = new HashSet<SyntaxNode>();
        foreach (var clause in match.Clauses)
        {
            if (match.FindCatchAllAlternative(clause) is { } wildcard)
                catchAlls.UnionWith(wildcard.AncestorsAndSelf().TakeWhile(node => node != clause.Syntax));
        }

        return catchAlls;
    }

    private static string Explain(SyntaxNode alternative)
    {
        if (MisplacedNot.FindBefore(alternative) is not { } misplaced)
            return "earlier patterns already match all its values";

        var operand = Quotation.ShortenAndQuote(misplaced.Not.Pattern.ToString());
        var intended = Quotation.ShortenAndQuote(misplaced.IntendedPattern);
        return $"'not' applies only to {operand}, and {intended} was probably meant";
    }
}
