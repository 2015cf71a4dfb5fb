using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Ide.Tests.Host;

/// <summary>A line of the lightbulb's menu: an action, or a submenu.</summary>
/// <param name="Action">The action.</param>
/// <param name="Provider">The fix or refactoring that offers it.</param>
/// <param name="Span">Where its diagnostic is; null for a refactoring.</param>
internal sealed record Entry(CodeAction Action, object Provider, TextSpan? Span)
{
    /// <summary>Roslyn's record of how to fix all, where its service gives one.</summary>
    public object FixAllState { get; init; }

    public bool IsOurs => Provider.GetType().Namespace.StartsWith(nameof(PatternAnalyzers), StringComparison.Ordinal);

    public IEnumerable<CodeAction> Leaves => Nested.Count == 0 ? [Action] : Nested;

    private List<CodeAction> Nested => [.. Action.ReadAll(Services.NestedActions).Cast<CodeAction>()];

    /// <summary>Such as "Action" or "Submenu > [First | Second]".</summary>
    public override string ToString() =>
        Nested.Count == 0 ? Action.Title : $"{Action.Title} > [{string.Join(" | ", Nested.Select(one => one.Title))}]";
}

/// <summary>A squiggle, or a hidden report.</summary>
internal sealed record Squiggle(string Id, LinePositionSpan Span);
