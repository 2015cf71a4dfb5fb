using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Lowering.Columns;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>The witnesses of a switch, as many as one application of a fix writes.</summary>
internal sealed class MissingCases
{
    public const int Limit = 1000;

    private readonly Analysis analysis;

    public MissingCases(Analysis analysis, Verdict verdict)
        : this(analysis, verdict.Witnesses(analysis.NewBudget()).Select(region => new Witness(region))) { }

    public MissingCases(Analysis analysis, IEnumerable<Witness> witnesses)
    {
        this.analysis = analysis;
        Names = AuthorsNames.In(analysis, analysis.Cancellation);
        (var regions, IsAll) = WorkBudget.Collect(witnesses, Limit);
        var inactive = new InactiveClauses(analysis.Match);

        // A pattern that says less than its witness could take a later one's values.
        var printed = regions
            .Select(region => (Region: region, Text: Print(region, Widening.TypesAndValues)))
            .Where(entry => !inactive.MayHave(entry.Text.Pattern.Text))
            .OrderBy(entry => !entry.Text.IsExact)
            .GroupBy(entry => entry.Text.Pattern)
            .Select(same => same.First())
            .ToList();
        Witnesses = [.. printed.Select(entry => entry.Region)];
        Patterns = [.. printed.Select(entry => entry.Text)];
    }

    public Names Names { get; }

    public IReadOnlyList<Witness> Witnesses { get; }

    /// <summary>One for each of <see cref="Witnesses"/>.</summary>
    public IReadOnlyList<PrintedRegion> Patterns { get; }

    public bool IsAll { get; }

    /// <summary>Whether no pattern matches a value that some existing clause could, so that their order does not matter.</summary>
    public bool OverlapNoClause =>
        analysis.Match.Clauses.All(clause => !clause.IsGuarded)
        && Witnesses
            .Select(
                (region, i) =>
                    Patterns[i].IsExact
                    && Print(region, Widening.None) is { IsExact: true } narrow
                    && narrow.Pattern == Patterns[i].Pattern
            )
            .All(isExact => isExact);

    public static string Counted(int count, string noun) =>
        count == 1 ? $"1 {noun}" : FormattableString.Invariant($"{count:N0} {noun}s");

    public PrintedRegion Print(Witness region, Widening widening, IReadOnlyList<WantedVariable>? variables = null) =>
        RegionPrinter.Print(region, analysis.Root, Names, widening, variables);

    /// <summary>The positions of the patterns that some value would reach, after the existing clauses and each other.</summary>
    public IReadOnlyList<int> Reachable(Draft draft)
    {
        var all = Enumerable.Range(0, Patterns.Count).ToList();
        var columns = Witnesses
            .SelectMany(witness => witness.Region.Choices)
            .Select(choice => choice.Column)
            .Distinct();
        if (Patterns.All(pattern => pattern.IsExact) && !columns.OfType<TypeColumn>().Any(HasOverlappingCases))
            return all;

        // A catch-all among the patterns ends the list of clauses, and whatever follows it is dead.
        var list = ClauseList.Of(draft);
        var withoutCatchAll =
            analysis.Match.CatchAll is not { } catchAll ? draft
            : draft.Coverage?.SharesCatchAll == true ? draft.With([new(catchAll.Pattern.Span, "not _")])
            : draft.With(list.Remove([catchAll]));
        var body = analysis.Match.IsExpression ? "throw null" : "break;";
        if (
            withoutCatchAll
                .With(
                    ClauseList.Of(withoutCatchAll).Append([.. Patterns.Select(pattern => pattern.Pattern.Text)], body)
                )
                .Analysis
            is not { } trial
        )
            return all;
        var first = analysis.Match.Clauses.Count;
        var count =
            trial.Match.Clauses.Count - first + (trial.Match.CatchAll is not null && trial.Verdict.HasGap ? 1 : 0);
        return [.. all.Take(count).Except(trial.Verdict.DeadArms.Select(arm => arm - first))];
    }

    // Of an interface's cases, one may implement or extend another, whose arm then takes its values too.
    private static bool HasOverlappingCases(TypeColumn column)
    {
        var leaves = new HashSet<ITypeSymbol>(
            column.Variants.Select(variant => variant.Leaf.Term.Type),
            RuntimeTypeComparer.Head
        );
        return leaves.Any(leaf => leaf.Supertypes().Skip(1).Any(leaves.Contains));
    }
}
