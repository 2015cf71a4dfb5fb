using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Adds an arm that throws, or a label that breaks, for each missing case.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AddMissingCasesFix)), Shared]
public sealed class AddMissingCasesFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new(
        new SwitchAction(nameof(AddMissingCasesFix), (draft, _, _) => Propose(draft))
    );

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(Descriptors.MissingArms.Id, Descriptors.MissingLabels.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    internal static Proposal? Propose(Draft draft) =>
        draft.Coverage is { CatchAllSyntax: null } coverage
            ? Propose(draft, coverage, new(coverage.Analysis, coverage.Asked), completes: true)
            : null;

    internal static Proposal? Propose(Draft draft, Coverage coverage, MissingCases missing, bool completes)
    {
        var analysis = coverage.Analysis;
        var printed = missing.Reachable(draft).Select(position => missing.Patterns[position]).ToList();

        // With no closed type there is no future case to watch for, and people write "all the rest" as a discard.
        var named = analysis.InvolvesClosedType
            ? printed.Count
            : printed.TakeWhile(pattern => !pattern.IsRemainder).Count();

        // What no arm can name goes to a catch-all that asserts: an arm for its base would take every future case too.
        var needsRest =
            named < printed.Count
            || (completes && missing.IsAll && analysis.Match.IsExpression && coverage.HasGapThatNoArmCanName);
        List<string> patterns =
        [
            .. printed.Take(named).Select(pattern => pattern.Pattern.Text),
            .. needsRest ? ["_"] : Array.Empty<string>(),
        ];
        var exception = missing.Names.Of(
            draft.Model.Compilation.GetTypeByMetadataName("System.NotImplementedException")
        ) ?? "global::System.NotImplementedException";
        var (body, noun) = analysis.Match.IsExpression
            ? ($"throw new {exception}()", "missing arm")
            : ("break;", "missing case label");
        return
            patterns.Count > 0 && draft.With(ClauseList.Of(draft).Append(patterns, body)).Verified(draft) is { } result
            ? new(
                $"Add {(missing.IsAll || named < printed.Count ? "" : "the first ")}{MissingCases.Counted(patterns.Count, noun)}",
                result
            )
            : null;
    }
}
