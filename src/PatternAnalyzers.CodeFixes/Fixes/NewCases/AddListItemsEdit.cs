using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Adds an item for each left-out case to a list whose items differ only in their case. Any other list gets no such
/// action, because a value would have to be made up.
/// </summary>
/// <example>
/// <code>
/// // Before
/// IJob[] all = [new Backup(), new Export(), new Import(), new Mail(), new Report()];
///
/// // After
/// IJob[] all = [new Backup(), new Export(), new Import(), new Mail(), new Report(), new Sweep()];
/// </code>
/// The items may also be statements, such as <c>services.AddScoped&lt;IJob, Import&gt;();</c>, or attributes.
/// </example>
internal static class AddListItemsEdit
{
    /// <summary>
    /// Returns the one action for the list that the draft is of, or nothing if it cannot be continued.
    /// </summary>
    public static IEnumerable<ProposedAction> ProposeActions(SwitchDraft draft, string key)
    {
        var root = draft.Model.SyntaxTree.GetRoot(draft.Cancellation);
        var incomplete = CaseLists
            .FindIncomplete(MemberSyntax.Containing(draft.Node), draft.ListContext)
            .FirstOrDefault(candidate => root.FindToken(candidate.List.Location.SourceSpan.Start).Parent == draft.Node);
        if (incomplete is not { List.Kind: ListKind.Member or ListKind.JsonDerivedTypes })
            return [];
        if (incomplete.Missing.Count > WitnessOrder.MaxCases)
            return [];

        var layout = new TextLayout(draft.Text, draft.Node.SpanStart);
        var names = new NamePrinter(draft.Model, draft.Node);
        if (FindUniformItems(incomplete.List, layout) is not { } items)
            return [];

        var lastItem = items[items.Count - 1];
        var discriminators = Discriminators.InferFrom(items);
        var newItems = incomplete
            .Missing.Select(@case => TryCreateItemText(@case, lastItem, discriminators, names, layout))
            .OfType<string>()
            .ToList();
        if (newItems.Count < incomplete.Missing.Count)
            return [];

        // Only the compiler can tell whether, say, the new case has the same constructor, so the edit is built before
        // it is proposed.
        if (draft.WithChanges(InsertAfter(lastItem.Node, newItems, layout)).VerifyAgainst(draft) is not { } edited)
            return [];
        var description =
            newItems.Count == 1
                ? $"'{CaseText.TryPrint(incomplete.Missing[0], names)}'"
                : ProposedAction.FormatCount(newItems.Count, "case");
        return [new(key, $"Add {description} to this list", () => edited)];
    }

    /// <summary>
    /// Returns sibling items that have the same shape and, between them, all the cases that the list mentions. Returns
    /// null if there are no such items.
    /// </summary>
    private static List<ListItem>? FindUniformItems(CaseList list, TextLayout layout)
    {
        var itemsWithOneCase =
            from mention in list.Mentions
            group mention by mention.Syntax.AncestorsAndSelf().FirstOrDefault(IsItem) into mentions
            where mentions.Key is not null
            let @case = mentions.First().Case
            where mentions.All(mention => SymbolEqualityComparer.Default.Equals(mention.Case, @case))
            select new ListItem(mentions.Key, @case, [.. mentions.Select(mention => mention.Syntax)]);
        return itemsWithOneCase
            .GroupBy(item => (FindContainer(item.Node), GetShape(item, layout)))
            .Select(items => items.ToList())
            .FirstOrDefault(items => list.MentionedCases.IsSubsetOf(items.Select(item => item.Case)));

        // The attributes of one declaration are siblings even if each has its own brackets.
        static SyntaxNode? FindContainer(SyntaxNode item) =>
            item is AttributeSyntax ? item.Parent?.Parent : item.Parent;
    }

    /// <summary>
    /// Whether a node is an attribute, a statement or an element that could be repeated for another case.
    /// </summary>
    private static bool IsItem(SyntaxNode node)
    {
        if (node is AttributeSyntax or ExpressionStatementSyntax or YieldStatementSyntax)
            return true;
        if (node.Parent?.Kind() is SyntaxKind.ArrayInitializerExpression or SyntaxKind.CollectionInitializerExpression)
            return true;

        // The Roslyn that this is built against has no type for an element of a collection expression.
        return node.GetType().Name == "ExpressionElementSyntax";
    }

