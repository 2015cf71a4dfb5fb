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
/// Gives the cases that a wildcard inside an arm takes their own copies of that arm. No result changes.
/// </summary>
/// <remarks>
/// <code>
/// Failed(NotFound) => 404,   →   Failed(NotFound) => 404,
/// Failed(_) => 500,              Failed(Conflict) => 500,
/// </code>
/// The wildcard's arm goes if nothing reaches it any more, so that the next new case gets PAT001. A long body is not
/// copied; its arm becomes <c>Failed(Conflict or Timeout)</c>.
/// </remarks>
internal sealed class CopyWildcardArmEdit(SwitchDraft draft, LeftOutCases found)
{
    private readonly SwitchAnalysis analysis = found.Analysis;

    private WitnessPrinter Printer => field ??= NamingStyleReader.PrinterFor(analysis);

    /// <summary>The copies for each arm, from the last arm to the first.</summary>
    public List<(int Arm, List<NewArm> Copies)> ByArm =>
        field ??= [
            .. from position in found.Slots
            from arm in position.ClausesTakingThem
            where
                !ClauseList.IsCutByDirective(analysis.Match.Clauses[arm])
                && draft.Node.Contains(analysis.Match.Clauses[arm].Pattern)
            from copy in CopiesOf(arm, position)
            group copy by arm into copies
            orderby copies.Key descending
            select (copies.Key, Reached(copies.Key, [.. copies.Take(WitnessOrder.MaxCases)])),
        ];

    /// <summary>Whether the cases are only listed in the arms that take them today.</summary>
    public bool AddsNoArm => ByArm.TrueForAll(entry => entry.Copies.Count == 0 || Listing(entry.Copies) is not null);

    /// <param name="edited">The draft, or one that differs from it only after these arms.</param>
    /// <returns>Null if no copy compiles.</returns>
    public SwitchDraft? AddTo(SwitchDraft edited)
    {
        var (list, changes) = (ClauseList.Of(draft), new List<TextChange>());
        SwitchDraft? result = null;
        foreach (var (arm, added) in ByArm.Where(entry => entry.Copies.Count > 0))
        {
            var copies = added.ConvertAll(one => one.Copy);
            var replacing = IsReplacedBy(arm, added) ? list.InsertCopies(copies, keepsSource: false) : [];
            var listing = Listing(added) is { } one ? list.InsertCopies([one], keepsSource: false) : [];
            var edits = listing.Concat(replacing).Concat(list.InsertCopies(copies, keepsSource: true));
            foreach (var edit in edits.Select(edit => edit.ToList()))
            {
                if (edited.With(changes.Concat(edit).Select(InEdited)).Verified(draft) is not { } verified)
                    continue;
                changes.AddRange(edit);
                result = verified;
                break;
            }
        }

        return result is null ? null : WithoutDeadWildcards(result);

        // In Fix All, the edits of earlier members have moved the switch.
        TextChange InEdited(TextChange change) =>
            new(
                new(change.Span.Start + edited.Node.SpanStart - draft.Node.SpanStart, change.Span.Length),
                change.NewText ?? ""
            );
    }

    /// <summary>The part of a witness that stands at a slot, with nothing of the way down to it.</summary>
    private static Witness? PartAt(Slot slot, Witness witness, Slot own)
    {
        if (own == slot)
            return witness;
        Witness? part = null;
        witness.MapChildren(
            (child, inner) =>
            {
                part ??= PartAt(slot, child, inner ?? own);
                return child;
            }
        );
        return part;
    }

    /// <summary>
    /// An arm with a long body, with the cases as alternatives of its wildcard. Null if it is to be copied.
    /// </summary>
    private ClauseCopy? Listing(List<NewArm> added)
    {
        var (clause, wildcard) = (added[0].Copy.Source, added[0].Wildcard);
        if (
            !ClauseList.IsTooLongToRepeat(clause, draft.Text)
            || !analysis.Scope.HasCSharp9Patterns
            || added.Exists(other => other.Wildcard != wildcard)
            || wildcard
                .DescendantNodesAndSelf()
                .Any(node => node is VarPatternSyntax or SingleVariableDesignationSyntax)
        )
            return null;
        var alternatives = string.Concat(added.Select(one => one.Case + " or "));
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        return new(clause, layout.Edited(clause.Pattern.Span, [TextLayout.Insert(wildcard.SpanStart, alternatives)]));
    }

    /// <summary>
    /// The <c>Failed(_)</c> of <c>Skipped or Failed(_)</c> goes as its own arm would, or it would get PAT006.
    /// </summary>
    private SwitchDraft WithoutDeadWildcards(SwitchDraft edited)
    {
        if (edited.Analysis is not { } after)
            return edited;
        var deadBefore = new HashSet<string>(analysis.Verdict.DeadAlternatives.Select(dead => dead.ToString()));
        var dead = after
            .Verdict.DeadAlternatives.Cast<SyntaxNode>()
            .Where(alternative =>
                !deadBefore.Contains(alternative.ToString())
                && after.Match.CatchAll?.Pattern.Contains(alternative) != true
                && !InactiveCode.MayNeed(alternative, after)
            )
            .ToList();
        return dead.Count == 0 ? edited : RemoveDeadAlternativeFix.Remove(edited, dead) ?? edited;
    }

