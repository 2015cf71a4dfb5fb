namespace PatternAnalyzers.Configuration;

/// <summary>
/// Everything that differs between the two formats of <c>KnownCases.txt</c>. A file from version 0.2 keeps its meaning,
/// and nothing is watched with it that was not then, so that an upgrade leaves a quiet build quiet.
/// </summary>
internal sealed class FileFormat
{
    private FileFormat(int version) => Version = version;

    /// <summary>A file with entries and no <c>version</c> line.</summary>
    public static FileFormat First { get; } = new(1);

    public static FileFormat Current { get; } = new(2);

    public int Version { get; }

    /// <summary>Whether there are <c>skips</c> lines, parameter lists and PAT014. If not, recording lets a case through everywhere.</summary>
    public bool HasLinesForEachMember => this != First;

    /// <summary>Whether a place that names only a few of its type's cases is left unwatched.</summary>
    public bool LeavesSelectivePlacesAlone => this != First;

    /// <summary>Whether a case that <c>Failed(_)</c> takes is reported, and not only one that gets past all the arms.</summary>
    public bool WatchesWildcardsInsideArms => this != First;

    /// <summary>Whether <c>&gt; Level.Low</c> leaves out <c>Low</c>, and a range such as <c>&gt; 0</c> starts the watching.</summary>
    public bool WatchesBoundsOfRanges => this != First;

    /// <summary>Whether an abstract case that hides its implementations is asked for.</summary>
    public bool WatchesHiddenImplementations => this != First;

    /// <summary>
    /// Whether any member can be a list. If not, only <c>[JsonDerivedType]</c> attributes are, and the enum keys of a
    /// dictionary, and a chain of <c>if</c>s that has a variable or a member of one on the left of each test.
    /// </summary>
    public bool WatchesEveryList => this != First;
}
