using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Known.Lists;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Lists;

/// <summary>Adds the new cases to a list that is no switch.</summary>
internal static class ListItems
{
    public static IEnumerable<Offer> Offers(Draft draft, string key)
    {
        if (CaseList.At(draft.Node, draft.ListContext) is not { } list)
            yield break;
        var cases = list
            .Missing.GroupBy(one => one.Text, (_, same) => same.First())
            .Take(WitnessOrder.MostCases)
            .ToList();
        var (layout, which) = (
            new Layout(draft.Text, draft.Node.SpanStart),
            cases.Count == 1 ? "the new case" : "each new case"
        );
        if (draft.Node is IfStatementSyntax first)
            yield return new(key, $"Add a branch for {which}", () =>
                draft.With([NewBranches.For(first, cases, layout)]).Verified(draft)
            );
        else if (draft.Node is InitializerExpressionSyntax initializer)
            yield return new(key, $"Add an entry for {which}, with a value to fill in", () =>
                draft.With(NewEntries.For(initializer, cases, layout, draft.ListContext)).Verified(draft)
            );
        else if (draft.Node.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute)
            yield return new(key, $"Add a [JsonDerivedType] for {which}", () =>
                draft.With([NewAttributes.For(attribute, cases, layout, draft.ListContext)]).Verified(draft)
            );
    }
}
