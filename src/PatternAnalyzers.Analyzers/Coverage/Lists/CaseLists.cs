using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Finds the cases that the lists in one member leave out. A member is a list of a type's cases if it mentions nearly
/// all of them, whatever the syntax.
/// </summary>
/// <remarks>
/// <code>
/// services.AddScoped&lt;IJob, Backup&gt;();   // With four more of these, and six jobs, the sixth is left out.
/// </code>
/// There are four steps, and most members get no further than the first:
/// <list type="number">
/// <item><see cref="CandidateScanner"/> looks at syntax for enough names that could be cases.</item>
/// <item><see cref="Mentions"/> finds the enum members and types that those names mean.</item>
/// <item><see cref="MentionGrouper"/> groups them by the types that they are cases of.</item>
/// <item>This class decides which groups are watched, and what each leaves out.</item>
/// </list>
/// </remarks>
internal sealed class CaseLists
{
    // Outside a ListConstruct, a list may leave out two cases, or one for every four that it mentions, whichever is
    // more.
    private const int AlwaysAllowedLeftOut = 2;
    private const int MentionsForEachLeftOut = 4;

    // No type is expected to grow to more than this many times its size between two recordings.
    private const int MaxGrowth = 5;

    /// <summary>Enum members of these names are markers rather than cases, so no list is asked for them.</summary>
    private static readonly HashSet<string> MarkerNames = new(StringComparer.OrdinalIgnoreCase)
    {
        "None",
        "Unknown",
        "Undefined",
        "Unspecified",
        "Invalid",
        "All",
        "Count",
    };

    private readonly Mentions mentions;
    private readonly List<CaseList> candidates;
    private readonly WatchedMember member;
    private readonly ListContext context;

    private CaseLists(Mentions mentions, List<CaseList> candidates, WatchedMember member, ListContext context)
    {
        this.mentions = mentions;
        this.candidates = candidates;
        this.member = member;
        this.context = context;
    }

    /// <summary>Returns the watched lists that leave out cases which no line of <c>KnownCases.txt</c> allows.</summary>
    public static IEnumerable<IncompleteList> FindIncomplete(SyntaxNode memberSyntax, ListContext context) =>
        FindIncomplete(memberSyntax, context, static (member, @case) => member.MustHandle(@case));

    /// <summary>
    /// Returns the watched lists that leave out wanted cases. A case is given only with the first such list.
    /// </summary>
    public static IEnumerable<IncompleteList> FindIncomplete(
        SyntaxNode memberSyntax,
        ListContext context,
        Func<WatchedMember, ISymbol, bool> isWanted
    ) => Create(memberSyntax, context)?.FindIncomplete(isWanted) ?? [];

    /// <summary>
    /// Returns the lists that mention enough of their cases to be watched, whatever lines the member has.
    /// </summary>
    public static IEnumerable<CaseList> FindUnselective(SyntaxNode memberSyntax, ListContext context) =>
        Create(memberSyntax, context) is { } lists ? lists.ChooseLists(lists.MentionsEnoughCases) : [];

    private static CaseLists? Create(SyntaxNode memberSyntax, ListContext context)
    {
        if (!context.Catalog.Settings.WatchLists)
            return null;
        if (Mentions.Find(memberSyntax, context) is not { All.Count: >= ListConstruct.MinCases } mentions)
            return null;

        var candidates = new MentionGrouper(mentions, context).FindCandidateLists();
        return candidates.Count == 0
            ? null
            : new(mentions, candidates, context.MemberContaining(memberSyntax), context);
    }

    private static bool IsMarker(ISymbol @case) => @case is IFieldSymbol && MarkerNames.Contains(@case.Name);

    private IEnumerable<IncompleteList> FindIncomplete(Func<WatchedMember, ISymbol, bool> isWanted)
    {
        var alreadyGiven = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var casesOfEarlierLists = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        foreach (var list in ChooseLists(list => MentionsEnoughCases(list) || StaysWatched(list, casesOfEarlierLists)))
        {
            if (member.HasSkipsLines)
                casesOfEarlierLists.UnionWith(list.Cases);

            var missing = FindLeftOut(
                list,
                @case => !alreadyGiven.Contains(@case.OriginalDefinition) && isWanted(member, @case)
            );
            alreadyGiven.UnionWith(missing.Select(@case => @case.OriginalDefinition));
            if (missing.Count > 0)
                yield return new(list, missing, CountCases(list));
        }
    }

