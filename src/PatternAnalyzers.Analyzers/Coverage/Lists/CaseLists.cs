using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>A member that mentions nearly all the cases of a type is a list of them. This says which cases each list leaves out.</summary>
/// <remarks>
/// <code>
/// services.AddScoped&lt;IJob, Backup&gt;();   // With four more of these, and six jobs, the sixth is left out.
/// </code>
/// <see cref="CandidateNames"/> finds the names, <see cref="Mentions"/> their meanings, and <see cref="ListFinder"/> the types
/// that they are cases of.
/// </remarks>
internal sealed class CaseLists
{
    // A list leaves out at most two cases, or at most one for every four that it mentions.
    private const int MostLeftOut = 2;
    private const int MentionsForEachLeftOut = 4;

    // No type gains this many times its cases between two recordings.
    private const int MostGrowth = 5;

    private static readonly HashSet<string> NamesOfNoValue = new(StringComparer.OrdinalIgnoreCase)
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
    private readonly ListContext context;
    private readonly WatchedMember member;

    private CaseLists(SyntaxNode code, Mentions mentions, List<CaseList> candidates, ListContext context)
    {
        (this.mentions, this.candidates, this.context) = (mentions, candidates, context);
        member = context.Known.MemberAround(code, context.Model, context.Catalog, context.Cancellation);
    }

    /// <summary>The watched lists that leave out wanted cases. A case is given with the first list that leaves it out.</summary>
    /// <param name="code">See <see cref="MemberCode"/>.</param>
    /// <param name="context">The file.</param>
    /// <param name="isWanted">Which cases to give.</param>
    public static IEnumerable<IncompleteList> In(
        SyntaxNode code,
        ListContext context,
        Func<WatchedMember, ISymbol, bool> isWanted
    ) => Of(code, context)?.Incomplete(isWanted) ?? [];

    /// <summary>The lists that have a large enough share of their cases, whatever lines the member has.</summary>
    public static IEnumerable<CaseList> BroadIn(SyntaxNode code, ListContext context) =>
        Of(code, context) is { } lists ? lists.WithoutRedundant(lists.IsBroad) : [];

    private static CaseLists? Of(SyntaxNode code, ListContext context) =>
        context.Catalog.Settings.WatchLists
        && Mentions.In(code, context) is { All.Count: >= ShortList.FewestCases } mentions
        && new ListFinder(mentions, context).Candidates() is { Count: > 0 } candidates
            ? new(code, mentions, candidates, context)
            : null;

    private IEnumerable<IncompleteList> Incomplete(Func<WatchedMember, ISymbol, bool> isWanted)
    {
        var (given, ofWatched) = (
            new HashSet<ISymbol>(SymbolEqualityComparer.Default),
            new HashSet<ISymbol>(SymbolEqualityComparer.Default)
        );
        foreach (var list in WithoutRedundant(list => IsBroad(list) || StaysWatched(list)))
        {
            ofWatched.UnionWith(member.HasSkipsLines ? list.Cases : []);
            var missing = LeftOut(list, @case => !given.Contains(@case.OriginalDefinition) && isWanted(member, @case));
            given.UnionWith(missing.Select(@case => @case.OriginalDefinition));
            if (missing.Count > 0)
                yield return new(list, missing, list.Mentioned.Count + Unmentioned(list).Count());
        }

        // Lists of smaller types come first, and a line that one of them has used keeps no larger one watched.
        bool StaysWatched(CaseList list) =>
            MayHaveBeenRecorded(list)
            && member.HasLineForSelectivePlace(
                list.Cases.Where(@case => !ofWatched.Contains(@case)),
                context.Model,
                context.Cancellation
            );
    }

    /// <summary>The watched lists, less each whose mentions are all in a short list, or in a list of a type with fewer cases.</summary>
    private IEnumerable<CaseList> WithoutRedundant(Func<CaseList, bool> isWatched)
    {
        var explained = new HashSet<SyntaxNode>();
        foreach (var list in candidates)
        {
            if (list.Mentions.All(mention => explained.Contains(mention.Syntax)) || !isWatched(list))
                continue;
            explained.UnionWith(list.Mentions.Select(mention => mention.Syntax));
            yield return list;
        }
    }

