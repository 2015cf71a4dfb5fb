using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Adds clauses whose bodies are yet to be written, to a switch that has no catch-all.</summary>
internal sealed class AddClausesEdit
{
    private const string Unfinished = "System.NotImplementedException";

    private static readonly string[] AssertingExceptions =
    [
        "System.Diagnostics.UnreachableException",
        "System.Runtime.CompilerServices.SwitchExpressionException",
        "System.ArgumentOutOfRangeException",
        Unfinished,
    ];

    private readonly SwitchDraft draft;
    private readonly MissingCases missing;
    private readonly bool completes;
    private readonly List<Witness> witnesses;
    private bool? causesError;

    /// <param name="draft">The switch.</param>
    /// <param name="missing">The cases.</param>
    /// <param name="completes">
    /// Whether a gap is a fault: an expression is then to have none afterwards, and a new section may throw.
    /// </param>
    public AddClausesEdit(SwitchDraft draft, MissingCases missing, bool completes)
    {
        (this.draft, this.missing, this.completes) = (draft, missing, completes);
        var (analysis, all) = (missing.Analysis, missing.Each.Items);

        // With no closed type there is no future case to watch for, and people write "all the rest" as a discard.
        if (analysis.InvolvesClosedType)
            witnesses = [.. all.TakeWhile(witness => witness != Witness.Any)];
        else if (all.SelectMany(witness => witness.DescendantsAndSelf).Any(SpellsOutTheRest))
            witnesses = [];
        else
            witnesses = [.. all.TakeWhile(WitnessPasses.NamesSomething)];
        IsAll = missing.Each.IsAll || witnesses.Count < all.Count;

        // What no arm can name goes to a catch-all that asserts: an arm for its base would take every future case too.
        if (
            witnesses.Count < all.Count
            || (
                completes
                && IsAll
                && analysis.Match.IsExpression
                && (missing.Coverage.HasGapThatNoArmCanName || LeavesGap())
            )
        )
            witnesses.Add(Witness.Any);

        bool LeavesGap() =>
            !analysis.InvolvesClosedType
            && analysis
                .Verdict.IgnoreGapsMatching(
                    witnesses.ConvertAll(witness => WitnessMeaning.ToPattern(witness, analysis.Root))
                )
                .HasGap;
    }

    public int Count => witnesses.Count;

    public bool IsAll { get; }

    private bool Throws =>
        missing.Analysis.Match.IsExpression
        || (completes ? CodeAfterSwitch.IsAnOversight(missing.Analysis) : CodeAfterSwitch.LacksResult(missing.Analysis))
        || CausesError;

    private bool CausesError => causesError ??= ErrorsWithoutDefault.AreCausedBy(draft);

    public static string NounFor(Match match) => match.IsExpression ? "arm" : "section";

    /// <summary>The exception for a catch-all that asserts; null if the options accept none that is at hand.</summary>
    public static INamedTypeSymbol? AssertingException(SwitchAnalysis analysis) =>
        AssertingExceptions
            .Concat(analysis.Catalog.Settings.AssertionExceptions?.ExactNames ?? [])
            .Select(analysis.Model.Compilation.GetTypeByMetadataName)
            .FirstOrDefault(type =>
                analysis.Scope.CanWriteAsTypePattern(type)
                && type is { IsAbstract: false }
                && type.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty)
                && Assertions.For(analysis.Catalog).IsAssertionException(NameList.GetFullName(type))
            );

    /// <summary>Adds a <c>default</c> that asserts.</summary>
    public static SwitchDraft WithDefault(SwitchDraft draft, ITypeSymbol exception, NamePrinter names) =>
        draft.With(ClauseList.Of(draft).Append(["_"], Throwing(exception, names) + ";"));

    public ProposedAction AsOffer(string key, string title) =>
        new(key, title, () => Build(witnesses))
        {
            Extent = new(CaseLayout.OneByOne, Count),
            BuildSample = () => Build(EditSample.Of(witnesses)),
        };

    /// <summary>Such as "an arm for 'Square'", "3 missing arms" or "2 sections that throw".</summary>
    /// <param name="adjective">What stands before the noun if there are several.</param>
    public string Described(string adjective)
    {
        var isExpression = missing.Analysis.Match.IsExpression;

        // A missing value gets past a statement today, so the user must be told that it no longer will.
        var saysThrow = !isExpression && Throws;
        if (Count > 1 || !IsAll)
        {
            var counted = ProposedAction.Counted(Count, adjective + NounFor(missing.Analysis.Match));
            return (IsAll ? "" : "the first ") + counted + (saysThrow ? " that throw" : "");
        }

        var values = witnesses[0] == Witness.Any ? "all other values" : missing.Quoted(witnesses[0]);
        return $"{(isExpression ? "an arm" : "a section")}{(saysThrow ? " that throws" : "")} for {values}";
    }

    private SwitchDraft? Build(IReadOnlyList<Witness> cases)
    {
        var (analysis, printer) = (missing.Analysis, missing.Printer);
        var throwing = Throwing(analysis.Model.Compilation.GetTypeByMetadataName(Unfinished), printer.Names);
        var statement = Throws ? throwing + ";" : "break;";
        var body = analysis.Match.IsExpression ? throwing : statement;
        var (opened, binding) = (SwitchBraces.Opened(draft), new DataBinding(analysis, []));
        var patterns = cases.Select(witness => printer.Print(binding.Applied(witness)).Text).ToList();
        var edited = opened.With(ClauseList.Of(opened).Append(patterns, body));

        // The compiler cannot see that the sections are complete, and still wants a value after them.
        var needsDefault =
            IsAll && !cases.Contains(Witness.Any) && (CodeAfterSwitch.NeedsDefault(analysis, edited) || CausesError);
        return needsDefault && AssertingException(analysis) is { } exception
            ? WithDefault(edited, exception, printer.Names).Verified(draft)
            : edited.Verified(draft);
    }

    /// <summary>Finds <c>&lt; '0' or (> '9' and &lt; 'a') or > 'z'</c> and <c>[] or [_, _, ..]</c>.</summary>
    private static bool SpellsOutTheRest(Witness witness)
    {
        var alternatives = witness.Alternatives;
        var ranges = alternatives.Count(one =>
            one.Conjuncts.Any(part => part is Witness.Compare { Relation: not BinaryOperatorKind.Equals })
        );
        return ranges > 2
            || (alternatives.Count > 1 && alternatives.Any(one => one is Witness.ListPattern { HasSlice: true }));
    }

    private static string Throwing(ITypeSymbol? exception, NamePrinter names) =>
        $"throw new {names.PrintType(exception) ?? "global::" + Unfinished}()";
}
