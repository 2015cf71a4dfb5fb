using System.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Benchmarks;

/// <summary>How long all the providers take to offer their actions just after an edit, and the slowest action to apply.</summary>
internal static class LightbulbBenchmarks
{
    private const int Runs = 20;

    private static readonly Editor Editor = new(typeof(NameCasesFix).Assembly);

    public static async Task RunAsync()
    {
        Console.WriteLine("| switch | cursor | actions | offer, ms | slowest to apply, ms |");
        (string Name, string Source)[] switches =
        [
            ("12 records, 3 missing", Records("")),
            ("12 records, 3 reach a throw", Records("_ => throw new System.Diagnostics.UnreachableException()")),
            (
                "300 members, 5 named",
                $"{Enum("Token", 300)} class Use {{ int M(Token t) => t switch {{ {Arms(5, i => $"Token.M{i}")} _ => 0 }}; }}"
            ),
            ("20 by 20", StateMachine(20)),
            ("200 by 200", StateMachine(200)),
        ];
        foreach (var (name, source) in switches)
        {
            foreach (var cursor in new[] { "switch", "_ =>" }.Where(source.Contains))
                Console.WriteLine(
                    $"| {name} | `{cursor.Split(' ')[0]}` | {await MeasureAsync(source, source.IndexOf(cursor, StringComparison.Ordinal))} |"
                );
        }
    }

    private static async Task<string> MeasureAsync(string source, int cursor)
    {
        var document = Editor.Open(Compilations.Of([source])).Documents.Single();
        var (times, actions) = (new List<double>(), new List<CodeAction>());
        for (var run = 0; run < Runs; run++)
        {
            document = document.WithText(SourceText.From(source + new string(' ', run + 1)));
            var compilation = await document.Project.GetCompilationAsync();
            var reports = await compilation.WithAnalyzers([new SwitchAnalyzer()]).GetAnalyzerDiagnosticsAsync();
            var clock = Stopwatch.StartNew();
            actions = await OfferAsync(
                document,
                reports.Where(report => report.Location.SourceSpan.Contains(cursor)),
                cursor
            );
            times.Add(clock.Elapsed.TotalMilliseconds);
        }

        var slowest = 0.0;
        foreach (var action in actions)
        {
            var clock = Stopwatch.StartNew();
            await action.GetOperationsAsync(default);
            slowest = Math.Max(slowest, clock.Elapsed.TotalMilliseconds);
        }

        return $"{actions.Count} | {Child.Median(times[(Runs / 2)..]):F0} | {slowest:F0}";
    }

    private static async Task<List<CodeAction>> OfferAsync(
        Document document,
        IEnumerable<Diagnostic> reports,
        int cursor
    )
    {
        var actions = new List<CodeAction>();
        foreach (var report in reports)
            actions.AddRange(await Editor.FixesAsync(document, report));
        return [.. actions, .. await Editor.RefactoringsAsync(document, cursor)];
    }

    private static string Arms(int count, Func<int, string> pattern) =>
        string.Concat(Enumerable.Range(0, count).Select(i => $"\n{pattern(i)} => {i},")) + "\n";

    private static string Enum(string name, int count) =>
        $"enum {name} {{ {string.Join(", ", Enumerable.Range(0, count).Select(i => $"M{i}"))} }}";

    private static string Records(string catchAll) =>
        $"abstract record Base; {string.Concat(Enumerable.Range(0, 12).Select(i => $"record Case{i}(int Value) : Base;"))} "
        + $"class Use {{ int M(Base b) => b switch {{ {Arms(9, i => $"Case{i}(var value)")}{catchAll} }}; }}";

    private static string StateMachine(int size) =>
        $"{Enum("State", size)} {Enum("Trigger", size)} class Use {{ int M(State state, Trigger trigger) => (state, trigger) switch {{ "
        + $"{Arms(size, i => $"(State.M{i}, Trigger.M{i * 7 % size})")} _ => (int)state }}; }}";
}