    private IEnumerable<NewArm> CopiesOf(int arm, LeftOutAtSlot position)
    {
        var clause = analysis.Match.Clauses[arm];
        var wildcard = WildcardSite.Find(clause, position.Slot, analysis);
        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        foreach (var one in position.Cases)
        {
            if (
                PartAt(wildcard.Slot, one.AsWitness(analysis), analysis.Root) is { } part
                && InPlaceOf(wildcard, part, clause) is { } text
            )
                yield return new(
                    new(clause, layout.Edited(clause.Pattern.Span, [new(wildcard.Syntax.Span, text)])),
                    new Pattern.And([analysis.Verdict.Matrix.Arms[arm].Pattern, one.AsPattern()]),
                    wildcard.Syntax,
                    text
                );
        }
    }

    /// <summary>
    /// A pattern for those of the wildcard's values that match a witness, with its variables. Null if C# 8 has none.
    /// </summary>
    private string? InPlaceOf(WildcardSite wildcard, Witness part, Clause clause)
    {
        var usedHere = PatternVariableUses
            .Uses(clause)
            .Where(uses => uses.Key.Locations.Any(name => wildcard.Syntax.Span.Contains(name.SourceSpan)))
            .ToList();
        var variables = PatternVariableUses
            .Wanted(clause, analysis)
            .FindAll(wanted =>
                usedHere.Exists(uses => SymbolEqualityComparer.Default.Equals(uses.Key, wanted.Original.Variable))
            );
        var declaring = part.DeclareVariables(wildcard.Slot, variables).Simplify();
        var needsAnd = declaring.DescendantsAndSelf.Any(node => node is Witness.All { Parts.Count: > 1 });
        if (
            variables.Count == usedHere.Count
            && declaring.DeclaresEach(variables)
            && IsWithin(wildcard, part)
            && (analysis.Scope.HasCSharp9Patterns || !needsAnd)
        )
            return Printer.Print(declaring, wildcard.Slot).Text;
        if (!analysis.Scope.HasCSharp9Patterns)
            return null;
        var written = new PatternText(
            wildcard.Syntax.ToString(),
            wildcard.Syntax.IsKind(SyntaxKind.OrPattern) ? Precedence.Or : Precedence.And
        );
        return PatternText.And([written, Printer.Print(part, wildcard.Slot)]).Text;
    }

    // A copy that matched more than its arm did would take values from the arms after it.
    private bool IsWithin(WildcardSite wildcard, Witness part)
    {
        var budget = analysis.NewBudget();
        var own = new RowWriter(budget).Write(wildcard.Test, wildcard.Slot);
        var values = new Pattern.And([wildcard.Slot.Plan.ExistsWhen, WitnessMeaning.ToPattern(part, wildcard.Slot)]);
        return !new PatternComparer(analysis.Verdict.Matrix, budget).Overlap(values, new Pattern.Not(own));
    }

    private List<NewArm> Reached(int arm, List<NewArm> copies)
    {
        var isLive = Before(arm)
            .CheckAppendedArms([.. copies.Select(copy => new Arm(copy.Values))], analysis.NewBudget())
            .IsLive;
        return [.. copies.Where((_, i) => isLive[i])];
    }

    // Earlier code never makes an arm unreachable, so the switch is judged without it.
    private bool IsReplacedBy(int arm, List<NewArm> copies)
    {
        var matrix = analysis.Verdict.Matrix;
        List<Arm> arms = [.. matrix.Arms.Take(arm), .. copies.Select(copy => new Arm(copy.Values))];
        var alone = Verdict.Of(
            matrix with
            {
                Arms = arms,
                Impossible = analysis.ImpossibleForAnySwitch,
            },
            analysis.NewBudget()
        );
        return !alone.CheckAppendedArms([matrix.Arms[arm]], analysis.NewBudget()).IsLive[0]
            && !InactiveCode.MayNeed(analysis.Match.Clauses[arm].Pattern, analysis);
    }

    private Verdict Before(int arm) =>
        Verdict.Of(
            analysis.Verdict.Matrix with
            {
                Arms = [.. analysis.Verdict.Matrix.Arms.Take(arm)],
            },
            analysis.NewBudget()
        );

    /// <param name="Copy">A copy of an arm.</param>
    /// <param name="Values">What it matches.</param>
    /// <param name="Wildcard">The part of the arm's pattern that the copy replaces.</param>
    /// <param name="Case">What the copy has in its place.</param>
    public sealed record NewArm(ClauseCopy Copy, Pattern Values, SyntaxNode Wildcard, string Case);
}
