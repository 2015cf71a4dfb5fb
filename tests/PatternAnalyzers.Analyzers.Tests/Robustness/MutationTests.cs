using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.Analyzers.Tests.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Robustness;

/// <summary>Half-typed code, made by damaging the switches of the other tests.</summary>
public class MutationTests
{
    private static readonly Type[] Donors =
    [
        typeof(PatternTests),
        typeof(NullTests),
        typeof(CatchAllTests),
        typeof(DeadPatternTests),
        typeof(HierarchyTests),
        typeof(UnificationTests),
    ];

    private static readonly List<string> Sources =
    [
        .. Donors
            .SelectMany(type => type.GetMethods().OrderBy(method => method.Name, StringComparer.Ordinal))
            .Where(method => method.GetParameters() is [{ Name: "parameters" }, ..])
            .SelectMany(method =>
                method.GetCustomAttributes<InlineDataAttribute>().SelectMany(row => row.GetData(method))
            )
            .Select(row => Build.Of((string)row[0], (string)row[1]).WithoutMarkup().Sources[0]),
    ];

    private static int Rounds =>
        int.TryParse(Environment.GetEnvironmentVariable("PATTERN_ANALYZERS_MUTATIONS"), out var rounds) ? rounds : 200;

    [Fact]
    public async Task No_analyzer_suppressor_or_fix_throws_on_damaged_code()
    {
        var random = new Random(1);
        var offered = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var source = Mutate(Sources[random.Next(Sources.Count)], random);
            var build = new Build(source, round % 4 == 0 ? Mutate(Model.Source, random) : Model.Source);
            try
            {
                Assert.All(
                    await build.DiagnosticsAsync(),
                    diagnostic =>
                        Assert.False(
                            diagnostic.Id == "AD0001" || diagnostic.Properties.ContainsKey(nameof(Exception)),
                            diagnostic.ToString()
                        )
                );
                var cursors = SyntaxFactory
                    .ParseTokens(source)
                    .Where(token => token.Text is "switch" or "_" or "var" or "Motor" or "Coin")
                    .Select(token => token.SpanStart);
                offered +=
                    (await Lightbulb.ApplyAsync(build)).Count + (await Lightbulb.RefactorAsync(build, cursors)).Count;
            }
            catch (Exception exception)
            {
                throw new InvalidOperationException($"Round {round}:\n{source}", exception);
            }
        }

        Assert.InRange(offered, Rounds / 20, int.MaxValue);
    }

    [Fact]
    public async Task Concurrent_runs_give_identical_output()
    {
        var build = new Build([
            .. Sources.Select((source, i) => source.Replace("class Use", $"class Use{i}", StringComparison.Ordinal)),
            Model.Source,
        ]);
        var runs = await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => Task.Run(build.SummaryAsync)));
        Assert.Contains("PAT001", Assert.Single(runs.Distinct()), StringComparison.Ordinal);
    }

    private static string Mutate(string source, Random random)
    {
        var tokens = SyntaxFactory.ParseTokens(source).Select(token => token.Text).ToList();
        var first = Math.Max(0, tokens.IndexOf("M"));
        var (one, other) = (random.Next(first, tokens.Count), random.Next(first, tokens.Count));
        switch (random.Next(6))
        {
            case 0:
                tokens.RemoveRange(one, tokens.Count - one);
                break;
            case 1 or 2:
                tokens.RemoveAt(one);
                break;
            case 3:
                (tokens[one], tokens[other]) = (tokens[other], tokens[one]);
                break;
            default:
                // Swapping names keeps the syntax whole, so the damage gets as far as the binder.
                var names = Enumerable
                    .Range(first, tokens.Count - first)
                    .Where(i => SyntaxFacts.IsValidIdentifier(tokens[i]))
                    .ToList();
                (one, other) = (names[random.Next(names.Count)], names[random.Next(names.Count)]);
                (tokens[one], tokens[other]) = (tokens[other], tokens[one]);
                break;
        }

        return string.Join(" ", tokens).Replace("> =", ">=", StringComparison.Ordinal);
    }
}
