using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// One member of a type, with the lines of <c>KnownCases.txt</c> that are about it. All its switches and lists share
/// those lines.
/// </summary>
/// <remarks>
/// A position of a switch, or a list, is <i>selective</i> if it names less than <c>watch_threshold</c> percent of its
/// type's cases. It only picks some out, so a new case is no concern of it, and it is not watched.
/// </remarks>
internal sealed class WatchedMember
{
    private const int Percent = 100;

    private readonly KnownCases knownCases;
    private readonly TypeCatalog catalog;
    private readonly NameList skippedByOwnLines = NameList.Empty;

    // These come from lines such as "Shop.* skips Voucher", which say nothing about any one member.
    private readonly NameList skippedByStarredLines = NameList.Empty;

    private HashSet<ISymbol>? casesOfUnselectiveLists;
    private HashSet<ISymbol>? casesOfUnselectivePositions;

    /// <summary>The symbol is null if the syntax has errors and declares nothing. Such a member has no lines.</summary>
    public WatchedMember(SyntaxNode syntax, ISymbol? symbol, KnownCases knownCases, TypeCatalog catalog)
    {
        Syntax = syntax;
        Symbol = symbol;
        this.knownCases = knownCases;
        this.catalog = catalog;
        if (!knownCases.HasMemberLines || symbol is null)
            return;

        var name = MemberNames.FullNameOf(symbol);
        var ownLines = KeepLinesOfOverload(knownCases.Files.SelectMany(file => file.FindLinesNaming(name)), symbol);
        var starredLines = KeepLinesOfOverload(
            knownCases.Files.SelectMany(file => file.FindStarredLinesMatching(name)),
            symbol
        );
        skippedByOwnLines = CasesSkippedBy(ownLines);
        skippedByStarredLines = CasesSkippedBy(starredLines);
        OwnLineCount = ownLines.Count;
        HasPartialLine = ownLines.Concat(starredLines).Any(line => line.Kind == LineKind.Partial);
    }

    /// <summary>The node that holds the member's code: see <see cref="MemberSyntax"/>.</summary>
    public SyntaxNode Syntax { get; }

    public ISymbol? Symbol { get; }

    public FileFormat Format => knownCases.Format;

    /// <summary>
    /// Whether a <c>partial</c> line says that the member's catch-alls are not to be taken as assertions.
    /// </summary>
    public bool HasPartialLine { get; }

    /// <summary>How many lines name this member without a <c>*</c>.</summary>
    public int OwnLineCount { get; }

    public bool HasSkipsLines => !skippedByOwnLines.IsEmpty || !skippedByStarredLines.IsEmpty;

    /// <summary>The parameter list that recording writes after the name; empty if the name is enough.</summary>
    private string ParameterList =>
        field ??= Format.HasLinesForEachMember && Symbol is not null ? MemberNames.ParametersIfOverloaded(Symbol) : "";

    /// <summary>Whether a <c>skips</c> line lets the member leave out a case.</summary>
    public bool Skips(ISymbol @case) => IsListed(@case, skippedByOwnLines) || IsListed(@case, skippedByStarredLines);

    /// <summary>Whether neither a line nor an option lets the member leave out a case.</summary>
    public bool MustHandle(ISymbol @case) => !Skips(@case) && !knownCases.MayBeLeftOutAnywhere(@case, catalog);

    /// <summary>Whether a position or a list that names so many of so many cases is selective.</summary>
    public bool IsSelective(int namedCount, int caseCount) =>
        Format.IgnoresSelectivePositions
        && (long)namedCount * Percent < (long)catalog.Settings.WatchThreshold * caseCount;

    /// <summary>
    /// Whether one of the positions of a switch is watched: it is not selective, or was not when it was recorded.
    /// </summary>
    public bool Watches(TestedPosition position, List<TestedPosition> positionsOfSwitch, SwitchAnalysis analysis)
    {
        if (!IsSelective(position))
            return true;

        // Any lines for these cases were recorded for the other position. WasRecordedBeforeTypeGrew would come to the
        // same answer, but by analysing the switch again.
        foreach (var other in positionsOfSwitch)
        {
            if (!IsSelective(other) && other.Cases.SequenceEqual(position.Cases, SymbolEqualityComparer.Default))
                return false;
        }

        return WasRecordedBeforeTypeGrew(position.Cases, analysis.Model, analysis.Cancellation);
    }

