using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Libraries;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known.Lists;

/// <summary>The initializer of a dictionary that is keyed by an enum.</summary>
internal static class DictionaryEntries
{
    /// <summary>The key of <c>[key] = value</c> or of <c>{ key, value }</c>; null for any other item.</summary>
    public static ExpressionSyntax? KeyOf(ExpressionSyntax item) =>
        item
            is AssignmentExpressionSyntax
        {
            Left: ImplicitElementAccessSyntax { ArgumentList.Arguments: { Count: 1 } index }
        }
            ? index[0].Expression
        : item
            is InitializerExpressionSyntax
        {
            RawKind: (int)SyntaxKind.ComplexElementInitializerExpression,
            Expressions: { Count: 2 } pair
        }
            ? pair[0]
        : null;

    /// <summary>The key type and the value type; null for anything but a dictionary.</summary>
    public static IReadOnlyList<ITypeSymbol>? TypesOf(InitializerExpressionSyntax initializer, ListContext context) =>
        context
            .Model.GetTypeInfo(
                initializer.Parent is AssignmentExpressionSyntax member
                    ? member.Left
                    : initializer.Parent ?? initializer,
                context.Cancellation
            )
            .Type?.Supertypes()
            .FirstOrDefault(type =>
                type.Is("System.Collections.Generic", "IDictionary")
                || type.Is("System.Collections.Generic", "IReadOnlyDictionary")
            )
            ?.Arguments();

    public static bool MayBe(InitializerExpressionSyntax initializer) =>
        initializer.Expressions.Count >= CaseList.FewestItems && HasNamedKey(initializer.Expressions[0]);

    public static CaseList? Read(InitializerExpressionSyntax initializer, ListContext context)
    {
        var model = context.Model;
        if (
            !initializer.Expressions.All(HasNamedKey)
            || initializer.Expressions.Count < CaseList.FewestItems
            || TypesOf(initializer, context)?[0] is not { } family
            || !context.Catalog.IsClosedEnum(family)
            || !context.Catalog.MayWatch(family)
            || CopiesAnother(initializer, context)
            || NumberScale.Of(family) is not { } scale
        )
            return null;

        // A key that is worked out could be any.
        var keys = new HashSet<decimal?>(
            initializer.Expressions.Select(item =>
                KeyOf(item) is { } key && model.GetConstantValue(key, context.Cancellation).Value is { } value
                    ? scale.PositionOf(value)
                    : null
            )
        );
        if (keys.Contains(null) || keys.Count < CaseList.FewestItems)
            return null;
        var (members, names) = (EnumMembers.Of(family), new Names(model, initializer));
        var missing =
            from value in members.Values
            where !keys.Contains(value) && context.IsNew(members.CaseOf(value))
            let text = names.OfEnumValue(family, value)
            where text is not null
            select new UnlistedCase(members.CaseOf(value), family, text);
        return new(
            initializer.OpenBraceToken.GetLocation(),
            "entry",
            ("get", "no value from this dictionary"),
            [.. missing]
        );
    }

    private static bool HasNamedKey(ExpressionSyntax item) => KeyOf(item) is not (null or LiteralExpressionSyntax);

    private static bool CopiesAnother(InitializerExpressionSyntax initializer, ListContext context) =>
        initializer.Parent is BaseObjectCreationExpressionSyntax { ArgumentList.Arguments.Count: > 0 } creation
        && context.Model.GetOperation(creation, context.Cancellation)
            is IObjectCreationOperation { Constructor.Parameters: var parameters }
        && parameters.Any(parameter =>
            parameter
                .Type.Supertypes()
                .Any(type =>
                    type.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
                )
        );
}
