using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>A name of an enum member or of a type, outside switch patterns.</summary>
/// <param name="Syntax">The name.</param>
/// <param name="Case">The member that names the enum's value, or the declaration of the type.</param>
internal sealed record Mention(ExpressionSyntax Syntax, ISymbol Case);

/// <summary>The cases that one member's code mentions, and those that it handles in some other way.</summary>
internal sealed class Mentions
{
    private readonly NameLookup lookup;
    private readonly ListContext context;
    private readonly IReadOnlyDictionary<string, IFieldSymbol> importedMembers;
    private readonly HashSet<ISymbol> named = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ITypeSymbol> typesInSwitchPatterns = new(RuntimeTypeComparer.Head);
    private readonly Dictionary<SyntaxNode, bool> isMapping = [];
    private readonly SyntaxNode code;

    private Mentions(
        SyntaxNode code,
        CandidateNames candidates,
        IReadOnlyDictionary<string, IFieldSymbol> importedMembers,
        ListContext context
    )
    {
        (this.code, this.context, this.importedMembers, lookup) = (
            code,
            context,
            importedMembers,
            NameLookup.For(code, context)
        );
        foreach (var name in candidates.All)
        {
            var @case = candidates.EnumKeys.Contains(name.EnumKey) ? EnumMemberOf(name) : null;
            if ((@case ?? (ISymbol?)(candidates.HasEnoughTypes ? TypeOf(name) : null)) is not { } symbol)
                continue;

            named.Add(symbol);
            if (!name.IsInSwitchPattern)
                All.Add(new(name.Syntax, symbol));
            else if (symbol is ITypeSymbol type)
                typesInSwitchPatterns.Add(type);
        }
    }

    /// <summary>In the order written.</summary>
    public List<Mention> All { get; } = [];

    /// <summary>Null if the member has too few names to be a list.</summary>
    public static Mentions? In(SyntaxNode code, ListContext context)
    {
        var importedMembers = NameLookup.ImportedMembersAt(code, context);
        return CandidateNames.In(code, importedMembers) is { } candidates
            ? new(code, candidates, importedMembers, context)
            : null;
    }

    /// <summary>Whether the member names a case anywhere. In a switch, a base type names the cases under it.</summary>
    public bool Handles(ISymbol @case) =>
        named.Contains(@case.OriginalDefinition)
        || (@case is ITypeSymbol type && type.IsAtOrBelowAny(typesInSwitchPatterns));

    /// <summary>
    /// Whether a mention is a result of a switch over an enum or a hierarchy, or a value of a dictionary that is keyed
    /// by one. Such a mapping need not produce every case, as a parser must.
    /// </summary>
    public bool IsResultOfMapping(Mention mention)
    {
        for (SyntaxNode inner = mention.Syntax; inner != code && inner.Parent is { } outer; inner = outer)
        {
            if (inner is SwitchExpressionArmSyntax or SwitchSectionSyntax && IsMapping(outer))
                return true;
            if (
                inner is ExpressionSyntax item
                && outer is InitializerExpressionSyntax
                && ShortList.KeyOf(item) is { } key
                && !key.Contains(mention.Syntax)
                && NamesACase(key)
            )
                return true;
        }

        return false;
    }

    private bool IsMapping(SyntaxNode node) =>
        isMapping.TryGetValue(node, out var known)
            ? known
            : isMapping[node] = Binding.Match.PatternsOf(node).Any(NamesACase);

    private bool NamesACase(SyntaxNode patternOrKey) =>
        patternOrKey
            .DescendantNodesAndSelf(node =>
                node
                    is not (
                        NameSyntax
                        or MemberAccessExpressionSyntax
                        or BaseExpressionColonSyntax
                        or InvocationExpressionSyntax
                    )
            )
            .Where(node => node is NameSyntax or MemberAccessExpressionSyntax)
            .Select(node => new CandidateName((ExpressionSyntax)node, MayBeType: true, IsInSwitchPattern: true))
            .Any(name => EnumMemberOf(name) is not null || TypeOf(name) is not null);

    private INamedTypeSymbol? TypeOf(CandidateName name) =>
        name.MayBeType ? lookup.TypeOf(name.Syntax, context.Model) : null;

    private IFieldSymbol? EnumMemberOf(CandidateName name)
    {
        IFieldSymbol? member = null;
        if (name.Qualifier is not { } qualifier)
            importedMembers.TryGetValue(name.LastName, out member);
        else if (lookup.TypeOf(qualifier, context.Model) is { TypeKind: TypeKind.Enum } type)
            member = type.GetMembers(name.LastName).FirstOrDefault() as IFieldSymbol;
        return member is { HasConstantValue: true } ? EnumMembers.AliasesOf(member)[0] : null;
    }
}
