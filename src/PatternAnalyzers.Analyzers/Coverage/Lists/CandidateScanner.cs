using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

/// <summary>The names in a member that has enough of them to be a list.</summary>
/// <param name="All">The names, in the order written.</param>
/// <param name="EnumNames">Each <see cref="CandidateName.EnumName"/> that enough different names share.</param>
/// <param name="HasEnoughTypes">Whether enough of the names may be those of types.</param>
internal sealed record CandidateNames(List<CandidateName> All, HashSet<string> EnumNames, bool HasEnoughTypes);

/// <summary>
/// Decides from syntax alone whether a member has enough names to be a list. This runs on every member of every file,
/// and nearly all have too few, so it binds nothing, and each thread reuses one scanner's collections.
/// </summary>
internal sealed class CandidateScanner
{
    [ThreadStatic]
    private static CandidateScanner? ofThisThread;

    private readonly Stack<(SyntaxNode Node, bool IsInSwitchPattern)> pending = new();
    private readonly List<CandidateName> names = [];
    private readonly HashSet<string> typeNames = [];
    private readonly HashSet<(string EnumName, string MemberName)> enumMemberNames = [];
    private readonly Dictionary<string, int> memberCountByEnum = [];
    private readonly HashSet<ListConstruct> constructs = [];

    /// <summary>Returns the names in a member, or null if it cannot be a list.</summary>
    /// <param name="member">See <see cref="MemberSyntax"/>.</param>
    /// <param name="importedMembers">The enum members that <c>using static</c> imports, by name.</param>
    public static CandidateNames? Scan(SyntaxNode member, IReadOnlyDictionary<string, IFieldSymbol> importedMembers)
    {
        ofThisThread ??= new();
        var scanner = ofThisThread;
        try
        {
            scanner.CollectNames(member, importedMembers);
            return scanner.names.Count < ListConstruct.MinCases ? null : scanner.KeepIfEnough();
        }
        finally
        {
            // The collections must not keep a file's syntax alive.
            scanner.Clear();
        }
    }

    private static bool IsSwitchPattern(SyntaxNode node) =>
        node
            is SwitchLabelSyntax
                or WhenClauseSyntax
                or GotoStatementSyntax
                or PatternSyntax { Parent: SwitchExpressionArmSyntax };

    private static bool IsCandidate(ExpressionSyntax name, IReadOnlyDictionary<string, IFieldSymbol> importedMembers) =>
        name switch
        {
            // A method that is called is no case.
            MemberAccessExpressionSyntax access => access.Parent is not InvocationExpressionSyntax
                && IsDottedName(access),
            NameSyntax when MayBeType(name) => true,
            IdentifierNameSyntax bare => importedMembers.ContainsKey(bare.Identifier.ValueText) && StandsAlone(bare),
            ExpressionSyntax => false,
        };

    /// <summary>True for <c>a.b.c</c>, and false for <c>a().b</c>.</summary>
    private static bool IsDottedName(ExpressionSyntax expression)
    {
        while (expression is MemberAccessExpressionSyntax access)
            expression = access.Expression;
        return expression is NameSyntax;
    }

    /// <summary>
    /// False for a part of a longer name, and for the name of an argument or of a property in a pattern.
    /// </summary>
    private static bool StandsAlone(IdentifierNameSyntax name) =>
        name.Parent
            is not (
                MemberAccessExpressionSyntax
                or QualifiedNameSyntax
                or NameColonSyntax
                or NameEqualsSyntax
                or MemberBindingExpressionSyntax
            );

    private static bool MayBeType(ExpressionSyntax name)
    {
        if (name.Parent is BinaryExpressionSyntax test)
            return test.Right == name && test.Kind() is SyntaxKind.IsExpression or SyntaxKind.AsExpression;

        return name.Parent
            is ObjectCreationExpressionSyntax
                or TypeOfExpressionSyntax
                or TypeArgumentListSyntax
                or (PatternSyntax and not RelationalPatternSyntax)
                or CaseSwitchLabelSyntax;
    }

    private void CollectNames(SyntaxNode member, IReadOnlyDictionary<string, IFieldSymbol> importedMembers)
    {
        pending.Push((member, IsInSwitchPattern: false));
        while (pending.Count > 0)
        {
            var (node, isInSwitchPattern) = pending.Pop();
            isInSwitchPattern |= IsSwitchPattern(node);
            if (node is ExpressionSyntax name && IsCandidate(name, importedMembers))
                names.Add(new(name, MayBeType(name), isInSwitchPattern));

            // The last child is pushed first, so that the names come out in the order written.
            var children = node.ChildNodesAndTokens();
            for (var i = children.Count - 1; i >= 0; i--)
            {
                if (children[i].AsNode() is { } child && (node != member || MemberSyntax.OwnsChild(member, child)))
                    pending.Push((child, isInSwitchPattern));
            }
        }
    }

    private CandidateNames? KeepIfEnough()
    {
        HashSet<string>? enumNames = null;
        var hasEnoughTypes = false;
        foreach (var name in names)
        {
            if (name.IsInSwitchPattern)
                continue;

            // In a dictionary's keys or the like, a second name is already enough.
            var isLaterItemOfConstruct =
                ListConstruct.Containing(name.Syntax) is { } construct && !constructs.Add(construct);
            if (name.MayBeType)
            {
                typeNames.Add(name.LastName);
                hasEnoughTypes |= isLaterItemOfConstruct || typeNames.Count >= CaseList.MinCases;
            }

            if (name.MayBeEnumMember && (CountEnumMember(name) >= CaseList.MinCases || isLaterItemOfConstruct))
            {
                enumNames ??= [];
                enumNames.Add(name.EnumName);
            }
        }

        if (enumNames is null && !hasEnoughTypes)
            return null;
        return new([.. names], enumNames ?? [], hasEnoughTypes);
    }

    /// <summary>
    /// Counts a name as a member of its enum, and returns how many different members that enum has so far.
    /// </summary>
    private int CountEnumMember(CandidateName name)
    {
        var enumName = name.EnumName;
        memberCountByEnum.TryGetValue(enumName, out var count);
        if (enumMemberNames.Add((enumName, name.LastName)))
        {
            count++;
            memberCountByEnum[enumName] = count;
        }

        return count;
    }

    private void Clear()
    {
        pending.Clear();
        names.Clear();
        typeNames.Clear();
        enumMemberNames.Clear();
        memberCountByEnum.Clear();
        constructs.Clear();
    }
}
