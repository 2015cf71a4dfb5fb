using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Core;

/// <summary>Counts work in steps, never in time, so that every machine gives up on the same inputs.</summary>
internal sealed class WorkBudget(long limit, CancellationToken cancellation = default)
{
    public const long DefaultLimit = 3_000_000;

    private const int MaxDepth = 1500;

    public long Spent { get; private set; }

    public bool IsSpent => Spent > limit;

    /// <exception cref="WorkLimitException">The limit is passed.</exception>
    public void Spend(long steps)
    {
        Spent += steps;
        if (IsSpent)
            throw new WorkLimitException();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Pays for one recursive call. A stack overflow cannot be caught, and would end the host.</summary>
    public void Descend(int depth)
    {
        if (depth > MaxDepth)
            throw new WorkLimitException();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Spend(1);
    }

    /// <summary>The result of some work, or the default if it gives up.</summary>
    public static T? Attempt<T>(Func<T?> work)
    {
        try
        {
            return work();
        }
        catch (Exception exception) when (IsExhaustion(exception))
        {
            return default;
        }
    }

    /// <summary>The items that come before the work gives up, and whether those are all there are.</summary>
    public static (List<T> Items, bool IsAll) Collect<T>(IEnumerable<T> source, int most = int.MaxValue)
    {
        var items = new List<T>();
        var isAll = Attempt(() =>
        {
            foreach (var item in source)
            {
                if (items.Count == most)
                    return false;
                items.Add(item);
            }

            return true;
        });
        return (items, isAll);
    }

    /// <summary>Whether an exception means "gave up", by the count or on a thread with little stack.</summary>
    public static bool IsExhaustion(Exception exception) =>
        exception is WorkLimitException or InsufficientExecutionStackException;
}

internal sealed class WorkLimitException() : Exception("The work limit was reached.");
