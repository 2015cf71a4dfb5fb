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
            if (result?.Split(':')[0] != BodyOf(arm is null ? null : subject.Switch.TargetOf(arm) ?? arm, arms))
                throw new InvalidOperationException(
                    $"The model is wrong: {input} gave {result} in\n{subject.Source.Text}"
                );

            var isCaught =
                arm == catchAll
                && (arm?.Pattern is not Disjunction || ReferenceEquals(alternatives[^1], arm.CatchAllPart));
            if ((arm is null || isCaught) && input.Value.Standing == Standing.Required)
                Missed.Add(input);
            if (arm is not null && SpellsNullsOf(arms.Select(one => one.Pattern), input))
                taken.UnionWith([arm.Pattern, .. alternatives]);
        }
    }

    /// <summary>The inputs that must be covered, and fall through or reach the catch-all.</summary>
    public List<Input> Missed { get; } = [];

    /// <summary>Those of them that an arm could name.</summary>
    public List<Input> Asked => Missed.FindAll(input => !input.Value.HasUnnameableCase);

    public bool HasGap => Missed.Count > 0;

    public bool IsLive(Pattern pattern) => taken.Contains(pattern);

    /// <summary>The outermost alternatives that no value takes, other than those under <c>not</c>.</summary>
    public IEnumerable<Pattern> DeadAlternatives(Pattern pattern) =>
        pattern is Negation
            ? []
            : pattern.Parts.SelectMany(part =>
                pattern is Disjunction && !taken.Contains(part) ? [part] : DeadAlternatives(part)
            );

    public static bool SpellsNullsOf(Pattern pattern, Input input) => SpellsNullsOf([pattern], input);

    /// <summary>Whether each null in the input that annotations exclude is tested for by one of the patterns.</summary>
    public static bool SpellsNullsOf(IEnumerable<Pattern> patterns, Input input) =>
        input.Value.ExcludedNulls.All(position =>
            patterns
                .SelectMany(pattern => pattern.SelfAndInner)
                .Any(inner => inner.SpellsNull && inner.Position == position)
        );

    private static string BodyOf(Arm arm, List<Arm> arms) =>
        arm is null ? null
        : arms.Exists(other => other.Body == arm.Body && other.Asserts) ? nameof(UnreachableException)
        : $"{arm.Body}";
}
