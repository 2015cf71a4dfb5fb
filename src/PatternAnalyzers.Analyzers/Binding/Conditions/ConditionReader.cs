using System.Globalization;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Reads a <c>bool</c> expression as the patterns that it amounts to. Which values matter is for a subclass to say.</summary>
internal abstract class ConditionReader(Compilation compilation, WorkBudget budget)
{
    // One level of a condition is up to this many levels in each later stage.
    private const int NestingCost = 10;

    protected Compilation Compilation { get; } = compilation;

    protected WorkBudget Budget { get; } = budget;

    public BranchFacts Read(IOperation condition) => Read(condition, depth: 0);

    protected static BinaryOperatorKind Mirrored(BinaryOperatorKind relation) =>
        relation == BinaryOperatorKind.LessThan ? BinaryOperatorKind.GreaterThan
        : relation == BinaryOperatorKind.GreaterThan ? BinaryOperatorKind.LessThan
        : relation == BinaryOperatorKind.LessThanOrEqual ? BinaryOperatorKind.GreaterThanOrEqual
        : relation == BinaryOperatorKind.GreaterThanOrEqual ? BinaryOperatorKind.LessThanOrEqual
        : relation;

    protected static IOperation Unconverted(IOperation value) =>
        value
            is IConversionOperation
        {
            IsImplicit: true,
            OperatorMethod: null,
            Conversion.IsImplicit: true,
            Operand: var operand
        }
        && operand.Type?.TypeKind != TypeKind.Dynamic
        && value.Type?.Unwrapped().IsUnion() != true
            ? Unconverted(operand)
            : value;

    /// <summary>What it tells that a value passes a test.</summary>
    protected abstract BranchFacts Relate(IOperation value, PatternTest test);

    /// <summary>What a comparison of two values tells, neither of which is a constant.</summary>
    protected virtual BranchFacts Relate(IBinaryOperation comparison) => BranchFacts.Unknown;

