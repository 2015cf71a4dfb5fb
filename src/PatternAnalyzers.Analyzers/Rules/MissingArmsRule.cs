using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>PAT001: a switch expression with no catch-all misses cases.</summary>
/// <example>
/// <code>shape switch { Circle => 1 }   // 'Square' is not handled, so this switch can throw</code>
/// </example>
internal sealed class MissingArmsRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT001",
        "Switch expression misses cases",
        "{0}, so this switch can throw",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT001")
    );

    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) =>
        simple is { ThrowsOnGap: true, HasGapsInClosedType: true };

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        var coverage = analyzed.Coverage;
        if (!analyzed.HasGapsInClosedType || !coverage.ThrowsOnGap)
            return;
        if (WorkBudget.Attempt(() => IsLeftToCS8655(coverage.Analysis)))
            return;

        analyzed.Report(
            Diagnostic.Create(
                Descriptor,
                analyzed.KeywordLocation,
                WitnessMessage.NotHandled(coverage.Analysis, coverage.Gaps)
            )
        );
    }

    /// <summary>
    /// Whether a plain <c>null</c> is all that is missing, and the compiler's own CS8655 says so already.
    /// </summary>
    private static bool IsLeftToCS8655(SwitchAnalysis analysis)
    {
        // For a union, the pattern "null" also matches a null inside it.
        var nullableSlots = new[] { analysis.Root, analysis.Root.UnionContents }
            .OfType<Slot>()
            .Where(slot => slot.Plan.NullRequirement == NullRequirement.Required)
            .ToList();
        if (nullableSlots.Count == 0 || analysis.Verdict.IgnoreGapsMatching(nullableSlots.ConvertAll(NullIn)).HasGap)
            return false;

        // A user may have turned CS8655 off, and then wants no warning of ours either. So the diagnostic is looked for
        // only where it cannot be predicted.
        var compilerExpectsNull = analysis.Match.Value.IsMaybeNullByFlow || nullableSlots[0] != analysis.Root;
        if (!compilerExpectsNull)
            return HasCS8655(analysis);

        return analysis.Model.GetNullableContext(analysis.Match.Syntax.SpanStart).WarningsEnabled()
            && !WouldCompilerFindOtherGap(analysis);
    }

    private static Pattern NullIn(Slot slot) => new Pattern.And([slot.Plan.ExistsWhen, slot.TypeColumn.IsNull]);

    /// <summary>
    /// Whether the compiler would give CS8509 instead of CS8655. It knows fewer closed types, reads neither guards nor
    /// earlier code, and does not carry what one slot implies about a type parameter to another.
    /// </summary>
    private static bool WouldCompilerFindOtherGap(SwitchAnalysis analysis)
    {
        var withUnreadGuards = analysis.Match.Clauses.Select(clause => clause with { Condition = null });
        var asCompiler = SwitchAnalysis.Create(
            analysis.Match with
            {
                Clauses = [.. withUnreadGuards],
            },
            analysis.Model,
            analysis.Catalog.AsCompilerKnowsIt(),
            analysis.NewBudget(),
            analysis.Cancellation
        );
        var withoutNulls = asCompiler.Verdict.Matrix with
        {
            Impossible = [.. asCompiler.Slots.Select(NullIn)],
            Assumptions = null,
        };
        return Verdict.Of(withoutNulls, asCompiler.Budget).HasGap;
    }

    private static bool HasCS8655(SwitchAnalysis analysis)
    {
        var keyword = Match.KeywordOf(analysis.Match.Syntax).Span;
        return analysis
            .Model.GetDiagnostics(keyword, analysis.Cancellation)
            .Any(diagnostic => diagnostic.Id == "CS8655" && diagnostic.Location.SourceSpan == keyword);
    }
}