    /// <summary>
    /// Returns the watched candidates, but none whose mentions all belong to earlier ones. Five shapes are also five
    /// <c>IDrawable</c>s, and only the smaller type is meant.
    /// </summary>
    private IEnumerable<CaseList> ChooseLists(Func<CaseList, bool> isWatched)
    {
        var mentionsOfEarlierLists = new HashSet<SyntaxNode>();
        foreach (var list in candidates)
        {
            if (list.Mentions.All(mention => mentionsOfEarlierLists.Contains(mention.Syntax)) || !isWatched(list))
                continue;

            mentionsOfEarlierLists.UnionWith(list.Mentions.Select(mention => mention.Syntax));
            yield return list;
        }
    }

    private bool MentionsEnoughCases(CaseList list)
    {
        var mentionedCount = list.MentionedCases.Count;
        if (list.Kind != ListKind.Member)
            return !member.IsSelective(mentionedCount, CountCases(list));

        var maxLeftOut = Math.Max(AlwaysAllowedLeftOut, mentionedCount / MentionsForEachLeftOut);
        return !FindUnmentioned(list).Skip(maxLeftOut).Any();
    }

    /// <summary>Whether a list that mentions too few cases now was recorded when its type was smaller.</summary>
    private bool StaysWatched(CaseList list, HashSet<ISymbol> casesOfEarlierLists)
    {
        // Recording leaves each case of a list either mentioned or with a line. A type with far more cases than that
        // only shares some with the recorded one, as an interface of every node in a syntax tree does.
        var maxCasesWhenRecorded = list.MentionedCases.Count + member.OwnLineCount;
        if (member.OwnLineCount == 0 || list.Cases.Count > MaxGrowth * maxCasesWhenRecorded)
            return false;

        // A line for a case of an earlier list was recorded for that list.
        var ownCases = list.Cases.Where(@case => !casesOfEarlierLists.Contains(@case));
        return member.WasRecordedBeforeTypeGrew(ownCases, context.Model, context.Cancellation);
    }

    private int CountCases(CaseList list) => list.MentionedCases.Count + FindUnmentioned(list).Count();

    /// <summary>Returns the cases that a list does not mention, although it could.</summary>
    private IEnumerable<ISymbol> FindUnmentioned(CaseList list)
    {
        var scope = new NameScope(context.Model, list.Mentions[0].Syntax.SpanStart);
        return list.Cases.Where(@case =>
            !list.MentionedCases.Contains(@case) && !IsMarker(@case) && CanName(@case, scope)
        );
    }

    // Asking the scope is costly, so it is done only for a case that may be hidden or obsolete.
    private bool CanName(ISymbol @case, NameScope scope)
    {
        var mayBeUnnameable = @case is INamedTypeSymbol type
            ? HiddenImplementations.MayBeHidden(type, context.Catalog.Compilation)
            : !@case.GetAttributes().IsEmpty;
        return !mayBeUnnameable || scope.CanName(@case);
    }

    private List<ISymbol> FindLeftOut(CaseList list, Func<ISymbol, bool> isWanted)
    {
        var unhandled = FindUnmentioned(list).Where(IsUnhandled).ToList();
        if (unhandled.Count == 0)
            return unhandled;

        // Each construct has its own ways to handle a case without mentioning it.
        return list.Construct switch
        {
            null or { Kind: ListKind.Member } => unhandled,
            { Kind: ListKind.IfChain } chain => IfChain.FindCasesFallingThrough(
                (IfStatementSyntax)chain.Node,
                list,
                IsUnhandled,
                context
            ),
            { Kind: ListKind.DictionaryKeys } keys => DictionaryKeys.AreAllMentioned(
                (InitializerExpressionSyntax)keys.Node,
                list,
                context
            )
                ? unhandled
                : [],
            { Kind: ListKind.JsonDerivedTypes } => JsonDerivedTypes.KeepUnserializable(unhandled, list.ListedType),
            _ => throw new ArgumentOutOfRangeException(nameof(list)),
        };

        bool IsUnhandled(ISymbol @case) => !IsMarker(@case) && !mentions.HandlesAnywhere(@case) && isWanted(@case);
    }
}
