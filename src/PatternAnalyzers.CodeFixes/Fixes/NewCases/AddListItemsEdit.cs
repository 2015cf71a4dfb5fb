using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Continues a run of items that differ only in their case. Any other list would need a value made up, and gets no such
/// action.
/// </summary>
/// <remarks>
/// <code>
/// services.AddScoped&lt;IJob, Import&gt;();   →   services.AddScoped&lt;IJob, Import&gt;();
///                                            services.AddScoped&lt;IJob, Sweep&gt;();
/// </code>
/// </remarks>
internal static class AddListItemsEdit
{
    public static IEnumerable<ProposedAction> Offers(SwitchDraft draft, string key)
    {
        var root = draft.Model.SyntaxTree.GetRoot(draft.Cancellation);
        var incomplete = CaseLists
            .FindIncomplete(MemberSyntax.Containing(draft.Node), draft.ListContext)
            .FirstOrDefault(one => root.FindToken(one.List.Location.SourceSpan.Start).Parent == draft.Node);
        if (
            incomplete
            is not { List.Kind: ListKind.Member or ListKind.JsonDerivedTypes, Missing.Count: <= WitnessOrder.MaxCases }
        )
            return [];

        var (layout, names) = (
            new TextLayout(draft.Text, draft.Node.SpanStart),
            new NamePrinter(draft.Model, draft.Node)
        );
        if (RunOf(incomplete.List, layout) is not { } run)
            return [];
        var discriminators = Discriminators.Of(run);
        var items = incomplete
            .Missing.Select(@case => TextFor(@case, run[run.Count - 1], discriminators, names, layout))
            .OfType<string>()
            .ToList();

        // Only the compiler can tell whether, say, the new case has the same constructor, so the edit is tried before
        // it is offered.
        if (
            items.Count < incomplete.Missing.Count
            || draft.With(After(run[run.Count - 1].Node, items, layout)).Verified(draft) is not { } edited
        )
            return [];
        var which =
            items.Count == 1
                ? $"'{CaseText.TryPrint(incomplete.Missing[0], names)}'"
                : ProposedAction.Counted(items.Count, "case");
        return [new(key, $"Add {which} to this list", () => edited)];
    }

    /// <summary>The items, if they are neighbours of one form that have all the list's cases between them.</summary>
    private static List<ListItem>? RunOf(CaseList list, TextLayout layout)
    {
        var items = list
            .Mentions.GroupBy(mention => mention.Syntax.AncestorsAndSelf().FirstOrDefault(IsItem))
            .Where(mentions =>
                mentions.Key is not null
                && mentions.All(one => SymbolEqualityComparer.Default.Equals(one.Case, mentions.First().Case))
            )
            .Select(mentions => new ListItem(
                mentions.Key,
                mentions.First().Case,
                [.. mentions.Select(mention => mention.Syntax)]
            ));
        return items
            .GroupBy(item =>
                (
                    Owner: item.Node is AttributeSyntax ? item.Node.Parent?.Parent : item.Node.Parent,
                    Form: FormOf(item, layout)
                )
            )
            .Select(run => run.ToList())
            .FirstOrDefault(run => list.MentionedCases.IsSubsetOf(run.Select(item => item.Case)));
    }

    // The Roslyn that this is built against has no name for an element of a collection expression.
    private static bool IsItem(SyntaxNode node) =>
        node is AttributeSyntax or ExpressionStatementSyntax or YieldStatementSyntax
        || node.Parent?.Kind() is SyntaxKind.ArrayInitializerExpression or SyntaxKind.CollectionInitializerExpression
        || node.GetType().Name == "ExpressionElementSyntax";

    /// <summary>An item's tokens, with a placeholder for its case and for its discriminator.</summary>
    private static string FormOf(ListItem item, TextLayout layout)
    {
        var blanks = item.Mentions.Select(mention => new TextChange(mention.Span, "_")).ToList();
        if (
            Discriminators.TokenOf(item.Node) is { } discriminator
            && !item.Mentions.Any(mention => mention.Span.Contains(discriminator.Span))
        )
            blanks.Add(new(discriminator.Span, "_"));
        return string.Join(
            " ",
            SyntaxFactory.ParseTokens(layout.Edited(item.Node.Span, blanks)).Select(token => token.Text)
        );
    }

    private static string? TextFor(
        ISymbol @case,
        ListItem last,
        Discriminators discriminators,
        NamePrinter names,
        TextLayout layout
    )
    {
        if (CaseText.TryPrint(@case, names) is not { } name)
            return null;
        var changes = last.Mentions.Select(mention => Renamed(mention, @case, name)).ToList();
        if (Discriminators.TokenOf(last.Node) is { } token)
        {
            if (discriminators.ChangeFor(@case, token) is not { } change)
                return null;
            changes.Add(change);
        }

        return layout.Edited(last.Node.Span, changes);
    }

    // An enum's member is qualified as its neighbour is.
    private static TextChange Renamed(ExpressionSyntax mention, ISymbol @case, string name) =>
        @case is IFieldSymbol
            ? new(mention.GetLastToken().Span, NamePrinter.EscapeIdentifier(@case.Name))
            : new(mention.Span, name);

    private static List<TextChange> After(SyntaxNode last, List<string> items, TextLayout layout)
    {
        if (last.Parent is AttributeListSyntax { Attributes.Count: 1, Target: null } alone)
            (last, items) = (alone, items.ConvertAll(item => $"[{item}]"));

        var end = last.GetLastToken();
        var needsCommas = last is not (StatementSyntax or AttributeListSyntax);
        var hasComma = needsCommas && end.GetNextToken().IsKind(SyntaxKind.CommaToken);
        var lineEnd = hasComma ? end.GetNextToken() : end;
        if (!layout.OpensLine(last) || !TextLayout.EndsLine(lineEnd))
            return
            [
                TextLayout.Insert(
                    last.Span.End,
                    string.Concat(items.Select(item => (needsCommas ? ", " : " ") + item))
                ),
            ];

        // New lines go below any comment that ends the last item's line.
        var lines = items.Select(
            (item, i) =>
                layout.IndentAt(last.SpanStart)
                + item
                + (needsCommas && (hasComma || i < items.Count - 1) ? "," : "")
                + layout.NewLine
        );
        return
        [
            TextLayout.Insert(last.Span.End, needsCommas && !hasComma ? "," : ""),
            TextLayout.Insert(lineEnd.FullSpan.End, string.Concat(lines)),
        ];
    }
}

/// <summary>An element, a statement or an attribute that mentions one case, and where it does.</summary>
internal sealed record ListItem(SyntaxNode Node, ISymbol Case, IReadOnlyList<ExpressionSyntax> Mentions);
