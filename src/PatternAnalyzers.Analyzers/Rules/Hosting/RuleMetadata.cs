using System.Reflection;

namespace PatternAnalyzers.Rules;

/// <summary>
/// What all the descriptors share. Each rule still calls the descriptor's constructor itself, because Roslyn's release
/// tracking reads the ID and the severity from that call.
/// </summary>
internal static class RuleMetadata
{
    public const string Category = "Reliability";

    // The build records the repository's URL if it is given one.
    private static readonly string? RepositoryUrl = typeof(RuleMetadata)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(attribute => attribute.Key == nameof(RepositoryUrl))
        ?.Value;

    /// <summary>
    /// Returns the address of a rule's page in the manual, or null if the build was given no web address.
    /// </summary>
    public static string? HelpLink(string id)
    {
        const string cloneSuffix = ".git";
        if (RepositoryUrl?.TrimEnd('/') is not { } url || !url.StartsWith("http", StringComparison.Ordinal))
            return null;

        if (url.EndsWith(cloneSuffix, StringComparison.Ordinal))
            url = url.Substring(0, url.Length - cloneSuffix.Length);
        return $"{url}/blob/main/docs/rules/{id}.md";
    }
}
