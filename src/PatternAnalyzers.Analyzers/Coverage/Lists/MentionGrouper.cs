using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Groups the mentions in a member by the types that they are cases of. Whether a group has a large enough share of
/// its type's cases is decided later, by <see cref="CaseLists"/>.
/// </summary>
internal sealed class MentionGrouper(Mentions mentions, ListContext context)
{
    private readonly ListableTypes listableTypes = ListableTypes.For(context.Catalog);
    private readonly FileFormat format = context.KnownCases.Format;

    // Only HasDifferentCases uses this. It is a field so that it is allocated once.
    private readonly HashSet<ISymbol> countedCases = new(SymbolEqualityComparer.Default);

    /// <summary>
    /// Returns the groups, with the likeliest reading of a mention first: the constructs come before the member as a
    /// whole, and a type with few cases before one with many.
    /// </summary>
    public List<CaseList> FindCandidateLists()
    {
        var inConstructs =
            from mention in mentions.All
            let construct = ListConstruct.Containing(mention.Syntax)
            where construct is not null
            group mention by construct.Value into items
            from list in GroupItems(items.Key, [.. items])
            orderby list.Cases.Count
            select list;
        var inWholeMember = format.WatchesEveryList ? GroupByOwner(mentions.All, construct: null) : [];
        return [.. inConstructs, .. inWholeMember.OrderBy(list => list.Cases.Count)];
    }

    private static IfStatementSyntax? IfStatementOf(Mention item) =>
        item.Syntax.FirstAncestorOrSelf<IfStatementSyntax>();

    private List<CaseList> GroupItems(ListConstruct construct, List<Mention> items)
    {
        if (!HasDifferentCases(items, ListConstruct.MinCases))
            return [];
        if (construct.Node is IfStatementSyntax)
            return GroupTestsOfChain(construct, items);
        if (construct.Node is TypeDeclarationSyntax baseType)
            return GroupAttributes(construct, items, baseType);

        // Version 0.2 watched a dictionary only if its keys were members of an enum.
        return format.WatchesEveryList || items[0].Case is IFieldSymbol ? GroupByOwner(items, construct) : [];
    }

    private List<CaseList> GroupTestsOfChain(ListConstruct chain, List<Mention> items)
    {
        // Version 0.2 did not count "Kind.A == x", with the case on the left.
        if (!format.WatchesEveryList)
            items.RemoveAll(item => ListConstruct.TestedExpressionOf(item.Syntax)?.SpanStart > item.Syntax.SpanStart);

        var areAllInOneCondition = items.TrueForAll(item => IfStatementOf(item) == IfStatementOf(items[0]));
        if (areAllInOneCondition || ListConstruct.TestedExpressionOf(items[0].Syntax) is not { } tested)
            return [];
        if (items[0].Case is IFieldSymbol)
            return GroupByOwner(items, chain);

        // Looking at the tested expression binds the member, which is needless if no type has a base to be a case of.
        if (!items.Exists(item => item.Case is ITypeSymbol type && listableTypes.OwnersOf(type).Length > 0))
            return [];

        // The chain goes through the cases of the type that it tests. One that tests an "object" just picks out a few
        // types, even if they have a base in common.
        var testedTypes = context.Model.GetTypeInfo(tested, context.Cancellation).Type?.Bounds() ?? [];
        if (testedTypes.OfType<INamedTypeSymbol>().FirstOrDefault(context.Catalog.MayWatch) is not { } owner)
            return [];

        return
        [
            new(owner, listableTypes.CasesOf(owner.OriginalDefinition, context.Cancellation).InOrder, items, chain),
        ];
    }

    private List<CaseList> GroupAttributes(
        ListConstruct attributes,
        List<Mention> items,
        TypeDeclarationSyntax declaration
    )
    {
        var symbol = context.Model.GetDeclaredSymbol(declaration, context.Cancellation);
        if (symbol is not INamedTypeSymbol baseType || !context.Catalog.MayWatch(baseType))
            return [];

        // The serializer wants each class itself listed, so a subclass of a case is asked for too.
        return [new(baseType, context.Catalog.ConcreteSubtypesOf(baseType, context.Cancellation), items, attributes)];
    }

    /// <summary>Returns a list for each type that enough of some mentions are cases of.</summary>
    private List<CaseList> GroupByOwner(List<Mention> items, ListConstruct? construct)
    {
        var mentionsByOwner = new Dictionary<INamedTypeSymbol, List<Mention>>(SymbolEqualityComparer.Default);
        foreach (var item in items)
        {
            foreach (var owner in listableTypes.OwnersOf(item.Case))
            {
                if (mentionsByOwner.TryGetValue(owner, out var group))
                    group.Add(item);
                else
                    mentionsByOwner.Add(owner, [item]);
            }
        }

        var lists = new List<CaseList>();
        foreach (var group in mentionsByOwner)
        {
            if (TryCreateList(group.Key, group.Value, construct) is { } list)
                lists.Add(list);
        }

        return lists;
    }

    // Each step costs more than the one before, so the mentions are counted again after each.
    private CaseList? TryCreateList(INamedTypeSymbol owner, List<Mention> items, ListConstruct? construct)
    {
        var fewestCases = construct is null ? CaseList.MinCases : ListConstruct.MinCases;
        if (!HasDifferentCases(items, fewestCases))
            return null;

        if (construct is null)
            items.RemoveAll(mentions.IsResultOfMapping);
        if (!HasDifferentCases(items, fewestCases))
            return null;

        // A mention of an abstract type in the middle of a hierarchy does not stand for its subtypes.
        var cases = listableTypes.CasesOf(owner, context.Cancellation);
        if (owner.TypeKind != TypeKind.Enum)
            items.RemoveAll(item => !cases.Contains(item.Case));
        return HasDifferentCases(items, fewestCases) ? new(owner, cases.InOrder, items, construct) : null;
    }

    /// <summary>Whether some mentions are of at least so many different cases.</summary>
    private bool HasDifferentCases(List<Mention> items, int count)
    {
        countedCases.Clear();
        for (var i = 0; i < items.Count && countedCases.Count < count; i++)
            countedCases.Add(items[i].Case);
        return countedCases.Count >= count;
    }
}
