using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>What a witness matches once it is written, as a pattern over the columns of its switch.</summary>
internal sealed class WitnessMeaning(SwitchAnalysis analysis)
{
    private ValueSearch Values => field ??= new(analysis.Verdict.Matrix, analysis.NewBudget());

    public static Pattern Of(Witness witness, Slot slot) => Of(witness, slot, label: null);

    /// <summary>Whether it matches just the values of some regions.</summary>
    public bool IsExact(Witness witness, IEnumerable<Region> regions) =>
        IsDecided(witness)
        && Values.AreEquivalent(
            Of(witness, analysis.Root),
            new Pattern.Or([.. regions.Select(region => region.AsPattern())])
        );

    public bool MayOverlapAnArm(Witness witness) =>
        !IsDecided(witness)
        || Values.Overlap(
            Of(witness, analysis.Root),
            new Pattern.Or([.. analysis.Verdict.Matrix.Arms.Select(arm => arm.Pattern)])
        );

    /// <summary>What would be reached of some witnesses, as arms after the others: cases may overlap, and widening makes more do so.</summary>
    /// <remarks>If that is too hard to tell, it is all of them.</remarks>
    public List<Witness> Live(List<Witness> witnesses, Verdict verdict) =>
        WorkBudget.Attempt(() => WithoutDead(witnesses, verdict)) ?? witnesses;

    private List<Witness> WithoutDead(List<Witness> witnesses, Verdict verdict)
    {
        var (isLive, deadLabels) = verdict.Appending(
            [
                .. witnesses.Select(
                    (witness, i) => new Arm(Of(witness, analysis.Root, alternative => new Label(i, alternative)))
                ),
            ],
            analysis.NewBudget()
        );
        var dead = deadLabels.Cast<Label>().ToLookup(label => label.Witness, label => label.Alternative);
        return
        [
            .. witnesses
                .Select(
                    (witness, i) =>
                        !HoldsOfEachType(witness, analysis.Root, (tested, type) => tested.Knows(type)) ? witness
                        : !isLive[i] ? null
                        : dead.Contains(i) ? Without(witness, [.. dead[i]])
                        : witness
                )
                .OfType<Witness>(),
        ];
    }

    private static bool HoldsOfEachType(Witness witness, Slot slot, Func<TestedTypes, ITypeSymbol, bool> holds) =>
        witness switch
        {
            Witness.Recursive { Type: { } type } when !holds(slot.TestedTypes, type) => false,
            Witness.Recursive recursive => recursive.Parts.All(part =>
                part.Slot is null || HoldsOfEachType(part.Inner, part.Slot, holds)
            ),
            Witness.Sequence list => list.Elements.All(part =>
                part.Slot is null || HoldsOfEachType(part.Inner, part.Slot, holds)
            ),
            Witness.Holds contents => HoldsOfEachType(contents.Inner, contents.Contents, holds),
            Witness => witness.Children.All(child => HoldsOfEachType(child, slot, holds)),
        };

    /// <summary>Whether the columns tell of every value if it matches. If not, it may match more than its pattern says.</summary>
    private bool IsDecided(Witness witness) =>
        HoldsOfEachType(witness, analysis.Root, (tested, type) => tested.Decides(type));

    private static Witness Without(Witness witness, List<Witness> dead) =>
        witness is Witness.AnyOf any
            ? Witness.Or(
                any.Parts.Where(part => !dead.Exists(other => ReferenceEquals(part, other)))
                    .Select(part => Without(part, dead))
            )
            : witness.Map((child, _) => Without(child, dead));

    private static Pattern Of(Witness witness, Slot slot, Func<Witness, object>? label) =>
        witness switch
        {
            Witness.Null => slot.TypeColumn.IsNull,
            Witness.Compare compare => new Pattern.And([
                slot.TestedTypes.PatternOf(compare.Column.Type),
                new Pattern.Is(compare.Column, Passing(compare)),
            ]),
            Witness.Recursive recursive => new Pattern.And([
                slot.TestedTypes.PatternOf(recursive.Type ?? slot.Type.Unwrapped()),
                .. OfParts(recursive.Parts, label),
            ]),
            Witness.Sequence list => new Pattern.And([
                slot.TestedTypes.PatternOf(list.Length.Owner),
                HasLength(list, slot),
                .. OfParts(list.Elements, label),
            ]),
            Witness.Holds holds => OfContents(holds.Inner, holds.Contents, slot, label),
            Witness.Flagged flagged => slot.TypeColumn.ConstructorTestedBy(flagged.Flag) is { } variant
                ? slot.TypeColumn.Is(variant)
                : Pattern.Nothing,
            Witness.Var => Pattern.Any,
            Witness.Not not => new Pattern.Not(Of(not.Inner, slot, null)),
            Witness.All all => new Pattern.And([.. all.Parts.Select(part => Of(part, slot, label))]),
            Witness.AnyOf any => new Pattern.Or(
                [.. any.Parts.Select(part => Of(part, slot, label))],
                label is null ? null : [.. any.Parts.Select(label)]
            ),
            Witness.Optional optional => Of(optional.Inner, slot, label),
            _ => throw new ArgumentOutOfRangeException(nameof(witness)),
        };

    private static IEnumerable<Pattern> OfParts(IEnumerable<WitnessPart> parts, Func<Witness, object>? label) =>
        parts.Select(part => part.Slot is null ? Pattern.Any : Of(part.Inner, part.Slot, label));

    // "null" matches a union that is null as well as one that holds null, and a "not" that comes first is on the union.
    private static Pattern OfContents(Witness inner, Slot contents, Slot union, Func<Witness, object>? label) =>
        inner is Witness.Not not
            ? new Pattern.Not(OfContents(not.Inner, contents, union, null))
            : new Pattern.Or([
                inner is Witness.Null ? Of(inner, union, null) : Pattern.Nothing,
                new Pattern.And([
                    union.TestedTypes.PatternOf(
                        union.Members.FirstOrDefault(member => member.Slot == contents)?.Mentions[0].Owner ?? union.Type
                    ),
                    Of(inner, contents, label),
                ]),
            ]);

    private static ConstructorSet Passing(Witness.Compare compare) =>
        compare.Column is NumberColumn numbers
            ? numbers.PassingAt(compare.Relation, (decimal?)compare.Value)
            : compare.Column.Passing(compare.Relation, compare.Value ?? "");

    // A length inside a piece stands for the whole piece: the builder lists all the lengths of one, or none.
    private static Pattern.Is HasLength(Witness.Sequence list, Slot slot)
    {
        var lengths = (NumberColumn)slot.MemberOf[list.Length].Slot.Values.Values.Single();
        return new(
            lengths,
            ConstructorSet.Of(
                Enumerable
                    .Range(0, lengths.Count)
                    .Where(piece =>
                        lengths.BoundsOf(piece) is var (low, high)
                        && !(high < list.Count)
                        && (list.HasSlice || low <= list.Count)
                    )
            )
        );
    }

    // Two alternatives may be equal, and only one of them dead.
    private sealed class Label(int witness, Witness alternative)
    {
        public int Witness { get; } = witness;

        public Witness Alternative { get; } = alternative;
    }
}
