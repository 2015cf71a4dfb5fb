using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Adds clauses to the end of a switch that has no catch-all, and leaves their bodies for the user to write.
/// </summary>
/// <remarks>
/// <code>
/// before: shape switch { Circle(var radius) => Math.PI * radius * radius }
/// after:  shape switch { Circle(var radius) => Math.PI * radius * radius,
///                        Rect(var width, var height) => throw new NotImplementedException() }
/// </code>
/// <para>A new arm always throws. A new section throws or breaks, depending on the code around the switch.</para>
/// <list type="bullet">
/// <item><see cref="MissingCases"/> supplies the patterns, and <see cref="DataBinding"/> adds variables to them.</item>
/// <item><see cref="CodeAfterSwitch"/> says whether the code after a statement deals with the missing values.</item>
/// <item><see cref="ErrorsWithoutDefault"/> says whether a statement needs a <c>default</c> to compile.</item>
/// </list>
/// </remarks>
internal sealed class AddClausesEdit
{
    private const string NotImplementedExceptionName = "System.NotImplementedException";

    // These are in order of preference.
    private static readonly string[] ExceptionsForNewCatchAll =
    [
        "System.Diagnostics.UnreachableException",
        "System.Runtime.CompilerServices.SwitchExpressionException",
        "System.ArgumentOutOfRangeException",
        NotImplementedExceptionName,
    ];

    private readonly SwitchDraft draft;
    private readonly MissingCases missing;
    private readonly GapKind gapKind;

    // There is one for each new clause. Witness.Any stands for a new catch-all.
    private readonly List<Witness> witnesses;
    private bool? hasErrorWithoutDefault;

    /// <summary>Chooses the clauses to add.</summary>
    public AddClausesEdit(SwitchDraft draft, MissingCases missing, GapKind gapKind)
    {
        this.draft = draft;
        this.missing = missing;
        this.gapKind = gapKind;
        witnesses = SelectWitnessesToWrite(missing);

        var leavesSomeToCatchAll = witnesses.Count < missing.OneByOne.Items.Count;
        AddsAllCases = missing.OneByOne.HasAllCases || leavesSomeToCatchAll;

        // What no arm can name goes to a catch-all that asserts. An arm for its base would take every future case too.
        var mustLeaveNoGap = gapKind == GapKind.Mistake && AddsAllCases && missing.Analysis.Match.IsExpression;
        if (leavesSomeToCatchAll || (mustLeaveNoGap && WouldLeaveGap(witnesses, missing.Coverage)))
            witnesses.Add(Witness.Any);
    }

    /// <summary>How many clauses are added, apart from a <c>default</c> that only the compiler needs.</summary>
    public int ClauseCount => witnesses.Count;

    /// <summary>False if there are more cases than one edit writes, so that only the first are added.</summary>
    public bool AddsAllCases { get; }

    /// <summary>
    /// Whether the new clauses throw, as an arm always does. A section throws if its gap is an oversight, if the
    /// function needs a result, or if the switch would not compile without a <c>default</c>. Otherwise it breaks.
    /// </summary>
    private bool NewClausesThrow
    {
        get
        {
            var analysis = missing.Analysis;
            if (analysis.Match.IsExpression)
                return true;

            var mustNotBreak =
                gapKind == GapKind.Mistake
                    ? CodeAfterSwitch.IsGapAnOversight(analysis)
                    : CodeAfterSwitch.EndsFunctionThatNeedsResult(analysis);
            return mustNotBreak || HasErrorWithoutDefault;
        }
    }

    private bool HasErrorWithoutDefault => hasErrorWithoutDefault ??= ErrorsWithoutDefault.AreCausedBy(draft);

    /// <summary>Returns the word that titles use for a clause of a switch: "arm" or "section".</summary>
    public static string ClauseNounFor(Match match) => match.IsExpression ? "arm" : "section";

