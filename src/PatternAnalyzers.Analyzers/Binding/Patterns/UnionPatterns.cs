using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Decides whether a pattern on a C# <c>union</c> applies to the union itself or to its contents, the value that it
/// holds. Given <c>union Pet(Cat, Dog)</c>, <c>pet is Cat</c> tests the contents, and <c>pet is var p</c> the union.
/// </summary>
internal static class UnionPatterns
{
    /// <summary>
    /// Whether the pattern's input is a union and the pattern tests its contents. Those that name another type or a
    /// non-null constant do.
    /// </summary>
    public static bool AppliesToContents(IPatternOperation pattern)
    {
        var input = pattern.InputType.UnwrapNullable();
        if (!input.IsUnion() || input.IsSameAs(pattern.NarrowedType))
            return false;

        return pattern switch
        {
            IConstantPatternOperation constant => !PatternReader.IsNullConstant(constant.Value),
            IDeclarationPatternOperation declaration => !declaration.MatchesNull,
            IRecursivePatternOperation => pattern.Syntax is RecursivePatternSyntax { Type: not null },
            ITypePatternOperation or IRelationalPatternOperation => true,
            IPatternOperation => false,
        };
    }

    /// <summary>Creates a test that passes for a non-null union whose contents pass the given test.</summary>
    public static PatternTest.All CreateContentsTest(ITypeSymbol union, PatternTest test) =>
        new([new PatternTest.IsType(union), new PatternTest.Member(MemberAccess.ForUnionContents(union), test)]);

    /// <summary>
    /// Returns the unions that a pattern narrows to their contents, outermost first. In <c>pattern and next</c>,
    /// <c>next</c> applies to the contents of the last one.
    /// </summary>
    public static IEnumerable<ITypeSymbol> FindUnionsEnteredBy(IPatternOperation pattern)
    {
        if (pattern is IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.And } chain)
            return OrChains.Operands(chain).SelectMany(FindUnionsEnteredBy);
        return AppliesToContents(pattern) || IsConstantNarrowingToContents(pattern)
            ? [pattern.InputType.UnwrapNullable()]
            : [];
    }

    // A struct union is never null itself, so after the pattern "null" the compiler goes on with its contents.
    private static bool IsConstantNarrowingToContents(IPatternOperation pattern) =>
        pattern is IConstantPatternOperation
        && pattern.InputType.IsUnion()
        && !pattern.InputType.IsSameAs(pattern.NarrowedType);
}
