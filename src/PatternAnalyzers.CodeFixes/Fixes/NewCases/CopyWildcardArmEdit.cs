using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Copies an arm for each left-out case that a wildcard inside that arm takes. No result changes. An arm here is any
/// clause, so case labels are treated alike.
/// </summary>
/// <example>
/// <code>
/// // Before, where the problem is NotFound or Conflict
/// reply switch { Done => 200, Failed(NotFound) => 404, Failed(_) => 500 }
///
/// // After
/// reply switch { Done => 200, Failed(NotFound) => 404, Failed(Conflict) => 500 }
/// </code>
/// The wildcard's arm is removed if nothing reaches it any more, so that the next new case gets PAT001. A long body is
/// not copied. The cases become alternatives in its arm instead, as in <c>Failed(Conflict or Timeout)</c>.
/// </example>
internal sealed class CopyWildcardArmEdit(SwitchDraft draft, LeftOutCases leftOut)
{
    private readonly SwitchAnalysis analysis = leftOut.Analysis;

    /// <summary>The last clause in the text that gets a copy, or null if this edit has nothing to do.</summary>
    public Clause? LastCopiedClause => CopiesByArm.Count == 0 ? null : analysis.Match.Clauses[CopiesByArm[0].ArmIndex];

    /// <summary>Whether every case becomes an alternative in the arm that takes it, so that no arm is added.</summary>
    public bool OnlyAddsAlternatives =>
        CopiesByArm.TrueForAll(entry => TryJoinAsAlternatives(entry.Copies) is not null);

    private WitnessPrinter Printer => field ??= NamingStyleReader.PrinterFor(analysis);

    /// <summary>The arms that get at least one copy, from last to first, with their copies.</summary>
    private List<(int ArmIndex, List<ArmCopy> Copies)> CopiesByArm =>
        field ??= [
            .. from slot in leftOut.Slots
            from armIndex in slot.ClausesTakingThem
            where CanBeCopied(analysis.Match.Clauses[armIndex])
            from copy in CreateCopies(armIndex, slot)
            group copy by armIndex into copies
            orderby copies.Key descending
            let reachable = KeepReachable(copies.Key, [.. copies.Take(WitnessOrder.MaxCases)])
            where reachable.Count > 0
            select (copies.Key, reachable),
        ];

    /// <summary>
    /// Makes the edit for each arm where it compiles, and returns null if there is no such arm. The target is the
    /// original draft, or one in which the switch differs from it only after these arms.
    /// </summary>
    public SwitchDraft? TryApplyTo(SwitchDraft target)
    {
        var clauses = ClauseList.Create(draft);
        var acceptedChanges = new List<TextChange>();
        SwitchDraft? result = null;
        foreach (var (armIndex, copies) in CopiesByArm)
        {
            foreach (var candidate in ListCandidateEdits(clauses, armIndex, copies))
            {
                var changes = candidate.ToList();
                if (
                    target.WithChanges(acceptedChanges.Concat(changes).Select(MoveToTarget)).VerifyAgainst(draft) is
                    { } verified
                )
                {
                    acceptedChanges.AddRange(changes);
                    result = verified;
                    break;
                }
            }
        }

        return result is null ? null : RemoveNewlyUnreachableAlternatives(result);

        // In Fix All, the edits of earlier members may have moved the switch.
        TextChange MoveToTarget(TextChange change)
        {
            var shift = target.Node.SpanStart - draft.Node.SpanStart;
            return new(new(change.Span.Start + shift, change.Span.Length), change.NewText ?? "");
        }
    }

    /// <summary>
    /// Returns the part of a witness that is at the wanted slot, or null. For the slot of a failure's problem, the part
    /// of <c>Failed(Conflict)</c> is <c>Conflict</c>.
    /// </summary>
    private static Witness? FindPartAt(Slot wantedSlot, Witness witness, Slot slotOfWitness)
    {
        if (slotOfWitness == wantedSlot)
            return witness;

        Witness? part = null;
        witness.MapChildren(
            (child, slotOfChild) =>
            {
                part ??= FindPartAt(wantedSlot, child, slotOfChild ?? slotOfWitness);
                return child;
            }
        );
        return part;
    }

    /// <summary>
    /// Whether no directive cuts a clause in two, and it is really in the switch, rather than read from an inactive
    /// <c>#if</c> region.
    /// </summary>
    private bool CanBeCopied(Clause clause) =>
        !ClauseList.HasUnbalancedDirective(clause) && draft.Node.Contains(clause.Pattern);

