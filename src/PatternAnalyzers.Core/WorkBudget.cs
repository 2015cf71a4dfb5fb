using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Core;

/// <summary>
/// Stops an analysis that takes too long, by throwing. It counts steps rather than time, so that every machine gives up
/// on the same inputs.
/// </summary>
internal sealed class WorkBudget(long limit, CancellationToken cancellation = default)
{
    /// <summary>The number of steps allowed if the <c>work_limit</c> option is not set.</summary>
    public const long DefaultLimit = 3_000_000;

    private const int MaxRecursionDepth = 1500;

    /// <summary>The number of steps counted so far.</summary>
    public long Spent { get; private set; }

    /// <summary>Whether the limit has been exceeded, so that any further step throws.</summary>
    public bool IsExhausted => Spent > limit;

    /// <summary>Counts some steps, and checks for cancellation.</summary>
    /// <exception cref="WorkLimitException">The limit is exceeded.</exception>
    public void Spend(long steps)
    {
        Spent += steps;
        if (IsExhausted)
            throw new WorkLimitException();
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// Counts one step for a recursive call, and throws if the recursion is too deep or the stack nearly full. A real
    /// stack overflow cannot be caught, and would end the compiler or the editor.
    /// </summary>
    public void SpendOnRecursion(int depth)
    {
        if (depth > MaxRecursionDepth)
            throw new WorkLimitException();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        Spend(1);
    }

    /// <summary>Runs the work and returns its result, or the default value if it exhausts a budget.</summary>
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

    /// <summary>
    /// Reads a lazy sequence until it ends, exhausts a budget or has given <paramref name="maxCount"/> items.
    /// Returns the items read, and whether they are the whole sequence.
    /// </summary>
    public static (List<T> Items, bool IsAll) Collect<T>(IEnumerable<T> source, int maxCount = int.MaxValue)
    {
        var items = new List<T>();
        var isAll = Attempt(() =>
        {
            foreach (var item in source)
            {
                if (items.Count == maxCount)
                    return false;
                items.Add(item);
            }

            return true;
        });
        return (items, isAll);
    }

    /// <summary>Whether an exception means that the work ran out of steps or of stack, rather than a bug.</summary>
    public static bool IsExhaustion(Exception exception) =>
        exception is WorkLimitException or InsufficientExecutionStackException;
}

/// <summary>Thrown when an analysis takes more steps, or recurses deeper, than its budget allows.</summary>
internal sealed class WorkLimitException() : Exception("The work limit was reached.");
