using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Keeps what was computed for a menu for as long as the document is unchanged. The host asks the providers one by one,
/// and each has to know the reports of the switch and the results of the other providers.
/// </summary>
internal static class MenuCache
{
    private static readonly ConditionalWeakTable<Document, ConcurrentDictionary<object, object>> Results = new();

    /// <summary>
    /// Returns the result that is stored for the document under a key, and computes it if there is none. The key must
    /// identify both the caller and the part of the document that it asks about.
    /// </summary>
    public static async Task<T> GetOrComputeAsync<T>(Document document, object key, Func<Task<T>> compute)
        where T : class
    {
        // The result is stored, and not the task, since a task may be cancelled.
        var resultsByKey = Results.GetOrCreateValue(document);
        if (!resultsByKey.TryGetValue(key, out var result))
            result = resultsByKey.GetOrAdd(key, await compute().ConfigureAwait(false));
        return (T)result;
    }
}