    /// <summary>
    /// Returns the ways to edit one arm, best first: alternatives in the arm itself, copies that replace the arm, and
    /// copies before it.
    /// </summary>
    private IEnumerable<IEnumerable<TextChange>> ListCandidateEdits(
        ClauseList clauses,
        int armIndex,
        List<ArmCopy> copies
    )
    {
        var clauseCopies = copies.ConvertAll(copy => copy.Clause);
        var replacingArm = IsUnreachableAfter(armIndex, copies)
            ? clauses.WaysToInsertCopies(clauseCopies, CopyPlacement.InsteadOfSource)
            : [];
        var asAlternatives = TryJoinAsAlternatives(copies) is { } joined
            ? clauses.WaysToInsertCopies([joined], CopyPlacement.InsteadOfSource)
            : [];
        return asAlternatives
            .Concat(replacingArm)
            .Concat(clauses.WaysToInsertCopies(clauseCopies, CopyPlacement.BeforeSource));
    }

    /// <summary>
    /// Returns one arm in place of all the copies, with their cases as alternatives of its wildcard:
    /// <c>Failed(Conflict or Timeout or _)</c>. Returns null if the body is short enough to copy, or if no such
    /// <c>or</c> can be written.
    /// </summary>
    private ClauseCopy? TryJoinAsAlternatives(List<ArmCopy> copies)
    {
        var source = copies[0].Clause.Source;
        var wildcard = copies[0].Wildcard;
        if (!ClauseList.IsTooLongToRepeat(source, draft.Text) || !analysis.Scope.HasCSharp9Patterns)
            return null;
        if (copies.Exists(copy => copy.Wildcard != wildcard))
            return null;

        // No variable can be declared under an "or".
        if (wildcard.DescendantNodesAndSelf().Any(node => node is VarPatternSyntax or SingleVariableDesignationSyntax))
            return null;

        var alternatives = string.Concat(copies.Select(copy => copy.Replacement + " or "));
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        return new(
            source,
            layout.TextWithChanges(source.Pattern.Span, [TextLayout.Insert(wildcard.SpanStart, alternatives)])
        );
    }

    /// <summary>
    /// Removes the alternatives that this edit has made unreachable, such as the <c>Failed(_)</c> of
    /// <c>Skipped or Failed(_)</c>, which would otherwise get PAT006. Those of the catch-all stay.
    /// </summary>
    private SwitchDraft RemoveNewlyUnreachableAlternatives(SwitchDraft edited)
    {
        if (edited.Analysis is not { } after)
            return edited;

        var unreachableBefore = new HashSet<string>(
            analysis.Verdict.DeadAlternatives.Select(alternative => alternative.ToString())
        );
        var removable = after
            .Verdict.DeadAlternatives.Cast<SyntaxNode>()
            .Where(alternative =>
                !unreachableBefore.Contains(alternative.ToString())
                && !IsInCatchAll(alternative)
                && !InactiveCode.MayNeed(alternative, after)
            )
            .ToList();
        if (removable.Count == 0)
            return edited;
        return RemoveDeadAlternativeFix.TryRemove(edited, removable) ?? edited;

        bool IsInCatchAll(SyntaxNode node) => after.Match.CatchAll is { } catchAll && catchAll.Pattern.Contains(node);
    }

    /// <summary>
    /// Returns a copy of an arm for each of the left-out cases at one slot whose pattern can be written.
    /// </summary>
    private IEnumerable<ArmCopy> CreateCopies(int armIndex, LeftOutAtSlot leftOutAtSlot)
    {
        var clause = analysis.Match.Clauses[armIndex];
        var wildcard = WildcardSite.Find(clause, leftOutAtSlot.Slot, analysis);
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        foreach (var @case in leftOutAtSlot.Cases)
        {
            if (FindPartAt(wildcard.Slot, @case.AsWitness(analysis), analysis.Root) is not { } witness)
                continue;
            if (TryPrintReplacement(wildcard, witness, clause) is not { } replacement)
                continue;

            var patternText = layout.TextWithChanges(clause.Pattern.Span, [new(wildcard.Syntax.Span, replacement)]);
            var values = new Pattern.And([analysis.Verdict.Matrix.Arms[armIndex].Pattern, @case.AsPattern()]);
            yield return new(new(clause, patternText), values, wildcard.Syntax, replacement);
        }
    }

