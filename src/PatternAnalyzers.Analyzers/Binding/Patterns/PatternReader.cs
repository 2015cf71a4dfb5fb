using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Turns bound patterns into tests. PatternTest.cs opens with a worked example.</summary>
/// <remarks>
/// This class reads type, constant, relational and logical patterns. It hands the patterns that take a value apart to
/// <see cref="RecursivePatternReader"/> and <see cref="ListPatternReader"/>, which call back for their subpatterns.
/// </remarks>
internal sealed class PatternReader(Compilation compilation, WorkBudget budget)
{
    // One level of a pattern becomes up to this many levels of recursion in each later stage.
    private const int NestingCost = 5;

    private int depth;
    private int enclosingNegations;

    /// <summary>Whether some pattern had a compile error. If so, none of the tests read may be used.</summary>
    public bool Failed { get; private set; }

    public ListPatternReader ListReader => field ??= new(this, compilation);

    private RecursivePatternReader RecursiveReader => field ??= new(this);

    /// <summary>Returns the constant value of an expression, looking through built-in conversions of it.</summary>
    public static Optional<object?> ConstantOf(IOperation value)
    {
        var constant = value.ConstantValue;
        if (!constant.HasValue && value is IConversionOperation { Conversion.Exists: true, OperatorMethod: null } cast)
            return ConstantOf(cast.Operand);
        return constant;
    }

    public static bool IsNullConstant(IOperation value) => ConstantOf(value) is { HasValue: true, Value: null };

    /// <summary>
    /// Reads a string constant as the list pattern that matches the same characters: <c>"ab"</c> as <c>['a', 'b']</c>.
    /// </summary>
    public static PatternTest.All ReadStringAsList(string text, ListWindow window, Compilation compilation)
    {
        var charType = compilation.GetSpecialType(SpecialType.System_Char);
        var parts = new List<PatternTest>(1 + text.Length)
        {
            window.CreateLengthTest(BinaryOperatorKind.Equals, text.Length, compilation),
        };
        for (var i = 0; i < text.Length; i++)
        {
            var isCharacter = new PatternTest.Compare(charType, BinaryOperatorKind.Equals, text[i]);
            parts.Add(new PatternTest.Element(window.List, window.Before + i, isCharacter));
        }

        return new(parts);
    }

    /// <summary>Returns the test that a pattern makes of its input. Check <see cref="Failed"/> before use.</summary>
    public PatternTest Read(IPatternOperation pattern)
    {
        if (pattern is IDiscardPatternOperation)
            return PatternTest.Anything;

        EnterPattern();
        PatternTest test;
        if (pattern.InputType.MentionsError() || pattern.NarrowedType.MentionsError())
            test = Fail();
        else if (UnionPatterns.AppliesToContents(pattern))
            test = UnionPatterns.CreateContentsTest(pattern.InputType.UnwrapNullable(), ReadByKind(pattern));
        else
            test = ReadByKind(pattern);
        LeavePattern();
        return test;
    }

    /// <summary>Reads the constant of a label such as <c>case 1:</c>, which binds as a value, not a pattern.</summary>
    public PatternTest ReadCaseValue(IOperation value, ITypeSymbol switchedType) =>
        ReadConstant(value, switchedType.UnwrapNullable(), BinaryOperatorKind.Equals);

    /// <summary>
    /// Reads <c>x is T</c>, which binds as an operator, as the type pattern <c>T</c>. Returns null where the operator
    /// and the pattern could differ.
    /// </summary>
    public PatternTest? TryReadIsOperator(IIsTypeOperation isOperator)
    {
        if (isOperator is not { ValueOperand.Type: { } input, TypeOperand: { TypeKind: not TypeKind.Dynamic } type })
            return null;
        if (
            type.MentionsError()
            || input.UnwrapNullable().IsUnion()
            || !IsLegalTypeTest(input.UnwrapNullable(), type.UnwrapNullable())
        )
            return null;
        return new PatternTest.IsType(type.UnwrapNullable());
    }

