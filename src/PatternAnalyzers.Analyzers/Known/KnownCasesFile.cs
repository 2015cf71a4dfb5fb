using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Known;

/// <summary>One version of one <c>KnownCases.txt</c>, as read.</summary>
internal sealed class KnownCasesFile
{
    public const string Name = "KnownCases.txt";

    // A host keeps its object for a file until the file changes, however often the code is edited.
    private static readonly ConditionalWeakTable<AdditionalText, Reading> Readings = new();

    public KnownCasesFile(SourceText text, CancellationToken cancellation)
    {
        var (cases, members) = (new List<string>(), new List<string>());
        foreach (var line in text.Lines)
        {
            cancellation.ThrowIfCancellationRequested();
            var read = KnownCasesLine.Parse(line.ToString());
            if (read.IsEntry)
                (read.Kind == LineKind.Case ? cases : members).Add(read.Text);
            else if (read.Kind == LineKind.Unreadable)
                Unreadable.Add(new(read.Text, line.Span, text.Lines.GetLinePositionSpan(line.Span)));
        }

        (Cases, PartialMembers) = (new(cases), new(members));
    }

    public NameList Cases { get; }

    public NameList PartialMembers { get; }

    public List<UnreadableLine> Unreadable { get; } = [];

    // Path.GetFileName knows only this platform's separator, and rejects some characters on the .NET Framework.
    public static bool IsAt(string? path) =>
        path is not null
        && path.EndsWith(Name, StringComparison.OrdinalIgnoreCase)
        && (path.Length == Name.Length || path[path.Length - Name.Length - 1] is '/' or '\\');

    public static KnownCasesFile Of(AdditionalText file, CancellationToken cancellation)
    {
        var reading = Readings.GetValue(file, _ => new());
        lock (reading)
            return reading.File ??= new(file.GetText(cancellation) ?? SourceText.From(""), cancellation);
    }

    // Not a Lazy, which would remember a cancellation as the result.
    private sealed class Reading
    {
        public KnownCasesFile? File { get; set; }
    }
}

internal sealed record UnreadableLine(string Text, TextSpan Span, LinePositionSpan Position);
