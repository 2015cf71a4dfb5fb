using System.Reflection;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Recognizes the editor's Code Cleanup, which gets no fixes. It can run on each save, and would give each new case a
/// throwing arm before the user had seen the warning.
/// </summary>
internal static class CodeCleanup
{
    private const string DiagnosticProviderTypeName = "FixAllPredefinedDiagnosticProvider";

    /// <summary>Whether Code Cleanup, and not the user, has started this Fix All.</summary>
    /// <remarks>
    /// No public API says so. But only for Code Cleanup does Roslyn collect the diagnostics beforehand, in a provider
    /// of an internal type. If reflection does not find that provider, the caller is taken to be the user.
    /// </remarks>
    public static bool IsCallerOf(FixAllContext context)
    {
        var state = ReadProperty(context, "State");
        return ReadProperty(state, "DiagnosticProvider")?.GetType().Name == DiagnosticProviderTypeName;
    }

    /// <summary>Reads a property of any accessibility. Returns null if there is no owner or no such property.</summary>
    private static object? ReadProperty(object? owner, string name) =>
        owner
            ?.GetType()
            .GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .FirstOrDefault(property => property.Name == name)
            ?.GetValue(owner);
}
