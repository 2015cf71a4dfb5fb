using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>One member, with the lines of <c>KnownCases.txt</c> that are about it. All its switches and lists share them.</summary>
internal sealed class WatchedMember
{
    private const int Percent = 100;

    private readonly KnownCases known;
    private readonly TypeCatalog catalog;
    private readonly NameList ownSkips = NameList.Empty;

    // These come from lines such as "Shop.* skips Voucher", which say nothing of any one member.
    private readonly NameList sharedSkips = NameList.Empty;
    private HashSet<ISymbol>? casesOfBroadLists;
    private HashSet<ISymbol>? casesOfBroadPositions;

    /// <param name="code">See <see cref="MemberCode"/>.</param>
    /// <param name="symbol">The member; null if the code declares none.</param>
    /// <param name="known">The lines.</param>
    /// <param name="catalog">The compilation and its options.</param>
    public WatchedMember(SyntaxNode code, ISymbol? symbol, KnownCases known, TypeCatalog catalog)
    {
        (Code, Symbol, this.known, this.catalog) = (code, symbol, known, catalog);
        if (!known.HasLinesOfMembers || symbol is null)
            return;

        var name = MemberNames.Of(symbol);
        var own = OfThisOverload(known.Files.SelectMany(file => file.LinesOf(name)), symbol);
        var shared = OfThisOverload(known.Files.SelectMany(file => file.LinesMatching(name)), symbol);
        (ownSkips, sharedSkips) = (SkippedBy(own), SkippedBy(shared));
        OwnLineCount = own.Count;
        IsPartial = own.Concat(shared).Any(line => line.Kind == LineKind.Partial);
    }

    public SyntaxNode Code { get; }

    public ISymbol? Symbol { get; }

    public FileFormat Format => known.Format;

    /// <summary>Whether the member's catch-alls are not to be taken as assertions.</summary>
    public bool IsPartial { get; }

    /// <summary>How many lines name this member without a star.</summary>
    public int OwnLineCount { get; }

    public bool HasSkipsLines => !ownSkips.IsEmpty || !sharedSkips.IsEmpty;

    /// <summary>Whether a <c>skips</c> line lets the member leave out a case.</summary>
    public bool Skips(ISymbol @case) => IsIn(ownSkips, @case) || IsIn(sharedSkips, @case);

    /// <summary>Whether nothing says that the member may leave out a case.</summary>
    public bool MustHandle(ISymbol @case) => !Skips(@case) && !known.LetsThroughEverywhere(@case, catalog);

    /// <summary>Whether a place names so few of its type's cases that it only picks some out.</summary>
    public bool IsSelective(int named, int all) =>
        Format.LeavesSelectivePlacesAlone && (long)named * Percent < (long)catalog.Settings.WatchThreshold * all;

    /// <summary>
    /// Whether one of some cases was recorded for a place which has since become selective, as it does when its type grows.
    /// Such a place stays watched.
    /// </summary>
    /// <remarks>
    /// A line that a broad place in the member accounts for does not count. Otherwise, recording for a switch over most
    /// expressions would start the watching of each <c>Neg(Num)</c> inside it.
    /// </remarks>
    public bool HasLineForSelectivePlace(
        IEnumerable<ISymbol> cases,
        SemanticModel model,
        CancellationToken cancellation
    ) =>
        !ownSkips.IsEmpty
        && cases.Any(@case => IsIn(ownSkips, @case) && !IsOfBroadPlace(@case.OriginalDefinition, model, cancellation));

    /// <summary>The line that lets the member leave out a case of some type.</summary>
    public KnownCaseEntry EntryFor(ISymbol @case, ITypeSymbol family) =>
        Format.HasLinesForEachMember && Symbol is not null
            ? new("", new(LineKind.Skips, MemberNames.Of(Symbol), Parameters, CaseNames.WithoutNamespace(@case)))
            : new(KnownCaseEntry.HeadingOf(family), new(LineKind.Case, NameList.NameOf(@case)));

    /// <summary>The member's <c>partial</c> line, to be filed with some cases; null if the member has no name.</summary>
    public KnownCaseEntry? PartialEntry(IReadOnlyList<KnownCaseEntry> cases) =>
        Symbol is null
            ? null
            : new(
                cases.Count > 0 ? cases[0].Heading : NameList.NameOf(Symbol.ContainingType),
                new(LineKind.Partial, MemberNames.Of(Symbol), Parameters)
            );

    private string Parameters =>
        field ??= Format.HasLinesForEachMember && Symbol is not null ? MemberNames.ParametersIfOverloaded(Symbol) : "";

    // The lines of one overload stand together, so its parameters are compared once.
    private static List<KnownCasesLine> OfThisOverload(IEnumerable<KnownCasesLine> lines, ISymbol member)
    {
        var (kept, parameters, isOwn) = (new List<KnownCasesLine>(), "", true);
        foreach (var line in lines)
        {
            if (line.Parameters != parameters)
                (parameters, isOwn) = (line.Parameters, MemberNames.HasParameters(member, line.Parameters));
            if (isOwn)
                kept.Add(line);
        }

        return kept;
    }

    private static NameList SkippedBy(List<KnownCasesLine> lines) =>
        lines.Count == 0
            ? NameList.Empty
            : new(lines.Where(line => line.Kind == LineKind.Skips).Select(line => line.SkippedCase));

    private bool IsIn(NameList names, ISymbol @case) =>
        !names.IsEmpty && known.NamesOf(@case, catalog).HasAnyNameIn(names);

    /// <summary>Whether a list or a position in the member has a case, and is not selective. Lists cost less to read.</summary>
    private bool IsOfBroadPlace(ISymbol @case, SemanticModel model, CancellationToken cancellation)
    {
        casesOfBroadLists ??= SetOf(
            CaseLists.BroadIn(Code, new(model, catalog, known, cancellation)).SelectMany(list => list.Cases)
        );
        return casesOfBroadLists.Contains(@case)
            || (casesOfBroadPositions ??= SetOf(CasesOfBroadPositions(model, cancellation))).Contains(@case);

        static HashSet<ISymbol> SetOf(IEnumerable<ISymbol> cases) =>
            new(cases.Select(one => one.OriginalDefinition), SymbolEqualityComparer.Default);
    }

    private IEnumerable<ISymbol> CasesOfBroadPositions(SemanticModel model, CancellationToken cancellation) =>
        from node in MemberCode.SwitchesIn(Code)
        let analysis = WorkBudget.Attempt(() => SwitchAnalysis.Of(node, model, catalog, cancellation))
        where analysis is not null
        from position in new WatchedCases(analysis, _ => false).Positions()
        where !IsSelective(position.NamedCount, position.Cases.Count)
        from @case in position.Cases
        select @case;
}
