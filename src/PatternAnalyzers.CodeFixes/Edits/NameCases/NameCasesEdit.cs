using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Names the cases that reach a catch-all, and gives them its body. No result changes.</summary>
/// <remarks>
/// <code>
/// before:     vehicle switch { Bike => 0, _ => 1 }
/// one by one: vehicle switch { Bike => 0, Car => 1, Truck => 1, _ => 1 }
/// grouped:    vehicle switch { Bike => 0, Car or Truck => 1, _ => 1 }
/// </code>
/// <para>This class decides which of the forms are offered, in which order, and with which titles.</para>
/// <list type="bullet">
/// <item><see cref="MissingCases"/> supplies the cases, one by one or grouped.</item>
/// <item><see cref="CatchAllCopies"/> writes the pattern of each copy, so that the body's variables still work.</item>
/// <item><see cref="CopyCatchAllEdit"/> puts the copies into the switch, in a layout that compiles.</item>
/// <item>
/// <see cref="IndirectCatchAllEdit"/> makes the edit where no clause is copied: for the <c>_</c> of <c>A or _</c>, and
/// for an assertion after the switch.
/// </item>
/// </list>
/// </remarks>
internal sealed class NameCasesEdit(SwitchDraft draft, MissingCases missing)
{
    /// <summary>The equivalence key of the action that writes a clause for each case.</summary>
    public const string OneByOneKey = "NameCasesOneByOne";

    private const string GroupedKey = "NameCasesInOneArm";
    private const int MaxFewCases = 4;

    private readonly SwitchAnalysis analysis = missing.Analysis;

    /// <summary>How the grouped cases get the catch-all's body, as the action's title says it.</summary>
    private enum BodyUse
    {
        /// <summary>They get a copy: <c>A or B => x, _ => x</c>.</summary>
        Copied,

        /// <summary>They join the catch-all: <c>A or B or _ => x</c>, or <c>case A: default:</c>.</summary>
        Shared,
    }

    /// <summary>
    /// One witness for each case to name. Before C# 9, the rest of an open type is not among them, since it can be
    /// written only as the catch-all that is already there.
    /// </summary>
    private WitnessBatch Cases =>
        field ??= missing.OneByOne.Where(witness =>
            witness != Witness.Any && (analysis.Scope.HasCSharp9Patterns || witness.NamesSomething())
        );

    /// <summary>The case in quotes, for a title, if there is exactly one; otherwise null.</summary>
    private string? QuotedOnlyCase =>
        Cases is { HasAllCases: true, Items.Count: 1 } ? missing.Quote(Cases.Items[0]) : null;

    private bool HasFewCases => Cases.Items.Count <= MaxFewCases;

    /// <summary>
    /// Returns up to two actions, with the better first: a clause each if the cases are few, and grouped clauses if
    /// they are many.
    /// </summary>
    public IEnumerable<ProposedAction> Propose()
    {
        if (Cases.Items.Count == 0)
            return [];

        // With no catch-all clause, the cases reach an assertion after the switch.
        if (analysis.Match.CatchAll is not { } catchAll)
            return [ProposeIndirect(GroupCases(CompoundWitnesses.Separate), BodyUse.Copied)];
        if (missing.Coverage.IsCatchAllAnAlternative)
            return [ProposeIndirect(GroupCases(CompoundWitnesses.Separate), BodyUse.Shared)];
        if (!CanCopyForSomeCase(catchAll))
            return [];

        var mustShareBody = ClauseList.IsTooLongToRepeat(catchAll, draft.Text) || !CanBeWrittenTwice(catchAll);
        return mustShareBody ? [ProposeWithFewestCopies(catchAll)] : ProposeBothForms(catchAll);
    }

    /// <summary>Returns the actions for a catch-all whose body may be repeated freely.</summary>
    private IEnumerable<ProposedAction> ProposeBothForms(Clause catchAll)
    {
        var oneByOne = ProposeOneByOne(catchAll);
        if (!CanCasesShareClause(catchAll) || Cases.Items.Count == 1)
            return [oneByOne];

        // Linters take "case A: default:" for a mistake, so the labels are not stacked on the catch-all here.
        var compounds =
            !analysis.Match.IsStatement && HasFewCases ? CompoundWitnesses.Joined : CompoundWitnesses.Separate;
        var grouped = ProposeGrouped(
            GroupCases(compounds),
            batch => new CopyCatchAllEdit(draft, missing, catchAll, batch).InsertGrouped(),
            BodyUse.Copied
        );
        return HasFewCases ? [oneByOne, grouped] : [grouped, oneByOne];
    }

    /// <summary>Returns the action for a catch-all whose body is long, or cannot be written twice.</summary>
    private ProposedAction ProposeWithFewestCopies(Clause catchAll)
    {
        if (CanTakeAlternatives(catchAll) && GroupCases(CompoundWitnesses.Joined) is { Items.Count: 1 } alternatives)
            return ProposeIndirect(alternatives, BodyUse.Shared);

        var isStatement = analysis.Match.IsStatement;
        if (!CanCasesShareClause(catchAll) || (Cases.Items.Count == 1 && !isStatement))
            return ProposeOneByOne(catchAll);

        return ProposeGrouped(
            GroupCases(isStatement ? CompoundWitnesses.Separate : CompoundWitnesses.Joined),
            batch => new CopyCatchAllEdit(draft, missing, catchAll, batch).InsertGroupedInShortestLayout(),
            isStatement ? BodyUse.Shared : BodyUse.Copied
        );
    }

