using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recovers the nullable annotations of values inside a query expression. The compiler drops those of every range
/// variable: in <c>from shape in shapes select shape switch { ... }</c> it calls <c>shape</c> non-null, even if
/// <c>shapes</c> is a <c>Shape?[]</c>.
/// </summary>
/// <remarks>
/// A range variable is traced back to the sequence or expression that it comes from, and a member of one is looked up
/// again in the traced type. An expression that cannot be traced is assumed to allow null in every part of its type,
/// unless none of the variables that it uses can contain a null.
/// </remarks>
internal sealed class QueryAnnotations
{
    // An expression that is nested deeper than this is not traced.
    private const int MaxDepth = 64;

    private const string EnumerableName = "System.Collections.Generic.IEnumerable`1";
    private const string GroupingName = "System.Linq.IGrouping`2";

    private readonly QueryExpressionSyntax query;
    private readonly SemanticModel model;
    private readonly CancellationToken cancellation;
    private readonly Dictionary<SyntaxNode, ITypeSymbol?> rangeVariableTypes = [];
    private int depth;

    private QueryAnnotations(QueryExpressionSyntax query, SemanticModel model, CancellationToken cancellation)
    {
        this.query = query;
        this.model = model;
        this.cancellation = cancellation;
    }

    /// <summary>Creates an instance for the outermost query around a value, or returns null if there is none.</summary>
    public static QueryAnnotations? ForEnclosingQuery(
        IOperation value,
        SemanticModel model,
        CancellationToken cancellation
    ) => FindOutermostQuery(value.Syntax) is { } query ? new(query, model, cancellation) : null;

    /// <summary>
    /// Returns what flow analysis found for a value, with the annotations restored that the query lost. It is returned
    /// unchanged if the value uses none of the query's variables.
    /// </summary>
    public SwitchedValue RestoreAnnotations(IOperation value, SwitchedValue fromFlow)
    {
        if (value.Syntax is not ExpressionSyntax expression || !FindQueryVariablesUsedBy(expression).Any())
            return fromFlow;
        var type = AnnotatedTypeOf(expression);
        if (type is null || !type.IsSameAs(fromFlow.Type))
            return fromFlow;

        var isNullRuledOut =
            expression.Parent.IsKind(SyntaxKind.SuppressNullableWarningExpression)
            || QueryNullFilters.RuleOutNull(expression, model, cancellation);
        var compilerExpectsNull = fromFlow is { Null: NullRequirement.Required, NeedsNullTest: false };
        var sourceAllowsNull =
            fromFlow.NeedsNullTest || NullAnnotations.RequirementOf(type) == NullRequirement.Required;
        var mustCoverNull = compilerExpectsNull || (sourceAllowsNull && !isNullRuledOut);
        var requirement = mustCoverNull ? NullRequirement.Required : NullRequirement.Possible;
        return fromFlow with
        {
            Type = model.Compilation.WithoutNotNullAnnotations(type),
            Null = type.CanBeNull() ? requirement : NullRequirement.Absent,
            NeedsNullTest = !compilerExpectsNull,
            IsMaybeNullByFlow = fromFlow.IsMaybeNullByFlow || type.IsNullableValueType(),
        };
    }

    private static QueryExpressionSyntax? FindOutermostQuery(SyntaxNode node)
    {
        QueryExpressionSyntax? outermost = null;
        for (var ancestor = node.Parent; ancestor is not null; ancestor = ancestor.Parent)
        {
            if (ancestor is QueryExpressionSyntax query)
                outermost = query;
        }

        return outermost;
    }

    /// <summary>
    /// Whether a type allows null in itself, in its arguments, or in its properties if it is anonymous. An unknown
    /// type, passed as null, is assumed to.
    /// </summary>
    private static bool MayContainNull(ITypeSymbol? type)
    {
        if (type is null || NullAnnotations.RequirementOf(type) == NullRequirement.Required)
            return true;
        if (type.Arguments().Any(MayContainNull))
            return true;
        return type.IsAnonymousType
            && type.GetMembers().OfType<IPropertySymbol>().Any(property => MayContainNull(property.Type));
    }

