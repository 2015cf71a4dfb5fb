using Microsoft.CodeAnalysis.CodeActions;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>Arranges the actions of one report: the best on top, and the rarer forms in a submenu.</summary>
internal static class MenuLayout
{
    private const string SubmenuTitle = "Other ways to add the cases";

    /// <summary>For the report that the user most needs to answer.</summary>
    public static IEnumerable<CodeAction> Leading(IReadOnlyList<MenuItem> items) =>
        items.Take(1).Select(best => best.AsAction(Priority.Default)).Concat(Submenu(items.Skip(1), Priority.Default));

    /// <summary>For a report whose place is shared with a more urgent one.</summary>
    public static IEnumerable<CodeAction> Following(IReadOnlyList<MenuItem> items) => Submenu(items, Priority.Low);

    private static IEnumerable<CodeAction> Submenu(IEnumerable<MenuItem> items, Priority priority)
    {
        var actions = items.Select(item => item.AsAction(priority)).ToList();
        return actions.Count == 0 ? [] : [PrioritizedActions.Nest(SubmenuTitle, actions, priority)];
    }
}
