using System.Collections.Immutable;

namespace PatternAnalyzers.Rules;

/// <summary>A rule about one switch. To add one, derive from this class and list it in <see cref="All"/>.</summary>
internal abstract class SwitchRule(DiagnosticDescriptor descriptor)
{
    /// <summary>
    /// The rules, in the order in which they run. PAT001 and PAT003 come first, because others give way to them.
    /// </summary>
    public static ImmutableArray<SwitchRule> All { get; } =
        ImmutableArray.Create<SwitchRule>(
            new MissingArmsRule(),
            new AssertionReachedRule(),
            new MissingSectionsRule(),
            new CatchAllReachedRule(),
            new UnreachableCatchAllRule(),
            new LeftOutCaseRule(),
            new OpenTypeRule(),
            new UnreachableClauseRule(),
            new UnreachableAlternativeRule()
        );

    public DiagnosticDescriptor ReportedDescriptor { get; } = descriptor;

    /// <summary>Whether the rule also runs on an <c>is</c> pattern that has an <c>or</c>.</summary>
    public virtual bool AppliesToIsPatterns => false;

    /// <summary>Adds this rule's diagnostics to a switch.</summary>
    public abstract void Analyze(AnalyzedSwitch analyzed);

    /// <summary>
    /// Answers the <see cref="FastPath"/>: could <see cref="Analyze"/> report on this simple switch? If no rule could,
    /// the switch is not analysed at all. True is always a safe answer, and only costs time.
    /// </summary>
    public abstract bool MayReport(SingleColumnSwitch simple, SwitchContext context);

    /// <summary>
    /// Whether the rule is to run on a switch or an <c>is</c> pattern, given what the host would show.
    /// </summary>
    public bool AppliesTo(SwitchContext context) =>
        (AppliesToIsPatterns || !context.IsIsPattern)
        && context.EnabledRules.MayShow(ReportedDescriptor, context.Cancellation);
}