    /// <summary>
    /// Recording leaves each case of a list mentioned or with a line. Far more cases than that belong to a type which only
    /// shares some with the one that was recorded, as an interface of every node in a syntax tree does.
    /// </summary>
    private bool MayHaveBeenRecorded(CaseList list) =>
        member.OwnLineCount > 0 && list.Cases.Count <= MostGrowth * (list.Mentioned.Count + member.OwnLineCount);

    private bool IsBroad(CaseList list)
    {
        var mentioned = list.Mentioned.Count;
        if (list.Kind != ListKind.Member)
            return !member.IsSelective(mentioned, mentioned + Unmentioned(list).Count());
        return !Unmentioned(list).Skip(Math.Max(MostLeftOut, mentioned / MentionsForEachLeftOut)).Any();
    }

    private IEnumerable<ISymbol> Unmentioned(CaseList list)
    {
        var scope = new NameScope(context.Model, list.Mentions[0].Syntax.SpanStart);
        return list.Cases.Where(@case => !list.Mentioned.Contains(@case) && IsAskedFor(@case, scope));
    }

    private bool IsAskedFor(ISymbol @case, NameScope scope) =>
        @case is INamedTypeSymbol type
            ? !HiddenImplementations.MayBeHidden(type, context.Catalog.Compilation) || scope.CanName(type)
            : !NamesOfNoValue.Contains(@case.Name) && (@case.GetAttributes().IsEmpty || scope.CanName(@case));

    private List<ISymbol> LeftOut(CaseList list, Func<ISymbol, bool> isWanted)
    {
        var unhandled = Unmentioned(list).Where(IsLeftOut).ToList();
        if (unhandled.Count == 0)
            return unhandled;
        return list.Form?.Node switch
        {
            IfStatementSyntax first when ShortList.SubjectOf(list.Mentions[0].Syntax) is { } subject =>
            [
                .. IfChain.CasesPassing(
                    first,
                    subject,
                    @case => IsLeftOut(@case) && !(@case is IFieldSymbol && NamesOfNoValue.Contains(@case.Name)),
                    context
                ),
            ],
            InitializerExpressionSyntax initializer => HasAllItsKeys(initializer, list) ? unhandled : [],
            TypeDeclarationSyntax => [.. JsonDerivedTypes.Unlisted(unhandled, list.Family)],
            SyntaxNode or null => unhandled,
        };

        bool IsLeftOut(ISymbol @case) => !mentions.Handles(@case) && isWanted(@case);
    }

    /// <summary>Whether an initializer is a dictionary's, has no key that is worked out, and copies no other dictionary.</summary>
    private bool HasAllItsKeys(InitializerExpressionSyntax initializer, CaseList list)
    {
        var (model, cancellation) = (context.Model, context.Cancellation);
        var owner = initializer.Parent is AssignmentExpressionSyntax assignment
            ? assignment.Left
            : initializer.Parent ?? initializer;
        var dictionary = model
            .GetTypeInfo(owner, cancellation)
            .Type?.Supertypes()
            .FirstOrDefault(type =>
                type.Is("System.Collections.Generic", "IDictionary")
                || type.Is("System.Collections.Generic", "IReadOnlyDictionary")
            );
        var copiesAnother =
            model.GetOperation(owner, cancellation)
                is IObjectCreationOperation { Constructor.Parameters: var parameters }
            && parameters.Any(parameter =>
                parameter
                    .Type.Supertypes()
                    .Any(type =>
                        type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
                    )
            );
        return dictionary?.Arguments()[0] is { } key
            && (key.IsSameAs(list.Family) || key.Is(nameof(System), nameof(Type)))
            && !copiesAnother
            && initializer.Expressions.Count == list.Mentions.Count;
    }
}
