using System.Reflection;
using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Tells Code Cleanup from a user. It can run on each save, and would answer a new case with a throwing arm.
/// </summary>
/// <remarks>
/// Both run Fix All in a document, and no public API says which one asks. But only for Code Cleanup does Roslyn collect
/// the diagnostics beforehand, in a provider of its own. A host in which that is not found is taken for a user.
/// </remarks>
internal static class CodeCleanup
{
    private const string ProviderOfCleanup = "FixAllPredefinedDiagnosticProvider";

    public static bool Started(FixAllContext context) =>
        PropertyOf(PropertyOf(context, "State"), "DiagnosticProvider")?.GetType().Name == ProviderOfCleanup;

    private static object? PropertyOf(object? owner, string name) =>
        owner
            ?.GetType()
            .GetProperties(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .FirstOrDefault(property => property.Name == name)
            ?.GetValue(owner);
}
