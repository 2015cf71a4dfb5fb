using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Decides whether a pattern variable may get a narrower type, as when <c>var other</c> becomes <c>Car other</c>. It
/// may not if <c>F(other)</c> could then call another overload, or <c>other.Name</c> find another member.
/// </summary>
internal static class VariableNarrowing
{
    /// <summary>Whether every use is known to mean the same once the variable has the narrower type.</summary>
    public static bool IsSafe(IEnumerable<ILocalReferenceOperation> uses, ITypeSymbol narrowerType) =>
        uses.All(use => KeepsMeaning(use, narrowerType));

    /// <summary>Whether a use is a whole hole of a plain interpolated string, as in <c>$"{other}"</c>.</summary>
    public static bool IsOnlyFormatted(ILocalReferenceOperation use) =>
        use.Syntax.Parent is InterpolationSyntax
        && use.Parent is IInterpolationOperation or IConversionOperation { Parent: IInterpolationOperation };

    private static bool KeepsMeaning(ILocalReferenceOperation use, ITypeSymbol narrowerType)
    {
        if (IsOnlyFormatted(use) || use.Parent is INameOfOperation)
            return true;

        // A struct would be copied out of its box, and dynamic code binds by the type at run time.
        if (!narrowerType.IsReferenceType || use.Local.Type.TypeKind == TypeKind.Dynamic)
            return false;

        return use.SemanticModel is { } model
            && (AccessesSameMember(use, narrowerType, model) || IsPassedToSameOverload(use, narrowerType, model));
    }

    /// <summary>
    /// Whether a use is the <c>x</c> of <c>x.Name</c>, and both types have the same members of that name.
    /// </summary>
    private static bool AccessesSameMember(ILocalReferenceOperation use, ITypeSymbol narrowerType, SemanticModel model)
    {
        if (use.Syntax.Parent is not MemberAccessExpressionSyntax access)
            return false;

        // A generic extension method could infer other type arguments from the narrower type.
        var membersBefore = LookUpMembers(use.Local.Type);
        var membersAfter = LookUpMembers(narrowerType);
        return membersBefore.Count > 0
            && membersBefore.SetEquals(membersAfter)
            && !membersBefore.Any(member => member is null or IMethodSymbol { ReducedFrom.IsGenericMethod: true });

        HashSet<ISymbol?> LookUpMembers(ITypeSymbol type)
        {
            var name = access.Name.Identifier.ValueText;
            var members = model.LookupSymbols(access.SpanStart, type, name, includeReducedExtensionMethods: true);
            return new(members.Select(FindOriginalDeclaration), SymbolEqualityComparer.Default);
        }
    }

    /// <summary>
    /// Returns the member at the top of a chain of overrides, or the member itself if it overrides nothing. Returns
    /// null if a call through an override may differ, in its result type, default values or parameter names.
    /// </summary>
    private static ISymbol? FindOriginalDeclaration(ISymbol member)
    {
        if (member is IPropertySymbol { OverriddenProperty: { } baseProperty } property)
            return property.Type.IsSameAs(baseProperty.Type) ? FindOriginalDeclaration(baseProperty) : null;
        if (member is IMethodSymbol { OverriddenMethod: { } baseMethod } method)
            return AreCalledAlike(method, baseMethod) ? FindOriginalDeclaration(baseMethod) : null;
        return member;
    }

    /// <summary>Whether two methods have the same result type and parameter names, and no default values.</summary>
    private static bool AreCalledAlike(IMethodSymbol method, IMethodSymbol baseMethod) =>
        method.ReturnType.IsSameAs(baseMethod.ReturnType)
        && !method.Parameters.Concat(baseMethod.Parameters).Any(parameter => parameter.IsOptional)
        && method
            .Parameters.Select(parameter => parameter.Name)
            .SequenceEqual(baseMethod.Parameters.Select(parameter => parameter.Name));

    /// <summary>
    /// Whether a use is an argument of a call whose overloads cannot tell the two types apart. None may be generic, and
    /// each of their parameters must accept both types or neither, without a user-defined conversion.
    /// </summary>
    private static bool IsPassedToSameOverload(
        ILocalReferenceOperation use,
        ITypeSymbol narrowerType,
        SemanticModel model
    )
    {
        if (FindCallThatTakesByValue(use.Syntax) is not { } call)
            return false;
        if (model.GetOperation(call) is not (IInvocationOperation or IObjectCreationOperation))
            return false;

        var overloads = model.GetMemberGroup((call as InvocationExpressionSyntax)?.Expression ?? call);
        return !overloads.IsEmpty && overloads.All(TreatsBothTypesAlike);

        bool TreatsBothTypesAlike(ISymbol overload) =>
            overload is IMethodSymbol { IsGenericMethod: false, ReducedFrom: not { IsGenericMethod: true } } method
            && method.Parameters.SelectMany(TypesAcceptedBy).All(AcceptsBothOrNeither);

        bool AcceptsBothOrNeither(ITypeSymbol parameterType)
        {
            var before = model.Compilation.ClassifyCommonConversion(use.Local.Type, parameterType);
            var after = model.Compilation.ClassifyCommonConversion(narrowerType, parameterType);
            if (!before.IsImplicit)
                return !after.IsImplicit;
            return after.IsImplicit && !before.IsUserDefined && !after.IsUserDefined;
        }
    }

    /// <summary>
    /// Returns the call or <c>new T(...)</c> that has an expression as an argument, without <c>ref</c>, <c>in</c> or
    /// <c>out</c>. Returns null if there is none.
    /// </summary>
    private static SyntaxNode? FindCallThatTakesByValue(SyntaxNode expression)
    {
        if (expression.Parent is not ArgumentSyntax { RefKindKeyword.RawKind: 0, Parent: ArgumentListSyntax arguments })
            return null;
        return arguments.Parent is InvocationExpressionSyntax or ObjectCreationExpressionSyntax
            ? arguments.Parent
            : null;
    }

    /// <summary>Returns a parameter's type and, for <c>params</c>, the type of its elements.</summary>
    private static IEnumerable<ITypeSymbol> TypesAcceptedBy(IParameterSymbol parameter) =>
        parameter.IsParams ? parameter.Type.Arguments().Append(parameter.Type) : [parameter.Type];
}
