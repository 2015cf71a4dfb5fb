using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Answers questions about what a witness matches once it is written. It translates the witness back into a pattern
/// over the columns of its switch, and asks the core.
/// </summary>
internal sealed class WitnessMeaning(SwitchAnalysis analysis)
{
    private PatternComparer Search => field ??= new(analysis.Verdict.Matrix, analysis.NewBudget());

    /// <summary>Returns the pattern for the values that a witness matches, given the slot that it tests.</summary>
    public static Pattern ToPattern(Witness witness, Slot slot) => Translate(witness, slot, createLabel: null);

    /// <summary>Whether a witness surely matches all the values of some regions, and no others.</summary>
    public bool IsExact(Witness witness, IEnumerable<Region> regions) =>
        HasExactTranslation(witness)
        && Search.AreEquivalent(
            ToPattern(witness, analysis.Root),
            new Pattern.Or([.. regions.Select(region => region.AsPattern())])
        );

    /// <summary>Whether some value may match both a witness and the pattern of an arm. In doubt, one may.</summary>
    public bool MayOverlapAnArm(Witness witness) =>
        !HasExactTranslation(witness)
        || Search.Overlap(
            ToPattern(witness, analysis.Root),
            new Pattern.Or([.. analysis.Verdict.Matrix.Arms.Select(arm => arm.Pattern)])
        );

    /// <summary>
    /// Treats the witnesses as new arms after those of a verdict, and returns them without the arms and the <c>or</c>
    /// alternatives that no value would reach. There can be such, because cases may overlap, and widening makes more
    /// of them do so. If the budget runs out, it removes nothing.
    /// </summary>
    public List<Witness> RemoveUnreachable(List<Witness> witnesses, Verdict verdict) =>
        WorkBudget.Attempt(() => FindReachable(witnesses, verdict)) ?? witnesses;

    /// <summary>Does the work of <see cref="RemoveUnreachable"/>, and throws if the budget runs out.</summary>
    private List<Witness> FindReachable(List<Witness> witnesses, Verdict verdict)
    {
        var arms = witnesses.Select(
            (witness, index) =>
                new Arm(Translate(witness, analysis.Root, alternative => new AlternativeLabel(index, alternative)))
        );
        var (isLive, deadLabels) = verdict.CheckAppendedArms([.. arms], analysis.NewBudget());
        var deadAlternatives = deadLabels
            .Cast<AlternativeLabel>()
            .ToLookup(label => label.WitnessIndex, label => label.Alternative);

        var reachable = new List<Witness>();
        for (var i = 0; i < witnesses.Count; i++)
        {
            // A type that the columns know nothing of translates to "no value", and would wrongly look unreachable.
            var witness = witnesses[i];
            if (!AllTypesSatisfy(witness, analysis.Root, (testedTypes, type) => testedTypes.IsRepresented(type)))
                reachable.Add(witness);
            else if (isLive[i] && deadAlternatives.Contains(i))
                reachable.Add(RemoveAlternatives(witness, [.. deadAlternatives[i]]));
            else if (isLive[i])
                reachable.Add(witness);
        }

        return reachable;
    }

    /// <summary>
    /// Whether each type that a witness writes satisfies a predicate, which is also given the tested types of the slot
    /// where the type is written.
    /// </summary>
    private static bool AllTypesSatisfy(Witness witness, Slot slot, Func<TestedTypes, ITypeSymbol, bool> predicate) =>
        witness switch
        {
            Witness.Recursive { Type: { } type } when !predicate(slot.TestedTypes, type) => false,
            Witness.Recursive recursive => recursive.Parts.All(part =>
                part.Slot is null || AllTypesSatisfy(part.Inner, part.Slot, predicate)
            ),
            Witness.ListPattern list => list.Elements.All(part =>
                part.Slot is null || AllTypesSatisfy(part.Inner, part.Slot, predicate)
            ),
            Witness.UnionContents union => AllTypesSatisfy(union.Inner, union.Contents, predicate),
            Witness => witness.Children.All(child => AllTypesSatisfy(child, slot, predicate)),
        };

    /// <summary>
    /// Whether the columns decide for every value if it matches a witness. If they do not, the witness may match more
    /// than <see cref="ToPattern"/> says.
    /// </summary>
    private bool HasExactTranslation(Witness witness) =>
        AllTypesSatisfy(witness, analysis.Root, (testedTypes, type) => testedTypes.IsFullyRepresented(type));

    /// <summary>Removes some <c>or</c> alternatives at any depth. They are identified by reference.</summary>
    private static Witness RemoveAlternatives(Witness witness, List<Witness> removed)
    {
        if (witness is not Witness.AnyOf any)
            return witness.MapChildren((child, _) => RemoveAlternatives(child, removed));
        var remaining = any.Parts.Where(part => !removed.Exists(other => ReferenceEquals(part, other)));
        return Witness.Or(remaining.Select(part => RemoveAlternatives(part, removed)));
    }