    /// <summary>
    /// Reads only the type test of a pattern: <c>Circle</c> in <c>Circle { Radius: 0 } circle</c>. It fails if the
    /// compiler would reject a test for that type.
    /// </summary>
    public PatternTest ReadType(IPatternOperation pattern, ITypeSymbol? type)
    {
        if (type is null || type.MentionsError())
            return Fail();

        var input = pattern.InputType.UnwrapNullable();
        var isLegal = UnionPatterns.AppliesToContents(pattern)
            ? UnionMayHold(input, type)
            : IsLegalTypeTest(input, type);
        return isLegal ? new PatternTest.IsType(type.UnwrapNullable()) { IsBare = HasNoSubpatterns(pattern) } : Fail();
    }

    /// <summary>Reads <c>not operand</c>. The operand is read with the given function.</summary>
    public PatternTest ReadNot(IPatternOperation operand, Func<IPatternOperation, PatternTest> readOperand)
    {
        enclosingNegations++;
        var test = readOperand(operand);
        enclosingNegations--;

        // Only null fails a test for the input's own type, so "not { }" means "null".
        if (
            test is PatternTest.IsType isType
            && compilation.AlwaysPassesTypeTest(operand.InputType.UnwrapNullable(), isType.Type)
        )
            return new PatternTest.IsNull();
        return new PatternTest.Not(test);
    }

    /// <summary>Reads <c>A or B or C</c> as one test. Each alternative is read with the given function.</summary>
    public PatternTest.AnyOf ReadOr(IBinaryPatternOperation chain, Func<IPatternOperation, PatternTest> readOperand)
    {
        var operands = OrChains.Operands(chain);
        var alternatives = operands.ConvertAll(readOperand.Invoke);

        // An alternative inside a "not" is never reported as dead, so its syntax is not kept.
        if (enclosingNegations > 0)
            return new(alternatives);
        return new(alternatives, operands.ConvertAll(operand => IncludeParentheses(operand.Syntax)));
    }

    /// <summary>
    /// Counts one more level of nesting, and gives up if the pattern is too deep. Pair it with
    /// <see cref="LeavePattern"/>.
    /// </summary>
    public void EnterPattern()
    {
        depth++;
        budget.SpendOnRecursion(depth * NestingCost);
    }

    public void LeavePattern() => depth--;

    /// <summary>Sets <see cref="Failed"/>, and returns a placeholder so that reading can go on.</summary>
    public PatternTest Fail()
    {
        Failed = true;
        return PatternTest.Anything;
    }

    /// <summary>Adds the pattern's variable to a test, if the pattern declares one.</summary>
    private static PatternTest AddVariable(PatternTest test, ISymbol? variable) =>
        variable is ILocalSymbol local ? new PatternTest.All([test, new PatternTest.Bind(local)]) : test;

    private static bool HasNoSubpatterns(IPatternOperation pattern) =>
        pattern is not IRecursivePatternOperation recursive
        || recursive is { DeconstructionSubpatterns.IsEmpty: true, PropertySubpatterns.IsEmpty: true };

    /// <summary>Returns an alternative of an <c>or</c> together with the parentheses around it.</summary>
    private static SyntaxNode IncludeParentheses(SyntaxNode alternative)
    {
        var operand = alternative;
        while (operand is not null && !operand.Parent.IsKind(SyntaxKind.OrPattern))
            operand = operand.Parent;
        return operand ?? alternative;
    }

    /// <summary>Reads the pattern <c>null</c>, which also matches a union whose contents are null.</summary>
    private static PatternTest ReadNull(ITypeSymbol input)
    {
        if (!input.IsUnion())
            return new PatternTest.IsNull();
        var holdsNull = UnionPatterns.CreateContentsTest(input, new PatternTest.IsNull());
        return new PatternTest.AnyOf([new PatternTest.IsNull(), holdsNull]);
    }

