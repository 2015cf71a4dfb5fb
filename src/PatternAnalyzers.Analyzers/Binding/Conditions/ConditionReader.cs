using System.Globalization;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Reads a <c>bool</c> expression as <see cref="BranchFacts"/>. It takes <c>!</c>, <c>&amp;&amp;</c> and <c>||</c>
/// apart, and reads each operand as a pattern on some value: <c>count &gt; 0</c> as <c>count is &gt; 0</c>. A subclass
/// decides what that implies about the switched value.
/// </summary>
internal abstract class ConditionReader(Compilation compilation, WorkBudget budget)
{
    // One level of a condition becomes up to this many levels of recursion in each later stage.
    private const int NestingCost = 10;

    protected Compilation Compilation { get; } = compilation;

    protected WorkBudget Budget { get; } = budget;

    /// <summary>Returns what a condition implies about the switched value if it is true, and if it is false.</summary>
    public BranchFacts Read(IOperation condition) => Read(condition, depth: 0);

    /// <summary>
    /// Returns an operand without the built-in conversions that the compiler put around it, such as that of a
    /// <c>byte</c> to <c>int</c>. A conversion from <c>dynamic</c> or to a union stays, since it may run code.
    /// </summary>
    protected static IOperation SkipImplicitConversions(IOperation value)
    {
        if (
            value
            is not IConversionOperation { IsImplicit: true, OperatorMethod: null, Conversion.IsImplicit: true } cast
        )
            return value;
        var isFromDynamic = cast.Operand.Type?.TypeKind == TypeKind.Dynamic;
        if (isFromDynamic || cast.Type?.UnwrapNullable().IsUnion() == true)
            return value;
        return SkipImplicitConversions(cast.Operand);
    }

    /// <summary>Returns what "<c>value</c> passes <c>test</c>" implies about the switched value.</summary>
    protected abstract BranchFacts ReadValueTest(IOperation value, PatternTest test);

    /// <summary>Returns what a built-in comparison with no constant side, such as <c>a &lt; b</c>, implies.</summary>
    protected virtual BranchFacts ReadNonConstantComparison(IBinaryOperation comparison) => BranchFacts.Unknown;

