using System.Collections.Immutable;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>Puts a fix ahead of Roslyn's own "Add default case", after which a switch notices no new case.</summary>
/// <remarks>
/// At one place, Roslyn asks the providers in the order of their IDs, so IDE0010 comes before PAT002. But for one ID it
/// asks a package's provider before its own. A provider that lists Roslyn's IDs too is therefore asked first, about all
/// its diagnostics there. It registers nothing for Roslyn's.
/// </remarks>
internal static class PopulateSwitch
{
    private static readonly string[] Ids = ["IDE0010", "IDE0072"];

    /// <summary>The IDs for a provider whose reports stand on the keyword.</summary>
    public static ImmutableArray<string> Preceding(ImmutableArray<string> ownIds) =>
        DotnetFormat.IsHost ? ownIds : ownIds.AddRange(Ids);

    public static bool HasId(string id) => Ids.Contains(id);
}
