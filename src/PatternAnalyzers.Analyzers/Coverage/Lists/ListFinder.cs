using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>Sorts a member's mentions by the types that they are cases of. Whether they are a large enough share is decided later.</summary>
internal sealed class ListFinder(Mentions mentions, ListContext context)
{
    private readonly TypeCatalog catalog = context.Catalog;
    private readonly HashSet<ISymbol> counted = new(SymbolEqualityComparer.Default);

    /// <summary>Short lists first, and then the types with the fewest cases, since the first list to have some mentions is the one meant.</summary>
    public List<CaseList> Candidates()
    {
        var inForms =
            from mention in mentions.All
            let form = ShortList.Around(mention.Syntax)
            where form is not null
            group mention by form.Value into items
            from list in OfForm(items.Key, [.. items])
            orderby list.Cases.Count
            select list;
        var anywhere = context.Known.Format.WatchesEveryList
            ? ByFamily(mentions.All, CaseList.FewestCases, form: null)
            : [];
        return [.. inForms, .. anywhere.OrderBy(list => list.Cases.Count)];
    }

    private IEnumerable<CaseList> OfForm(ShortList form, List<Mention> items)
    {
        if (!HasCases(items, ShortList.FewestCases))
            return [];
        return form.Node switch
        {
            IfStatementSyntax => OfChain(form, items),
            TypeDeclarationSyntax type => OfAttributes(form, items, type),
            SyntaxNode when context.Known.Format.WatchesEveryList || items[0].Case is IFieldSymbol => ByFamily(
                items,
                ShortList.FewestCases,
                form
            ),
            SyntaxNode => [],
        };
    }

    private IEnumerable<CaseList> OfChain(ShortList form, List<Mention> items)
    {
        if (!context.Known.Format.WatchesEveryList)
            items.RemoveAll(item => ShortList.SubjectOf(item.Syntax)?.SpanStart > item.Syntax.SpanStart);
        if (
            items.Count == 0
            || items.TrueForAll(item => LinkOf(item) == LinkOf(items[0]))
            || ShortList.SubjectOf(items[0].Syntax) is not { } subject
        )
            return [];
        if (items[0].Case is IFieldSymbol)
            return ByFamily(items, ShortList.FewestCases, form);

        // The tests of an object, or of one of .NET's types, pick out a few types that need not have a base in common.
        if (!items.Exists(item => item.Case is ITypeSymbol type && Families.Of(type, catalog).Length > 0))
            return [];
        var tested = context.Model.GetTypeInfo(subject, context.Cancellation).Type?.Bounds() ?? [];
        return tested
            .OfType<INamedTypeSymbol>()
            .Where(catalog.MayWatch)
            .Take(1)
            .Select(family => new CaseList(
                family,
                Families.CasesOf(family.OriginalDefinition, context).InOrder,
                items,
                form
            ));

        static IfStatementSyntax? LinkOf(Mention item) => item.Syntax.FirstAncestorOrSelf<IfStatementSyntax>();
    }

    // The serializer wants each class itself listed, so a subclass of a case is asked for too.
    private IEnumerable<CaseList> OfAttributes(
        ShortList form,
        List<Mention> items,
        TypeDeclarationSyntax declaration
    ) =>
        context.Model.GetDeclaredSymbol(declaration, context.Cancellation) is INamedTypeSymbol family
        && catalog.MayWatch(family)
            ? [new(family, catalog.ConcreteBelow(family, context.Cancellation), items, form)]
            : [];

    private List<CaseList> ByFamily(List<Mention> items, int fewestCases, ShortList? form)
    {
        var byFamily = new Dictionary<INamedTypeSymbol, List<Mention>>(SymbolEqualityComparer.Default);
        foreach (var item in items)
        {
            foreach (var family in Families.Of(item.Case, catalog))
                (byFamily.TryGetValue(family, out var others) ? others : byFamily[family] = []).Add(item);
        }

        var lists = new List<CaseList>();
        foreach (var entry in byFamily)
        {
            var (family, ofFamily) = (entry.Key, entry.Value);
            if (form is null && HasCases(ofFamily, fewestCases))
                ofFamily.RemoveAll(mentions.IsResultOfMapping);
            if (!HasCases(ofFamily, fewestCases))
                continue;

            // A base type does not stand for its subtypes.
            var cases = Families.CasesOf(family, context);
            if (family.TypeKind != TypeKind.Enum)
                ofFamily.RemoveAll(item => !cases.Has(item.Case));
            if (HasCases(ofFamily, fewestCases))
                lists.Add(new(family, cases.InOrder, ofFamily, form));
        }

        return lists;
    }

    /// <summary>Whether some mentions are of at least so many different cases.</summary>
    private bool HasCases(List<Mention> items, int fewest)
    {
        counted.Clear();
        for (var i = 0; i < items.Count && counted.Count < fewest; i++)
            counted.Add(items[i].Case);
        return counted.Count >= fewest;
    }
}
