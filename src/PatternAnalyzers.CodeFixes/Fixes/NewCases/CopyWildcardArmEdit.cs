using Microsoft.CodeAnalysis.CSharp;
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

/// <summary>Gives the cases that a wildcard inside an arm takes their own copies of that arm. No result changes.</summary>
/// <remarks>
/// <code>
/// Failed(NotFound) => 404,   →   Failed(NotFound) => 404,
/// Failed(_) => 500,              Failed(Conflict) => 500,
/// </code>
/// The wildcard's arm goes if nothing reaches it any more, so that the next new case gets PAT001.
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
            foreach (
                var edit in replacing.Concat(list.InsertCopies(copies, keepsSource: true)).Select(edit => edit.ToList())
            )
            {
                if (edited.With(changes.Concat(edit).Select(InEdited)).Verified(draft) is not { } verified)
                    continue;
                changes.AddRange(edit);
                result = verified;
                break;
            }
        }

        return result;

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
                    new Pattern.And([analysis.Verdict.Matrix.Arms[arm].Pattern, one.AsPattern()])
                );
        }
    }

    /// <summary>A pattern for those of the wildcard's values that match a witness, with its variables. Null if C# 8 has none.</summary>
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

    /// <summary>A copy of an arm, and the values that it matches.</summary>
    public sealed record NewArm(ClauseCopy Copy, Pattern Values);
}
