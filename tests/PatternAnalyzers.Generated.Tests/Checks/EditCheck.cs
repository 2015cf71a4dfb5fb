using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>Runs a switch before and after an edit.</summary>
/// <param name="subject">The switch as it was.</param>
/// <param name="cause">The rule that was fixed, or the refactoring.</param>
/// <param name="name">A name for the edited class.</param>
/// <param name="before">The class before the edit.</param>
/// <param name="after">The class after it.</param>
internal sealed class EditCheck(
    Subject subject,
    string cause,
    string name,
    ClassDeclarationSyntax before,
    ClassDeclarationSyntax after
)
{
    public const string Split = "split";
    public const string InSight = "cases in sight";
    public const string Canonical = "canonical form";

    private readonly List<WrittenArm> arms = WrittenArm.In(after, subject.Switch.Root);

    public IEnumerable<(string Name, string Source)> Classes =>
        [
            (name, after.ToString().Replace(subject.Switch.Name, name, StringComparison.Ordinal)),
            (ProbeName, Probe.Write(ProbeName, subject.Switch, arms.Select(arm => arm.Pattern))),
        ];

    private string ProbeName => name + "Arms";

    private bool AddsArms => cause is "PAT001" or "PAT002" or "CS8509";

    private bool NamesCases => cause is "PAT003" or "PAT004";

    public void Run(Batch batch, LoadedBatch loaded, Findings findings)
    {
        findings.Count("distinct edits run");
        if (Fault(batch, loaded, findings) is var (kind, detail))
            findings.Fail($"{cause}: {kind}", batch, subject, $"{detail}\n{after}\nwas");
    }

    private (string Kind, object Detail)? Fault(Batch batch, LoadedBatch loaded, Findings findings)
    {
        if ((loaded.Errors.GetValueOrDefault(name) ?? loaded.Errors.GetValueOrDefault(ProbeName)) is { } error)
            return ("the result does not compile", error);
        var reached = new HashSet<int>();
        foreach (var input in subject.Inputs)
        {
            var isExcluded = input.Value.Standing == Standing.Excluded;
            var (was, now) = isExcluded ? default : (loaded.Run(subject.Switch.Name, input), loaded.Run(name, input));
            if (was != now && !(was is null && MayNowThrow(now, input)))
                return ("a result changes", $"{input} gave {was ?? "nothing"} and gives {now ?? "nothing"}");

            if (loaded.Matches(ProbeName, input) is not { } matches)
            {
                findings.Count("inputs on which the compiler's code for a lone pattern throws");
                continue;
            }

            var first = Array.IndexOf(matches, true);
            var arm = arms.ElementAtOrDefault(first);
            if (!isExcluded || TestsForNullsOf(arm, input))
                reached.Add(first);
            if (isExcluded)
                continue;

            // C# 8 cannot name what is left of an open type, which then stays with the catch-all.
            var isMissed = AddsArms
                ? arm is null
                : NamesCases && batch.World.IsModern && arm is null or { IsCatchAll: true };
            if (
                isMissed
                && input.Value.Standing == Standing.Required
                && (cause == "PAT001" || !input.Value.HasUnnameableCase)
            )
                return ("a value is still missed", input);
            if (
                cause == Canonical
                && !subject.Switch.HasOverlappingCases
                && arms.Where((one, i) => matches[i] && !one.IsCatchAll).Count() > 1
            )
                return ("arms overlap", input);
        }

        return MustBeLive().Where(i => !reached.Contains(i)).ToList() is [var dead, ..]
            ? ("a written arm is dead", arms[dead].Pattern.Text)
            : null;
    }

    // A null that annotations exclude keeps an arm alive if the arm spells it, or the author's switch tests for it
    // there.
    private bool TestsForNullsOf(WrittenArm arm, Input input) =>
        arm?.Pattern.Text.Contains("null") == true
        || Execution.SpellsNullsOf(subject.Switch.Arms.Select(source => source.Pattern), input);

    // The default that asserts is for values that need no arm.
    private bool MayNowThrow(string exception, Input input) =>
        exception == nameof(NotImplementedException)
            ? AddsArms || cause == InSight
            : exception == nameof(System.Diagnostics.UnreachableException)
                && cause is "CS0161" or "PAT002"
                && (input.Value.Standing != Standing.Required || input.Value.HasUnnameableCase);

    private IEnumerable<int> MustBeLive()
    {
        var old = WrittenArm.In(before, subject.Switch.Root);
        return Enumerable
            .Range(0, arms.Count)
            .Where(i => !(arms[i].IsCatchAll && cause is InSight or "CS0161" or "PAT002"))
            .Where(i => cause == Canonical ? !arms[i].IsCatchAll : !old.Remove(arms[i]) && cause != "PAT006");
    }
}
