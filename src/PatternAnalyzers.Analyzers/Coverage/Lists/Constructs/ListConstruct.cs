using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

internal enum ListKind
{
    /// <summary>Mentions anywhere in a member, in no particular construct.</summary>
    Member,
    DictionaryKeys,
    IfChain,
    JsonDerivedTypes,
}

/// <summary>
/// A construct whose form already says that it goes through cases, so that two mentions are enough to make it a list.
/// It is found by syntax alone.
/// </summary>
/// <param name="Kind">Which construct it is.</param>
/// <param name="Node">
/// The dictionary's initializer, the chain's first <c>if</c>, or the type that has the attributes.
/// </param>
/// <param name="TestedText">For a chain, the text of the tested expression. One chain may test several.</param>
internal readonly record struct ListConstruct(ListKind Kind, SyntaxNode Node, string TestedText = "")
{
    public const int MinCases = 2;

    /// <summary>Returns the construct that has a name as one of its items, or null.</summary>
    public static ListConstruct? Containing(ExpressionSyntax name)
    {
        var item = name.Parent as TypeOfExpressionSyntax ?? name;
        if (item.Parent is AttributeArgumentSyntax { Parent.Parent: AttributeSyntax attribute } argument)
        {
            var isListedType =
                JsonDerivedTypes.MayBeJsonDerivedType(attribute) && attribute.ArgumentList?.Arguments[0] == argument;
            return isListedType && attribute.Parent?.Parent is TypeDeclarationSyntax baseType
                ? new(ListKind.JsonDerivedTypes, baseType)
                : null;
        }

        // The entry of a key is either "[key] = value" or "{ key, value }".
        var entry = item.Parent is ArgumentSyntax { Parent.Parent: ImplicitElementAccessSyntax index }
            ? index.Parent
            : item.Parent;
        if (
            entry is ExpressionSyntax { Parent: InitializerExpressionSyntax initializer } pair
            && DictionaryKeys.KeyOf(pair) == item
        )
            return new(ListKind.DictionaryKeys, initializer);

        if (TestedExpressionOf(name) is { Parent: { } test } tested && IfChain.FindFirstIf(test) is { } firstIf)
            return new(ListKind.IfChain, firstIf, tested.ToString());

        return null;
    }

    /// <summary>
    /// Returns the <c>x</c> of <c>x == Name</c>, <c>Name == x</c> or <c>x is Name or Other</c>; null anywhere else.
    /// </summary>
    public static ExpressionSyntax? TestedExpressionOf(ExpressionSyntax name)
    {
        if (name.Parent is BinaryExpressionSyntax test)
        {
            if (test.Right == name)
                return test.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.IsExpression ? test.Left : null;
            return test.IsKind(SyntaxKind.EqualsExpression) ? test.Right : null;
        }

        if (name.Parent is not PatternSyntax pattern || pattern is RelationalPatternSyntax)
            return null;

        var outer = pattern.Parent;
        while (outer is ParenthesizedPatternSyntax or BinaryPatternSyntax)
            outer = outer.Parent;
        return (outer as IsPatternExpressionSyntax)?.Expression;
    }
}