    /// <summary>
    /// Returns the exception for a new catch-all to throw. It counts as an assertion under the options, can be named at
    /// the switch, and has a constructor without parameters. Returns null if there is no such type.
    /// </summary>
    public static INamedTypeSymbol? FindAssertionException(SwitchAnalysis analysis) =>
        ExceptionsForNewCatchAll
            .Concat(analysis.Catalog.Settings.AssertionExceptions?.ExactNames ?? [])
            .Select(analysis.Model.Compilation.GetTypeByMetadataName)
            .FirstOrDefault(type =>
                analysis.Scope.CanWriteAsTypePattern(type)
                && type is { IsAbstract: false }
                && type.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty)
                && Assertions.For(analysis.Catalog).IsAssertionException(NameList.GetFullName(type))
            );

    /// <summary>Returns a switch statement with a last <c>default</c> that throws. It is not yet verified.</summary>
    public static SwitchDraft AppendThrowingDefault(SwitchDraft draft, ITypeSymbol exception, NamePrinter names) =>
        draft.WithChanges(ClauseList.Create(draft).Append(["_"], PrintThrow(exception, names) + ";"));

    /// <summary>Returns the action that makes this edit.</summary>
    public ProposedAction Propose(string key, string title) =>
        new(key, title, () => Build(witnesses))
        {
            Size = new(CaseLayout.OneByOne, ClauseCount),
            BuildSample = () => Build(EditSample.ChooseFrom(witnesses)),
        };

    /// <summary>
    /// Returns what is added, in words for a title: "an arm for 'Square'", "3 missing arms" or "2 sections that throw".
    /// </summary>
    /// <param name="adjective">What stands between a count and its noun: a word and a space, or nothing.</param>
    public string Describe(string adjective)
    {
        var match = missing.Analysis.Match;

        // A missing value gets past a statement today, so the user must be told that it no longer will.
        var mentionsThrow = !match.IsExpression && NewClausesThrow;
        if (ClauseCount > 1 || !AddsAllCases)
        {
            var clauses = ProposedAction.FormatCount(ClauseCount, adjective + ClauseNounFor(match));
            return (AddsAllCases ? "" : "the first ") + clauses + (mentionsThrow ? " that throw" : "");
        }

        var clause = match.IsExpression ? "an arm" : "a section";
        var values = witnesses[0] == Witness.Any ? "all other values" : missing.Quote(witnesses[0]);
        return $"{clause}{(mentionsThrow ? " that throws" : "")} for {values}";
    }

    /// <summary>Returns the leading witnesses that get a clause each. A catch-all is to take the others.</summary>
    private static List<Witness> SelectWitnessesToWrite(MissingCases missing)
    {
        var all = missing.OneByOne.Items;
        if (missing.Analysis.InvolvesClosedType)
            return [.. all.TakeWhile(witness => witness != Witness.Any)];

        // With no closed type there is no future case to watch for, and people write "all the rest" as a discard.
        if (all.SelectMany(witness => witness.DescendantsAndSelf).Any(IsLongWayToSayTheRest))
            return [];
        return [.. all.TakeWhile(WitnessPasses.NamesSomething)];
    }

    /// <summary>
    /// Whether a witness is like <c>&lt; '0' or (> '9' and &lt; 'a') or > 'z'</c> or <c>[] or [_, _, ..]</c>, where a
    /// person would write <c>_</c>.
    /// </summary>
    private static bool IsLongWayToSayTheRest(Witness witness)
    {
        var alternatives = witness.Alternatives;
        if (alternatives.Count(IsRange) > 2)
            return true;
        return alternatives.Count > 1
            && alternatives.Any(alternative => alternative is Witness.ListPattern { HasSlice: true });
    }

    private static bool IsRange(Witness witness) =>
        witness.Conjuncts.Any(part => part is Witness.Compare { Relation: not BinaryOperatorKind.Equals });

    /// <summary>Whether a switch would still need a catch-all once it has an arm for each witness.</summary>
    private static bool WouldLeaveGap(List<Witness> witnesses, SwitchCoverage coverage)
    {
        if (coverage.HasGapThatNoArmCanName)
            return true;

        var analysis = coverage.Analysis;
        if (analysis.InvolvesClosedType)
            return false;

        var patterns = witnesses.ConvertAll(witness => WitnessMeaning.ToPattern(witness, analysis.Root));
        return analysis.Verdict.IgnoreGapsMatching(patterns).HasGap;
    }

    /// <summary>Returns <c>throw new X()</c>, with <c>NotImplementedException</c> if X cannot be printed.</summary>
    private static string PrintThrow(ITypeSymbol? exception, NamePrinter names) =>
        $"throw new {names.PrintType(exception) ?? "global::" + NotImplementedExceptionName}()";

    /// <summary>Returns the switch with a new clause for each case, or null if the result fails verification.</summary>
    private SwitchDraft? Build(IReadOnlyList<Witness> cases)
    {
        var analysis = missing.Analysis;
        var binding = new DataBinding(analysis, copiedBody: []);
        var patterns = cases.Select(witness => missing.Printer.Print(binding.AddVariables(witness)).Text).ToList();
        var placeholder = analysis.Model.Compilation.GetTypeByMetadataName(NotImplementedExceptionName);
        var edited = SwitchBraces.MakeRoomForClauses(draft);
        if (cases.Contains(Witness.Any) && FindOtherExceptionForCatchAll() is { } assertion)
        {
            // The catch-all is the last pattern.
            edited = AppendClauses(edited, patterns.GetRange(0, patterns.Count - 1), placeholder);
            edited = AppendClauses(edited, [patterns[patterns.Count - 1]], assertion);
        }
        else
        {
            edited = AppendClauses(edited, patterns, placeholder);
        }

        // The compiler cannot see that the sections are complete, and may still want a value after them.
        var isCompleteWithoutCatchAll = AddsAllCases && !cases.Contains(Witness.Any);
        var needsDefault =
            isCompleteWithoutCatchAll && (CodeAfterSwitch.NeedsDefault(analysis, edited) || HasErrorWithoutDefault);
        if (needsDefault && FindAssertionException(analysis) is { } exception)
            edited = AppendThrowingDefault(edited, exception, missing.Printer.Names);
        return edited.VerifyAgainst(draft);
    }

    /// <summary>
    /// Returns the exception for a new catch-all over a closed type, if <c>assertion_exceptions</c> leaves out
    /// <c>NotImplementedException</c>. A catch-all that is no assertion would take future cases in silence.
    /// </summary>
    private INamedTypeSymbol? FindOtherExceptionForCatchAll()
    {
        var analysis = missing.Analysis;
        var isPlaceholderAnAssertion = Assertions
            .For(analysis.Catalog)
            .IsAssertionException(NotImplementedExceptionName);
        return analysis.InvolvesClosedType && !isPlaceholderAnAssertion ? FindAssertionException(analysis) : null;
    }

    private SwitchDraft AppendClauses(SwitchDraft version, List<string> patterns, ITypeSymbol? exception) =>
        patterns.Count == 0
            ? version
            : version.WithChanges(ClauseList.Create(version).Append(patterns, PrintBody(exception)));

    /// <summary>Returns the expression of a new arm, or the statement of a new section.</summary>
    private string PrintBody(ITypeSymbol? exception)
    {
        if (!NewClausesThrow)
            return "break;";

        var throwExpression = PrintThrow(exception, missing.Printer.Names);
        return missing.Analysis.Match.IsExpression ? throwExpression : throwExpression + ";";
    }
}