    /// <summary>
    /// Finds the declarations of the variables that an expression uses and whose annotations may be lost. Those are the
    /// query's range variables, and the locals and parameters that are declared inside it with an inferred type.
    /// </summary>
    private IEnumerable<SyntaxNode> FindQueryVariablesUsedBy(ExpressionSyntax expression) =>
        from name in expression.DescendantNodesAndSelf().OfType<IdentifierNameSyntax>()
        let symbol = model.GetSymbolInfo(name, cancellation).Symbol
        where symbol is IRangeVariableSymbol || (symbol is ILocalSymbol or IParameterSymbol && HasInferredType(symbol))
        from reference in symbol.DeclaringSyntaxReferences
        where reference.SyntaxTree == query.SyntaxTree && query.Span.Contains(reference.Span)
        select reference.GetSyntax(cancellation);

    private bool HasInferredType(ISymbol variable) => new ExpressionAnnotations(cancellation).HasInferredType(variable);

    /// <summary>Returns an expression's type with its annotations restored, or null if it has no type.</summary>
    private ITypeSymbol? AnnotatedTypeOf(ExpressionSyntax expression)
    {
        var typeInfo = model.GetTypeInfo(expression, cancellation);
        var boundType = typeInfo.Type;
        if (boundType is null || !FindQueryVariablesUsedBy(expression).Any())
            return boundType;

        depth++;
        var type = TraceOrAssumeAnnotations(expression, boundType);
        depth--;
        return typeInfo.Nullability.FlowState == NullableFlowState.MaybeNull
            ? type.WithNullableAnnotation(NullableAnnotation.Annotated)
            : type;
    }

    /// <summary>
    /// Returns an expression's traced type. Failing that, it returns the type that the compiler bound, made nullable
    /// throughout if a null could come from one of the variables that the expression uses.
    /// </summary>
    private ITypeSymbol TraceOrAssumeAnnotations(ExpressionSyntax expression, ITypeSymbol boundType)
    {
        if (depth > MaxDepth)
            return MakeNullableThroughout(boundType);
        var tracedType = TraceType(expression, boundType);
        if (tracedType is not null && tracedType.IsSameAs(boundType))
            return tracedType;
        return FindQueryVariablesUsedBy(expression).Any(VariableMayContainNull)
            ? MakeNullableThroughout(boundType)
            : boundType;
    }

    /// <summary>
    /// Works out an expression's annotated type from its operands or from the member that it uses. Returns null for a
    /// kind of expression that this cannot follow.
    /// </summary>
    private ITypeSymbol? TraceType(ExpressionSyntax expression, ITypeSymbol boundType)
    {
        var symbol = model.GetSymbolInfo(expression, cancellation).Symbol;
        return expression switch
        {
            ParenthesizedExpressionSyntax parenthesized => AnnotatedTypeOf(parenthesized.Expression),

            // The postfix operator that matters here is "!".
            PostfixUnaryExpressionSyntax postfix => AnnotatedTypeOf(postfix.Operand)
                ?.WithNullableAnnotation(NullableAnnotation.NotAnnotated),
            BinaryExpressionSyntax coalesce
                when coalesce.IsKind(SyntaxKind.CoalesceExpression) && boundType.Arguments().Count == 0 =>
                boundType.WithNullableAnnotation(
                    AnnotatedTypeOf(coalesce.Right)?.NullableAnnotation ?? NullableAnnotation.None
                ),
            IdentifierNameSyntax when symbol is IRangeVariableSymbol => RangeVariableType(
                FindQueryVariablesUsedBy(expression).First()
            ),
            BaseObjectCreationExpressionSyntax => boundType.WithNullableAnnotation(NullableAnnotation.NotAnnotated),
            ExpressionSyntax when HasFixedAnnotations(symbol) => boundType,
            MemberAccessExpressionSyntax access when symbol is not null => AnnotatedTypeOf(access.Expression)
                ?.SelfAndSupertypes()
                .Where(symbol.ContainingType.IsSameAs)
                .Select(owner => PropertyOrFieldType(owner.GetMembers(symbol.Name).FirstOrDefault()))
                .FirstOrDefault(),
            ExpressionSyntax => null,
        };
    }

