using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Gaps;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Names the cases that reach a catch-all, and gives them its body. No result changes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NameCasesFix)), Shared]
public sealed class NameCasesFix : CodeFixProvider
{
    private const int MostLinesRepeated = 5;

    private static readonly SwitchFix Fix = new(
        new SwitchAction("NameCasesOneByOne", (draft, _, _) => Propose(draft, inOneArm: false)),
        new SwitchAction("NameCasesInOneArm", (draft, _, _) => Propose(draft, inOneArm: true))
    );

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(Descriptors.AssertionReached.Id, Descriptors.CatchAllReached.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static Proposal? Propose(Draft draft, bool inOneArm) =>
        draft.Coverage is { } coverage
            ? Propose(draft, coverage, new(coverage.Analysis, coverage.Asked), inOneArm)
            : null;

    internal static Proposal? Propose(Draft draft, Coverage coverage, MissingCases missing, bool inOneArm)
    {
        var analysis = coverage.Analysis;

        // Before C# 9, what is left of an open type can be written only as the catch-all that is already there.
        var named = missing
            .Reachable(draft)
            .Where(position => missing.Names.HasCombinators || !missing.Patterns[position].IsRemainder)
            .Where(position => missing.Patterns[position].Pattern != PatternText.Discard)
            .ToList();
        if (named.Count == 0)
            return null;
        if (analysis.Match.CatchAll is not { } catchAll || coverage.SharesCatchAll)
            return
                OtherCatchAlls.Name(draft, coverage, named.ConvertAll(position => missing.Patterns[position].Pattern))
                    is { } edited
                ? new($"Name {MissingCases.Counted(named.Count, "case")}", edited)
                : null;
        var isLong = IsTooLongToRepeat(catchAll, draft);
        var joined =
            (inOneArm || isLong) && named.Count > 1 ? CatchAllCopies.InOneArm(analysis, catchAll, missing, named) : [];
        var copies =
            joined.Count > 0
                ? joined
                :
                [
                    .. named
                        .Select(position =>
                            CatchAllCopies.For(missing.Witnesses[position], analysis, catchAll, missing)
                        )
                        .OfType<Copy>(),
                ];
        if (
            copies.Count == 0
            || Insert(draft, copies, missing.OverlapNoClause, prefersSharing: isLong) is not { } result
        )
            return null;
        var count = joined.Count > 0 ? named.Count : copies.Count;

        // Whether sections can be copied or must be shared shows only when they are compiled.
        var manner =
            count == 1 ? ""
            : joined.Count > 0 ? (analysis.Match.IsExpression ? " in one arm" : " in one section")
            : analysis.Match.IsExpression ? ", one arm each"
            : "";
        return new($"Name {(missing.IsAll ? "" : "the first ")}{MissingCases.Counted(count, "case")}{manner}", result);
    }

    // Nobody would merge a long body copied for each of fifty cases.
    private static bool IsTooLongToRepeat(Clause catchAll, Draft draft) =>
        catchAll.Body.Count > 0
        && draft.Text.Lines.IndexOf(catchAll.Body[catchAll.Body.Count - 1].Syntax.Span.End)
            - draft.Text.Lines.IndexOf(catchAll.Body[0].Syntax.SpanStart)
            >= MostLinesRepeated;

    // The catch-all stays, unless the compiler can now see that nothing reaches it.
    private static Draft? Insert(Draft draft, List<Copy> copies, bool mayGoEarly, bool prefersSharing)
    {
        var list = ClauseList.Of(draft);
        var keeping = list.InsertCopies(copies, keepsSource: true, mayGoEarly)
            .Select(draft.With)
            .OrderBy(edited => prefersSharing ? edited.Text.Length : 0)
            .ToList();
        return FirstSound(keeping)
            ?? (
                copies[0].Source.Syntax is not DefaultSwitchLabelSyntax
                && keeping.Exists(RejectsCatchAll)
                && draft.Analysis is { } analysis
                && !OtherConfigurations.MayNeed(copies[0].Source.Pattern, analysis)
                    ? FirstSound(list.InsertCopies(copies, keepsSource: false).Select(draft.With))
                    : null
            );

        Draft? FirstSound(IEnumerable<Draft> candidates) =>
            candidates
                .Where(edited => !edited.HasMoreOf(diagnostic => diagnostic.Id == "CS0162", draft))
                .Select(edited => edited.Verified(draft))
                .FirstOrDefault(result => result is not null);
    }

    private static bool RejectsCatchAll(Draft draft) =>
        Match.PatternsOf(draft.Node).LastOrDefault(pattern => pattern is not DefaultSwitchLabelSyntax) is { } catchAll
        && draft.Diagnostics.Any(diagnostic =>
            diagnostic.Id is "CS8510" or "CS8120" && diagnostic.Location.SourceSpan.OverlapsWith(catchAll.Span)
        );
}
