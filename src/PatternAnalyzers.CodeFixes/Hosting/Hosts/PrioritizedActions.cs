using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis.CodeActions;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// How high an action is in the menu. The names must be those of Roslyn's <c>CodeActionPriority</c>, to which they are
/// converted.
/// </summary>
internal enum Priority
{
    Lowest,
    Low,
    Default,
}

/// <summary>
/// Creates code actions with a priority, which is the only way to order those of different providers. Roslyn 4.3 has no
/// such API, so it is reached by reflection. A host without it lists the actions in the order of their registration.
/// </summary>
internal static class PrioritizedActions
{
    private static readonly Type? RoslynPriorityType = typeof(CodeAction).Assembly.GetType(
        "Microsoft.CodeAnalysis.CodeActions.CodeActionPriority"
    );

    private static readonly MethodInfo? ActionOverload = FindCreateOverload<
        Func<CancellationToken, Task<Solution>>,
        string
    >();
    private static readonly MethodInfo? SubmenuOverload = FindCreateOverload<ImmutableArray<CodeAction>, bool>();

    public static CodeAction Create(
        string title,
        Func<CancellationToken, Task<Solution>> apply,
        string? key,
        Priority priority
    ) => TryInvoke(ActionOverload, [title, apply, key], priority) ?? CodeAction.Create(title, apply, key);

    /// <summary>Creates a submenu. If the menu is short, the host may show the actions directly in it.</summary>
    public static CodeAction CreateSubmenu(string title, IEnumerable<CodeAction> actions, Priority priority)
    {
        const bool isInlinable = true;
        var nested = actions.ToImmutableArray();
        return TryInvoke(SubmenuOverload, [title, nested, isInlinable], priority)
            ?? CodeAction.Create(title, nested, isInlinable);
    }

    /// <summary>
    /// Returns <c>CodeAction.Create(string, TSecond, TThird, CodeActionPriority)</c>, or null if the host lacks it.
    /// </summary>
    private static MethodInfo? FindCreateOverload<TSecond, TThird>()
    {
        if (RoslynPriorityType is not { IsPublic: true })
            return null;
        Type[] parameterTypes = [typeof(string), typeof(TSecond), typeof(TThird), RoslynPriorityType];
        return typeof(CodeAction).GetMethod(nameof(CodeAction.Create), parameterTypes);
    }

    /// <summary>
    /// Calls an overload with the arguments and then the priority. Returns null if there is no overload.
    /// </summary>
    private static CodeAction? TryInvoke(MethodInfo? overload, object?[] arguments, Priority priority) =>
        overload?.Invoke(null, [.. arguments, Enum.Parse(RoslynPriorityType, priority.ToString())]) as CodeAction;
}
