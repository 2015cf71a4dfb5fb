namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>Makes patterns that ask only what a position allows.</summary>
internal sealed class PatternGenerator(Random random, bool hasCombinators)
{
    private static readonly (string Sign, Func<double, double, bool> Holds)[] Comparisons =
    [
        ("<", (left, right) => left < right),
        (">=", (left, right) => left >= right),
        ("<=", (left, right) => left <= right),
        (">", (left, right) => left > right),
    ];

    public static Atom Null(Position position) => new(position, "null", _ => false);

    public static Atom Constant(Position position, Literal literal) =>
        new(position, literal.Text, value => value.Number.Equals(literal.Number));

    public static Atom Comparison(Position position, Literal literal, string sign)
    {
        var holds = Array.Find(Comparisons, comparison => comparison.Sign == sign).Holds;
        return new(position, $"{sign} {literal.Text}", value => holds(value.Number, literal.Number));
    }

    public static Atom Text(Position position, string text) =>
        new(position, $"\"{text}\"", value => value.Text == text);

    public static Atom Length(Position position, int length, string sign = null)
    {
        var holds = Array.Find(Comparisons, comparison => comparison.Sign == sign).Holds ?? ((a, b) => a == b);
        return new(
            position,
            $"{{ {(position.Type as ListType)?.LengthProperty ?? "Length"}: {$"{sign} {length}".Trim()} }}",
            value => holds(value.Text?.Length ?? value.Parts.Count, length)
        );
    }

    public Wildcard Wildcard(Position position) => new(position) { Binds = random.Percent(20) };

    public Pattern Any(Position position, int depth = 2) =>
        random.Next(100) switch
        {
            < 10 when position.Null is not null => Null(position),
            < 12 when MayTestForNotNull(position) => new Atom(position, "{ }", _ => true),
            < 22 when CanCombine(depth) => Not(position, depth - 1) ?? Simple(position, depth),
            < 38 when CanCombine(depth) => Disjunction.Of(Any(position, depth - 1), Any(position, depth - 1)),
            < 45 when CanCombine(depth) => new Conjunction(position)
            {
                Parts = random.Shuffled([Any(position, depth - 1), AnyOrWildcard(position, depth - 1)]),
            },
            _ => Simple(position, depth),
        };

    /// <summary>Null if the pattern drawn spells a null that the position has no value for.</summary>
    public Negation Not(Position position, int depth)
    {
        var negation = new Negation(position) { Parts = [Any(position, depth)] };
        return negation.SpellsNull && position.Null is null ? null : negation;
    }

    /// <summary>Writes tests of some members by position, by name or both, as the type allows.</summary>
    public Recursive Recursive(Position position, Composite type, Dictionary<Member, Pattern> tests)
    {
        var isTuple = type.Kind == CompositeKind.Tuple;
        var isPositional =
            tests.Keys.Any(member => !member.IsProperty)
            || (isTuple && tests.Count == 0)
            || random.Percent(
                isTuple ? 90
                : tests.Count > 0 ? 60
                : 15
            );
        var positions = isPositional ? type.Positions : [];
        List<Member> members = [.. positions, .. random.Shuffled(tests.Keys.Except(positions))];

        // After "and" has narrowed the input, a pattern with no type could find a subtype's Deconstruct.
        var mayOmitType =
            type == position.Type
            && members.Count > 0
            && (positions.Count == 0 || (type.IsSealed && positions.Count > 1));
        return new(position, type, NamesType: !isTuple && !(mayOmitType && random.Percent(60)))
        {
            Members = members,
            Parts =
            [
                .. members.Select(member =>
                    tests.GetValueOrDefault(member)
                    ?? (position.Members.TryGetValue(member, out var inner) ? Wildcard(inner) : new Wildcard(null))
                ),
            ],
            PositionCount = positions.Count,
            PrefersDots = hasCombinators && random.Percent(60),
            Binds = !isTuple && random.Percent(20),
        };
    }

    public Sequence Sequence(Position position, IReadOnlyList<Pattern> parts, int? sliceAt)
    {
        var canBeSliced = ((ListType)position.Type).CanBeSliced;
        return new(position, sliceAt)
        {
            Parts = parts,
            NestsTail = canBeSliced && parts.Count > 0 && sliceAt != 0 && random.Percent(15),
            Binds = canBeSliced && random.Percent(20),
        };
    }

    // "{ }" is a test for null, so a reference must have a null value to run it on.
    private static bool MayTestForNotNull(Position position) =>
        !position.Type.IsUnion && (position.Type.IsValueType || position.Null is not null);

    private bool CanCombine(int depth) => hasCombinators && depth > 0;

    private Pattern AnyOrWildcard(Position position, int depth) =>
        random.Percent(25) ? Wildcard(position) : Any(position, depth);

    private Pattern Simple(Position position, int depth)
    {
        var sign = hasCombinators && random.Percent(35) ? random.Pick(Comparisons).Sign : null;
        switch (position.Type)
        {
            case ScalarType scalar:
                var literal = random.Pick(position.Literals);
                return sign is null || !scalar.IsOrdered || double.IsNaN(literal.Number)
                    ? Constant(position, literal)
                    : Comparison(position, literal, sign);
            case Composite composite:
                var type = random.Pick([
                    .. composite.SelfAndDescendants.Where(descendant => !descendant.IsHidden && !descendant.IsUnion),
                ]);
                var tested = type.Members.Where(member => position.Members.ContainsKey(member) && random.Percent(75));
                return Recursive(
                    position,
                    type,
                    tested.ToDictionary(member => member, member => AnyOrWildcard(position.Members[member], depth - 1))
                );
            case ListType when random.Percent(88):
                int? prefix = random.Percent(55) ? random.Next(position.Prefix + 1) : null;
                var count =
                    prefix + random.Next(Position.ListReach - position.Prefix + 1)
                    ?? random.Next(Position.ListReach + 1);
                return Sequence(
                    position,
                    [.. Enumerable.Range(0, count).Select(_ => AnyOrWildcard(position.Element, depth - 1))],
                    prefix
                );
            case StringType when random.Percent(60):
                return Text(position, random.Pick(Values.Texts));
            case StringType or ListType or TypeParameter:
            default:
                return Length(position, random.Next(Position.ListReach + 1), sign);
        }
    }
}