    /// <summary>
    /// Whether a member's type has the same annotations whatever its receiver and arguments are, as with
    /// <c>string Name</c> but not <c>T Value</c>. The compiler's type for it is then right even inside a query.
    /// </summary>
    private static bool HasFixedAnnotations(ISymbol? member)
    {
        if (member is null)
            return false;
        var definition = member.OriginalDefinition;
        var declaredType = (definition as IMethodSymbol)?.ReturnType ?? PropertyOrFieldType(definition);
        if (declaredType is null || declaredType.MentionsTypeParameter())
            return false;
        if (member.ContainingType is not { IsAnonymousType: false, IsTupleType: false })
            return false;

        // With [NotNullIfNotNull] the result depends on an argument, which flow analysis may wrongly call non-null.
        return member is not IMethodSymbol method
            || !method.GetReturnTypeAttributes().HasAttribute("NotNullIfNotNullAttribute");
    }

    private static ITypeSymbol? PropertyOrFieldType(ISymbol? member) =>
        (member as IPropertySymbol)?.Type ?? (member as IFieldSymbol)?.Type;

    /// <summary>Whether a variable that is declared in the query may be null or have a null in it.</summary>
    private bool VariableMayContainNull(SyntaxNode declaration)
    {
        if (DeclaresRangeVariable(declaration))
            return MayContainNull(RangeVariableType(declaration));

        // Any other variable, such as a lambda's parameter, may get its value from any range variable before it. A
        // clause's own variable is not in scope inside the clause, except that of an "into" continuation.
        return query
            .DescendantNodes()
            .Where(other =>
                DeclaresRangeVariable(other)
                && other.SpanStart < declaration.SpanStart
                && (other is QueryContinuationSyntax || !other.Contains(declaration))
            )
            .Any(VariableMayContainNull);
    }

    private static bool DeclaresRangeVariable(SyntaxNode node) =>
        node
            is FromClauseSyntax
                or JoinClauseSyntax
                or LetClauseSyntax
                or JoinIntoClauseSyntax
                or QueryContinuationSyntax;

    /// <summary>Returns the annotated type of the range variable that a clause declares, or null if unknown.</summary>
    private ITypeSymbol? RangeVariableType(SyntaxNode declaration)
    {
        if (rangeVariableTypes.TryGetValue(declaration, out var cached))
            return cached;

        // Mark the variable as unknown meanwhile, so that a trace which leads back to it ends.
        rangeVariableTypes[declaration] = null;
        var type = declaration switch
        {
            FromClauseSyntax from => ElementTypeOf(from.Expression, from.Type),
            JoinClauseSyntax join => ElementTypeOf(join.InExpression, join.Type),
            LetClauseSyntax let => AnnotatedTypeOf(let.Expression),
            JoinIntoClauseSyntax { Parent: { } join } => TryConstruct(EnumerableName, RangeVariableType(join)),
            QueryContinuationSyntax { Parent: QueryBodySyntax { SelectOrGroup: SelectClauseSyntax select } } =>
                AnnotatedTypeOf(select.Expression),
            QueryContinuationSyntax { Parent: QueryBodySyntax { SelectOrGroup: GroupClauseSyntax group } } =>
                TryConstruct(GroupingName, AnnotatedTypeOf(group.ByExpression), AnnotatedTypeOf(group.GroupExpression)),
            SyntaxNode => null,
        };
        rangeVariableTypes[declaration] = type;
        return type;
    }

    /// <summary>Constructs a generic type, or returns null if it is missing or a type argument is unknown.</summary>
    private INamedTypeSymbol? TryConstruct(string metadataName, params ITypeSymbol?[] arguments) =>
        arguments.Any(argument => argument is null)
            ? null
            : model.Compilation.GetTypeByMetadataName(metadataName)?.Construct([.. arguments.OfType<ITypeSymbol>()]);