    /// <summary>Reads a pattern as a test of the value that it applies to, which may be a union's contents.</summary>
    private PatternTest ReadByKind(IPatternOperation pattern) =>
        pattern switch
        {
            IDeclarationPatternOperation { MatchesNull: true } varPattern => AddVariable(
                PatternTest.Anything,
                varPattern.DeclaredSymbol
            ),
            IDeclarationPatternOperation declaration => AddVariable(
                ReadType(pattern, declaration.MatchedType),
                declaration.DeclaredSymbol
            ),
            ITypePatternOperation type => ReadType(pattern, type.MatchedType),
            IConstantPatternOperation constant when IsNullConstant(constant.Value) => ReadNull(
                pattern.InputType.UnwrapNullable()
            ),
            IConstantPatternOperation constant => ReadConstant(
                constant.Value,
                pattern.NarrowedType.UnwrapNullable(),
                BinaryOperatorKind.Equals
            ),
            IRelationalPatternOperation relational => ReadConstant(
                relational.Value,
                pattern.NarrowedType.UnwrapNullable(),
                relational.OperatorKind
            ),
            INegatedPatternOperation negated => ReadNot(negated.Pattern, Read),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } chain => ReadOr(chain, Read),
            IBinaryPatternOperation chain => ReadAnd(chain),
            IRecursivePatternOperation recursive => AddVariable(
                RecursiveReader.Read(recursive),
                recursive.DeclaredSymbol
            ),
            IListPatternOperation list => AddVariable(ListReader.Read(list), list.DeclaredSymbol),

            // A slice outside a list pattern is an error.
            ISlicePatternOperation => Fail(),
            IPatternOperation => new PatternTest.Opaque(),
        };

    /// <summary>Reads a comparison with a constant. It fails if the constant does not suit the type.</summary>
    private PatternTest ReadConstant(IOperation value, ITypeSymbol type, BinaryOperatorKind relation)
    {
        var optionalConstant = ConstantOf(value);
        if (!optionalConstant.HasValue)
            return Fail();
        if (optionalConstant.Value is not { } constant)
            return new PatternTest.IsNull();

        var isLegal = NumberScale.Of(type) is { } scale
            ? scale.AcceptsComparison(constant, relation)
            : constant is string && relation == BinaryOperatorKind.Equals;
        return isLegal ? new PatternTest.Compare(type, relation, constant) : Fail();
    }

    /// <summary>
    /// Reads <c>A and B and C</c>. Once an operand has narrowed a union to its contents, the operands to its right
    /// apply to the contents too, as <c>&gt; 0</c> does in <c>int and &gt; 0</c>.
    /// </summary>
    private PatternTest.All ReadAnd(IBinaryPatternOperation chain)
    {
        var parts = new List<PatternTest>();
        var enteredUnions = new Stack<ITypeSymbol>();
        foreach (var operand in OrChains.Operands(chain))
        {
            var test = Read(operand);
            foreach (var union in enteredUnions)
                test = UnionPatterns.CreateContentsTest(union, test);
            parts.Add(test);

            foreach (var union in UnionPatterns.FindUnionsEnteredBy(operand))
                enteredUnions.Push(union);
        }

        return new(parts);
    }

    private bool UnionMayHold(ITypeSymbol union, ITypeSymbol type) =>
        union.UnionCases().Any(unionCase => IsLegalTypeTest(unionCase.UnwrapNullable(), type));

    /// <summary>
    /// Whether the compiler lets a pattern test a value of type <paramref name="input"/> for <paramref name="type"/>.
    /// The bound tree does not mark a test that it rejects as impossible, so this has to be worked out again.
    /// </summary>
    private bool IsLegalTypeTest(ITypeSymbol input, ITypeSymbol type)
    {
        if (input.IsSameAs(type) || input.TypeKind == TypeKind.Dynamic)
            return true;
        if (input.MentionsTypeParameter() || type.MentionsTypeParameter())
            return true;

        var conversion = compilation.ClassifyConversion(input, type);
        if (conversion.IsReference || conversion.IsBoxing || conversion.IsUnboxing)
            return true;

        // Patterns ignore a user-defined conversion, but ClassifyConversion returns it in place of any built-in one.
        return conversion.Exists && input.MayOverlap(type);
    }
}
