using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known.Lists;

/// <summary>A case that a list lacks.</summary>
/// <param name="Symbol">The type, or the enum member.</param>
/// <param name="Family">The type that it is a case of.</param>
/// <param name="Text">How it is written at the list.</param>
internal sealed record UnlistedCase(ISymbol Symbol, ITypeSymbol Family, string Text);

/// <summary>A place other than a switch that lists two or more cases, and the new ones that it lacks.</summary>
/// <param name="Place">Where it is reported.</param>
/// <param name="Item">What it is a list of, such as "entry".</param>
/// <param name="Fate">What becomes of a case that it lacks, after "it" or "they" and the verb.</param>
/// <param name="Missing">The cases.</param>
internal sealed record CaseList(
    Location Place,
    string Item,
    (string Verb, string Where) Fate,
    IReadOnlyList<UnlistedCase> Missing
)
{
    /// <summary>A list has two items or more; one is a special case.</summary>
    public const int FewestItems = 2;

    /// <summary>False for nearly every node, and by its syntax alone.</summary>
    public static bool MayStartAt(SyntaxNode node) =>
        node is IfStatementSyntax first ? IfLinks.StartAt(first)
        : node is InitializerExpressionSyntax initializer ? DictionaryEntries.MayBe(initializer)
        : node is AttributeSyntax attribute && JsonDerivedTypes.MayBe(attribute);

    /// <summary>The list that starts with a node; null if there is none, or it lacks nothing new.</summary>
    public static CaseList? At(SyntaxNode node, ListContext context) =>
        (
            node is IfStatementSyntax first ? IfChain.Read(first, context)
            : node is InitializerExpressionSyntax initializer ? DictionaryEntries.Read(initializer, context)
            : node.FirstAncestorOrSelf<AttributeSyntax>() is { } attribute ? JsonDerivedTypes.Read(attribute, context)
            : null
        )
            is { Missing.Count: > 0 } list
            ? list
            : null;
}

/// <summary>What reading a list needs. Most nodes are no list by their syntax, and never ask for the catalog.</summary>
internal sealed record ListContext(
    SemanticModel Model,
    Func<SemanticModel, TypeCatalog> CatalogOf,
    KnownCases Known,
    CancellationToken Cancellation
)
{
    public TypeCatalog Catalog => field ??= CatalogOf(Model);

    public TypeContext NewTypeContext() =>
        new(Catalog, new(Model, 0), new(Catalog.Settings.WorkLimit, Cancellation), Cancellation);

    public bool IsNew(ISymbol @case) => Known.IsNew(@case, Catalog);
}
