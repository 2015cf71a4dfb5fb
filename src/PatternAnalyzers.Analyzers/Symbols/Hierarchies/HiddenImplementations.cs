namespace PatternAnalyzers.Symbols;

/// <summary>
/// Treats a closed subtype as one case if a switch can name it, but can name none of its own cases. Otherwise the
/// switch would be asked for arms that nobody can write.
/// </summary>
/// <remarks>
/// <code>
/// public abstract record Named : Argument;
/// internal sealed record NamedByText : Named;   // For a switch in another assembly, the case is "Named".
/// </code>
/// </remarks>
internal static class HiddenImplementations
{
    /// <summary>
    /// Whether some switch in the compilation may be unable to name a type: it is generic, local to a file, obsolete,
    /// or not accessible everywhere. This is a quick filter, and <see cref="NameScope"/> decides for a given switch.
    /// </summary>
    public static bool MayBeHidden(INamedTypeSymbol type, Compilation compilation)
    {
        // Among types that are not generic, one that is local to a file has a different name in metadata.
        if (type.IsGenericType || type.MetadataName != type.Name)
            return true;
        var isInThisAssembly = SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly);
        return type.SelfAndContainingTypes()
            .Any(container =>
                container.GetAttributes().HasAttribute(nameof(ObsoleteAttribute)) || !IsAccessibleEverywhere(container)
            );

        bool IsAccessibleEverywhere(ITypeSymbol container) =>
            container.DeclaredAccessibility == Accessibility.Public
            || (isInThisAssembly && container.DeclaredAccessibility == Accessibility.Internal);
    }

    /// <summary>
    /// Replaces, in <paramref name="cases"/>, the leaf cases that derive from an abstract case by that case itself, if
    /// it can be named and they cannot. The list stays as it is if the switch's patterns, which test for
    /// <paramref name="testedTypes"/>, may distinguish those leaves.
    /// </summary>
    public static void MergeLeavesIfHidden(
        Case abstractCase,
        List<Case> cases,
        IReadOnlyList<ITypeSymbol> testedTypes,
        TypeContext context
    )
    {
        context.Budget.Spend(cases.Count);
        var leaves = cases.FindAll(DerivesFromAbstractCase);
        var abstractType = abstractCase.Type;
        if (abstractType is null || leaves.Count == 0 || !context.Scope.CanName(abstractType))
            return;

        // Nothing is hidden if the switch can name, or already tests for, something more specific.
        var abstractSubtypes = context
            .Catalog.SelfAndSubtypes((INamedTypeSymbol)abstractType.OriginalDefinition, context.Cancellation)
            .Skip(1)
            .Where(subtype => subtype is { IsAbstract: true, IsGenericType: false });
        if (
            abstractSubtypes.Any(context.Scope.CanName)
            || testedTypes.Any(tested => tested.DerivesFrom(abstractType))
            || leaves.Exists(leaf => leaf.Type is not null && context.Scope.CanName(leaf.Type))
        )
            return;

        // The leaves also stay if a proof may need them: one constrains a type parameter although the abstract case
        // does not, or implements an interface that an arm tests for and that the abstract case lacks.
        var testedInterfaces = testedTypes
            .Where(tested =>
                tested.TypeKind == TypeKind.Interface && !context.Compilation.AlwaysPassesTypeTest(abstractType, tested)
            )
            .ToList();
        if (leaves.Exists(MayBeNeededByProof))
            return;

        var firstIndex = cases.FindIndex(DerivesFromAbstractCase);
        cases.RemoveAll(DerivesFromAbstractCase);
        cases.Insert(firstIndex, abstractCase);

        bool DerivesFromAbstractCase(Case leaf) => leaf.Term.Type.DerivesFrom(abstractCase.Term.Type);

        bool MayBeNeededByProof(Case leaf) =>
            (leaf.ConstrainsTypeParameters && !abstractCase.ConstrainsTypeParameters)
            || testedInterfaces.Exists(leaf.Term.Type.DerivesFrom);
    }
}
