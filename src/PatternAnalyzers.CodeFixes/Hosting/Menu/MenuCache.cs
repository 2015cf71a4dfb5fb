using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Keeps what was worked out for a menu while the document stays as it is. The host asks the providers one by one, and
/// each has to know the reports of the switch and the results of the others.
/// </summary>
internal static class MenuCache
{
    private static readonly ConditionalWeakTable<Document, ConcurrentDictionary<object, object>> Answers = new();

    /// <param name="document">The document.</param>
    /// <param name="request">A value that tells who asks, and about which place.</param>
    /// <param name="compute">Works out the answer. Its task is not kept, since it may be cancelled.</param>
    public static async Task<T> GetAsync<T>(Document document, object request, Func<Task<T>> compute)
        where T : class
    {
        var known = Answers.GetOrCreateValue(document);
        if (!known.TryGetValue(request, out var answer))
            answer = known.GetOrAdd(request, await compute().ConfigureAwait(false));
        return (T)answer;
    }
}