    private ProposedAction ProposeOneByOne(Clause catchAll)
    {
        var clause = analysis.Match.IsStatement ? "a section" : "an arm";
        var clauses = QuotedOnlyCase is { } onlyCase
            ? $"{clause} for {onlyCase}"
            : Cases.DescribeCount(Cases.Items.Count, AddClausesEdit.ClauseNounFor(analysis.Match));
        return new(OneByOneKey, $"Add {clauses} with the catch-all's body", () => Build(Cases))
        {
            Size = new(CaseLayout.OneByOne, Cases.Items.Count),
            BuildSample = () => Build(Cases.TakeSample()),
        };

        SwitchDraft? Build(WitnessBatch batch) =>
            new CopyCatchAllEdit(draft, missing, catchAll, batch).InsertOneByOne();
    }

    /// <summary>Returns the grouped action whose edit <see cref="IndirectCatchAllEdit"/> makes.</summary>
    private ProposedAction ProposeIndirect(WitnessBatch groups, BodyUse bodyUse) =>
        ProposeGrouped(groups, batch => IndirectCatchAllEdit.Build(draft, missing, batch), bodyUse);

    /// <summary>
    /// Returns the grouped action. Its edit is what <paramref name="build"/> returns for the groups, or for a sample of
    /// the single cases.
    /// </summary>
    private ProposedAction ProposeGrouped(WitnessBatch groups, Func<WitnessBatch, SwitchDraft?> build, BodyUse bodyUse)
    {
        var caseCount =
            groups.HasAllCases && Cases.HasAllCases ? Cases.Items.Count : groups.Items.Sum(WitnessGrouping.CountCases);
        return new(GroupedKey, CreateGroupedTitle(groups, caseCount, bodyUse), () => build(groups))
        {
            Size = new(CaseLayout.Grouped, caseCount),
            BuildSample = () => build(Cases.TakeSample()),
        };
    }

    private string CreateGroupedTitle(WitnessBatch groups, long caseCount, BodyUse bodyUse)
    {
        var onlyCase = QuotedOnlyCase;
        var cases = onlyCase ?? groups.DescribeCount(caseCount, "case");
        if (analysis.Match.IsStatement)
        {
            var labels = onlyCase is null ? "labels" : "a label";
            var section = onlyCase is null ? "one section" : "a section";
            return bodyUse == BodyUse.Shared
                ? $"Add {labels} for {cases}, sharing the catch-all's body"
                : $"Add {section} for {cases}, with the catch-all's body";
        }

        var arms = groups.Items.Count == 1 ? "one arm" : ProposedAction.FormatCount(groups.Items.Count, "arm");
        return bodyUse == BodyUse.Shared
            ? $"List {cases} in the catch-all's arm"
            : $"Add {arms} for {cases}, with the catch-all's body";
    }

    /// <summary>
    /// Returns the cases joined with <c>or</c>. They stay separate before C# 9, and in a statement with few of them,
    /// whose labels read best one under the other.
    /// </summary>
    private WitnessBatch GroupCases(CompoundWitnesses compounds)
    {
        if (!analysis.Scope.HasCSharp9Patterns || (HasFewCases && analysis.Match.IsStatement))
            return Cases;
        return missing.Group(compounds).Where(witness => witness != Witness.Any);
    }

    /// <summary>
    /// Returns false if a directive cuts the catch-all in two, or if C# 8 has no pattern for any case that keeps the
    /// catch-all's variables.
    /// </summary>
    private bool CanCopyForSomeCase(Clause catchAll) =>
        !ClauseList.HasUnbalancedDirective(catchAll)
        && (
            analysis.Scope.HasCSharp9Patterns
            || new CatchAllCopies(missing, catchAll).CreateForEach(Cases.Items).Count > 0
        );

    /// <summary>Whether cases can have one body, through <c>or</c> or through labels that declare nothing.</summary>
    private bool CanCasesShareClause(Clause catchAll) =>
        analysis.Scope.HasCSharp9Patterns || (analysis.Match.IsStatement && !PatternVariableUses.IsAnyUsed(catchAll));

    /// <summary>Whether <c>_</c> can become <c>A or _</c>. That is still a catch-all, but allows no variable.</summary>
    private bool CanTakeAlternatives(Clause catchAll) =>
        analysis.Match.IsExpression
        && analysis.Scope.HasCSharp9Patterns
        && !catchAll.Pattern.DescendantNodes().Any(node => node is SingleVariableDesignationSyntax);

    /// <summary>
    /// Returns false if a second copy of the body would add an error. It would repeat an error in the body, a name that
    /// the section declares, or half of an <c>#if</c>.
    /// </summary>
    private bool CanBeWrittenTwice(Clause catchAll)
    {
        if (catchAll.Syntax.Parent is not SwitchSectionSyntax section)
            return !HasError(catchAll.Syntax);
        return !SectionScope.NamesDeclaredBy(section).Any()
            && !ClauseList.HasUnbalancedDirective(section)
            && !HasError(section);
    }

    /// <summary>Whether an error starts in some code, as at a call of a method that is yet to be written.</summary>
    private bool HasError(SyntaxNode code) =>
        draft.Diagnostics.Any(diagnostic =>
            diagnostic.DefaultSeverity == DiagnosticSeverity.Error
            && code.Span.IntersectsWith(diagnostic.Location.SourceSpan.Start)
        );
}
