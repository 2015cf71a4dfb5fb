using System.Collections;
using System.Reflection;

namespace PatternAnalyzers.Ide.Tests.Host;

/// <summary>Reaches the services behind the squiggles and the lightbulb, which Roslyn keeps internal.</summary>
internal static class Internals
{
    private const BindingFlags OfInstance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>A type of the Features or Workspaces assembly, by its name after "Microsoft.CodeAnalysis.".</summary>
    public static Type TypeNamed(string name) =>
        Assembly.Load("Microsoft.CodeAnalysis.Features").GetType("Microsoft.CodeAnalysis." + name)
        ?? typeof(Workspace).Assembly.GetType("Microsoft.CodeAnalysis." + name, throwOnError: true);

    /// <summary>A property or a field.</summary>
    public static T Read<T>(this object owner, string member) =>
        owner.GetType().GetProperties(OfInstance).FirstOrDefault(found => found.Name == member) is { } property
            ? (T)property.GetValue(owner)
            : (T)owner.GetType().GetField(member, OfInstance).GetValue(owner);

    public static IEnumerable<object> ReadAll(this object owner, string member) =>
        owner.Read<IEnumerable>(member).Cast<object>();

    /// <summary>The result of a task whose type cannot be named.</summary>
    public static async Task<IEnumerable<object>> ResultsOfAsync(object task)
    {
        await (Task)task;
        return task.ReadAll(nameof(Task<>.Result));
    }
}
