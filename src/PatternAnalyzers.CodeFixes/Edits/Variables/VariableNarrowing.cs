using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Whether a variable may get a narrower type. A use that is not known to bind as before forbids it.</summary>
internal static class VariableNarrowing
{
    public static bool ChangesNothing(IEnumerable<ILocalReferenceOperation> uses, ITypeSymbol narrower) =>
        uses.All(use =>
            IsOnlyFormatted(use)
            || use.Parent is INameOfOperation
            // A struct would be copied out of its box, and dynamic code binds by the type at run time.
            || (
                narrower.IsReferenceType
                && use.Local.Type.TypeKind != TypeKind.Dynamic
                && use.SemanticModel is { } model
                && (FindsSameMember(use, narrower, model) || FindsSameOverload(use, narrower, model))
            )
        );

    public static bool IsOnlyFormatted(ILocalReferenceOperation use) =>
        use.Syntax.Parent is InterpolationSyntax
        && use.Parent is IInterpolationOperation or IConversionOperation { Parent: IInterpolationOperation };

    private static bool FindsSameMember(ILocalReferenceOperation use, ITypeSymbol narrower, SemanticModel model)
    {
        if (use.Syntax.Parent is not MemberAccessExpressionSyntax access)
            return false;
        var (before, after) = (Members(use.Local.Type), Members(narrower));
        return before.Count > 0
            && before.SetEquals(after)
            && !before.Any(member => member is null or IMethodSymbol { ReducedFrom.IsGenericMethod: true });

        HashSet<ISymbol?> Members(ITypeSymbol type) =>
            new(
                model
                    .LookupSymbols(
                        access.SpanStart,
                        type,
                        access.Name.Identifier.ValueText,
                        includeReducedExtensionMethods: true
                    )
                    .Select(Overridden),
                SymbolEqualityComparer.Default
            );
    }

    /// <summary>The member that a call is bound to; null for an override whose result or defaults may differ.</summary>
    private static ISymbol? Overridden(ISymbol member) =>
        member switch
        {
            IPropertySymbol { OverriddenProperty: { } overridden } property => property.Type.IsSameAs(overridden.Type)
                ? Overridden(overridden)
                : null,
            IMethodSymbol { OverriddenMethod: { } overridden } method => method.ReturnType.IsSameAs(
                overridden.ReturnType
            )
            && !method.Parameters.Concat(overridden.Parameters).Any(parameter => parameter.IsOptional)
            && method
                .Parameters.Select(parameter => parameter.Name)
                .SequenceEqual(overridden.Parameters.Select(parameter => parameter.Name))
                ? Overridden(overridden)
                : null,
            ISymbol => member,
        };

    private static bool FindsSameOverload(ILocalReferenceOperation use, ITypeSymbol narrower, SemanticModel model)
    {
        if (
            use.Syntax.Parent
                is not ArgumentSyntax
                {
                    RefKindKeyword.RawKind: 0,
                    Parent: ArgumentListSyntax
                    {
                        Parent: (InvocationExpressionSyntax or ObjectCreationExpressionSyntax) and var call
                    }
                }
            || model.GetOperation(call) is not (IInvocationOperation or IObjectCreationOperation)
        )
            return false;
        var candidates = model.GetMemberGroup((call as InvocationExpressionSyntax)?.Expression ?? call);
        return !candidates.IsEmpty
            && candidates.All(candidate =>
                candidate is IMethodSymbol { IsGenericMethod: false, ReducedFrom: not { IsGenericMethod: true } } method
                && method
                    .Parameters.SelectMany(parameter =>
                        parameter.IsParams ? parameter.Type.Arguments().Append(parameter.Type) : [parameter.Type]
                    )
                    .All(TakesBothAlike)
            );

        bool TakesBothAlike(ITypeSymbol parameter)
        {
            var (before, after) = (
                model.Compilation.ClassifyCommonConversion(use.Local.Type, parameter),
                model.Compilation.ClassifyCommonConversion(narrower, parameter)
            );
            return before.IsImplicit == after.IsImplicit
                && !(before.IsImplicit && (before.IsUserDefined || after.IsUserDefined));
        }
    }
}
