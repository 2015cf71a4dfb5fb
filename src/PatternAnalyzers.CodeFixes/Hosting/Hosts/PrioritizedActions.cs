using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis.CodeActions;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>Where an action stands in the menu. The names are those of Roslyn's <c>CodeActionPriority</c>.</summary>
internal enum Priority
{
    Lowest,
    Low,
    Default,
}

/// <summary>
/// Makes actions with a priority, which is the only means to order those of different providers. Roslyn 4.3 has no such
/// API, so it is reached by reflection, and a host without it lists the actions as they were registered.
/// </summary>
internal static class PrioritizedActions
{
    private static readonly Type? HostsPriority = typeof(CodeAction).Assembly.GetType(
        "Microsoft.CodeAnalysis.CodeActions.CodeActionPriority"
    );

    private static readonly MethodInfo? CreateAction = Overload<Func<CancellationToken, Task<Solution>>, string>();
    private static readonly MethodInfo? CreateSubmenu = Overload<ImmutableArray<CodeAction>, bool>();

    public static CodeAction Create(
        string title,
        Func<CancellationToken, Task<Solution>> apply,
        string? key,
        Priority priority
    ) => Call(CreateAction, title, apply, key, priority) ?? CodeAction.Create(title, apply, key);

    /// <summary>A submenu, which the host may open out if the menu is short.</summary>
    public static CodeAction Nest(string title, IEnumerable<CodeAction> actions, Priority priority)
    {
        var nested = actions.ToImmutableArray();
        return Call(CreateSubmenu, title, nested, true, priority)
            ?? CodeAction.Create(title, nested, isInlinable: true);
    }

    /// <summary>The same change to the solution, at another priority.</summary>
    public static CodeAction WithPriority(this CodeAction action, Priority priority, Solution unchanged)
    {
        return Create(action.Title, ApplyAsync, action.EquivalenceKey, priority);

        async Task<Solution> ApplyAsync(CancellationToken cancellation)
        {
            var operations = await action.GetOperationsAsync(cancellation).ConfigureAwait(false);
            return operations.OfType<ApplyChangesOperation>().FirstOrDefault()?.ChangedSolution ?? unchanged;
        }
    }

    private static MethodInfo? Overload<TSecond, TThird>() =>
        HostsPriority is { IsPublic: true }
            ? typeof(CodeAction).GetMethod(
                nameof(CodeAction.Create),
                [typeof(string), typeof(TSecond), typeof(TThird), HostsPriority]
            )
            : null;

    private static CodeAction? Call(
        MethodInfo? create,
        string title,
        object second,
        object? third,
        Priority priority
    ) => create?.Invoke(null, [title, second, third, Enum.Parse(HostsPriority, priority.ToString())]) as CodeAction;
}
