using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Turns bound patterns into tests. This file has the logic, type and constant patterns.</summary>
internal sealed partial class PatternReader(Compilation compilation, WorkBudget budget)
{
    private int depth;
    private int negations;

    /// <summary>Whether some pattern did not bind. The tests read are then not to be used.</summary>
    public bool Failed { get; private set; }

    public PatternTest Read(IPatternOperation pattern)
    {
        if (pattern is IDiscardPatternOperation)
            return PatternTest.Anything;
        budget.Descend(++depth * NestingCost);
        var test =
            pattern.InputType.MentionsError() || pattern.NarrowedType.MentionsError() ? Fail()
            : OpensUnion(pattern) ? Inside(pattern.InputType.Unwrapped(), ReadHere(pattern))
            : ReadHere(pattern);
        depth--;
        return test;
    }

    /// <summary>Reads <c>case 1:</c>, which older syntax binds as a value and not as a pattern.</summary>
    public PatternTest ReadCaseValue(IOperation value, ITypeSymbol switched) =>
        ReadConstant(value, switched.Unwrapped(), BinaryOperatorKind.Equals);

    /// <summary>Reads <c>x is T</c>, which is an operator and not a pattern. Null where the two could differ.</summary>
    public PatternTest? ReadTypeTest(IIsTypeOperation test) =>
        test is { ValueOperand.Type: { } input, TypeOperand: { TypeKind: not TypeKind.Dynamic } type }
        && !type.MentionsError()
        && !input.Unwrapped().IsUnion()
        && IsCompatible(input.Unwrapped(), type.Unwrapped())
            ? new PatternTest.IsType(type.Unwrapped())
            : null;

    // One level of a pattern is up to this many levels in each later stage.
    private const int NestingCost = 5;

    /// <summary>Patterns that name a type or a constant apply to what a union holds; the others to the union itself.</summary>
    private static bool OpensUnion(IPatternOperation pattern) =>
        pattern.InputType.Unwrapped() is var input
        && input.IsUnion()
        && !input.IsSameAs(pattern.NarrowedType)
        && pattern switch
        {
            IConstantPatternOperation constant => !IsNull(constant.Value),
            IDeclarationPatternOperation declaration => !declaration.MatchesNull,
            IRecursivePatternOperation => pattern.Syntax is RecursivePatternSyntax { Type: not null },
            IPatternOperation => pattern is ITypePatternOperation or IRelationalPatternOperation,
        };

    private static PatternTest.All Inside(ITypeSymbol union, PatternTest test) =>
        new([new PatternTest.IsType(union), new PatternTest.Member(new(union, null), test)]);

    private static bool IsNull(IOperation value) => ConstantOf(value) is { HasValue: true, Value: null };

    public static Optional<object?> ConstantOf(IOperation value) =>
        value.ConstantValue is var constant
        && !constant.HasValue
        && value is IConversionOperation { Conversion.Exists: true, OperatorMethod: null } conversion
            ? ConstantOf(conversion.Operand)
            : constant;

    private static PatternTest Named(PatternTest test, ISymbol? variable) =>
        variable is ILocalSymbol local ? new PatternTest.All([test, new PatternTest.Bind(local)]) : test;