    /// <summary>
    /// Whether the member has a line that can only have been recorded for a position or list, with these cases, that is
    /// now selective. Its type has grown since, and new cases must not end the watching.
    /// </summary>
    /// <remarks>
    /// A line does not count if an unselective position or list in the member has its case. Otherwise, recording for a
    /// switch over most kinds of expression would start the watching of the operand in each <c>Neg(Num)</c> inside it.
    /// </remarks>
    public bool WasRecordedBeforeTypeGrew(
        IEnumerable<ISymbol> cases,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        if (skippedByOwnLines.IsEmpty)
            return false;

        foreach (var @case in cases)
        {
            if (
                IsListed(@case, skippedByOwnLines) && !IsWatchedElsewhere(@case.OriginalDefinition, model, cancellation)
            )
                return true;
        }

        return false;
    }

    /// <summary>Returns the line that lets the member leave out a case of some type.</summary>
    public KnownCaseEntry EntryFor(ISymbol @case, ITypeSymbol ownerType)
    {
        if (!Format.HasLinesForEachMember || Symbol is null)
            return new(KnownCaseEntry.HeadingFor(ownerType), new(LineKind.Case, NameList.GetFullName(@case)));

        var caseName = CaseNames.WithoutNamespace(@case);
        return new(Heading: "", new(LineKind.Skips, MemberNames.FullNameOf(Symbol), ParameterList, caseName));
    }

    /// <summary>
    /// Returns the member's <c>partial</c> line, under the same heading as the entries that are recorded with it.
    /// Returns null if the member has no name.
    /// </summary>
    public KnownCaseEntry? PartialEntry(IReadOnlyList<KnownCaseEntry> otherEntries)
    {
        if (Symbol is null)
            return null;

        var heading = otherEntries.Count > 0 ? otherEntries[0].Heading : NameList.GetFullName(Symbol.ContainingType);
        return new(heading, new(LineKind.Partial, MemberNames.FullNameOf(Symbol), ParameterList));
    }

    private static List<KnownCasesLine> KeepLinesOfOverload(IEnumerable<KnownCasesLine> lines, ISymbol overload)
    {
        var kept = new List<KnownCasesLine>();

        // The lines of one overload stand together, so each parameter list is compared only once.
        var lastParameters = "";
        var isOfOverload = true;
        foreach (var line in lines)
        {
            if (line.Parameters != lastParameters)
            {
                lastParameters = line.Parameters;
                isOfOverload = MemberNames.MatchesParameterList(overload, line.Parameters);
            }

            if (isOfOverload)
                kept.Add(line);
        }

        return kept;
    }

    private static NameList CasesSkippedBy(List<KnownCasesLine> lines) =>
        lines.Count == 0
            ? NameList.Empty
            : new(lines.Where(line => line.Kind == LineKind.Skips).Select(line => line.SkippedCase));

    private static HashSet<ISymbol> DefinitionsOf(IEnumerable<ISymbol> cases) =>
        new(cases.Select(@case => @case.OriginalDefinition), SymbolEqualityComparer.Default);

    private bool IsSelective(TestedPosition position) => IsSelective(position.NamedCount, position.Cases.Count);

    private bool IsListed(ISymbol @case, NameList names) =>
        !names.IsEmpty && knownCases.NamesOf(@case, catalog).HasAnyNameIn(names);

    /// <summary>Whether some list or position in the member has a case, and is not selective.</summary>
    private bool IsWatchedElsewhere(ISymbol @case, SemanticModel model, CancellationToken cancellation)
    {
        // The lists come first, because they cost less to read than the switches.
        casesOfUnselectiveLists ??= DefinitionsOf(
            CaseLists
                .FindUnselective(Syntax, new(model, catalog, knownCases, cancellation))
                .SelectMany(list => list.Cases)
        );
        if (casesOfUnselectiveLists.Contains(@case))
            return true;

        casesOfUnselectivePositions ??= DefinitionsOf(FindCasesOfUnselectivePositions(model, cancellation));
        return casesOfUnselectivePositions.Contains(@case);
    }

    private IEnumerable<ISymbol> FindCasesOfUnselectivePositions(SemanticModel model, CancellationToken cancellation) =>
        from node in MemberSyntax.SwitchesIn(Syntax)
        let analysis = WorkBudget.Attempt(() => SwitchAnalysis.Create(node, model, catalog, cancellation))
        where analysis is not null
        from position in new UnnamedCaseFinder(analysis, isWanted: _ => false).FindPositions()
        where !IsSelective(position)
        from @case in position.Cases
        select @case;
}