    /// <summary>
    /// Does the work of <see cref="ToPattern"/>. If <paramref name="createLabel"/> is given, each <c>or</c> alternative
    /// outside a <c>not</c> gets a label from it, by which the core reports the dead ones.
    /// </summary>
    private static Pattern Translate(Witness witness, Slot slot, Func<Witness, object>? createLabel) =>
        witness switch
        {
            Witness.Null => slot.TypeColumn.IsNull,
            Witness.Compare compare => new Pattern.And([
                slot.TestedTypes.PatternOf(compare.Column.Type),
                new Pattern.Is(compare.Column, FindPassingConstructors(compare)),
            ]),
            Witness.Recursive recursive => new Pattern.And([
                slot.TestedTypes.PatternOf(recursive.Type ?? slot.Type.UnwrapNullable()),
                .. TranslateParts(recursive.Parts, createLabel),
            ]),
            Witness.ListPattern list => new Pattern.And([
                slot.TestedTypes.PatternOf(list.Length.Owner),
                TranslateLength(list, slot),
                .. TranslateParts(list.Elements, createLabel),
            ]),
            Witness.UnionContents union => TranslateUnionContents(union.Inner, union.Contents, slot, createLabel),
            Witness.TestProperty test => slot.TypeColumn.ConstructorTestedBy(test.Property) is { } constructor
                ? slot.TypeColumn.Is(constructor)
                : Pattern.Nothing,
            Witness.Var => Pattern.Any,
            Witness.Not not => new Pattern.Not(ToPattern(not.Inner, slot)),
            Witness.All all => new Pattern.And([.. all.Parts.Select(part => Translate(part, slot, createLabel))]),
            Witness.AnyOf any => new Pattern.Or(
                [.. any.Parts.Select(part => Translate(part, slot, createLabel))],
                createLabel is null ? null : [.. any.Parts.Select(createLabel)]
            ),
            Witness.Optional optional => Translate(optional.Inner, slot, createLabel),
            _ => throw new ArgumentOutOfRangeException(nameof(witness)),
        };

    private static IEnumerable<Pattern> TranslateParts(
        IEnumerable<WitnessPart> parts,
        Func<Witness, object>? createLabel
    ) => parts.Select(part => part.Slot is null ? Pattern.Any : Translate(part.Inner, part.Slot, createLabel));

    /// <summary>Translates a pattern that is written on a C# union and tests the value inside it.</summary>
    private static Pattern TranslateUnionContents(
        Witness inner,
        Slot contents,
        Slot union,
        Func<Witness, object>? createLabel
    )
    {
        // A "not" that comes first applies to the union, and not to its contents.
        if (inner is Witness.Not not)
            return new Pattern.Not(TranslateUnionContents(not.Inner, contents, union, createLabel: null));

        // "null" matches a union that is null, as well as one that contains null.
        var matchesUnion = inner is Witness.Null ? union.TypeColumn.IsNull : Pattern.Nothing;
        var contentsMember = union.Members.FirstOrDefault(member => member.Slot == contents);
        var hasContents = union.TestedTypes.PatternOf(contentsMember?.Accesses[0].Owner ?? union.Type);
        return new Pattern.Or([matchesUnion, new Pattern.And([hasContents, Translate(inner, contents, createLabel)])]);
    }

    private static ConstructorSet FindPassingConstructors(Witness.Compare compare) =>
        compare.Column is NumberColumn numbers
            ? numbers.ConstructorsWherePosition(compare.Relation, (decimal?)compare.Value)
            : compare.Column.ConstructorsWhere(compare.Relation, compare.Value ?? "");

    /// <summary>
    /// Returns the pattern for the lengths that a list pattern allows. A length inside an interval stands for the whole
    /// interval, since <see cref="ListWitnesses"/> lists either all the lengths of an interval or none.
    /// </summary>
    private static Pattern.Is TranslateLength(Witness.ListPattern list, Slot slot)
    {
        var column = (NumberColumn)slot.MemberByAccess[list.Length].Slot.ValueColumns.Values.Single();
        return new(column, ConstructorSet.Of(Enumerable.Range(0, column.Count).Where(HasAllowedLength)));

        bool HasAllowedLength(int intervalIndex)
        {
            var (shortest, longest) = column.InclusiveBoundsOf(intervalIndex);
            var areAllTooShort = longest is not null && longest < list.Count;
            var areAllTooLong = !list.HasSlice && shortest > list.Count;
            return !areAllTooShort && !areAllTooLong;
        }
    }

    /// <summary>
    /// Identifies one <c>or</c> alternative of one witness. It is a class and not a record, because two alternatives
    /// may be equal while only one of them is dead.
    /// </summary>
    private sealed class AlternativeLabel(int witnessIndex, Witness alternative)
    {
        public int WitnessIndex { get; } = witnessIndex;

        public Witness Alternative { get; } = alternative;
    }
}