    private static IEnumerable<ITypeSymbol> UnionsOpenedBy(IPatternOperation pattern) =>
        pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } chain
            ? OrChains.Operands(chain).SelectMany(UnionsOpenedBy)
        : OpensUnion(pattern) || NarrowsToContents(pattern) ? [pattern.InputType.Unwrapped()]
        : [];

    // A struct is never null itself, so after "null" the compiler goes on with what it holds.
    private static bool NarrowsToContents(IPatternOperation pattern) =>
        pattern is IConstantPatternOperation
        && pattern.InputType.IsUnion()
        && !pattern.InputType.IsSameAs(pattern.NarrowedType);

    private PatternTest ReadHere(IPatternOperation pattern) =>
        pattern switch
        {
            IDeclarationPatternOperation { MatchesNull: true } variable => Named(
                PatternTest.Anything,
                variable.DeclaredSymbol
            ),
            IDeclarationPatternOperation declaration => Named(
                ReadType(pattern, declaration.MatchedType),
                declaration.DeclaredSymbol
            ),
            ITypePatternOperation type => ReadType(pattern, type.MatchedType),
            IConstantPatternOperation constant when IsNull(constant.Value) => ReadNull(pattern.InputType.Unwrapped()),
            IConstantPatternOperation constant => ReadConstant(
                constant.Value,
                pattern.NarrowedType.Unwrapped(),
                BinaryOperatorKind.Equals
            ),
            IRelationalPatternOperation relational => ReadConstant(
                relational.Value,
                pattern.NarrowedType.Unwrapped(),
                relational.OperatorKind
            ),
            INegatedPatternOperation negated => ReadNot(negated.Pattern, Read),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } chain => ReadOr(chain, Read),
            IBinaryPatternOperation chain => ReadAnd(chain),
            IRecursivePatternOperation recursive => Named(ReadRecursive(recursive), recursive.DeclaredSymbol),
            IListPatternOperation list => Named(ReadList(list), list.DeclaredSymbol),
            ISlicePatternOperation => Fail(),
            IPatternOperation => new PatternTest.Opaque(),
        };

    private PatternTest Fail()
    {
        Failed = true;
        return PatternTest.Anything;
    }

    private PatternTest ReadType(IPatternOperation pattern, ITypeSymbol? type)
    {
        if (type is null || type.MentionsError())
            return Fail();
        var input = pattern.InputType.Unwrapped();
        return (OpensUnion(pattern) ? MayHold(input, type) : IsCompatible(input, type))
            ? new PatternTest.IsType(type.Unwrapped()) { IsBare = IsBareType(pattern) }
            : Fail();
    }

    private static bool IsBareType(IPatternOperation pattern) =>
        pattern is not IRecursivePatternOperation recursive
        || recursive is { DeconstructionSubpatterns.IsEmpty: true, PropertySubpatterns.IsEmpty: true };

    private bool MayHold(ITypeSymbol union, ITypeSymbol type) =>
        union.UnionCases().Any(candidate => IsCompatible(candidate.Unwrapped(), type));

    // The bound tree does not mark a type test that the compiler rejects as impossible.
    private bool IsCompatible(ITypeSymbol input, ITypeSymbol type) =>
        input.IsSameAs(type)
        || input.TypeKind == TypeKind.Dynamic
        || input.MentionsTypeParameter()
        || type.MentionsTypeParameter()
        || compilation.ClassifyConversion(input, type) switch
        {
            { IsReference: true } or { IsBoxing: true } or { IsUnboxing: true } => true,

            // Patterns ignore a user's conversion, which here hides whatever built-in one there is.
            { Exists: var exists } => exists && input.MayOverlap(type),
        };

    private static PatternTest ReadNull(ITypeSymbol input) =>
        input.IsUnion() ? new PatternTest.AnyOf([new PatternTest.IsNull(), Inside(input, new PatternTest.IsNull())]) : new PatternTest.IsNull();

    private PatternTest ReadConstant(IOperation value, ITypeSymbol type, BinaryOperatorKind relation) =>
        ConstantOf(value) switch
        {
            { HasValue: false } => Fail(),
            { Value: string text } when relation == BinaryOperatorKind.Equals && NumberScale.Of(type) is null =>
                new PatternTest.Compare(type, relation, text),
            { Value: { } constant } => NumberScale.Of(type)?.Accepts(constant, relation) == true
                ? new PatternTest.Compare(type, relation, constant)
                : Fail(),
            _ => new PatternTest.IsNull(),
        };

    private PatternTest ReadNot(IPatternOperation operand, Func<IPatternOperation, PatternTest> read)
    {
        negations++;
        var test = read(operand);
        negations--;

        // "not { }" is a way to spell null.
        return test is PatternTest.IsType { Type: var type } && compilation.IsAlways(operand.InputType.Unwrapped(), type)
            ? new PatternTest.IsNull()
            : new PatternTest.Not(test);
    }

    private PatternTest.AnyOf ReadOr(IBinaryPatternOperation chain, Func<IPatternOperation, PatternTest> read)
    {
        var operands = OrChains.Operands(chain);
        return new(
            operands.ConvertAll(read.Invoke),
            negations > 0 ? null : operands.ConvertAll(operand => WithParentheses(operand.Syntax))
        );

        static SyntaxNode WithParentheses(SyntaxNode node)
        {
            var operand = node;
            while (operand is not null && !operand.Parent.IsKind(SyntaxKind.OrPattern))
                operand = operand.Parent;
            return operand ?? node;
        }
    }

    // Once an operand has opened a union, the operands to its right apply to the contents.
    private PatternTest.All ReadAnd(IBinaryPatternOperation chain)
    {
        var parts = new List<PatternTest>();
        var opened = new Stack<ITypeSymbol>();
        foreach (var operand in OrChains.Operands(chain))
        {
            parts.Add(opened.Aggregate(Read(operand), (test, union) => Inside(union, test)));
            foreach (var union in UnionsOpenedBy(operand))
                opened.Push(union);
        }

        return new(parts);
    }
}
