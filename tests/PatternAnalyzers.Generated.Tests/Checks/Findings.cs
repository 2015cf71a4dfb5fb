using System.Text.RegularExpressions;
using PatternAnalyzers.Generated.Tests.Generation;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>Counts what a run saw, and keeps the shortest examples of what went wrong.</summary>
internal sealed class Findings
{
    private const int ExamplesKept = 3;

    private readonly SortedDictionary<string, int> counts = new(StringComparer.Ordinal);
    private readonly SortedDictionary<string, List<(int Size, string Text)>> examples = new(StringComparer.Ordinal);
    private readonly HashSet<string> failures = [];

    public bool HasFailures => failures.Count > 0;

    public int this[string kind] => counts.GetValueOrDefault(kind);

    public string Counts => string.Concat(counts.Select(entry => $"{entry.Value,10}  {entry.Key}\n"));

    public string Failures => Examples(failures.Contains);

    public string Remarks => Examples(kind => !failures.Contains(kind));

    public void Count(string kind, int times = 1) => counts[kind] = this[kind] + times;

    public void Fail(string kind, Batch batch, Subject subject, string detail)
    {
        failures.Add("FAILED: " + kind);
        Remark("FAILED: " + kind, batch, subject, detail);
    }

    public void Fail(string kind, int seed, string detail)
    {
        failures.Add("FAILED: " + kind);
        Keep("FAILED: " + kind, detail.Length, $"--- FAILED: {kind} (seed {seed})\n{detail}\n");
    }

    public void Remark(string kind, Batch batch, Subject subject, string detail)
    {
        var text = subject.Source.Text;
        var declarations = WorldWriter
            .Declarations(batch.World)
            .Where(declared => Regex.IsMatch(text + detail, $@"\b{declared.Name.Split('<')[0]}\b"))
            .Select(declared => declared.Text);
        var annotations = batch.World.HasAnnotations ? "enable" : "disable";
        var example =
            $"--- {kind} (seed {batch.Seed}, {batch.World.Version}, nullable {annotations})\n"
            + $"{detail}\n{text}{string.Join("\n", declarations)}\n";
        Keep(kind, text.Length, example);
    }

    private void Keep(string kind, int size, string example)
    {
        Count(kind);
        examples[kind] = [.. examples.GetValueOrDefault(kind, []).Append((size, example)).Order().Take(ExamplesKept)];
    }

    private string Examples(Func<string, bool> isWanted) =>
        string.Concat(
            examples.Where(kind => isWanted(kind.Key)).SelectMany(kind => kind.Value).Select(one => one.Text)
        );
}
