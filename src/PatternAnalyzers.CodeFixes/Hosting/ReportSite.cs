using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>The switch that a diagnostic is about, and the part of it that is reported.</summary>
/// <param name="KeywordPosition">The position that identifies the switch to a <see cref="SwitchDraft"/>.</param>
/// <param name="Pattern">The reported part of a pattern, or null if the diagnostic is not on a pattern.</param>
internal sealed record ReportSite(int KeywordPosition, PatternLocation? Pattern)
{
    /// <summary>
    /// Returns the site of a diagnostic that is on a switch's keyword, on one of its patterns, or on the assertion
    /// after it. The result is empty if no switch is there.
    /// </summary>
    public static IEnumerable<ReportSite> FindInSwitch(SyntaxNode root, Diagnostic diagnostic)
    {
        var span = diagnostic.Location.SourceSpan;
        return SwitchLocator.FindReportedAt(root, span.Start) is { } switchNode ? [Create(switchNode, span)] : [];
    }

    public static ReportSite Create(SyntaxNode switchNode, TextSpan reportedSpan) =>
        new(Match.KeywordOf(switchNode).SpanStart, PatternLocation.Find(switchNode, reportedSpan));
}