    private static bool IsAnd(IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.And;

    private static bool IsOr(IBinaryOperation binary) =>
        binary.OperatorKind is BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.Or;

    /// <summary>Whether the language defines the operator. Those of string and decimal may bind as methods.</summary>
    private static bool IsBuiltIn(IBinaryOperation binary) =>
        binary.OperatorMethod
            is null
                or { ContainingType.SpecialType: SpecialType.System_String or SpecialType.System_Decimal };

    private static bool IsComparison(BinaryOperatorKind kind) =>
        kind
            is BinaryOperatorKind.Equals
                or BinaryOperatorKind.NotEquals
                or BinaryOperatorKind.LessThan
                or BinaryOperatorKind.LessThanOrEqual
                or BinaryOperatorKind.GreaterThan
                or BinaryOperatorKind.GreaterThanOrEqual;

    /// <summary>Returns the relation that holds with the sides swapped: <c>0 &lt; x</c> is <c>x &gt; 0</c>.</summary>
    private static BinaryOperatorKind Mirror(BinaryOperatorKind relation) =>
        relation switch
        {
            BinaryOperatorKind.LessThan => BinaryOperatorKind.GreaterThan,
            BinaryOperatorKind.GreaterThan => BinaryOperatorKind.LessThan,
            BinaryOperatorKind.LessThanOrEqual => BinaryOperatorKind.GreaterThanOrEqual,
            BinaryOperatorKind.GreaterThanOrEqual => BinaryOperatorKind.LessThanOrEqual,
            BinaryOperatorKind => relation,
        };

    /// <summary>
    /// Returns the constant value of an operand. It looks through a conversion to a nullable type, such as that of
    /// <c>1</c> to <c>int?</c>, to which Roslyn gives no constant value.
    /// </summary>
    private static Optional<object?> ConstantOfOperand(IOperation operand)
    {
        if (operand.ConstantValue.HasValue)
            return operand.ConstantValue;
        if (operand is not IConversionOperation { OperatorMethod: null, Type: { } type, Operand: var inner })
            return operand.ConstantValue;

        var onlyMakesNullable =
            type.IsNullableValueType() && (inner.Type is null || inner.Type.IsSameAs(type.UnwrapNullable()));
        return onlyMakesNullable ? inner.ConstantValue : operand.ConstantValue;
    }

    /// <summary>
    /// Returns the constant to compare with at the operand's own type, or null if that could change the result. For a
    /// <c>byte</c>, <c>b == 3</c> is compared as <c>int</c> and means the same as <c>b is 3</c>; <c>b &lt; 2.5</c> and
    /// <c>b == 300</c> have no such pattern.
    /// </summary>
    private static object? TryConvertConstant(
        ITypeSymbol operandType,
        ITypeSymbol comparedType,
        object constant,
        BinaryOperatorKind relation
    )
    {
        if (operandType.SpecialType == SpecialType.System_String)
            return operandType.IsSameAs(comparedType) ? constant : null;
        if (
            NumberScale.Of(operandType) is not { } operandScale
            || NumberScale.Of(comparedType) is not { } comparedScale
        )
            return null;
        if (comparedScale.PositionOf(constant) is not { } position)
            return null;

        if (!operandType.IsSameAs(comparedType))
        {
            var areIntegral = IsIntegral(operandScale) && IsIntegral(comparedScale);
            if (!areIntegral || position < operandScale.Min || position > operandScale.Max)
                return null;
        }

        var converted =
            operandType.SpecialType == SpecialType.System_Char
                ? Convert.ToChar(constant, CultureInfo.InvariantCulture)
                : constant;
        return operandScale.AcceptsComparison(converted, relation) ? converted : null;

        static bool IsIntegral(NumberScale scale) => scale is { IsDiscrete: true, HasNaN: false };
    }

    /// <summary>Whether an operator is declared by a record class and takes that record on both sides.</summary>
    private static bool IsOperatorOfRecordClass(IMethodSymbol? method) =>
        method is { ContainingType: { IsRecord: true, IsReferenceType: true } record }
        && method.Parameters.All(parameter => parameter.Type.IsSameAs(record));

    private BranchFacts Read(IOperation condition, int depth)
    {
        Budget.SpendOnRecursion(depth * NestingCost);
        if (condition.Type?.SpecialType != SpecialType.System_Boolean)
            return BranchFacts.Unknown;

        // A constant condition, as in "if (Verbose)", is a setting that someone means to change, so it proves nothing.
        if (condition.ConstantValue.HasValue)
            return BranchFacts.Unknown;

        switch (condition)
        {
            case IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } not:
                return Read(not.Operand, depth + 1).Negated;
            case IBinaryOperation { OperatorMethod: null } chain when IsAnd(chain):
                return BranchFacts.And(ReadOperands(chain, IsAnd, depth));
            case IBinaryOperation { OperatorMethod: null } chain when IsOr(chain):
                return BranchFacts.Or(ReadOperands(chain, IsOr, depth));
            case IBinaryOperation comparison:
                return ReadComparison(comparison);
            case IIsPatternOperation isPattern:
                return ReadIsPattern(isPattern);
            case IIsTypeOperation isOperator:
                return ReadIsOperator(isOperator);
            case IPropertyReferenceOperation { Property.Name: nameof(Nullable<>.HasValue), Instance: { } nullable }
                when nullable.Type?.IsNullableValueType() == true:
                return ReadValueTest(nullable, new PatternTest.IsNull()).Negated;
            case IOperation:
                break;
        }

        // Any other condition, such as "order.IsPaid", is read as "order.IsPaid is true".
        return ReadValueTest(condition, new PatternTest.Compare(condition.Type, BinaryOperatorKind.Equals, true));
    }

