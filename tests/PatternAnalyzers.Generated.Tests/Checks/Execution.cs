using System.Diagnostics;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>
/// What running a switch on all its inputs shows, counted as the specification's table of values says.
/// </summary>
internal sealed class Execution
{
    private readonly HashSet<Pattern> taken = new(ReferenceEqualityComparer.Instance);

    public Execution(Subject subject, LoadedBatch loaded)
    {
        var arms = subject.Switch.ArmsAsTried.ToList();
        var catchAll = subject.Switch.CatchAll;
        foreach (var input in subject.Inputs)
        {
            var alternatives = new List<Pattern>();
            var arm = arms.Find(one =>
                (one.GuardBit is not { } bit || ((input.Guards >> bit) & 1) == 1)
                && one.Pattern.Matches(input.Value, alternatives)
            );
            var result = loaded.Run(subject.Switch.Name, input);
            if (result?.Split(':')[0] != BodyOf(arm, arms))
                throw new InvalidOperationException(
                    $"The model is wrong: {input} gave {result} in\n{subject.Source.Text}"
                );

            if ((arm is null || arm == catchAll) && input.Value.Standing == Standing.Required)
                Missed.Add(input);
            if (arm is not null && input.Value.ExcludedNulls.All(position => SpellsNull(arm.Pattern, position)))
                taken.UnionWith([arm.Pattern, .. alternatives]);
        }
    }

    /// <summary>The inputs that must be covered, and fall through or reach the catch-all.</summary>
    public List<Input> Missed { get; } = [];

    public bool HasGap => Missed.Count > 0;

    public bool IsLive(Arm arm) => taken.Contains(arm.Pattern);

    /// <summary>The outermost alternatives that no value takes, other than those under <c>not</c>.</summary>
    public IEnumerable<Pattern> DeadAlternatives(Pattern pattern) =>
        pattern is Negation
            ? []
            : pattern.Parts.SelectMany(part =>
                pattern is Disjunction && !taken.Contains(part) ? [part] : DeadAlternatives(part)
            );

    private static bool SpellsNull(Pattern pattern, Position position) =>
        pattern.SelfAndInner.Any(inner => inner.SpellsNull && inner.Position == position);

    private static string BodyOf(Arm arm, List<Arm> arms) =>
        arm is null ? null
        : arms.Exists(other => other.Body == arm.Body && other.Asserts) ? nameof(UnreachableException)
        : $"{arm.Body}";
}
