using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Names the cases that reach a catch-all, and gives them its body. No result changes.</summary>
internal sealed class NameCasesEdit(SwitchDraft draft, MissingCases missing)
{
    public const string OneByOne = "NameCasesOneByOne";
    public const string Grouped = "NameCasesInOneArm";

    private const int FewCases = 4;

    private readonly SwitchAnalysis analysis = missing.Analysis;

    // Before C# 9, what is left of an open type can be written only as the catch-all that is already there.
    public WitnessBatch Each =>
        field ??= missing.Each.Where(witness =>
            witness != Witness.Any && (analysis.Scope.HasCSharp9Patterns || witness.NamesSomething())
        );

    /// <summary>One arm each for a few cases and grouped arms for many, and then the other form.</summary>
    public IEnumerable<ProposedAction> Offers()
    {
        if (Each.Items.Count == 0)
            return [];
        if (analysis.Match.CatchAll is not { } catchAll || missing.Coverage.IsCatchAllAnAlternative)
            return
            [
                Together(
                    Group(joinsCompounds: false),
                    batch => IndirectCatchAllEdit.Name(draft, missing, batch),
                    joinsCatchAll: analysis.Match.CatchAll is not null
                ),
            ];
        if (
            ClauseList.IsCutByDirective(catchAll)
            || (
                !analysis.Scope.HasCSharp9Patterns && new CatchAllCopies(missing, catchAll).Apart(Each.Items).Count == 0
            )
        )
            return [];
        var mustShare = ClauseList.IsTooLongToRepeat(catchAll, draft.Text) || !CanBeWrittenTwice(catchAll);
        var isStatement = analysis.Match.IsStatement;
        if (
            mustShare
            && MayBecomeAlternative(catchAll)
            && Group(joinsCompounds: true) is { Items.Count: 1 } alternatives
        )
            return
            [
                Together(alternatives, batch => IndirectCatchAllEdit.Name(draft, missing, batch), joinsCatchAll: true),
            ];
        var canShare = analysis.Scope.HasCSharp9Patterns || (isStatement && !PatternVariableUses.IsAnyUsed(catchAll));
        var clauses = LoneCase is null
            ? Each.Counted(Each.Items.Count, AddClausesEdit.NounFor(analysis.Match))
            : $"{(isStatement ? "a section" : "an arm")} for {LoneCase}";
        var apart = new ProposedAction(
            OneByOne,
            $"Add {clauses} with the catch-all's body",
            () => Apart(catchAll, Each)
        )
        {
            Extent = new(CaseLayout.OneByOne, Each.Items.Count),
            BuildSample = () => Apart(catchAll, Each.Sampled()),
        };
        if (!canShare || (Each.Items.Count == 1 && !(mustShare && isStatement)))
            return [apart];

        // Linters take "case A: default:" for a slip, so labels are stacked on the catch-all only if they must be.
        var together = Together(
            Group(joinsCompounds: !isStatement && (mustShare || IsFew)),
            batch => Shared(catchAll, batch, prefersStacking: mustShare),
            joinsCatchAll: isStatement && mustShare
        );
        if (mustShare)
            return [together];
        return IsFew ? [apart, together] : [together, apart];
    }

    private string? LoneCase => Each is { IsAll: true, Items.Count: 1 } ? missing.Quoted(Each.Items[0]) : null;

    private bool IsFew => Each.Items.Count <= FewCases;

    private bool CanBeWrittenTwice(Clause catchAll)
    {
        if (catchAll.Syntax.Parent is not SwitchSectionSyntax section)
            return !HasError(catchAll.Syntax);
        return !SectionScope.NamesDeclaredBy(section).Any()
            && !ClauseList.IsCutByDirective(section)
            && !HasError(section);
    }

    // Such as the call of a method that is yet to be written.
    private bool HasError(SyntaxNode code) =>
        draft.Diagnostics.Any(found =>
            found.DefaultSeverity == DiagnosticSeverity.Error
            && code.Span.IntersectsWith(found.Location.SourceSpan.Start)
        );

