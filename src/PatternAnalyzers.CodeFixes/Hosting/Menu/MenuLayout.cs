using Microsoft.CodeAnalysis.CodeActions;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>Arranges the items of one report in the menu, with the rarer forms in a submenu.</summary>
internal static class MenuLayout
{
    private const string SubmenuTitle = "Other ways to add the cases";

    /// <summary>
    /// Returns the first item, followed by a submenu of any others. This is for the report that the user most needs to
    /// deal with.
    /// </summary>
    public static IEnumerable<CodeAction> BestOnTop(IReadOnlyList<MenuItem> items) =>
        items.Count == 0
            ? []
            : [items[0].ToCodeAction(Priority.Default), .. CreateSubmenu(items.Skip(1), Priority.Default)];

    /// <summary>
    /// Returns a low-priority submenu of all the items. This is for a report on the same span as a more urgent one.
    /// </summary>
    public static IEnumerable<CodeAction> AllInSubmenu(IReadOnlyList<MenuItem> items) =>
        CreateSubmenu(items, Priority.Low);

    /// <summary>Returns one submenu, or nothing if there are no items.</summary>
    private static IEnumerable<CodeAction> CreateSubmenu(IEnumerable<MenuItem> items, Priority priority)
    {
        var actions = items.Select(item => item.ToCodeAction(priority)).ToList();
        return actions.Count == 0 ? [] : [PrioritizedActions.CreateSubmenu(SubmenuTitle, actions, priority)];
    }
}
