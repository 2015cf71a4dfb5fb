using System.Collections.Immutable;
using System.Globalization;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Rules;

/// <summary>
/// PAT009, for work that did not finish. No exception may reach the host: it would drop the remaining suppressions of
/// the whole compilation, and report the fault with no location.
/// </summary>
internal static class Failures
{
    /// <summary>Whether an exception ends the work on one switch, and is not the host's wish to end all of it.</summary>
    public static bool IsOfOneSwitch(Exception exception) => exception is not OperationCanceledException;

    public static Diagnostic WorkLimit(Location location, Settings settings, string construct) =>
        Diagnostic.Create(
            Descriptors.WorkLimitReached,
            location,
            construct,
            settings.WorkLimit.ToString(CultureInfo.InvariantCulture)
        );

    /// <summary>An error log keeps the properties, and so has the stack trace for a bug report.</summary>
    public static Diagnostic Internal(Location location, Exception exception) =>
        Diagnostic.Create(
            Descriptors.InternalFailure,
            location,
            ImmutableDictionary<string, string?>.Empty.Add(nameof(Exception), exception.ToString()),
            exception.GetType().Name,
            Quotation.Of(exception.Message)
        );
}
