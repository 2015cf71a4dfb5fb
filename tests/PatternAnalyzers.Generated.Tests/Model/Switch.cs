namespace PatternAnalyzers.Generated.Tests.Model;

internal enum Form
{
    Expression,

    /// <summary>An expression with numeric arms, whose own type the widest of them decides.</summary>
    NumericExpression,
    Statement,
    IsPattern,
}

/// <summary>How the method's argument comes to be the switched value.</summary>
internal enum Route
{
    Direct,
    TupleLiteral,

    /// <summary>Through unannotated code, into a local that is declared nullable.</summary>
    NullableLocal,

    /// <summary>Through unannotated code, into a <c>var</c>.</summary>
    InferredLocal,
    Query,

    /// <summary>As a member of a range variable, which unlike the variable itself has a flow state.</summary>
    QueryMember,
}

/// <summary>An arm or a case label.</summary>
internal sealed class Arm(Pattern pattern)
{
    public Pattern Pattern { get; } = pattern.Unshared();

    /// <summary>
    /// The number of its body, which starts the body's result. Adjacent labels with one number share a section.
    /// </summary>
    public int Body { get; set; }

    /// <summary>The bit of the method's second argument that its guard reads.</summary>
    public int? GuardBit { get; set; }

    public bool HasTrueGuard { get; set; }

    public bool IsDefault { get; init; }

    /// <summary>Whether its body throws <c>UnreachableException</c>.</summary>
    public bool Asserts { get; set; }

    /// <summary>The label that its section goes to, if that is still in the switch.</summary>
    public Arm JumpsTo { get; set; }

    /// <summary>Its whole pattern or its last alternative, if that takes everything; otherwise null.</summary>
    public Pattern CatchAllPart =>
        (Pattern is Disjunction ? Pattern.Parts[^1] : Pattern) is { IsCatchAll: true } part && GuardBit is null
            ? part
            : null;

    public bool IsCatchAll => CatchAllPart is not null;
}

/// <summary>A value, with what <c>T</c> is (if the switch is generic) and the bits that guards read.</summary>
internal sealed record Input(Value Value, string TypeArgument, int Guards)
{
    public override string ToString() =>
        Value + (TypeArgument is null ? "" : $" with T = {TypeArgument}") + (Guards == 0 ? "" : $", guards {Guards}");
}

/// <summary>A switch, which is written as the method <c>Run</c> of a class called <see cref="Name"/>.</summary>
internal sealed record Switch(string Name, Position Root, Form Form, IReadOnlyList<Arm> Arms)
{
    public bool IsGeneric { get; init; }

    public Route Route { get; init; }

    /// <summary>Whether the compiler tracks the null state of the switched value.</summary>
    public bool HasFlowState { get; init; }

    public bool IsOnOneLine { get; init; }

    public bool IsExpression => Form is Form.Expression or Form.NumericExpression;

    public IEnumerable<Arm> ArmsAsTried => Arms.OrderBy(arm => arm.IsDefault);

    public Arm CatchAll => Form == Form.IsPattern ? null : ArmsAsTried.FirstOrDefault(arm => arm.IsCatchAll);

    public Arm TargetOf(Arm arm) => Arms.FirstOrDefault(other => other == arm.JumpsTo);

    /// <summary>Cases of an interface may overlap, and so may the pattern for a case that cannot be named.</summary>
    public bool HasOverlappingCases =>
        Root
            .SelfAndInner.Select(position => position.Type)
            .OfType<Composite>()
            .SelectMany(type => type.SelfAndDescendants)
            .Any(type => type.Bases.Count > 1 || type.CannotBeNamed);

    public string Parameters => $"{(IsGeneric ? "<T>" : "")}({Root.Use.Name} value, int guards";
}
