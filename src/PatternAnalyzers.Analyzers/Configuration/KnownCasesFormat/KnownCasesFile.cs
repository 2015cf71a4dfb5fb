using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Configuration;

/// <summary>The parsed contents of one <c>KnownCases.txt</c>. An edit of the file gives a new object.</summary>
internal sealed class KnownCasesFile
{
    public const string Name = "KnownCases.txt";

    /// <summary>The length above which a file is ignored.</summary>
    public const int MaxCharacters = 10_000_000;

    // A file with unrelated contents has a problem on every line, and the first few are enough to show that.
    private const int MaxLineProblems = 100;

    private const int NoVersion = 0;

    // A compiler or editor keeps the same AdditionalText until the file changes, however often the code is edited.
    private static readonly ConditionalWeakTable<AdditionalText, CacheEntry> Cache = new();

    // The "skips" and "partial" lines. Those whose member has a star cannot be looked up by name, so are kept apart.
    private readonly Dictionary<string, List<KnownCasesLine>> linesByMember = new(StringComparer.Ordinal);
    private readonly List<(NameList Members, KnownCasesLine Line)> starredLines = [];

    /// <summary>Parses the text, which is null if the compiler or editor could not read the file.</summary>
    public KnownCasesFile(SourceText? text, CancellationToken cancellation)
    {
        if (text is null || text.Length > MaxCharacters)
        {
            Problems.Add(new(text is null ? FileProblemKind.NotText : FileProblemKind.TooLarge));
            return;
        }

        var lines = new KnownCasesLine[text.Lines.Count];
        for (var i = 0; i < lines.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            lines[i] = KnownCasesLine.Parse(text.Lines[i].ToString());
        }

        // A version line counts wherever it is. If there are several, the highest wins.
        var version = lines.Max(ReadVersion);
        Format = ChooseFormat(version, lines);
        CasesSkippedAnywhere = new(lines.Where(line => line.Kind == LineKind.Case).Select(line => line.Text));
        for (var i = 0; i < lines.Length; i++)
        {
            if (FindProblem(lines[i], version) is { } problem)
                AddLineProblem(problem, lines[i], text, text.Lines[i].Span);
            else if (lines[i].IsMemberLine)
                AddMemberLine(lines[i]);
        }

        var isFullyDecoded = MisreadEncoding.TryRecoverText(text) is not null;
        CanBeEdited = isFullyDecoded && version <= FileFormat.Current.Version;
        if (!isFullyDecoded && Format.HasLinesForEachMember)
            Problems.Add(new(FileProblemKind.PartlyDecoded));
    }

    /// <summary>The format, or null if the file is too large or is not text, and so counts as absent.</summary>
    public FileFormat? Format { get; }

    /// <summary>
    /// Whether a fix may write to the file. It may not if it could lose what it does not understand: bytes that cannot
    /// be decoded, or lines of a later format.
    /// </summary>
    public bool CanBeEdited { get; }

    /// <summary>The cases that any member may leave out, from the lines that hold just a case's name.</summary>
    public NameList CasesSkippedAnywhere { get; } = NameList.Empty;

    public List<FileProblem> Problems { get; } = [];

    /// <summary>Whether there is any valid <c>skips</c> or <c>partial</c> line.</summary>
    public bool HasMemberLines => linesByMember.Count + starredLines.Count > 0;

    /// <summary>
    /// The <c>skips</c> and <c>partial</c> lines whose member has no star, by the full name of the type that contains
    /// the member.
    /// </summary>
    public ILookup<string, KnownCasesLine> LinesByType =>
        field ??= linesByMember
            .SelectMany(entry => entry.Value)
            .ToLookup(line => line.TypeName, StringComparer.Ordinal);

