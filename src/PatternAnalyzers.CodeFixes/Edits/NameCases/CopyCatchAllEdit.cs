using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Inserts copies of a catch-all clause that name some of its cases, for <see cref="NameCasesEdit"/>.
/// </summary>
/// <remarks>
/// <para>The catch-all stays, unless the compiler can now see that nothing reaches it, as here:</para>
/// <code>
/// before: coin switch { Coin => 0, _ => throw new UnreachableException() }
/// after:  coin switch { Coin => 0, null => throw new UnreachableException() }
/// </code>
/// <para>Each <c>Insert</c> method returns the verified result, or null if no layout of the copies passes.</para>
/// </remarks>
internal sealed class CopyCatchAllEdit(SwitchDraft draft, MissingCases missing, Clause catchAll, WitnessBatch cases)
{
    private const string UnreachableCodeId = "CS0162";
    private const string UnreachableArmId = "CS8510";
    private const string UnreachableLabelId = "CS8120";

    private readonly CatchAllCopies copier = new(missing, catchAll);

    // Copies that overlap no existing clause need not come after them all.
    private readonly CopyPlacement placement = missing.OverlapNoClause(cases)
        ? CopyPlacement.BeforeSourceInAnyOrder
        : CopyPlacement.BeforeSource;

    /// <summary>The order in which the layouts that keep the catch-all are tried.</summary>
    private enum LayoutOrder
    {
        /// <summary>The order in which <see cref="ClauseList"/> gives them.</summary>
        BestFirst,

        /// <summary>By the length of the resulting switch.</summary>
        ShortestFirst,
    }

    /// <summary>Inserts a copy for each case, which binds the case's data as its neighbours do, if it can.</summary>
    public SwitchDraft? InsertOneByOne()
    {
        if (!PatternVariableUses.IsAnyUsed(catchAll))
        {
            var binding = new DataBinding(missing.Analysis, catchAll.Body.Select(code => code.Syntax));
            var copiesWithVariables = copier.CreateForEach(cases.Items.Select(binding.AddVariables));

            // This can fail, because labels that end up sharing a section cannot each declare the same names.
            if (Insert(copiesWithVariables, LayoutOrder.BestFirst) is { } edited)
                return edited;
        }

        return Insert(copier.CreateForEach(cases.Items), LayoutOrder.BestFirst);
    }

    /// <summary>Inserts an arm for each group of cases, or a section with a label for each.</summary>
    public SwitchDraft? InsertGrouped() => Insert(copier.CreateForGroups(cases.Items), LayoutOrder.BestFirst);

    /// <summary>
    /// Does as <see cref="InsertGrouped"/> does, but with the least text. That stacks the labels on the catch-all's own
    /// section where it can, so that the body is not repeated.
    /// </summary>
    public SwitchDraft? InsertGroupedInShortestLayout() =>
        Insert(copier.CreateForGroups(cases.Items), LayoutOrder.ShortestFirst);

    /// <summary>Whether the compiler reports the last pattern of a switch as unreachable.</summary>
    private static bool IsCatchAllRejected(SwitchDraft edited) =>
        Match.PatternsOf(edited.Node).LastOrDefault(pattern => pattern is not DefaultSwitchLabelSyntax) is { } last
        && edited.Diagnostics.Any(diagnostic =>
            diagnostic.Id is UnreachableArmId or UnreachableLabelId
            && diagnostic.Location.SourceSpan.OverlapsWith(last.Span)
        );

    private SwitchDraft? Insert(List<ClauseCopy> copies, LayoutOrder order)
    {
        if (copies.Count == 0)
            return null;

        var clauses = ClauseList.Create(draft);
        var withCatchAll = clauses
            .WaysToInsertCopies(copies, placement)
            .Select(draft.WithChanges)
            .OrderBy(edited => order == LayoutOrder.ShortestFirst ? edited.Node.Span.Length : 0)
            .ToList();
        if (FindFirstVerified(withCatchAll) is { } verified)
            return verified;

        var shouldDropCatchAll =
            catchAll.Syntax is not DefaultSwitchLabelSyntax
            && withCatchAll.Exists(IsCatchAllRejected)
            && !InactiveCode.MayNeed(catchAll.Pattern, missing.Analysis);
        if (!shouldDropCatchAll)
            return null;
        return FindFirstVerified(
            clauses.WaysToInsertCopies(copies, CopyPlacement.InsteadOfSource).Select(draft.WithChanges)
        );
    }

    /// <summary>Returns the first candidate that passes verification and adds no unreachable code, or null.</summary>
    private SwitchDraft? FindFirstVerified(IEnumerable<SwitchDraft> candidates) =>
        candidates
            .Where(edited => !edited.HasMoreDiagnostics(diagnostic => diagnostic.Id == UnreachableCodeId, draft))
            .Select(edited => edited.VerifyAgainst(draft))
            .FirstOrDefault(verified => verified is not null);
}
