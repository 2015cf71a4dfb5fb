using System.Collections.Immutable;
using System.Globalization;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Rules;

/// <summary>
/// PAT009: some code was not fully checked, because the work limit was reached or the analyzer has a bug.
/// </summary>
/// <remarks>
/// No exception may reach the host. It would report the fault with no location and, if it came from a suppressor, drop
/// the remaining suppressions of the whole compilation.
/// </remarks>
internal static class NotCheckedRule
{
    private const string Title = "Switch is too complex to check";

    public static readonly DiagnosticDescriptor WorkLimitDescriptor = new(
        "PAT009",
        Title,
        "This {0} was not fully checked, because it is nested too deeply or needs more than {1} steps; split it, or raise pattern_analyzers.work_limit",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT009")
    );

    public static readonly DiagnosticDescriptor BugDescriptor = new(
        "PAT009",
        Title,
        "This code was not fully checked, because of a bug in PatternAnalyzers ({0}: {1}); no other code is affected",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT009")
    );

    /// <summary>
    /// Whether an exception is to be caught. A cancellation is the host's wish to stop, and must reach it.
    /// </summary>
    public static bool CanReport(Exception exception) => exception is not OperationCanceledException;

    /// <summary>Creates the diagnostic for a construct, such as "switch", that needs too many steps.</summary>
    public static Diagnostic ForWorkLimit(Location location, Settings settings, string construct) =>
        Diagnostic.Create(
            WorkLimitDescriptor,
            location,
            construct,
            settings.WorkLimit.ToString(CultureInfo.InvariantCulture)
        );

    /// <summary>
    /// Creates the diagnostic for an exception. The stack trace goes into a property, which an error log keeps.
    /// </summary>
    public static Diagnostic ForBug(Location location, Exception exception) =>
        Diagnostic.Create(
            BugDescriptor,
            location,
            ImmutableDictionary<string, string?>.Empty.Add(nameof(Exception), exception.ToString()),
            exception.GetType().Name,
            Quotation.Shorten(exception.Message)
        );
}
