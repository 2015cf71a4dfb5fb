namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>
/// Lists a value for every combination of outcomes of the tests that patterns may make at a position.
/// </summary>
internal static class Values
{
    /// <summary>The strings that patterns spell.</summary>
    public static IReadOnlyList<string> Texts { get; } = ["", "a", "ab"];

    private static IReadOnlyList<string> OtherTexts { get; } = ["x", "xy", "xyz"];

    /// <summary>An upper bound that is cheap to find.</summary>
    public static double Count(Position position) =>
        (position.Null is null ? 0 : 1)
        + position.Type switch
        {
            ScalarType scalar => Numbers(position, scalar).Count(),
            ListType => Lengths.Sum(length => Math.Pow(Count(position.Element), Math.Min(length, Position.ListReach))),
            Composite composite => Concrete(composite)
                .Sum(type =>
                    type.Members.Where(position.Members.ContainsKey)
                        .Aggregate(1.0, (product, member) => product * Count(position.Members[member]))
                ),
            DataType => Texts.Count + OtherTexts.Count,
        };

    public static List<Value> Of(Position root) => At(root, typeArgument: null);

    public static List<Input> InputsOf(Switch subject)
    {
        var guardBits = subject.Arms.Max(arm => arm.GuardBit + 1) ?? 0;
        return
        [
            .. from argument in subject.IsGeneric ? TypeParameter.Arguments : [null]
            from value in At(subject.Root, argument, NullAtRoot(subject))
            from guards in Enumerable.Range(0, 1 << guardBits)
            select new Input(value, argument, guards),
        ];
    }

    // A witness may put the longest prefix of one pattern before the longest suffix of another.
    private static IEnumerable<int> Lengths => Enumerable.Range(0, (2 * Position.ListReach) + 2);

    // The switched value counts by its flow state, which a plain test for null in any arm makes "maybe null".
    private static Standing? NullAtRoot(Switch subject) =>
        subject is { HasFlowState: true, Root.Type.IsValueType: false }
        && subject.Arms.Any(arm => IsPlainNullTest(arm.Pattern))
            ? Standing.Required
            : null;

    private static bool IsPlainNullTest(Pattern pattern) =>
        pattern is Negation or Conjunction or Disjunction
            ? pattern.Parts.Any(IsPlainNullTest)
            : pattern is Atom { Text: "null" or "{ }" };

    private static List<Value> At(Position position, string typeArgument, Standing? nullByFlow = null)
    {
        var values = NotNull(position, typeArgument).ToList();
        if ((nullByFlow ?? position.Null) is { } standing)
            values.Add(new(position, type: null, standing));
        return values;
    }

    private static IEnumerable<Value> NotNull(Position position, string typeArgument)
    {
        switch (position.Type)
        {
            case ScalarType scalar:
                return from number in Numbers(position, scalar)
                       let isUnnamed = scalar.IsClosed
                           && scalar.Named.Append(scalar.Late).All(named => named?.Number != number)
                       select new Value(position, scalar, isUnnamed ? Standing.Possible : Standing.Required)
                       {
                           Number = number,
                       };
            case ListType list:
                var elements = At(position.Element, typeArgument);
                return from length in Lengths
                       let unread = Enumerable.Range(position.Prefix, Math.Max(0, length - Position.ListReach))
                       from parts in Product(
                           Enumerable
                               .Range(0, length)
                               .Select(i =>
                                   unread.Contains(i)
                                       ? [.. elements.OrderBy(element => element.Standing).Take(1)]
                                       : elements
                               )
                       )
                       select new Value(position, list, Standing.Required, parts);
            case Composite composite:
                var members = position.Members.ToDictionary(entry => entry.Key, entry => At(entry.Value, typeArgument));
                return from type in Concrete(composite)
                       where type.Index is null || type.Index == typeArgument
                       from parts in Product(type.Members.Select(member => members.GetValueOrDefault(member, [null])))
                       select new Value(position, type, Standing.Required, parts);
            case StringType or TypeParameter:
            default:
                return Texts
                    .Concat(OtherTexts)
                    .Select(text => new Value(position, position.Type, Standing.Required) { Text = text });
        }
    }

    private static IEnumerable<Composite> Concrete(Composite type) =>
        type.SelfAndDescendants.Where(descendant => !descendant.IsAbstract);

    private static IEnumerable<double> Numbers(Position position, ScalarType type)
    {
        var step = type.IsReal ? 0.25 : 1;
        return position
            .Literals.SelectMany(literal => new[] { literal.Number - step, literal.Number, literal.Number + step })
            .Where(number => number >= type.Min && number <= type.Max)
            .Concat(type.IsReal ? [double.NaN, double.PositiveInfinity] : [])
            .Distinct();
    }

    private static IEnumerable<Value[]> Product(IEnumerable<List<Value>> factors) =>
        factors.Aggregate(
            (IEnumerable<Value[]>)
                [
                    [],
                ],
            (rows, factor) => rows.SelectMany(row => factor.Select(value => (Value[])[.. row, value]))
        );
}
