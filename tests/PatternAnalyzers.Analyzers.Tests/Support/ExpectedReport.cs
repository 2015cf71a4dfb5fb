using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Testing;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>A report that a test expects. <see cref="Verify.ReportsAsync"/> describes how a test writes one.</summary>
/// <param name="Id">Such as PAT001 or CS8509.</param>
/// <param name="Place">Where the report stands.</param>
/// <param name="Witnesses">The list that its message quotes, such as "'Car', 'Truck'". Empty if any will do.</param>
internal sealed partial record ExpectedReport(string Id, FileLinePositionSpan Place, string Witnesses)
{
    /// <summary>Gives each report of a list such as "PAT001 'Tails'; CS8509" its marked place.</summary>
    public static List<ExpectedReport> Parse(string list, ILookup<string, FileLinePositionSpan> marks)
    {
        var reports = marks
            .Where(mark => mark.Key != Markup.Unnamed)
            .SelectMany(mark => mark.Select(place => new ExpectedReport(mark.Key, place, "")))
            .ToList();
        var listed = new List<ExpectedReport>();
        foreach (var entry in list.Split("; ", StringSplitOptions.RemoveEmptyEntries))
        {
            var id = entry.Split(' ')[0];
            var report = reports.Find(marked => marked.Id == id) ?? new(id, UnnamedPlace(id, marks), "");
            reports.Remove(report);
            listed.Add(report with { Witnesses = entry[id.Length..].Trim() });
        }

        return [.. listed, .. reports];
    }

    public DiagnosticResult ToResult() =>
        new DiagnosticResult(Id, DiagnosticSeverity.Warning)
            .WithSpan(Place)
            .WithOptions(DiagnosticOptions.IgnoreSeverity | DiagnosticOptions.IgnoreAdditionalLocations);

    public bool IsAt(Diagnostic report) => report.Id == Id && report.Location.GetLineSpan().Equals(Place);

    /// <summary>Asserts that the message quotes these witnesses and no more, whatever words are around them.</summary>
    public void AssertWitnessesOf(Diagnostic report)
    {
        if (Witnesses.Length == 0)
            return;
        var message = RemarkOnWitness().Replace(report.GetMessage(CultureInfo.InvariantCulture), "");
        var wholeList = $@"(?<!', ){Regex.Escape(Witnesses)}(?!, ['""]| and [\w, ]*more)";
        Assert.True(Regex.IsMatch(message, wholeList), $"Expected {Id} to list {Witnesses}, but it says: {message}");
    }

    private static FileLinePositionSpan UnnamedPlace(string id, ILookup<string, FileLinePositionSpan> marks)
    {
        Assert.True(marks[Markup.Unnamed].Count() == 1, $"{id} needs a {{|{id}:mark|}}, or exactly one [|mark|].");
        return marks[Markup.Unnamed].Single();
    }

    /// <summary>Matches the parentheses in "'Sign' (the case Gone, which is obsolete as an error)".</summary>
    [GeneratedRegex(@"(?<=') \([^']*\)")]
    private static partial Regex RemarkOnWitness();
}
