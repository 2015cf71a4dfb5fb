using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Rules;

/// <summary>PAT012: a switch or a list leaves out a case, and <c>KnownCases.txt</c> does not say that it may.</summary>
/// <example>
/// <code>
/// Failed(NotFound) => 404,
/// Failed(_) => 500,   // No arm names 'Failed(Conflict)', so it falls into this pattern
/// </code>
/// </example>
/// <remarks>
/// <see cref="LeftOutCases"/> and <see cref="CaseLists"/> decide what is left out. This class only words it.
/// </remarks>
internal sealed class LeftOutCaseRule() : SwitchRule(Descriptor)
{
    public static readonly DiagnosticDescriptor Descriptor = new(
        "PAT012",
        "A switch or a list leaves out a case",
        "{0}; handle {1} here, or {2}",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT012")
    );

    /// <summary>
    /// Registers the action that looks for lists in each member. Without the file, nothing is watched.
    /// </summary>
    public static void RegisterForLists(CompilationStartAnalysisContext context)
    {
        if (KnownCases.For(context.Options, context.CancellationToken).IsInUse)
            context.RegisterSyntaxNodeAction(AnalyzeLists, MemberSyntax.Kinds);
    }

    /// <summary>
    /// True if the project has a file, and the switch may be watched and leave out a case that has no line.
    /// </summary>
    public override bool MayReport(SingleColumnSwitch simple, SwitchContext context) =>
        context.KnownCases.IsInUse
        && simple.Taken.MayBeWatched
        && simple.Taken.MayLeaveOutUnrecordedCase(context.Member);

    public override void Analyze(AnalyzedSwitch analyzed)
    {
        if (!analyzed.Context.KnownCases.IsInUse || analyzed.HasReportedFailure)
            return;

        var member = analyzed.Context.Member;
        var leftOut = LeftOutCases.Find(analyzed.Coverage, member);
        if (leftOut.Slots.Count == 0)
            return;

        var printer = new WitnessPrinter(leftOut.Analysis);
        var cases = QuotedCases.FromAll(
            leftOut.Cases.Select(@case => printer.Print(@case.AsWitness(leftOut.Analysis)).Text)
        );
        var entries = leftOut.Cases.Select(@case => member.EntryFor(@case.Symbol, @case.OwnerType)).Distinct().ToList();
        var (location, destination) = FindWhereCasesFall(leftOut, analyzed);
        var clause = analyzed.Coverage.Match.IsStatement ? "case label" : "arm";
        analyzed.Report(
            Diagnostic.Create(
                Descriptor,
                location,
                KnownCaseEntry.ToProperties(entries),
                $"No {clause} names {cases}, so {cases.TheyDo("fall")} {destination}",
                cases.Them,
                RecordingAdvice.For(entries)
            )
        );
    }

    /// <summary>
    /// Returns the last wildcard that takes a left-out case, or else the keyword, with the words for it.
    /// </summary>
    private static (Location Location, string Destination) FindWhereCasesFall(
        LeftOutCases leftOut,
        AnalyzedSwitch analyzed
    )
    {
        if (analyzed.Coverage.CatchAllSyntax is { } catchAll && leftOut.Slots.Any(slot => slot.GetsPastAllClauses))
            return (catchAll.GetLocation(), "into this catch-all");

        var wildcards =
            from slot in leftOut.Slots
            where slot.ClausesTakingThem.Count > 0
            let lastClause = leftOut.Analysis.Match.Clauses[slot.ClausesTakingThem[slot.ClausesTakingThem.Count - 1]]
            let wildcard = WildcardSite.Find(lastClause, slot.Slot, leftOut.Analysis).Syntax
            orderby wildcard.SpanStart
            select wildcard;
        if (wildcards.LastOrDefault() is { } lastWildcard)
            return (lastWildcard.GetLocation(), "into this pattern");

        return (analyzed.KeywordLocation, "out of this switch");
    }

    private static void AnalyzeLists(SyntaxNodeAnalysisContext context)
    {
        var member = context.Node;
        if (!MemberSyntax.IsMember(member) || MemberSyntax.IsSecondVisit(member, context.ContainingSymbol))
            return;

        try
        {
            var listContext = ListContext.For(context.SemanticModel, context.Options, context.CancellationToken);
            foreach (var incomplete in CaseLists.FindIncomplete(member, listContext))
                context.ReportDiagnostic(CreateDiagnostic(incomplete, listContext));
        }
        catch (Exception exception) when (NotCheckedRule.CanReport(exception))
        {
            ReportNotChecked(context, exception);
        }
    }

    private static void ReportNotChecked(SyntaxNodeAnalysisContext context, Exception exception)
    {
        var tree = context.Node.SyntaxTree;
        var memberName = context.ContainingSymbol?.Locations.FirstOrDefault(location => location.SourceTree == tree);
        var location = memberName ?? context.Node.GetFirstToken().GetLocation();

        // Of all the kinds of list, only a chain of ifs is searched under the work limit.
        context.ReportDiagnostic(
            WorkBudget.IsExhaustion(exception)
                ? NotCheckedRule.ForWorkLimit(location, Settings.For(tree, context.Options), "member's chain of ifs")
                : NotCheckedRule.ForBug(location, exception)
        );
    }

    private static Diagnostic CreateDiagnostic(IncompleteList incomplete, ListContext context)
    {
        var list = incomplete.List;
        var firstMention = list.Mentions[0].Syntax;
        var member = context.MemberContaining(firstMention);
        var entries = incomplete.Missing.Select(@case => member.EntryFor(@case, list.ListedType)).Distinct().ToList();
        var names = new NamePrinter(context.Model, firstMention);
        var cases = QuotedCases.FromAll(
            incomplete.Missing.Select(@case => CaseText.TryPrint(@case, names) ?? CaseNames.WithoutNamespace(@case))
        );

        // A switch's diagnostic has no additional location, so this one tells the fix that it is about a list.
        return Diagnostic.Create(
            Descriptor,
            list.Location,
            additionalLocations: [list.Location],
            KnownCaseEntry.ToProperties(entries),
            Describe(incomplete, cases),
            cases.Them,
            RecordingAdvice.For(entries)
        );
    }

    private static string Describe(IncompleteList incomplete, QuotedCases cases)
    {
        var list = incomplete.List;
        var type = list.ListedType;
        return list.Kind switch
        {
            ListKind.Member => FormattableString.Invariant(
                $"This member mentions {list.MentionedCases.Count:N0} of the {incomplete.CaseCount:N0} {NounForCasesOf(type)} of '{type.Name}', but not {cases}"
            ),
            ListKind.DictionaryKeys =>
                $"No entry names {cases}, so {cases.TheyDo("get")} no value from this dictionary",
            ListKind.IfChain when list.LastElse is null =>
                $"No condition names {cases}, so {cases.TheyDo("fall")} past these ifs",
            ListKind.IfChain => $"No condition names {cases}, so {cases.TheyDo("fall")} into this else",
            ListKind.JsonDerivedTypes when JsonDerivedTypes.ThrowsForUnlisted(type) =>
                $"No [JsonDerivedType] names {cases}, so serializing {cases.Them} as '{type.Name}' throws",
            ListKind.JsonDerivedTypes =>
                $"No [JsonDerivedType] names {cases}, so only the members of '{type.Name}' are serialized",
            _ => throw new ArgumentOutOfRangeException(nameof(incomplete)),
        };
    }

    private static string NounForCasesOf(ITypeSymbol type) =>
        type.TypeKind switch
        {
            TypeKind.Enum => "members",
            TypeKind.Interface => "implementations",
            TypeKind => "subtypes",
        };
}
