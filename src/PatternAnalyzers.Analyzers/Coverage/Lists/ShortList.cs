using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Coverage;

internal enum ListKind
{
    /// <summary>Mentions anywhere in a member.</summary>
    Member,
    DictionaryKeys,
    IfChain,
    JsonDerivedTypes,
}

/// <summary>A construct whose form says that it lists cases, so that two are enough. It is found by syntax alone.</summary>
/// <param name="Kind">The construct.</param>
/// <param name="Node">The dictionary's initializer, the chain's first <c>if</c>, or the type that has the attributes.</param>
/// <param name="Subject">The text of the expression that a chain tests.</param>
internal readonly record struct ShortList(ListKind Kind, SyntaxNode Node, string Subject = "")
{
    public const int FewestCases = 2;

    /// <summary>The construct that has a name as one of its items, or null.</summary>
    public static ShortList? Around(ExpressionSyntax name)
    {
        var item = name.Parent as TypeOfExpressionSyntax ?? name;
        if (
            item.Parent is AttributeArgumentSyntax
            {
                Parent.Parent: AttributeSyntax { Parent.Parent: TypeDeclarationSyntax type } attribute
            } argument
        )
            return JsonDerivedTypes.MayBe(attribute) && attribute.ArgumentList?.Arguments[0] == argument
                ? new(ListKind.JsonDerivedTypes, type)
                : null;

        var entry = item.Parent is ArgumentSyntax { Parent.Parent: ImplicitElementAccessSyntax index }
            ? index.Parent
            : item.Parent;
        if (entry is ExpressionSyntax { Parent: InitializerExpressionSyntax initializer } pair && KeyOf(pair) == item)
            return new(ListKind.DictionaryKeys, initializer);

        return SubjectOf(name) is { Parent: { } test } subject && IfChain.FirstIfAround(test) is { } first
            ? new(ListKind.IfChain, first, subject.ToString())
            : null;
    }

    /// <summary>The key of <c>[key] = value</c> or of <c>{ key, value }</c>; null for any other item of an initializer.</summary>
    public static ExpressionSyntax? KeyOf(ExpressionSyntax item) =>
        item switch
        {
            AssignmentExpressionSyntax
            {
                Left: ImplicitElementAccessSyntax { ArgumentList.Arguments: { Count: 1 } index }
            } => index[0].Expression,
            InitializerExpressionSyntax { Expressions: { Count: 2 } pair }
                when item.IsKind(SyntaxKind.ComplexElementInitializerExpression) => pair[0],
            ExpressionSyntax => null,
        };

    /// <summary>The <c>x</c> of <c>x == Name</c>, <c>Name == x</c> or <c>x is Name or Other</c>; null anywhere else.</summary>
    public static ExpressionSyntax? SubjectOf(ExpressionSyntax name)
    {
        if (name.Parent is BinaryExpressionSyntax test)
        {
            if (test.Right == name)
                return test.Kind() is SyntaxKind.EqualsExpression or SyntaxKind.IsExpression ? test.Left : null;
            return test.IsKind(SyntaxKind.EqualsExpression) ? test.Right : null;
        }

        var outer = name.Parent is PatternSyntax and not RelationalPatternSyntax ? name.Parent.Parent : null;
        while (outer is ParenthesizedPatternSyntax or BinaryPatternSyntax)
            outer = outer.Parent;
        return (outer as IsPatternExpressionSyntax)?.Expression;
    }
}