    /// <summary>
    /// Reads each operand of a chain such as <c>a || b || c</c>, from left to right. A chain can be very long, so this
    /// does not recurse along it.
    /// </summary>
    private List<BranchFacts> ReadOperands(
        IBinaryOperation chain,
        Func<IBinaryOperation, bool> isSameOperator,
        int depth
    )
    {
        var operands = new Stack<IOperation>([chain.RightOperand]);
        while (chain.LeftOperand is IBinaryOperation { OperatorMethod: null } left && isSameOperator(left))
        {
            operands.Push(left.RightOperand);
            chain = left;
        }

        operands.Push(chain.LeftOperand);
        return [.. operands.Select(operand => Read(operand, depth + 1))];
    }

    private BranchFacts ReadIsPattern(IIsPatternOperation isPattern)
    {
        var reader = new PatternReader(Compilation, Budget);
        var test = reader.Read(isPattern.Pattern);
        return reader.Failed ? BranchFacts.Unknown : ReadValueTest(isPattern.Value, test);
    }

    private BranchFacts ReadIsOperator(IIsTypeOperation isOperator)
    {
        var test = new PatternReader(Compilation, Budget).TryReadIsOperator(isOperator);
        return test is null ? BranchFacts.Unknown : ReadValueTest(isOperator.ValueOperand, test);
    }

    /// <summary>Reads <c>==</c>, <c>!=</c>, <c>&lt;</c> and the like. Any other binary operator is unknown.</summary>
    private BranchFacts ReadComparison(IBinaryOperation comparison)
    {
        if (!IsComparison(comparison.OperatorKind))
            return BranchFacts.Unknown;

        var leftConstant = ConstantOfOperand(comparison.LeftOperand);
        if (leftConstant.HasValue)
        {
            var mirrored = Mirror(comparison.OperatorKind);
            return ReadConstantComparison(comparison, comparison.RightOperand, mirrored, leftConstant.Value);
        }

        var rightConstant = ConstantOfOperand(comparison.RightOperand);
        if (rightConstant.HasValue)
            return ReadConstantComparison(
                comparison,
                comparison.LeftOperand,
                comparison.OperatorKind,
                rightConstant.Value
            );

        return IsBuiltIn(comparison) ? ReadNonConstantComparison(comparison) : BranchFacts.Unknown;
    }

    /// <summary>Reads a comparison that has been put in the order "operand, relation, constant".</summary>
    private BranchFacts ReadConstantComparison(
        IBinaryOperation comparison,
        IOperation operand,
        BinaryOperatorKind relation,
        object? constant
    )
    {
        if (relation == BinaryOperatorKind.NotEquals)
            return ReadConstantComparison(comparison, operand, BinaryOperatorKind.Equals, constant).Negated;

        var value = SkipImplicitConversions(operand);
        if (constant is null)
            return relation == BinaryOperatorKind.Equals ? ReadEqualsNull(comparison, value) : BranchFacts.Unknown;
        if (!IsBuiltIn(comparison) || value.Type is null || operand.Type is null)
            return BranchFacts.Unknown;

        var valueType = value.Type.UnwrapNullable();
        var converted = TryConvertConstant(valueType, operand.Type.UnwrapNullable(), constant, relation);
        if (converted is null)
            return BranchFacts.Unknown;
        return ReadValueTest(value, new PatternTest.Compare(valueType, relation, converted));
    }

    /// <summary>
    /// Reads <c>value == null</c>, which is <c>value is null</c> unless a user's operator decides it.
    /// </summary>
    private BranchFacts ReadEqualsNull(IBinaryOperation comparison, IOperation value)
    {
        if (value.Type is not { } type || !type.CanBeNull())
            return BranchFacts.Unknown;

        var isNull = ReadValueTest(value, new PatternTest.IsNull());
        if (IsBuiltIn(comparison) || comparison.IsLifted)
            return isNull;

        // A record's "==" is true for two nulls, so a false result shows that the value is not null. A true result
        // shows nothing, since it may come from an Equals that the record's author wrote.
        if (IsOperatorOfRecordClass(comparison.OperatorMethod))
            return new(PatternTest.Anything, isNull.IfFalse, IsExact: false);
        return BranchFacts.Unknown;
    }
}
