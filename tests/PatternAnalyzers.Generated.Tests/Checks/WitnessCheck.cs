using System.Globalization;
using System.Text.RegularExpressions;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>Runs the patterns that a message quotes on the values that its switch misses.</summary>
internal sealed partial class WitnessCheck
{
    private readonly Subject subject;
    private readonly string message;
    private readonly bool asksForAll;
    private readonly List<WrittenPattern> witnesses;

    private WitnessCheck(Subject subject, string message, bool asksForAll)
    {
        this.asksForAll = asksForAll;
        this.subject = subject;
        this.message = message;
        witnesses = [.. Quoted.Matches(message).Select(quote => new WrittenPattern(quote.Groups[1].Value))];
    }

    public string ProbeName => subject.Switch.Name + "Witnesses";

    public string ProbeSource => Probe.Write(ProbeName, subject.Switch, witnesses);

    [GeneratedRegex("'([^']+)'")]
    private static partial Regex Quoted { get; }

    [GeneratedRegex(@" and [\w, ]*more")]
    private static partial Regex Counted { get; }

    /// <summary>Null if no gap is reported.</summary>
    public static WitnessCheck For(Subject subject, IEnumerable<Diagnostic> diagnostics) =>
        diagnostics.FirstOrDefault(one => one.Id is "PAT001" or "PAT002" or "PAT003" or "PAT004") is { } gap
            ? new(subject, gap.GetMessage(CultureInfo.InvariantCulture), asksForAll: gap.Id == "PAT001")
            : null;

    public void Against(Execution execution, Batch batch, LoadedBatch loaded, Findings findings)
    {
        findings.Count("witnesses", witnesses.Count);
        if (loaded.Errors.TryGetValue(ProbeName, out var error))
        {
            Fail("a witness does not compile", error);
            return;
        }

        var matches = execution.Missed.ConvertAll(input => (Input: input, By: loaded.Matches(ProbeName, input)));
        if (witnesses.Where((_, i) => !matches.Exists(match => match.By[i])).FirstOrDefault() is { } idle)
            Fail("a witness matches no missed value", idle.Text);
        var quotesAll = !Counted.IsMatch(message);
        if (
            quotesAll
            && matches
                .Find(match => !match.By.Contains(true) && (asksForAll || !match.Input.Value.HasUnnameableCase))
                .Input
                is { } unquoted
        )
            Fail("no witness matches a missed value", unquoted);

        // C# 8 cannot say what a value is not.
        var areDisjoint = batch.World.IsModern && !subject.Switch.HasOverlappingCases;
        if (areDisjoint && matches.Find(match => match.By.Count(hit => hit) > 1).Input is { } shared)
            Fail("witnesses overlap", shared);

        void Fail(string kind, object detail) => findings.Fail(kind, batch, subject, $"{message}\n{detail}");
    }
}
