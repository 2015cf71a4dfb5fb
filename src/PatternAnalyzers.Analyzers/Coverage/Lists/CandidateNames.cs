using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

/// <summary>A name that stands where a case could be mentioned.</summary>
/// <param name="Syntax">The name, with its qualifier.</param>
/// <param name="MayBeType">Whether it stands in <c>new</c>, <c>typeof</c>, <c>is</c>, <c>as</c>, a pattern or a type argument.</param>
/// <param name="IsInSwitchPattern">Whether it stands in a switch's pattern or guard, or in a <c>goto case</c>.</param>
internal readonly record struct CandidateName(ExpressionSyntax Syntax, bool MayBeType, bool IsInSwitchPattern)
{
    public string LastName => LastNameOf(Syntax);

    /// <summary>The <c>State</c> of <c>State.Paid</c>; null for a bare name.</summary>
    public ExpressionSyntax? Qualifier =>
        (Syntax as MemberAccessExpressionSyntax)?.Expression ?? (Syntax as QualifiedNameSyntax)?.Left;

    /// <summary>Names that may be members of one enum have the same key.</summary>
    public string EnumKey => Qualifier is { } qualifier ? LastNameOf(qualifier) : "";

    private static string LastNameOf(ExpressionSyntax name) =>
        name switch
        {
            SimpleNameSyntax simple => simple.Identifier.ValueText,
            MemberAccessExpressionSyntax access => access.Name.Identifier.ValueText,
            QualifiedNameSyntax qualified => qualified.Right.Identifier.ValueText,
            AliasQualifiedNameSyntax qualified => qualified.Name.Identifier.ValueText,
            ExpressionSyntax => "",
        };
}

/// <summary>
/// The names in a member's code that could make it a list, found by syntax alone. This runs on every member of every
/// file, and nearly all have too few, so it binds nothing and reuses its collections.
/// </summary>
/// <param name="All">In the order written.</param>
/// <param name="EnumKeys">The <see cref="CandidateName.EnumKey">keys</see> that have enough names for a list.</param>
/// <param name="HasEnoughTypes">Whether there are enough names of types for one.</param>
internal sealed record CandidateNames(List<CandidateName> All, HashSet<string> EnumKeys, bool HasEnoughTypes)
{
    [ThreadStatic]
    private static Scratch? scratch;

    /// <summary>Null if the member cannot be a list.</summary>
    /// <param name="code">See <see cref="MemberCode"/>.</param>
    /// <param name="importedMembers">The names of the enum members that <c>using static</c> brings in.</param>
    public static CandidateNames? In(SyntaxNode code, IReadOnlyDictionary<string, IFieldSymbol> importedMembers)
    {
        var work = scratch ??= new();
        try
        {
            work.Scan(code, importedMembers);
            return work.Names.Count < ShortList.FewestCases ? null : work.Count();
        }
        finally
        {
            work.Clear();
        }
    }

    private static bool IsName(ExpressionSyntax expression)
    {
        while (expression is MemberAccessExpressionSyntax access)
            expression = access.Expression;
        return expression is NameSyntax;
    }

    private static bool StandsForType(ExpressionSyntax name) =>
        name.Parent switch
        {
            BinaryExpressionSyntax test => test.Right == name
                && test.Kind() is SyntaxKind.IsExpression or SyntaxKind.AsExpression,
            SyntaxNode parent => parent
                is ObjectCreationExpressionSyntax
                    or TypeOfExpressionSyntax
                    or TypeArgumentListSyntax
                    or (PatternSyntax and not RelationalPatternSyntax)
                    or CaseSwitchLabelSyntax,
            null => false,
        };

    private static bool IsSwitchPattern(SyntaxNode node) =>
        node
            is SwitchLabelSyntax
                or WhenClauseSyntax
                or GotoStatementSyntax
                or PatternSyntax { Parent: SwitchExpressionArmSyntax };

    /// <summary>The collections of one thread, which are emptied after each member so that they hold on to no syntax.</summary>
    private sealed class Scratch
    {
        private readonly Stack<(SyntaxNode Node, bool IsInSwitchPattern)> pending = new();
        private readonly HashSet<(string? EnumKey, string Name)> distinct = [];
        private readonly Dictionary<string, int> namesOfEnum = [];
        private readonly HashSet<ShortList> shortLists = [];

        public List<CandidateName> Names { get; } = [];

        public void Scan(SyntaxNode code, IReadOnlyDictionary<string, IFieldSymbol> importedMembers)
        {
            for (pending.Push((code, false)); pending.Count > 0;)
            {
                var (node, isInSwitchPattern) = pending.Pop();
                isInSwitchPattern |= IsSwitchPattern(node);
                if (node is ExpressionSyntax name && IsCandidate(name, importedMembers))
                    Names.Add(new(name, StandsForType(name), isInSwitchPattern));

                var children = node.ChildNodesAndTokens();
                for (var i = children.Count - 1; i >= 0; i--)
                {
                    if (children[i].AsNode() is { } child && (node != code || MemberCode.Includes(code, child)))
                        pending.Push((child, isInSwitchPattern));
                }
            }
        }

        public CandidateNames? Count()
        {
            HashSet<string>? enumKeys = null;
            var (types, hasShortListOfTypes) = (0, false);
            foreach (var name in Names)
            {
                if (name.IsInSwitchPattern)
                    continue;
                var isInShortList = ShortList.Around(name.Syntax) is { } list && !shortLists.Add(list);
                if (name.MayBeType)
                {
                    types += distinct.Add((null, name.LastName)) ? 1 : 0;
                    hasShortListOfTypes |= isInShortList;
                }

                var mayBeEnumMember =
                    name.Qualifier is not null
                    || !name.MayBeType
                    || name.Syntax.Parent is ConstantPatternSyntax or BinaryExpressionSyntax;
                if (mayBeEnumMember && (NamesWithKeyOf(name) >= CaseList.FewestCases || isInShortList))
                    (enumKeys ??= []).Add(name.EnumKey);
            }

            var hasEnoughTypes = types >= CaseList.FewestCases || hasShortListOfTypes;
            return enumKeys is null && !hasEnoughTypes ? null : new([.. Names], enumKeys ?? [], hasEnoughTypes);
        }

        public void Clear()
        {
            Names.Clear();
            pending.Clear();
            distinct.Clear();
            namesOfEnum.Clear();
            shortLists.Clear();
        }

        private static bool IsCandidate(
            ExpressionSyntax name,
            IReadOnlyDictionary<string, IFieldSymbol> importedMembers
        ) =>
            name switch
            {
                // A method that is called is no case.
                MemberAccessExpressionSyntax access => access.Parent is not InvocationExpressionSyntax
                    && IsName(access),
                NameSyntax when StandsForType(name) => true,
                IdentifierNameSyntax bare => importedMembers.ContainsKey(bare.Identifier.ValueText)
                    && bare.Parent
                        is not (
                            MemberAccessExpressionSyntax
                            or QualifiedNameSyntax
                            or NameColonSyntax
                            or NameEqualsSyntax
                            or MemberBindingExpressionSyntax
                        ),
                ExpressionSyntax => false,
            };

        /// <summary>Counts a name, and returns how many different ones have its key.</summary>
        private int NamesWithKeyOf(CandidateName name)
        {
            var key = name.EnumKey;
            namesOfEnum.TryGetValue(key, out var count);
            return distinct.Add((key, name.LastName)) ? namesOfEnum[key] = count + 1 : count;
        }
    }
}
