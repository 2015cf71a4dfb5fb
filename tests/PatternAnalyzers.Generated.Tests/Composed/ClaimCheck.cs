using PatternAnalyzers.Generated.Tests.Checks;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>
/// Compares what is reported and suppressed on one switch with its execution and the compiler's null warnings.
/// </summary>
internal sealed class ClaimCheck(
    ComposedBatch batch,
    SwitchFile file,
    IEnumerable<Diagnostic> diagnostics,
    bool compilerWarnsOfNull,
    Findings findings
)
{
    private static readonly string[] GapReports = ["PAT001", "PAT002", "PAT003", "CS8655", "CS8847"];

    private readonly List<Diagnostic> reports = [.. diagnostics.Where(file.IsInSwitch)];

    private ComposedSwitch Switch => file.Switch;

    private bool IsProven => file.IsProvenBy(reports);

    // The rules apply where the switched value has a closed type, or a member that a pattern tests has one.
    private bool MustBeReported =>
        Switch.Tested.Root.Type.IsClosed
        && (
            !Switch.SwitchesOnOwner
            || Switch.Arms.Any(arm => arm is { IsGuarded: false, Meaning: not (null or Wildcard) })
        );

    public void Against(ComposedProgram program)
    {
        var deadArms = reports.Where(CallsAWholeArmDead).Select(file.ArmAt).ToList();

        // Exceptions are slow, so the run ends at the first gap, unless arms were reported as dead and must never run.
        var calls = program.Run(Switch);
        if (deadArms.Count > 0)
        {
            calls = [.. calls];
            if (calls.FirstOrDefault(call => deadArms.Contains(call.Result)) is { } live)
                Fail("an arm that runs is called dead", live);
        }

        var gap = calls.FirstOrDefault(call => call.MissesRequiredValue && !DefeatsFlowState(call));
        if (gap is not null)
            CheckThatGapShows(gap);

        // If no value gets past the earlier tests, the compiler's null state reflects only the last test, so skip this.
        if (calls.Any(call => call.Result != ComposedSwitchWriter.Excluded))
            CheckNull();
        Count(hasGap: gap is not null, deadArms.Count);
    }

    // In "A or _", PAT007 is about the last alternative alone.
    private bool CallsAWholeArmDead(Diagnostic report) =>
        report.Id == "PAT005" || (report.Id == "PAT007" && Switch.Arms[file.ArmAt(report)].Meaning is not Disjunction);

    // The compiler still trusts a null test after a call that sets the value to null. A proof may assume the same.
    private bool DefeatsFlowState(Call call) =>
        Switch is { WritesAfterEarlierTest: true, SwitchesOnOwner: false }
        && call is { Value.IsNull: false, Other.IsNull: true }
        && !compilerWarnsOfNull;

    // No pattern describes a value that changes between its Deconstruct and its getter. The compiler's warning stays.
    private bool MayReadAChangedMemberAgain(Call gap)
    {
        var patterns = Switch.Arms.SelectMany(arm => arm.Meaning?.SelfAndInner ?? []).OfType<Recursive>().ToList();
        var byPosition = patterns.SelectMany(pattern => pattern.Members.Take(pattern.PositionCount));
        var byName = patterns.SelectMany(pattern => pattern.Members.Skip(pattern.PositionCount));
        return gap.Value != gap.Other && Switch.Arms.Any(arm => arm.Writes) && byPosition.Intersect(byName).Any();
    }

    private void CheckThatGapShows(Call gap)
    {
        var circumstance = gap switch
        {
            _ when gap.Value != gap.Other && Switch.Arms.Any(arm => arm.Writes) => "after one of its arms writes",
            _ when gap.Value != gap.Other => $"after a write ({batch.Placement})",
            { Value.IsNull: true } => "on null",
            _ => "with no write",
        };
        if (IsProven)
            Fail($"a suppressed switch throws {circumstance}", gap);
        else if (
            MustBeReported
            && !MayReadAChangedMemberAgain(gap)
            && !reports.Exists(report => GapReports.Contains(report.Id))
        )
            Fail($"a gap is not reported {circumstance}", gap);
    }

    private void CheckNull()
    {
        var nullValue = new Value(Switch.Tested.Root, type: null, Standing.Required);
        if (!compilerWarnsOfNull || Switch.Arms.Any(arm => arm.Takes(nullValue)))
            return;
        findings.Count("no null arm where the compiler warns of null");
        if (IsProven)
            Fail("a switch is proven without null where the compiler warns of null", call: null);
    }

    private void Count(bool hasGap, int deadArms)
    {
        findings.Count("switches");
        findings.Count("arms called dead", deadArms);
        if (hasGap)
            findings.Count("with a gap");

        // These are the switches on which a missed write would show.
        if (hasGap && Switch is { Interlude: { Writes: true } interlude, IsCompleteWithoutWrites: true })
            findings.Count($"with a gap only because of {interlude.Kind}");
        if (!IsProven)
            return;
        findings.Count("proven");
        findings.Count($"proven with the model in {batch.Placement}");
        findings.Count($"proven through {Switch.Tested.Carrier.Name}");
        if (Switch.NeedsGuards)
            findings.Count("proven thanks to guards");
        if (!Switch.NeedsEarlierTest)
            return;
        findings.Count("proven thanks to earlier code");
        if (Switch.Interlude is not null)
            findings.Count("proven thanks to earlier code, with other code between");
        if (Switch.Tested.Owner is { } owner)
        {
            var member = owner.Setter.AllowsWrites() ? "a mutable member" : "an immutable member";
            findings.Count($"proven thanks to earlier code, on {member}");
        }
    }

    private void Fail(string kind, Call call) =>
        findings.Fail(kind, batch.Seed, $"{call}\n{string.Join("\n", reports)}\n{batch.Describe(file)}");
}