    /// <summary>
    /// Whether the path is that of a <c>KnownCases.txt</c> or of a <c>KnownCases.*.additionalfile</c>, in any letter
    /// case. Unity passes a file to an analyzer only if it is named <c>NAME.ANALYZER.additionalfile</c>.
    /// </summary>
    public static bool HasKnownCasesName(string? path)
    {
        const string prefix = "KnownCases.";
        if (path is null)
            return false;

        // Path.GetFileName knows only this platform's separator, and rejects some characters on the .NET Framework.
        var nameStart = Math.Max(path.LastIndexOf('/'), path.LastIndexOf('\\')) + 1;
        if (string.Compare(path, nameStart, prefix, 0, prefix.Length, StringComparison.OrdinalIgnoreCase) != 0)
            return false;
        var hasUsualName =
            path.Length - nameStart == Name.Length && path.EndsWith(Name, StringComparison.OrdinalIgnoreCase);
        return hasUsualName || path.EndsWith(".additionalfile", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Returns the contents of a file, and parses it only the first time.</summary>
    public static KnownCasesFile Read(AdditionalText file, CancellationToken cancellation)
    {
        var entry = Cache.GetValue(file, _ => new());
        lock (entry)
        {
            entry.File ??= new(file.GetText(cancellation), cancellation);
            return entry.File;
        }
    }

    /// <summary>Returns the lines that have exactly this full name of a member, with any parameter list.</summary>
    public IReadOnlyList<KnownCasesLine> FindLinesNaming(string member) =>
        linesByMember.TryGetValue(member, out var lines) ? lines : [];

    /// <summary>Returns the lines that match the full name of a member through a star, as <c>Shop.*</c> may.</summary>
    public IEnumerable<KnownCasesLine> FindStarredLinesMatching(string member) =>
        starredLines.Count == 0
            ? []
            : starredLines.Where(entry => entry.Members.Contains(member)).Select(entry => entry.Line);

    /// <summary>
    /// Returns the number on a <c>version</c> line, or <see cref="NoVersion"/> for any other line. A number that is too
    /// large for an int counts as the largest one.
    /// </summary>
    private static int ReadVersion(KnownCasesLine line)
    {
        if (line.Kind != LineKind.Version)
            return NoVersion;
        return int.TryParse(line.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var version)
            ? version
            : int.MaxValue;
    }

    /// <summary>
    /// Returns the format to read the lines in. A file without a version has the first format if it has an entry that
    /// release 0.2 could have written. A file of a later version is read in the current format.
    /// </summary>
    private static FileFormat ChooseFormat(int version, KnownCasesLine[] lines)
    {
        var isFirstFormat =
            version == NoVersion
                ? lines.Any(line => line is { IsEntry: true, NeedsVersion: false })
                : version == FileFormat.First.Version;
        return isFirstFormat ? FileFormat.First : FileFormat.Current;
    }

    private static FileProblemKind? FindProblem(KnownCasesLine line, int fileVersion) =>
        line switch
        {
            { Kind: LineKind.Unreadable } => FileProblemKind.UnreadableLine,
            { Kind: LineKind.Version } when ReadVersion(line) == NoVersion => FileProblemKind.UnreadableLine,
            { Kind: LineKind.Version } when ReadVersion(line) > FileFormat.Current.Version =>
                FileProblemKind.LaterVersion,
            { NeedsVersion: true } when fileVersion < FileFormat.Current.Version => FileProblemKind.MissingVersion,
            KnownCasesLine => null,
        };

    private void AddLineProblem(FileProblemKind kind, KnownCasesLine line, SourceText text, TextSpan span)
    {
        if (Problems.Count < MaxLineProblems)
            Problems.Add(new(kind, line.ToString(), span, text.Lines.GetLinePositionSpan(span)));
    }

    /// <summary>Files a <c>skips</c> or <c>partial</c> line under its member.</summary>
    private void AddMemberLine(KnownCasesLine line)
    {
        if (line.Text.IndexOf('*') >= 0)
            starredLines.Add((new([line.Text]), line));
        else if (linesByMember.TryGetValue(line.Text, out var earlierLines))
            earlierLines.Add(line);
        else
            linesByMember[line.Text] = [line];
    }

    // This is not a Lazy, because a Lazy would remember a cancellation as its result.
    private sealed class CacheEntry
    {
        public KnownCasesFile? File { get; set; }
    }
}