    private static bool IsAnd(IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.And;

    private static bool IsOr(IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.Or;

    private static bool IsBuiltIn(IBinaryOperation binary) =>
        binary.OperatorMethod
            is null
                or { ContainingType.SpecialType: SpecialType.System_String or SpecialType.System_Decimal };

    /// <summary>The constant as a value of the operand's own type; null if comparing them there could come out otherwise.</summary>
    private static object? ConstantFor(
        ITypeSymbol own,
        ITypeSymbol compared,
        object constant,
        BinaryOperatorKind relation
    )
    {
        if (own.SpecialType == SpecialType.System_String)
            return own.IsSameAs(compared) ? constant : null;
        if (
            NumberScale.Of(own) is not { } scale
            || NumberScale.Of(compared) is not { } wider
            || wider.PositionOf(constant) is not { } position
        )
            return null;
        var isKept =
            own.IsSameAs(compared)
            || (
                scale is { IsDiscrete: true, HasNaN: false }
                && wider is { IsDiscrete: true, HasNaN: false }
                && position >= scale.Min
                && position <= scale.Max
            );
        var value =
            own.SpecialType == SpecialType.System_Char && isKept
                ? Convert.ToChar(constant, CultureInfo.InvariantCulture)
                : constant;
        return isKept && scale.Accepts(value, relation) ? value : null;
    }

    private BranchFacts Read(IOperation condition, int depth)
    {
        Budget.Descend(depth * NestingCost);

        // A constant is a setting that someone means to change.
        if (condition.Type?.SpecialType != SpecialType.System_Boolean || condition.ConstantValue.HasValue)
            return BranchFacts.Unknown;
        var patterns = new PatternReader(Compilation, Budget);
        return condition switch
        {
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not => Read(
                not.Operand,
                depth + 1
            ).Negated,
            IBinaryOperation { OperatorMethod: null } chain when IsAnd(chain) => BranchFacts.And(
                ReadChain(chain, IsAnd, depth)
            ),
            IBinaryOperation { OperatorMethod: null } chain when IsOr(chain) => BranchFacts.Or(ReadChain(chain, IsOr, depth)),
            IBinaryOperation comparison => ReadComparison(comparison),
            IIsPatternOperation test => patterns.Read(test.Pattern) is var read && !patterns.Failed
                ? Relate(test.Value, read)
                : BranchFacts.Unknown,
            IIsTypeOperation test => patterns.ReadTypeTest(test) is { } read
                ? Relate(test.ValueOperand, read)
                : BranchFacts.Unknown,
            IPropertyReferenceOperation
            {
                Property.Name: nameof(Nullable<>.HasValue),
                Instance: { Type: { } type } value
            } when type.IsNullableValue() => Relate(value, new PatternTest.IsNull()).Negated,
            IOperation => Relate(condition, new PatternTest.Compare(condition.Type, BinaryOperatorKind.Equals, true)),
        };
    }

    // A chain can be very long, so it is not read by recursion.
    private List<BranchFacts> ReadChain(IBinaryOperation chain, Func<IBinaryOperation, bool> isSame, int depth)
    {
        var operands = new Stack<IOperation>([chain.RightOperand]);
        for (; chain.LeftOperand is IBinaryOperation { OperatorMethod: null } left && isSame(left); chain = left)
            operands.Push(left.RightOperand);
        operands.Push(chain.LeftOperand);
        return [.. operands.Select(operand => Read(operand, depth + 1))];
    }

    private BranchFacts ReadComparison(IBinaryOperation comparison)
    {
        var (value, other, relation) = ConstantOf(comparison.LeftOperand).HasValue
            ? (comparison.RightOperand, comparison.LeftOperand, Mirrored(comparison.OperatorKind))
            : (comparison.LeftOperand, comparison.RightOperand, comparison.OperatorKind);
        var isNegated = relation == BinaryOperatorKind.NotEquals;
        relation = isNegated ? BinaryOperatorKind.Equals : relation;
        if (relation != BinaryOperatorKind.Equals && Mirrored(relation) == relation)
            return BranchFacts.Unknown;
        if (ConstantOf(other) is not { HasValue: true, Value: var constant })
            return IsBuiltIn(comparison) ? Relate(comparison) : BranchFacts.Unknown;
        var truth =
            constant is null ? ReadNullTest(comparison, Unconverted(value), relation)
            : IsBuiltIn(comparison)
            && Unconverted(value).Type?.Unwrapped() is { } own
            && value.Type?.Unwrapped() is { } compared
            && ConstantFor(own, compared, constant, relation) is { } held
                ? Relate(Unconverted(value), new PatternTest.Compare(own, relation, held))
            : BranchFacts.Unknown;
        return isNegated ? truth.Negated : truth;

        // A constant loses its value as it becomes nullable.
        static Optional<object?> ConstantOf(IOperation operand) =>
            !operand.ConstantValue.HasValue
            && operand is IConversionOperation { OperatorMethod: null, Type: { } type, Operand: var inner }
            && type.IsNullableValue()
            && (inner.Type is null || inner.Type.IsSameAs(type.Unwrapped()))
                ? inner.ConstantValue
                : operand.ConstantValue;
    }

    // A record's "==" is true of two nulls, and otherwise asks an Equals that its author may have written.
    private BranchFacts ReadNullTest(IBinaryOperation comparison, IOperation value, BinaryOperatorKind relation)
    {
        if (relation != BinaryOperatorKind.Equals || value.Type is not { } type || !type.CanBeNull())
            return BranchFacts.Unknown;
        var truth = Relate(value, new PatternTest.IsNull());
        return IsBuiltIn(comparison) || comparison.IsLifted ? truth
            : comparison.OperatorMethod
                is { ContainingType: { IsRecord: true, IsReferenceType: true } record, Parameters: var operands }
            && operands.All(operand => operand.Type.IsSameAs(record))
                ? new(PatternTest.Anything, truth.IfFalse, IsExact: false)
            : BranchFacts.Unknown;
    }
}