    /// <summary>
    /// Returns the annotated type of <c>x</c> in <c>from x in source</c> or <c>from ExplicitType x in source</c>, and
    /// likewise for <c>join</c>. Returns null if it is unknown and may contain null.
    /// </summary>
    private ITypeSymbol? ElementTypeOf(ExpressionSyntax source, TypeSyntax? explicitType)
    {
        var sequenceType = source
            is QueryExpressionSyntax { Body: { Continuation: null, SelectOrGroup: SelectClauseSyntax select } }
            ? TryConstruct(EnumerableName, AnnotatedTypeOf(select.Expression))
            : AnnotatedTypeOf(source);
        var elementType = FindElementType(sequenceType);
        if (explicitType is not null && model.GetTypeInfo(explicitType, cancellation).Type is { } castType)
            return AnnotateCastType(castType, explicitType, elementType);
        if (elementType is not null)
            return elementType;

        // The element type is unknown. If the source has no null in it, a plain "object" is enough to record that.
        return MayContainNull(sequenceType) ? null : model.Compilation.ObjectType;
    }

    /// <summary>
    /// Finds the <c>T</c> of the one <c>IEnumerable&lt;T&gt;</c> that a query's source implements, or else the source's
    /// only type argument, as for an <c>Option&lt;T&gt;</c>. Returns null if there is neither.
    /// </summary>
    private static ITypeSymbol? FindElementType(ITypeSymbol? sequenceType)
    {
        if (sequenceType is null)
            return null;
        var enumerables = sequenceType
            .Bounds()
            .SelectMany(TypeRelations.SelfAndSupertypes)
            .Where(supertype =>
                supertype.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T
            )
            .ToList();
        var arguments = (enumerables.Count == 1 ? enumerables[0] : sequenceType).Arguments();
        return arguments.Count == 1 ? arguments[0] : null;
    }

    /// <summary>
    /// Annotates the type that is written in <c>from Shape x in source</c>. That clause is a cast, which lets null
    /// through whatever type is written, so the annotations of the source's elements count as well as the written ones.
    /// </summary>
    private ITypeSymbol AnnotateCastType(ITypeSymbol castType, TypeSyntax castSyntax, ITypeSymbol? elementType)
    {
        var argumentsMayContainNull =
            castSyntax.DescendantNodes().OfType<NullableTypeSyntax>().Any()
            || (elementType is not null && elementType.Arguments().Any(MayContainNull));
        var type = argumentsMayContainNull ? MakeNullableThroughout(castType) : castType;
        if (type.IsValueType)
            return type;

        var mayBeNull =
            castSyntax is NullableTypeSyntax
            || (elementType is not null && NullAnnotations.RequirementOf(elementType) == NullRequirement.Required);
        return type.WithNullableAnnotation(mayBeNull ? NullableAnnotation.Annotated : NullableAnnotation.None);
    }

    /// <summary>
    /// Adds a <c>?</c> to every part of a type that is not a value type: <c>List&lt;string&gt;</c> becomes
    /// <c>List&lt;string?&gt;?</c>. The properties of an anonymous type count as parts.
    /// </summary>
    private ITypeSymbol MakeNullableThroughout(ITypeSymbol type)
    {
        var properties = type.IsAnonymousType ? type.GetMembers().OfType<IPropertySymbol>().ToList() : [];
        var propertyTypes = properties.ConvertAll(property => MakeNullableThroughout(property.Type));
        var rebuilt =
            properties.Count == 0
                ? model.Compilation.WithArguments(type, [.. type.Arguments().Select(MakeNullableThroughout)])
                : model.Compilation.CreateAnonymousTypeSymbol(
                    propertyTypes.ToImmutableArray(),
                    properties.Select(property => property.Name).ToImmutableArray(),
                    memberNullableAnnotations: propertyTypes.Select(part => part.NullableAnnotation).ToImmutableArray()
                );
        return type.IsValueType ? rebuilt : rebuilt.WithNullableAnnotation(NullableAnnotation.Annotated);
    }
}
