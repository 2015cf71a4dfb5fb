using System.Collections.Immutable;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Puts our fixes ahead of those for Roslyn's own "Populate switch" diagnostics. One of those is "Add default case",
/// after which a switch would take each new case in silence.
/// </summary>
/// <remarks>
/// For diagnostics on the same span, Roslyn asks the providers in the order of the IDs, so IDE0010 comes before PAT002.
/// But for one ID it asks a package's provider before its own. A provider that lists Roslyn's IDs too is therefore
/// asked first, and about all its diagnostics on that span. It must register nothing for Roslyn's.
/// </remarks>
internal static class PopulateSwitch
{
    private static readonly string[] RoslynIds = ["IDE0010", "IDE0072"];

    /// <summary>
    /// Adds Roslyn's IDs to those of a provider whose reports are on the <c>switch</c> keyword, so that it is asked
    /// first. Nothing is added under <c>dotnet format</c>, which has no menu.
    /// </summary>
    public static ImmutableArray<string> AddRoslynIds(ImmutableArray<string> providerIds) =>
        DotnetFormat.IsHost ? providerIds : providerIds.AddRange(RoslynIds);

    /// <summary>Whether the ID is one that <see cref="AddRoslynIds"/> adds, and that we therefore do not fix.</summary>
    public static bool IsRoslynId(string id) => RoslynIds.Contains(id);
}
