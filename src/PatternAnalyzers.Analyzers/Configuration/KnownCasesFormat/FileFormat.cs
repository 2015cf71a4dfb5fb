namespace PatternAnalyzers.Configuration;

/// <summary>
/// Everything that differs between the two formats of <c>KnownCases.txt</c>. A file written by release 0.2 keeps its
/// meaning, and causes no report that 0.2 would not have made, so that upgrading adds no warnings because of it.
/// </summary>
internal sealed class FileFormat
{
    private FileFormat(int version) => Version = version;

    /// <summary>The format of release 0.2, recognized by having entries but no <c>version</c> line.</summary>
    public static FileFormat First { get; } = new(1);

    /// <summary>The format of a file that says <c>version 2</c>, or that has no entries yet.</summary>
    public static FileFormat Current { get; } = new(2);

    /// <summary>The number that a <c>version</c> line gives for this format.</summary>
    public int Version { get; }

    /// <summary>
    /// Whether the format has <c>MEMBER skips CASE</c> lines, parameter lists after members, and PAT014 for unneeded
    /// lines. If not, recording a case allows every switch to leave it out.
    /// </summary>
    public bool HasLinesForEachMember => this != First;

    /// <summary>Whether a switch or list is left unwatched below <see cref="Settings.WatchThreshold"/>.</summary>
    public bool IgnoresSelectivePositions => this != First;

    /// <summary>
    /// Whether a case that falls into a wildcard such as the one in <c>Failed(_)</c> is reported. If not, only a case
    /// that gets past all the arms is.
    /// </summary>
    public bool WatchesWildcardsInsideArms => this != First;

    /// <summary>
    /// Whether <c>Low</c> counts as left out by <c>&gt; Level.Low</c> although the pattern mentions it, and whether a
    /// range that mentions no member, such as <c>&gt; 0</c>, is enough for the enum to be watched.
    /// </summary>
    public bool WatchesBoundsOfRanges => this != First;

    /// <summary>
    /// Whether a closed abstract type is itself reported as a missing case if its subtypes are hidden from the switch,
    /// for example by being private.
    /// </summary>
    public bool WatchesHiddenImplementations => this != First;

    /// <summary>
    /// Whether any member that mentions most cases of a type is watched as a list. If not, the only lists are
    /// <c>[JsonDerivedType]</c> attributes, the enum keys of a dictionary, and an <c>else if</c> chain that has a
    /// variable, or a member of one, on the left of each test.
    /// </summary>
    public bool WatchesEveryList => this != First;
}
