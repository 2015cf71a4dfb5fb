using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Types;

/// <summary>Flow analysis calls every range variable of a query non-null, so its source is asked instead.</summary>
internal static class RangeVariables
{
    /// <summary>Null if the expression is no range variable.</summary>
    public static SwitchedValue? Read(
        SyntaxNode expression,
        ITypeSymbol type,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        if (
            expression is not IdentifierNameSyntax name
            || name.FirstAncestorOrSelf<QueryExpressionSyntax>() is null
            || model.GetSymbolInfo(name, cancellation).Symbol is not IRangeVariableSymbol variable
        )
        {
            return null;
        }

        var clause = variable.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax(cancellation);
        var source = (clause as FromClauseSyntax)?.Expression
            ?? (clause as JoinClauseSyntax)?.InExpression
            ?? (clause as LetClauseSyntax)?.Expression;
        var sourceType = source is null ? null : model.GetTypeInfo(source, cancellation).Type;
        var candidates =
            sourceType is null ? []
            : clause is LetClauseSyntax ? [sourceType]
            : sourceType.Arguments().Concat(sourceType.AllInterfaces.SelectMany(TypeRelations.Arguments));
        var annotated = candidates.FirstOrDefault(type.IsSameAs)
            ?? type.WithNullableAnnotation(NullableAnnotation.None);
        var state = DeclaredNulls.Of(annotated);

        // A filter may have ruled null out, and nothing tracks whether it did.
        var isUnsure = name.Parent is PostfixUnaryExpressionSyntax || (!type.IsNullableValue() && IsFiltered(name));
        return new(
            annotated,
            state == NullState.Excluded || (state == NullState.Required && isUnsure) ? NullState.Possible : state,
            []
        );
    }

    private static bool IsFiltered(IdentifierNameSyntax name) =>
        name.Ancestors()
            .OfType<QueryBodySyntax>()
            .SelectMany(body => body.Clauses)
            .OfType<WhereClauseSyntax>()
            .Where(filter => filter.Span.End <= name.SpanStart)
            .SelectMany(filter => filter.DescendantTokens())
            .Any(token => token.ValueText == name.Identifier.ValueText);
}
