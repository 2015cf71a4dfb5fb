using System.Globalization;
using PatternAnalyzers.Generated.Tests.Checks;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// The batches of a run. <c>GENERATED_SWITCHES</c> sets how many switches each test makes, and <c>GENERATED_SEED</c>
/// the seed of its first batch (1 by default); later batches count up from there. A failure names its batch's seed, so
/// setting that seed repeats it at once. To see the counts of a long run:
/// <code>
/// GENERATED_SWITCHES=100000 dotnet test tests/PatternAnalyzers.Generated.Tests -c Release \
///     --filter VerdictTests --logger "console;verbosity=detailed"
/// </code>
/// </summary>
internal static class Sample
{
    public static Task<Findings> CheckAsync(
        int defaultSwitches,
        int batchSize,
        Func<Batch, Findings, Task> check,
        bool hasLateCases = false
    ) =>
        CheckAsync(defaultSwitches, batchSize, (int seed, Findings findings) =>
            check(new(seed, batchSize, hasLateCases), findings)
        );

    public static async Task<Findings> CheckAsync(int defaultSwitches, int batchSize, Func<int, Findings, Task> check)
    {
        var findings = new Findings();
        var batches = (Setting("GENERATED_SWITCHES", defaultSwitches) + batchSize - 1) / batchSize;
        foreach (var seed in Enumerable.Range(Setting("GENERATED_SEED", 1), batches))
        {
            try
            {
                await check(seed, findings);
            }
            catch (Exception exception)
            {
                // Note the exception and go on, so that a long run does not lose the findings of its other batches.
                findings.Fail(exception.GetType().Name, seed, exception.ToString());
            }
        }

        return findings;
    }

    private static int Setting(string variable, int fallback) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text
            ? int.Parse(text, CultureInfo.InvariantCulture)
            : fallback;
}