    private static bool RejectsCatchAll(SwitchDraft edited) =>
        Match.PatternsOf(edited.Node).LastOrDefault(pattern => pattern is not DefaultSwitchLabelSyntax) is { } catchAll
        && edited.Diagnostics.Any(diagnostic =>
            diagnostic.Id is "CS8510" or "CS8120" && diagnostic.Location.SourceSpan.OverlapsWith(catchAll.Span)
        );

    // "A or _" is still a catch-all, but no variable can stand in it.
    private bool MayBecomeAlternative(Clause catchAll) =>
        analysis.Match.IsExpression
        && analysis.Scope.HasCSharp9Patterns
        && !catchAll.Pattern.DescendantNodes().Any(node => node is SingleVariableDesignationSyntax);

    // A few labels read best one under the other.
    private WitnessBatch Group(bool joinsCompounds) =>
        !analysis.Scope.HasCSharp9Patterns || (IsFew && analysis.Match.IsStatement)
            ? Each
            : missing.Grouped(joinsCompounds).Where(witness => witness != Witness.Any);

    private ProposedAction Together(WitnessBatch batch, Func<WitnessBatch, SwitchDraft?> build, bool joinsCatchAll)
    {
        var count = batch.IsAll && Each.IsAll ? Each.Items.Count : batch.Items.Sum(WitnessGrouping.CountCases);
        var cases = LoneCase ?? batch.Counted(count, "case");
        return new(Grouped, Title(), () => build(batch))
        {
            Extent = new(CaseLayout.Grouped, count),
            BuildSample = () => build(Each.Sampled()),
        };

        string Title()
        {
            var labels = LoneCase is null ? "labels" : "a label";
            var arms = batch.Items.Count == 1 ? "one arm" : ProposedAction.Counted(batch.Items.Count, "arm");
            return (analysis.Match.IsStatement, joinsCatchAll) switch
            {
                (true, true) => $"Add {labels} for {cases}, sharing the catch-all's body",
                (true, false) =>
                    $"Add {(LoneCase is null ? "one" : "a")} section for {cases}, with the catch-all's body",
                (false, true) => $"List {cases} in the catch-all's arm",
                (false, false) => $"Add {arms} for {cases}, with the catch-all's body",
            };
        }
    }

    // Labels that end up sharing a section cannot each declare the same names.
    private SwitchDraft? Apart(Clause catchAll, WitnessBatch batch)
    {
        var (copier, mayGoEarly) = (new CatchAllCopies(missing, catchAll), missing.OverlapNoClause(batch));
        var binding = new DataBinding(analysis, catchAll.Body.Select(code => code.Syntax));
        return (
                PatternVariableUses.IsAnyUsed(catchAll)
                    ? null
                    : Insert(copier.Apart(batch.Items.Select(binding.Applied)), mayGoEarly, prefersStacking: false)
            ) ?? Insert(copier.Apart(batch.Items), mayGoEarly, prefersStacking: false);
    }

    private SwitchDraft? Shared(Clause catchAll, WitnessBatch batch, bool prefersStacking) =>
        Insert(
            new CatchAllCopies(missing, catchAll).Together(batch.Items),
            missing.OverlapNoClause(batch),
            prefersStacking
        );

    // The catch-all stays, unless the compiler can now see that nothing reaches it.
    private SwitchDraft? Insert(List<ClauseCopy> copies, bool mayGoEarly, bool prefersStacking)
    {
        if (copies.Count == 0)
            return null;
        var (list, source) = (ClauseList.Of(draft), copies[0].Source);
        var keeping = list.InsertCopies(copies, keepsSource: true, mayGoEarly)
            .Select(draft.With)
            .OrderBy(edited => prefersStacking ? edited.Node.Span.Length : 0)
            .ToList();
        return FirstSound(keeping)
            ?? (
                source.Syntax is not DefaultSwitchLabelSyntax
                && keeping.Exists(RejectsCatchAll)
                && !InactiveCode.MayNeed(source.Pattern, analysis)
                    ? FirstSound(list.InsertCopies(copies, keepsSource: false).Select(draft.With))
                    : null
            );

        SwitchDraft? FirstSound(IEnumerable<SwitchDraft> candidates) =>
            candidates
                .Where(edited => !edited.HasMoreOf(diagnostic => diagnostic.Id == "CS0162", draft))
                .Select(edited => edited.Verified(draft))
                .FirstOrDefault(result => result is not null);
    }
}
