using System.Globalization;
using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Configuration;

/// <summary>One version of one <c>KnownCases.txt</c>, as read.</summary>
internal sealed class KnownCasesFile
{
    public const string Name = "KnownCases.txt";
    public const int MostCharacters = 10_000_000;

    // A file of another kind has a problem on every line, and the first few say all there is to say.
    private const int MostProblems = 100;

    // A host keeps its object for a file until the file changes, however often the code is edited.
    private static readonly ConditionalWeakTable<AdditionalText, Reading> Readings = new();

    private readonly Dictionary<string, List<KnownCasesLine>> byMember = new(StringComparer.Ordinal);
    private readonly List<(NameList Members, KnownCasesLine Line)> withStars = [];

    /// <param name="text">Null if the host could not read the file.</param>
    /// <param name="cancellation">The cancellation.</param>
    public KnownCasesFile(SourceText? text, CancellationToken cancellation)
    {
        if (text is null || text.Length > MostCharacters)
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

        var version = lines.Max(VersionOn);
        var hasFirstFormat =
            version == FileFormat.First.Version
            || (version == 0 && lines.Any(line => line is { IsEntry: true, NeedsVersion: false }));
        Format = hasFirstFormat ? FileFormat.First : FileFormat.Current;
        Cases = new(lines.Where(line => line.Kind == LineKind.Case).Select(line => line.Text));
        for (var i = 0; i < lines.Length; i++)
        {
            if (ProblemWith(lines[i], version) is not { } kind)
                AddIfOfMember(lines[i]);
            else if (Problems.Count < MostProblems)
                Problems.Add(
                    new(
                        kind,
                        lines[i].ToString(),
                        text.Lines[i].Span,
                        text.Lines.GetLinePositionSpan(text.Lines[i].Span)
                    )
                );
        }

        var isDecoded = WideText.Decoded(text) is not null;
        CanBeEdited = isDecoded && version <= FileFormat.Current.Version;
        if (!isDecoded && Format.HasLinesForEachMember)
            Problems.Add(new(FileProblemKind.PartlyDecoded));
    }

    /// <summary>Null for a file that was not read at all, and so counts as absent.</summary>
    public FileFormat? Format { get; }

    /// <summary>False where a fix could lose what it does not understand: bytes that are no text, or a later format.</summary>
    public bool CanBeEdited { get; }

    /// <summary>The cases that may be left out anywhere.</summary>
    public NameList Cases { get; } = NameList.Empty;

    public List<FileProblem> Problems { get; } = [];

    public bool HasLinesOfMembers => byMember.Count + withStars.Count > 0;

    /// <summary>The <c>skips</c> and <c>partial</c> lines whose member has no star, by the name of the member's type.</summary>
    public ILookup<string, KnownCasesLine> LinesByType =>
        field ??= byMember.SelectMany(member => member.Value).ToLookup(line => line.TypeName, StringComparer.Ordinal);

    // Path.GetFileName knows only this platform's separator, and rejects some characters on the .NET Framework.
    public static bool IsAt(string? path)
    {
        const string stem = "KnownCases.";
        if (path is null)
            return false;

        // Unity passes a file only if it is named NAME.ANALYZER.additionalfile.
        var start = Math.Max(path.LastIndexOf('/'), path.LastIndexOf('\\')) + 1;
        return string.Compare(path, start, stem, 0, stem.Length, StringComparison.OrdinalIgnoreCase) == 0
            && (
                (path.Length - start == Name.Length && path.EndsWith(Name, StringComparison.OrdinalIgnoreCase))
                || path.EndsWith(".additionalfile", StringComparison.OrdinalIgnoreCase)
            );
    }

    public static KnownCasesFile Of(AdditionalText file, CancellationToken cancellation)
    {
        var reading = Readings.GetValue(file, _ => new());
        lock (reading)
            return reading.File ??= new(file.GetText(cancellation), cancellation);
    }

    /// <summary>The lines that spell out a member's full name, whatever parameters they give.</summary>
    public IReadOnlyList<KnownCasesLine> LinesOf(string member) =>
        byMember.TryGetValue(member, out var lines) ? lines : [];

    /// <summary>The lines that match a member's full name through a star.</summary>
    public IEnumerable<KnownCasesLine> LinesMatching(string member) =>
        withStars.Count == 0
            ? []
            : withStars.Where(entry => entry.Members.Contains(member)).Select(entry => entry.Line);

    /// <summary>Zero for any line but a <c>version</c> line.</summary>
    private static int VersionOn(KnownCasesLine line)
    {
        if (line.Kind != LineKind.Version)
            return 0;
        return int.TryParse(line.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var version)
            ? version
            : int.MaxValue;
    }

    private static FileProblemKind? ProblemWith(KnownCasesLine line, int versionOfFile) =>
        line switch
        {
            { Kind: LineKind.Unreadable } => FileProblemKind.UnreadableLine,
            { Kind: LineKind.Version } when VersionOn(line) == 0 => FileProblemKind.UnreadableLine,
            { Kind: LineKind.Version } when VersionOn(line) > FileFormat.Current.Version =>
                FileProblemKind.LaterVersion,
            { NeedsVersion: true } when versionOfFile < FileFormat.Current.Version => FileProblemKind.MissingVersion,
            KnownCasesLine => null,
        };

    private void AddIfOfMember(KnownCasesLine line)
    {
        if (!line.IsOfMember)
            return;
        if (line.Text.IndexOf('*') >= 0)
            withStars.Add((new([line.Text]), line));
        else if (byMember.TryGetValue(line.Text, out var others))
            others.Add(line);
        else
            byMember[line.Text] = [line];
    }

    // Not a Lazy, which would remember a cancellation as the result.
    private sealed class Reading
    {
        public KnownCasesFile? File { get; set; }
    }
}
