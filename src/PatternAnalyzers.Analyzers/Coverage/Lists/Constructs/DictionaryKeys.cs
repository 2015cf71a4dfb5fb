using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>Reads the keys of a dictionary's initializer.</summary>
internal static class DictionaryKeys
{
    private const string Collections = "System.Collections.Generic";

    /// <summary>Returns the key of <c>[key] = value</c> or of <c>{ key, value }</c>; null for any other item.</summary>
    public static ExpressionSyntax? KeyOf(ExpressionSyntax item)
    {
        if (
            item is AssignmentExpressionSyntax
            {
                Left: ImplicitElementAccessSyntax { ArgumentList.Arguments: { Count: 1 } index }
            }
        )
            return index[0].Expression;

        var isPair = item.IsKind(SyntaxKind.ComplexElementInitializerExpression);
        return isPair && item is InitializerExpressionSyntax { Expressions: { Count: 2 } pair } ? pair[0] : null;
    }

    /// <summary>
    /// Whether a list's mentions are all the keys that a dictionary gets. They are not if some key is computed, or if
    /// the constructor copies another dictionary.
    /// </summary>
    public static bool AreAllMentioned(InitializerExpressionSyntax initializer, CaseList list, ListContext context)
    {
        if (initializer.Expressions.Count != list.Mentions.Count)
            return false;

        // The dictionary is either "new Dictionary<K, V> { ... }" or the "Prices" of "Prices = { ... }".
        var dictionary = (initializer.Parent as AssignmentExpressionSyntax)?.Left ?? initializer.Parent ?? initializer;
        if (KeyTypeOf(context.Model.GetTypeInfo(dictionary, context.Cancellation).Type) is not { } keyType)
            return false;
        if (!keyType.IsSameAs(list.ListedType) && !keyType.HasFullName(nameof(System), nameof(Type)))
            return false;

        var creation = context.Model.GetOperation(dictionary, context.Cancellation) as IObjectCreationOperation;
        return creation?.Constructor is not { } constructor
            || !constructor.Parameters.Any(parameter => IsEnumerable(parameter.Type));
    }

    private static ITypeSymbol? KeyTypeOf(ITypeSymbol? dictionary) =>
        dictionary
            ?.SelfAndSupertypes()
            .FirstOrDefault(type =>
                type.HasFullName(Collections, "IDictionary") || type.HasFullName(Collections, "IReadOnlyDictionary")
            )
            ?.Arguments()[0];

    private static bool IsEnumerable(ITypeSymbol type) =>
        type.SelfAndSupertypes()
            .Any(supertype =>
                supertype.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
            );
}
