using System.Reflection;

namespace PatternAnalyzers.Rules;

/// <summary>Every diagnostic and suppression. Their IDs and meanings are public, and never change.</summary>
internal static class Descriptors
{
    // Release tracking reads each descriptor from its constructor call, which rules out a factory.
    public const string Category = "Reliability";
    private const string NotChecked = "Switch is too complex to check";
    private const string Unreadable = "Option or known case cannot be read";

    // The build records the repository's URL when it is given one.
    private static readonly string? RepositoryUrl = typeof(Descriptors)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(attribute => attribute.Key == nameof(RepositoryUrl))
        ?.Value;

    public static readonly DiagnosticDescriptor MissingArms = new(
        "PAT001",
        "Switch expression misses cases",
        "{0}, so this switch can throw",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT001")
    );

    public static readonly DiagnosticDescriptor MissingLabels = new(
        "PAT002",
        "Switch statement misses cases",
        "{0} out of this switch",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT002")
    );

    public static readonly DiagnosticDescriptor AssertionReached = new(
        "PAT003",
        "Cases reach a catch-all that asserts",
        "{0} into this {1}{2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT003")
    );

    public static readonly DiagnosticDescriptor CatchAllReached = new(
        "PAT004",
        "Cases reach a catch-all",
        "{0} into this catch-all",
        Category,
        DiagnosticSeverity.Hidden,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT004")
    );

    public static readonly DiagnosticDescriptor DeadArm = new(
        "PAT005",
        "No value reaches this pattern",
        "No value reaches {0}: {1}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT005")
    );

    public static readonly DiagnosticDescriptor DeadAlternative = new(
        "PAT006",
        "No value takes this alternative",
        "No value takes the alternative {0}: {1}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT006")
    );

    public static readonly DiagnosticDescriptor DeadCatchAll = new(
        "PAT007",
        "No value reaches this catch-all",
        "Every case has an arm, so this catch-all would only hide a case that is added later",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT007")
    );

    public static readonly DiagnosticDescriptor ForeignCase = new(
        "PAT008",
        "Type derives from a closed type of another assembly",
        "'{0}' derives from '{1}', which is closed, so the switches in '{2}' do not expect it; move it there, or for both projects {3}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT008")
    );

    public static readonly DiagnosticDescriptor WorkLimitReached = new(
        "PAT009",
        NotChecked,
        "This {0} was not fully checked, because it is nested too deeply or needs more than {1} steps; split it, or raise pattern_analyzers.work_limit",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT009")
    );

    public static readonly DiagnosticDescriptor InternalFailure = new(
        "PAT009",
        NotChecked,
        "This code was not fully checked, because of a bug in PatternAnalyzers ({0}: {1}); no other code is affected",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT009")
    );

    public static readonly DiagnosticDescriptor CouldBeClosed = new(
        "PAT010",
        "Switch is unchecked because its type is open",
        "This switch could be checked if '{0}' were closed; it is open because {1}",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT010")
    );

    public static readonly DiagnosticDescriptor UnreadableOption = new(
        "PAT011",
        Unreadable,
        "The value '{1}' of {0} cannot be read, so the default is used; it accepts {2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT011")
    );

    public static readonly DiagnosticDescriptor UnreadableKnownCases = new(
        "PAT011",
        Unreadable,
        "{0}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT011")
    );

    public static readonly DiagnosticDescriptor NewCaseFallsThrough = new(
        "PAT012",
        "A switch or a list leaves out a case",
        "{0}; handle {1} here, or {2}",
        Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT012")
    );

    public static readonly DiagnosticDescriptor IdleClosedAttribute = new(
        "PAT013",
        "[Closed] has no effect",
        "[Closed] does not close '{0}', because {1}",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT013")
    );

    public static readonly DiagnosticDescriptor UnneededLine = new(
        "PAT014",
        "A line of KnownCases.txt is no longer needed",
        "The line '{0}' of KnownCases.txt is no longer needed, because {1}",
        Category,
        DiagnosticSeverity.Info,
        isEnabledByDefault: true,
        helpLinkUri: HelpLink("PAT014")
    );

    public static IReadOnlyList<SuppressionDescriptor> CompleteSwitch { get; } =
    [
        Complete("PATS001", "CS8509"),
        Complete("PATS002", "CS8524"),
        Complete("PATS003", "CS8846"),
        Complete("PATS004", "IDE0072"),
        Complete("PATS005", "IDE0010"),
        Complete("PATS007", "CS8655"),
        Complete("PATS008", "CS8847"),
    ];

    public static SuppressionDescriptor SharedAttribute { get; } =
        new(
            "PATS006",
            "CS0436",
            "Each project has its own copy of PatternAnalyzers.ClosedAttribute, and any copy will do."
        );

    private static SuppressionDescriptor Complete(string id, string suppressed) =>
        new(id, suppressed, "The switch handles every case.");

    private static string? HelpLink(string id)
    {
        const string cloneSuffix = ".git";
        if (RepositoryUrl?.TrimEnd('/') is not { } url || !url.StartsWith("http", StringComparison.Ordinal))
            return null;
        var site = url.EndsWith(cloneSuffix, StringComparison.Ordinal)
            ? url.Substring(0, url.Length - cloneSuffix.Length)
            : url;
        return $"{site}/blob/main/docs/rules/{id}.md";
    }
}
