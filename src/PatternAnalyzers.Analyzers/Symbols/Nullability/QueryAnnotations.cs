using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>The annotations of values inside a query. The compiler drops those of every range variable, and calls it non-null.</summary>
/// <remarks>
/// A range variable is traced to its source, and a member of one is looked up again. Whatever else is computed from them
/// may be null wherever it is unannotated, unless none of them has a null in it.
/// </remarks>
internal sealed class QueryAnnotations
{
    private const int DeepestLook = 64;

    private readonly QueryExpressionSyntax query;
    private readonly SemanticModel model;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<SyntaxNode, ITypeSymbol?> variables = [];
    private int depth;

    private QueryAnnotations(QueryExpressionSyntax query, SemanticModel model, CancellationToken cancellation)
    {
        this.query = query;
        this.model = model;
        this.cancellation = cancellation;
    }

    /// <summary>Null outside a query.</summary>
    public static QueryAnnotations? Around(IOperation value, SemanticModel model, CancellationToken cancellation) =>
        Outermost(value.Syntax) is { } query ? new(query, model, cancellation) : null;

    public SwitchedValue Correct(IOperation value, SwitchedValue byFlow)
    {
        if (
            value.Syntax is not ExpressionSyntax expression
            || !Sources(expression).Any()
            || TypeOf(expression) is not { } type
            || !type.IsSameAs(byFlow.Type)
        )
            return byFlow;
        var isRuledOut =
            expression.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression)
            || QueryNullFilters.RuleOut(expression, model, cancellation);
        var compilerExpectsNull = byFlow is { Null: NullRequirement.Required, NeedsNullTest: false };
        var sourceHoldsNull = byFlow.NeedsNullTest || NullAnnotations.Of(type) == NullRequirement.Required;
        var state = compilerExpectsNull || (sourceHoldsNull && !isRuledOut) ? NullRequirement.Required : NullRequirement.Possible;
        return byFlow with
        {
            Type = model.Compilation.Unpromised(type),
            Null = type.CanBeNull() ? state : NullRequirement.Absent,
            NeedsNullTest = !compilerExpectsNull,
            IsMaybeNullByFlow = byFlow.IsMaybeNullByFlow || type.IsNullableValue(),
        };
    }

    private static QueryExpressionSyntax? Outermost(SyntaxNode node)
    {
        QueryExpressionSyntax? query = null;
        for (var outer = node.Parent; outer is not null; outer = outer.Parent)
            query = outer as QueryExpressionSyntax ?? query;
        return query;
    }

    private static bool HoldsNull(ITypeSymbol? type) =>
        type is null
        || NullAnnotations.Of(type) == NullRequirement.Required
        || type.Arguments().Any(HoldsNull)
        || (
            type.IsAnonymousType
            && type.GetMembers().OfType<IPropertySymbol>().Any(property => HoldsNull(property.Type))
        );

    /// <summary>The declarations in the query whose annotations an expression depends on.</summary>
    private IEnumerable<SyntaxNode> Sources(ExpressionSyntax expression) =>
        from name in expression.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        let symbol = model.GetSymbolInfo(name, cancellation).Symbol
        where
            symbol is IRangeVariableSymbol
            || (symbol is ILocalSymbol or IParameterSymbol && new ExpressionAnnotations(cancellation).IsInferred(symbol))
        from reference in symbol.DeclaringSyntaxReferences
        where reference.SyntaxTree == query.SyntaxTree && query.Span.Contains(reference.Span)
        select reference.GetSyntax(cancellation);

    /// <summary>Null if it is not known, which counts as holding null.</summary>
    private ITypeSymbol? TypeOf(ExpressionSyntax expression)
    {
        var info = model.GetTypeInfo(expression, cancellation);
        if (info.Type is not { } type || !Sources(expression).Any())
            return info.Type;
        var traced = ++depth > DeepestLook ? null : Traced(expression, type);
        var result =
            traced?.IsSameAs(type) == true ? traced
            : depth > DeepestLook || Sources(expression).Any(MayHoldNull) ? Doubted(type)
            : type;
        depth--;
        return info.Nullability.FlowState == NullableFlowState.MaybeNull
            ? result.WithNullableAnnotation(NullableAnnotation.Annotated)
            : result;
    }

    private ITypeSymbol? Traced(ExpressionSyntax expression, ITypeSymbol type)
    {
        var symbol = model.GetSymbolInfo(expression, cancellation).Symbol;
        var declared = (symbol?.OriginalDefinition as IMethodSymbol)?.ReturnType
            ?? MemberType(symbol?.OriginalDefinition);
        return expression switch
        {
            ParenthesizedExpressionSyntax inner => TypeOf(inner.Expression),
            PostfixUnaryExpressionSyntax inner => TypeOf(inner.Operand)
                ?.WithNullableAnnotation(NullableAnnotation.NotAnnotated),
            BinaryExpressionSyntax coalesce
                when coalesce.IsKind(SyntaxKind.CoalesceExpression) && type.Arguments().Count == 0 =>
                type.WithNullableAnnotation(TypeOf(coalesce.Right)?.NullableAnnotation ?? NullableAnnotation.None),
            IdentifierNameSyntax when symbol is IRangeVariableSymbol => Variable(Sources(expression).First()),
            BaseObjectCreationExpressionSyntax => type.WithNullableAnnotation(NullableAnnotation.NotAnnotated),
            ExpressionSyntax
                when declared?.MentionsTypeParameter() == false
                    && symbol?.ContainingType is { IsAnonymousType: false, IsTupleType: false }
                    && !DependsOnArguments(symbol) => type,
            MemberAccessExpressionSyntax access when symbol is not null => TypeOf(access.Expression)
                ?.Supertypes()
                .Where(symbol.ContainingType.IsSameAs)
                .Select(owner => MemberType(owner.GetMembers(symbol.Name).FirstOrDefault()))
                .FirstOrDefault(),
            ExpressionSyntax => null,
        };

        static ITypeSymbol? MemberType(ISymbol? member) =>
            (member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type;

        // Flow analysis took the argument for non-null.
        static bool DependsOnArguments(ISymbol member) =>
            member is IMethodSymbol method
            && method.GetReturnTypeAttributes().HasAttribute("NotNullIfNotNullAttribute");
    }

    // Any other variable, such as a lambda's parameter, may have come from any range variable before it.
    private bool MayHoldNull(SyntaxNode declaration) =>
        IsRangeVariable(declaration)
            ? HoldsNull(Variable(declaration))
            : query
                .DescendantNodes()
                .Where(other =>
                    IsRangeVariable(other)
                    && other.SpanStart < declaration.SpanStart
                    && (other is QueryContinuationSyntax || !other.Contains(declaration))
                )
                .Any(MayHoldNull);

    private static bool IsRangeVariable(SyntaxNode node) =>
        node
            is FromClauseSyntax
                or JoinClauseSyntax
                or LetClauseSyntax
                or JoinIntoClauseSyntax
                or QueryContinuationSyntax;

    private ITypeSymbol? Variable(SyntaxNode declaration)
    {
        if (variables.TryGetValue(declaration, out var known))
            return known;
        variables[declaration] = null;
        return variables[declaration] = declaration switch
        {
            FromClauseSyntax from => Element(from.Expression, from.Type),
            JoinClauseSyntax join => Element(join.InExpression, join.Type),
            LetClauseSyntax let => TypeOf(let.Expression),
            JoinIntoClauseSyntax { Parent: { } join } => Construct(
                "System.Collections.Generic.IEnumerable`1",
                Variable(join)
            ),
            QueryContinuationSyntax { Parent: QueryBodySyntax { SelectOrGroup: SelectClauseSyntax select } } => TypeOf(
                select.Expression
            ),
            QueryContinuationSyntax { Parent: QueryBodySyntax { SelectOrGroup: GroupClauseSyntax group } } => Construct(
                "System.Linq.IGrouping`2",
                TypeOf(group.ByExpression),
                TypeOf(group.GroupExpression)
            ),
            SyntaxNode => null,
        };
    }

    private INamedTypeSymbol? Construct(string metadataName, params ITypeSymbol?[] arguments) =>
        arguments.Any(argument => argument is null)
            ? null
            : model.Compilation.GetTypeByMetadataName(metadataName)?.Construct([.. arguments.OfType<ITypeSymbol>()]);

    // A cast lets null through, whatever type is written.
    private ITypeSymbol? Element(ExpressionSyntax source, TypeSyntax? written)
    {
        var sequence = source
            is QueryExpressionSyntax { Body: { Continuation: null, SelectOrGroup: SelectClauseSyntax select } }
            ? Construct("System.Collections.Generic.IEnumerable`1", TypeOf(select.Expression))
            : TypeOf(source);
        var enumerated = sequence
            ?.Bounds()
            .SelectMany(TypeRelations.Supertypes)
            .Where(super =>
                super.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
            )
            .ToList();
        var held = (enumerated is { Count: 1 } ? enumerated[0] : sequence)?.Arguments();
        var element = held is { Count: 1 } ? held[0] : null;
        if (written is null || model.GetTypeInfo(written, cancellation).Type is not { } cast)
            return element ?? (HoldsNull(sequence) ? null : model.Compilation.ObjectType);
        var inside =
            written.DescendantNodes().OfType<NullableTypeSyntax>().Any()
            || (element is not null && element.Arguments().Any(HoldsNull))
                ? Doubted(cast)
                : cast;
        var mayBeNull =
            written is NullableTypeSyntax || (element is not null && NullAnnotations.Of(element) == NullRequirement.Required);
        return inside.IsValueType
            ? inside
            : inside.WithNullableAnnotation(mayBeNull ? NullableAnnotation.Annotated : NullableAnnotation.None);
    }

    /// <summary>The type with a question mark wherever it can have one.</summary>
    private ITypeSymbol Doubted(ITypeSymbol type)
    {
        var properties = type.IsAnonymousType ? type.GetMembers().OfType<IPropertySymbol>().ToList() : [];
        var parts = properties.ConvertAll(property => Doubted(property.Type));
        var rebuilt =
            properties.Count == 0
                ? model.Compilation.WithArguments(type, [.. type.Arguments().Select(Doubted)])
                : model.Compilation.CreateAnonymousTypeSymbol(
                    parts.ToImmutableArray(),
                    properties.Select(property => property.Name).ToImmutableArray(),
                    memberNullableAnnotations: parts.Select(part => part.NullableAnnotation).ToImmutableArray()
                );
        return type.IsValueType ? rebuilt : rebuilt.WithNullableAnnotation(NullableAnnotation.Annotated);
    }
}
