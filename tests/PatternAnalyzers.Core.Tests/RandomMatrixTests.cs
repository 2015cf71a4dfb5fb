using CsCheck;

namespace PatternAnalyzers.Core.Tests;

public class RandomMatrixTests
{
    private const int Samples = 3000;

    private static WorkBudget Budget => new(WorkBudget.DefaultLimit);

    [Fact]
    public void A_gap_is_found_exactly_when_a_value_falls_through() =>
        ForAll(
            (_, verdict, truth) =>
            {
                Assert.Equal(
                    truth.Values(column => column.RequiredCount).Exists(value => truth.ArmTaking(value) is null),
                    verdict.HasGap
                );
                Assert.Equal(
                    truth.Values(column => column.PossibleCount).Exists(value => truth.ArmTaking(value) is null),
                    verdict.IsCatchAllReachable
                );
            }
        );

    [Fact]
    public void An_arm_is_dead_exactly_when_no_value_reaches_it() =>
        ForAll(
            (matrix, verdict, truth) =>
                Assert.Equal(
                    Enumerable.Range(0, matrix.Arms.Count).Where(arm => truth.Reaching(arm).Count == 0),
                    verdict.DeadArms
                )
        );

    [Fact]
    public void An_alternative_is_dead_exactly_when_no_value_takes_it() =>
        ForAll(
            (matrix, verdict, truth) =>
                Assert.Equal(
                    Enumerable.Range(0, matrix.Arms.Count).Except(verdict.DeadArms).SelectMany(truth.DeadAlternatives),
                    verdict.DeadAlternatives
                )
        );

    [Fact]
    public void The_arms_that_cover_a_dead_one_are_those_that_take_its_values() =>
        ForAll(
            (_, verdict, truth) =>
            {
                foreach (var dead in verdict.DeadArms)
                    Assert.Equal(
                        truth.Matching(dead).Select(value => truth.ArmTaking(value).Value).Distinct().Order(),
                        verdict.FindArmsCovering(dead, Budget)
                    );
            }
        );

    [Fact]
    public void Witnesses_are_complete_disjoint_inhabited_and_in_order() =>
        ForAll(
            (_, verdict, truth) =>
            {
                var witnesses = verdict.FindWitnesses(Budget).ToList();
                var values = truth.Values(column => column.RequiredCount);
                foreach (var value in values)
                    Assert.Equal(
                        truth.ArmTaking(value) is null ? 1 : 0,
                        witnesses.Count(witness => BruteForce.Contains(witness, value))
                    );
                Assert.All(witnesses, witness => Assert.Contains(values, value => BruteForce.Contains(witness, value)));
                var keys = witnesses.ConvertAll(witness =>
                    string.Concat(witness.Choices.Select(choice => choice.Constructors.First))
                );
                Assert.Equal(keys.Order(StringComparer.Ordinal), keys);
            }
        );

    [Fact]
    public void The_canonical_form_gives_each_value_to_its_arm_once() =>
        ForAll(
            (_, verdict, truth) =>
            {
                var regions = verdict.FindCanonicalForm(Budget).ToList();
                foreach (var value in truth.Values(column => column.PossibleCount))
                    Assert.Equal(
                        truth.ArmTaking(value),
                        regions.SingleOrDefault(region => BruteForce.Contains(region, value))?.Arm
                    );
            }
        );

    // CsCheck seeds only the first sample of a run, so each sample is a run of its own.
    private static void ForAll(Action<PatternMatrix, Verdict, BruteForce> check)
    {
        var matrices = Gen.Int[1, 4]
            .SelectMany(width => AnyColumn.Array[width])
            .SelectMany(WithParents)
            .SelectMany(AnyMatrix);
        for (var sample = 0u; sample < Samples; sample++)
        {
            matrices.Sample(
                matrix => check(matrix, Verdict.Of(matrix, Budget), new(matrix)),
                seed: new PCG(1, (sample + 1) * 0x9E3779B97F4A7C15).ToString(),
                iter: 1,
                threads: 1
            );
        }
    }

    private static Gen<ToyColumn> AnyColumn =>
        from required in Gen.Int[1, 4]
        from possible in Gen.Int[0, 1]
        from excluded in Gen.Int[0, 1]
        from teaches in Gen.Int[0, 3]
        from indices in Gen.Int[-1, 1].Select(index => index < 0 ? null : (int?)index).Array[
            required + possible + excluded
        ]
        select new ToyColumn(required, possible, excluded) { Indices = teaches == 0 ? indices : null };

    /// <summary>Some columns exist only under one constructor of the column before, and the last of those may be empty.</summary>
    private static Gen<ToyColumn[]> WithParents(ToyColumn[] toys) =>
        Gen.Int[-4, 3]
            .Array[toys.Length + 1]
            .Select(picks =>
            {
                var columns = new List<Column>();
                foreach (var (i, toy) in (picks[^1] >= 2 ? toys.Append(new(required: 0)) : toys).Index())
                {
                    var parent = i > 0 && picks[i] >= 0 ? toys[i - 1] : null;
                    toy.AppendTo(columns, parent);
                    toy.Exists = parent is null
                        ? Pattern.Any
                        : new Pattern.And([parent.Exists, parent.Is(picks[i] % parent.Count)]);
                }

                return columns.Cast<ToyColumn>().ToArray();
            });

    private static Gen<PatternMatrix> AnyMatrix(ToyColumn[] columns)
    {
        var toys = Array.FindAll(columns, column => column.Count > 0);
        var teaching = toys.Where(toy => toy.Indices is not null).ToList();
        var anyArm =
            from pattern in AnyPattern(toys, depth: 3)
            from guard in Gen.Int[0, 7]
            from spelled in AnyOf(toys).Array[0, 1]
            select new Arm(pattern, guard == 0, spelled.ToHashSet<Column>());
        return from arms in anyArm.Array[0, 7]
               from impossible in Gen.Frequency(
                   (4, Gen.Const<Pattern[]>([])),
                   (1, AnyTest(toys).Array[2].Select(Pattern[] (tests) => [new Pattern.And(tests)]))
               )
               select new PatternMatrix(columns, arms)
               {
                   Impossible =
                   [
                       .. impossible,
                    .. teaching
                        .Concat(columns.Except(toys))
                        .Select(toy => new Pattern.And([toy.Exists, new Pattern.Inspect(toy)])),
                ],
                   Assumptions = teaching.Count > 0 ? new ToyAssumptions() : null,
               };
    }

    private static Gen<ToyColumn> AnyOf(ToyColumn[] toys) => Gen.Int[0, toys.Length - 1].Select(index => toys[index]);

    private static Gen<Pattern> AnyTest(ToyColumn[] toys) =>
        AnyOf(toys)
            .SelectMany(toy =>
                Gen.Int[0, toy.Count - 1]
                    .Array[1, 2]
                    .Select(Pattern (constructors) => new Pattern.And([toy.Exists, toy.Is(constructors)]))
            );

    private static Gen<Pattern> AnyPattern(ToyColumn[] toys, int depth)
    {
        if (depth == 0)
            return AnyTest(toys);
        var inner = AnyPattern(toys, depth - 1);
        return Gen.Frequency(
            (3, AnyTest(toys)),
            (1, inner.Select(Pattern (operand) => new Pattern.Not(operand))),
            (4, inner.Array[1, 3].Select(Pattern (parts) => new Pattern.And(parts))),
            (
                2,
                inner.Array[2, 3].Select(Pattern (parts) => new Pattern.Or(parts, [.. parts.Select(_ => new object())]))
            )
        );
    }
}
