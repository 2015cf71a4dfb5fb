using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>A name of an enum member or of a type, outside the patterns of switches.</summary>
/// <param name="Syntax">The name.</param>
/// <param name="Case">The first name of the enum's value, or the type without its type arguments.</param>
internal readonly record struct Mention(ExpressionSyntax Syntax, ISymbol Case);

/// <summary>The enum members and types that the code of one member names.</summary>
internal sealed class Mentions
{
    private readonly SyntaxNode member;
    private readonly IReadOnlyDictionary<string, IFieldSymbol> importedMembers;
    private readonly TypeNameLookup lookup;
    private readonly SemanticModel model;
    private readonly HashSet<ISymbol> namedAnywhere = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ITypeSymbol> typesInSwitchPatterns = new(RuntimeTypeComparer.ByDefinition);
    private readonly Dictionary<SyntaxNode, bool> namesACaseBySwitch = [];

    private Mentions(SyntaxNode member, IReadOnlyDictionary<string, IFieldSymbol> importedMembers, ListContext context)
    {
        this.member = member;
        this.importedMembers = importedMembers;
        lookup = TypeNameLookup.For(member, context.Catalog);
        model = context.Model;
    }

    /// <summary>The mentions, in the order written.</summary>
    public List<Mention> All { get; } = [];

    /// <summary>
    /// Finds the mentions in a member. Returns null if its syntax shows that it has too few to be a list.
    /// </summary>
    public static Mentions? Find(SyntaxNode member, ListContext context)
    {
        var importedMembers = ImportedEnumMembers.At(member, context);
        if (CandidateScanner.Scan(member, importedMembers) is not { } candidates)
            return null;

        var mentions = new Mentions(member, importedMembers, context);
        foreach (var name in candidates.All)
            mentions.AddIfCase(name, candidates);
        return mentions;
    }

    /// <summary>
    /// Whether the member names a case, in a list or in a switch. In a switch, a base type names the cases under it.
    /// </summary>
    public bool HandlesAnywhere(ISymbol @case) =>
        namedAnywhere.Contains(@case.OriginalDefinition)
        || (@case is ITypeSymbol type && type.IsOrDerivesFromAny(typesInSwitchPatterns));

    /// <summary>
    /// Whether a mention is a result of a switch over cases, or a value of a dictionary that is keyed by cases. A
    /// mapping such as <c>Tier.Gold => Color.Yellow</c> need not produce every color, as a parser of colors must.
    /// </summary>
    public bool IsResultOfMapping(Mention mention)
    {
        for (SyntaxNode node = mention.Syntax; node != member && node.Parent is { } parent; node = parent)
        {
            if (node is SwitchExpressionArmSyntax or SwitchSectionSyntax && SwitchNamesACase(parent))
                return true;

            var key =
                node is ExpressionSyntax item && parent is InitializerExpressionSyntax
                    ? DictionaryKeys.KeyOf(item)
                    : null;
            if (key is not null && !key.Contains(mention.Syntax) && NamesACase(key))
                return true;
        }

        return false;
    }

    /// <summary>False for a node whose children are parts of one name, a property's name, or a call.</summary>
    private static bool MayHaveCaseAsChild(SyntaxNode node) =>
        node
            is not (
                NameSyntax
                or MemberAccessExpressionSyntax
                or BaseExpressionColonSyntax
                or InvocationExpressionSyntax
            );

    // A name is looked up only if there are enough of its kind for a list.
    private void AddIfCase(CandidateName name, CandidateNames candidates)
    {
        ISymbol? symbol = null;
        if (candidates.EnumNames.Contains(name.EnumName))
            symbol = FindEnumMember(name);
        if (symbol is null && candidates.HasEnoughTypes)
            symbol = FindType(name);
        if (symbol is null)
            return;

        namedAnywhere.Add(symbol);
        if (!name.IsInSwitchPattern)
            All.Add(new(name.Syntax, symbol));
        else if (symbol is ITypeSymbol type)
            typesInSwitchPatterns.Add(type);
    }

    private bool SwitchNamesACase(SyntaxNode @switch)
    {
        if (!namesACaseBySwitch.TryGetValue(@switch, out var namesACase))
        {
            namesACase = Match.PatternsOf(@switch).Any(NamesACase);
            namesACaseBySwitch.Add(@switch, namesACase);
        }

        return namesACase;
    }

    private bool NamesACase(SyntaxNode patternOrKey) =>
        patternOrKey
            .DescendantNodesAndSelf(MayHaveCaseAsChild)
            .Where(node => node is NameSyntax or MemberAccessExpressionSyntax)
            .Select(node => new CandidateName((ExpressionSyntax)node, MayBeType: true, IsInSwitchPattern: true))
            .Any(name => FindEnumMember(name) is not null || FindType(name) is not null);

    private INamedTypeSymbol? FindType(CandidateName name) => name.MayBeType ? lookup.Find(name.Syntax, model) : null;

    private IFieldSymbol? FindEnumMember(CandidateName name)
    {
        IFieldSymbol? field = null;
        if (name.Qualifier is not { } qualifier)
            importedMembers.TryGetValue(name.LastName, out field);
        else if (lookup.Find(qualifier, model) is { TypeKind: TypeKind.Enum } type)
            field = type.GetMembers(name.LastName).FirstOrDefault() as IFieldSymbol;

        return field is { HasConstantValue: true } ? EnumMembers.AliasesOf(field)[0] : null;
    }
}