    /// <summary>
    /// Returns a pattern to put in place of a wildcard. It matches those of the wildcard's values that match the
    /// witness, and declares the variables that the clause uses. Returns null if that needs an <c>and</c> in C# 8.
    /// </summary>
    private string? TryPrintReplacement(WildcardSite wildcard, Witness witness, Clause clause)
    {
        var usedVariables = PatternVariableUses
            .FindUses(clause)
            .Select(uses => uses.Key)
            .Where(variable => variable.Locations.Any(location => wildcard.Syntax.Span.Contains(location.SourceSpan)))
            .ToList();
        var variablesToDeclare = PatternVariableUses
            .FindWantedVariables(clause, analysis)
            .FindAll(wanted =>
                usedVariables.Exists(variable =>
                    SymbolEqualityComparer.Default.Equals(variable, wanted.Original.Variable)
                )
            );

        // If possible, the witness takes the wildcard's place and declares its variables: "var p" becomes "Conflict p".
        var withVariables = witness.DeclareVariables(wildcard.Slot, variablesToDeclare).Simplify();
        var needsAnd = withVariables.DescendantsAndSelf.Any(node => node is Witness.All { Parts.Count: > 1 });
        var declaresAll =
            variablesToDeclare.Count == usedVariables.Count && withVariables.DeclaresEach(variablesToDeclare);
        if (declaresAll && IsWithinWildcard(witness, wildcard) && (analysis.Scope.HasCSharp9Patterns || !needsAnd))
            return Printer.Print(withVariables, wildcard.Slot).Text;

        // Otherwise the wildcard stays as it is written: "var p and Conflict".
        if (!analysis.Scope.HasCSharp9Patterns)
            return null;
        var precedence = wildcard.Syntax.IsKind(SyntaxKind.OrPattern) ? Precedence.Or : Precedence.And;
        var wildcardText = new PatternText(wildcard.Syntax.ToString(), precedence);
        return PatternText.And([wildcardText, Printer.Print(witness, wildcard.Slot)]).Text;
    }

    /// <summary>
    /// Whether the wildcard matches every value that the witness does. A copy that matched more than its arm did would
    /// take values from the arms after it.
    /// </summary>
    private bool IsWithinWildcard(Witness witness, WildcardSite wildcard)
    {
        var budget = analysis.NewBudget();
        var wildcardValues = new RowWriter(budget).Write(wildcard.Test, wildcard.Slot);
        var witnessValues = new Pattern.And([
            wildcard.Slot.Plan.ExistsWhen,
            WitnessMeaning.ToPattern(witness, wildcard.Slot),
        ]);
        return !new PatternComparer(analysis.Verdict.Matrix, budget).Overlap(
            witnessValues,
            new Pattern.Not(wildcardValues)
        );
    }

    /// <summary>
    /// Returns those of the copies that some value would reach, if they were put just before the arm.
    /// </summary>
    private List<ArmCopy> KeepReachable(int armIndex, List<ArmCopy> copies)
    {
        var matrix = analysis.Verdict.Matrix;
        var earlierArms = Verdict.Of(matrix with { Arms = [.. matrix.Arms.Take(armIndex)] }, analysis.NewBudget());
        var isReachable = earlierArms
            .CheckAppendedArms([.. copies.Select(copy => new Arm(copy.Values))], analysis.NewBudget())
            .IsLive;
        return [.. copies.Where((_, index) => isReachable[index])];
    }

    /// <summary>Whether no value would reach an arm after its copies, under any <c>#if</c> symbols.</summary>
    private bool IsUnreachableAfter(int armIndex, List<ArmCopy> copies)
    {
        // The code before the switch never makes an arm count as unreachable, so what it rules out is ignored.
        var matrix = analysis.Verdict.Matrix;
        List<Arm> armsBefore = [.. matrix.Arms.Take(armIndex), .. copies.Select(copy => new Arm(copy.Values))];
        var withCopies = matrix with { Arms = armsBefore, Impossible = analysis.ImpossibleForAnySwitch };
        var isReachable = Verdict
            .Of(withCopies, analysis.NewBudget())
            .CheckAppendedArms([matrix.Arms[armIndex]], analysis.NewBudget())
            .IsLive[0];
        return !isReachable && !InactiveCode.MayNeed(analysis.Match.Clauses[armIndex].Pattern, analysis);
    }

    /// <summary>A copy of an arm for one case.</summary>
    /// <param name="Clause">The arm that is copied, and the text of the copy's pattern.</param>
    /// <param name="Values">The values that the copy matches.</param>
    /// <param name="Wildcard">The part of the arm's pattern that the copy replaces.</param>
    /// <param name="Replacement">The text that the copy has instead of that part.</param>
    private sealed record ArmCopy(ClauseCopy Clause, Pattern Values, SyntaxNode Wildcard, string Replacement);
}