    /// <summary>
    /// Returns an item's tokens, with a placeholder for its case and for its discriminator. The shape of
    /// <c>Add&lt;Import&gt;();</c> is <c>Add &lt; _ &gt; ( ) ;</c>.
    /// </summary>
    private static string GetShape(ListItem item, TextLayout layout)
    {
        var placeholders = item.Mentions.Select(mention => new TextChange(mention.Span, "_")).ToList();
        if (
            Discriminators.FindToken(item.Node) is { } discriminator
            && !item.Mentions.Any(mention => mention.Span.Contains(discriminator.Span))
        )
        {
            placeholders.Add(new(discriminator.Span, "_"));
        }

        var tokens = SyntaxFactory.ParseTokens(layout.TextWithChanges(item.Node.Span, placeholders));
        return string.Join(" ", tokens.Select(token => token.Text));
    }

    /// <summary>
    /// Returns the text of an existing item with another case in it. Returns null if that case cannot be named here, or
    /// if its discriminator cannot be inferred.
    /// </summary>
    private static string? TryCreateItemText(
        ISymbol @case,
        ListItem template,
        Discriminators discriminators,
        NamePrinter names,
        TextLayout layout
    )
    {
        if (CaseText.TryPrint(@case, names) is not { } name)
            return null;

        var changes = template.Mentions.Select(mention => ReplaceMention(mention, @case, name)).ToList();
        if (Discriminators.FindToken(template.Node) is { } token)
        {
            if (discriminators.TryReplace(token, @case) is not { } change)
                return null;
            changes.Add(change);
        }

        return layout.TextWithChanges(template.Node.Span, changes);
    }

    /// <summary>
    /// Returns the change that makes a mention name another case. Of an enum member only the last identifier is
    /// replaced, so that it is qualified as its neighbour is.
    /// </summary>
    private static TextChange ReplaceMention(ExpressionSyntax mention, ISymbol @case, string printedName) =>
        @case is IFieldSymbol
            ? new(mention.GetLastToken().Span, NamePrinter.EscapeIdentifier(@case.Name))
            : new(mention.Span, printedName);

    /// <summary>
    /// Returns the changes that put new items after the last one. They get a line each if that has a line of its own.
    /// </summary>
    private static List<TextChange> InsertAfter(SyntaxNode lastItem, List<string> newItems, TextLayout layout)
    {
        // If the last attribute has its own brackets, so does each new one.
        if (lastItem.Parent is AttributeListSyntax { Attributes.Count: 1, Target: null } brackets)
        {
            lastItem = brackets;
            newItems = newItems.ConvertAll(item => $"[{item}]");
        }

        var lastToken = lastItem.GetLastToken();
        var separator = lastItem is StatementSyntax or AttributeListSyntax ? "" : ",";
        var hasTrailingComma = separator == "," && lastToken.GetNextToken().IsKind(SyntaxKind.CommaToken);
        var endOfItem = hasTrailingComma ? lastToken.GetNextToken() : lastToken;
        if (!layout.IsFirstCodeOnLine(lastItem) || !TextLayout.EndsLine(endOfItem))
            return
            [
                TextLayout.Insert(lastItem.Span.End, string.Concat(newItems.Select(item => $"{separator} {item}"))),
            ];

        // The new lines go below any comment that ends the last item's line. They end in a comma if that item did.
        var indent = layout.IndentAt(lastItem.SpanStart);
        var lines = string.Join(separator + layout.NewLine, newItems.Select(item => indent + item));
        return
        [
            TextLayout.Insert(lastItem.Span.End, hasTrailingComma ? "" : separator),
            TextLayout.Insert(endOfItem.FullSpan.End, lines + (hasTrailingComma ? "," : "") + layout.NewLine),
        ];
    }
}

/// <summary>One item of a list, which mentions exactly one case.</summary>
/// <param name="Node">The element, statement or attribute.</param>
/// <param name="Case">The enum member or subtype that it mentions.</param>
/// <param name="Mentions">The expressions inside the item that name the case.</param>
internal sealed record ListItem(SyntaxNode Node, ISymbol Case, IReadOnlyList<ExpressionSyntax> Mentions);
