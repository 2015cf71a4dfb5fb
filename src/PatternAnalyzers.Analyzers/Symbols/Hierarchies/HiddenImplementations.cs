namespace PatternAnalyzers.Symbols;

/// <summary>An abstract case that can be named, while none of its own cases can, is taken as one case.</summary>
/// <remarks>
/// <code>
/// public abstract record Named : Argument;
/// internal sealed record NamedByText : Named;   // In another assembly, the case is "Named".
/// </code>
/// </remarks>
internal static class HiddenImplementations
{
    /// <summary>False for a type that every switch which sees its base can name.</summary>
    public static bool MayBeHidden(INamedTypeSymbol type, Compilation compilation)
    {
        var isOwn = SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, compilation.Assembly);
        return type.IsGenericType
            || type.MetadataName != type.Name
            || type.Containers()
                .Any(container =>
                    container.GetAttributes().HasAttribute(nameof(ObsoleteAttribute))
                    || !(
                        container.DeclaredAccessibility == Accessibility.Public
                        || (isOwn && container.DeclaredAccessibility == Accessibility.Internal)
                    )
                );
    }

    /// <summary>Puts an abstract case in the place of its leaves, if it can be named and they cannot.</summary>
    public static void ReplaceBy(Case group, List<Case> cases, IReadOnlyList<ITypeSymbol> tested, TypeContext context)
    {
        context.Budget.Spend(cases.Count);
        var leaves = cases.FindAll(IsInGroup);
        if (group.Type is not { } type || leaves.Count == 0 || !context.Scope.CanName(type))
            return;

        var between = context
            .Catalog.SelfAndSubtypes((INamedTypeSymbol)type.OriginalDefinition, context.Cancellation)
            .Skip(1)
            .Where(subtype => subtype is { IsAbstract: true, IsGenericType: false });
        if (
            between.Any(context.Scope.CanName)
            || tested.Any(one => one.IsBelow(type))
            || leaves.Exists(leaf => leaf.Type is { } own && context.Scope.CanName(own))
        )
            return;

        // The leaves stay where a proof may need them: they fix a type parameter, or have an interface that an arm tests for.
        var interfaces = tested
            .Where(one => one.TypeKind == TypeKind.Interface && !context.Compilation.IsAlways(type, one))
            .ToList();
        if (leaves.Exists(leaf => (leaf.Teaches && !group.Teaches) || interfaces.Exists(leaf.Term.Type.IsBelow)))
            return;

        var first = cases.FindIndex(IsInGroup);
        cases.RemoveAll(IsInGroup);
        cases.Insert(first, group);

        bool IsInGroup(Case leaf) => leaf.Term.Type.IsBelow(group.Term.Type);
    }
}
