namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>Makes switches that are complete or nearly so, where a wrong verdict is likeliest.</summary>
internal sealed class SwitchGenerator
{
    private const int MostValues = 400;
    private const int MostArms = 12;
    private const int MostGuards = 2;

    private readonly Random random;
    private readonly World world;
    private readonly PatternGenerator patterns;
    private readonly CoverGenerator covers;

    public SwitchGenerator(Random random, World world)
    {
        this.random = random;
        this.world = world;
        patterns = new(random, world.IsModern);
        covers = new(random, patterns, world.IsModern);
    }

    public Switch Next(string name)
    {
        var isGeneric = random.Percent(10);
        var form = random.Next(100) switch
        {
            < 55 => Form.Expression,
            < 63 => Form.NumericExpression,
            < 68 when world.IsModern => Form.IsPattern,
            _ => Form.Statement,
        };
        while (true)
        {
            var use = world.SwitchedType(isGeneric);
            var route = RouteFor(use, form);
            var root = NewPosition(
                use,
                depth: 3,
                isInList: false,
                isInferred: route is Route.InferredLocal or Route.Query or Route.QueryMember,
                isLoose: route == Route.NullableLocal
            );
            if (Values.Count(root) > MostValues || Patterns(root) is not { Count: > 0 and <= MostArms } chosen)
                continue;
            return new(
                name,
                root,
                form,
                form == Form.IsPattern ? [new(Disjunction.Of([.. chosen]))] : Arms(chosen, form)
            )
            {
                IsGeneric = isGeneric,
                Route = route,
                HasFlowState = world.HasAnnotations && route != Route.Query,
                IsOnOneLine = random.Percent(15),
            };
        }
    }

    /// <summary>A position and patterns that cover it or nearly so, for a caller that writes the switch.</summary>
    public (Position Root, List<Pattern> Patterns) NextPatterns(int mostValues, int mostPatterns)
    {
        while (true)
        {
            var root = NewPosition(world.SwitchedType(isGeneric: false), depth: 3, isInList: false, isInferred: false);
            if (Values.Count(root) > mostValues)
                continue;
            var chosen = Patterns(root);
            if (chosen.Count > 1 && chosen.Count <= mostPatterns)
                return (root, chosen);
        }
    }

    private Route RouteFor(TypeUse use, Form form) =>
        random.Next(100) switch
        {
            < 10 when form is Form.Expression or Form.NumericExpression => random.Percent(20)
                ? Route.QueryMember
                : Route.Query,
            >= 10 and < 16 when !use.IsNullable => Route.InferredLocal,
            >= 16 and < 22 when world.HasAnnotations && use is { IsNullable: false, Type.IsValueType: false } =>
                Route.NullableLocal,
            >= 55 when use is { IsNullable: false, Type: Composite { Kind: CompositeKind.Tuple } } =>
                Route.TupleLiteral,
            _ => Route.Direct,
        };

    // An inferred type does not exclude null, in itself or in its type arguments. The elements of a list share one
    // position, so the model could not tell which of them a pattern tests for null.
    private Position NewPosition(TypeUse use, int depth, bool isInList, bool isInferred, bool isLoose = false)
    {
        var position = new Position(use)
        {
            Null =
                use.IsNullable ? Standing.Required
                : use.Type.IsUnion ? Standing.Possible
                : use.Type.IsValueType ? null
                : !world.HasAnnotations || isInferred || isLoose ? Standing.Possible
                : !isInList && random.Percent(15) ? Standing.Excluded
                : null,
            Literals = use.Type is ScalarType scalar ? Literals(scalar) : [],
            Element = use.Type is ListType list
                ? NewPosition(list.Element, Math.Min(depth - 1, 1), isInList: true, isInferred)
                : null,
            Prefix = random.Next(Position.ListReach + 1),
        };
        if (use.Type is not Composite composite)
            return position;
        foreach (var member in composite.SelfAndDescendants.SelectMany(type => type.Members).Distinct())
        {
            if (composite.Kind == CompositeKind.Tuple || random.Percent(depth * (composite.IsAbstract ? 13 : 28)))
                position.Members[member] = NewPosition(
                    member.Type,
                    depth - 1,
                    isInList,
                    isInferred
                        && (composite.Kind == CompositeKind.Tuple || member.Name == GenericFamilies.TypeArgumentMember)
                );
        }

        return position;
    }

    private List<Literal> Literals(ScalarType type) =>
        [
            .. type.Named,
            .. random
                .Shuffled(type.Literals)
                .Take(type.Named.Count == 0 ? random.Next(1, 3) : random.Pick([0, 0, 0, 1])),
        ];

    private List<Pattern> Patterns(Position root)
    {
        if (random.Percent(20))
            return [.. Enumerable.Range(0, random.Next(1, 7)).Select(_ => patterns.Any(root))];
        var cover = covers.Cover(root);
        if (cover.Count > 1 && random.Percent(35))
            cover.RemoveAt(random.Next(cover.Count));
        if (random.Percent(15))
            cover = random.Shuffled(cover);
        while (random.Percent(30))
            cover.Insert(random.Percent(50) ? cover.Count : random.Next(cover.Count + 1), patterns.Any(root));
        if (random.Percent(10))
            cover.Add(random.Pick(covers.Cover(root)));
        return cover;
    }

    private List<Arm> Arms(List<Pattern> chosen, Form form)
    {
        var arms = chosen.ConvertAll(pattern => new Arm(pattern));
        for (var bit = 0; bit < MostGuards && random.Percent(15); bit++)
        {
            var at = random.Next(arms.Count);
            if (random.Percent(50))
                arms.Insert(at, new(arms[at].Pattern));
            arms[at].GuardBit = bit;
        }

        if (!arms.Exists(arm => arm.IsCatchAll) && random.Percent(40))
        {
            var isDefault = form == Form.Statement && random.Percent(75);
            var catchAll = new Wildcard(chosen[0].Position) { Binds = !isDefault && random.Percent(50) };
            var at = isDefault && random.Percent(40) ? random.Next(arms.Count) : arms.Count;
            var isAlternative = !isDefault && world.IsModern && random.Percent(12);
            arms.Insert(
                at,
                new(isAlternative ? Disjunction.Of(patterns.Any(catchAll.Position), catchAll) : catchAll)
                {
                    IsDefault = isDefault,
                }
            );
        }

        foreach (var (i, arm) in arms.Index())
        {
            var isStacked = form == Form.Statement && i > 0 && !arms[i - 1].Asserts && random.Percent(20);
            arm.Body = isStacked ? arms[i - 1].Body : i;
            arm.Asserts = arm.IsCatchAll && !isStacked && random.Percent(45);
            arm.HasTrueGuard = !arm.IsCatchAll && arm.GuardBit is null && random.Percent(2);
        }

        if (form == Form.Statement)
            AddJump(arms);
        return arms;
    }

    private void AddJump(List<Arm> arms)
    {
        var targets = arms.FindAll(arm =>
            arm.IsDefault
            || arm
                is
            {
                GuardBit: null,
                HasTrueGuard: false,
                Pattern: Atom { IsNull: false, Text: [not ('<' or '>' or '{'), ..] }
            }
        );
        if (targets.Count == 0 || !random.Percent(40))
            return;
        var (target, body) = (random.Pick(targets), random.Pick(arms).Body);
        var section = arms.FindAll(arm => arm.Body == body);
        if (body != target.Body && !section.Exists(arm => arm.Asserts))
            section.ForEach(arm => arm.JumpsTo = target);
    }
}
