namespace PatternAnalyzers.Symbols;

/// <summary>
/// A case of a union that patterns test for through a <c>bool</c> property, as <c>{ IsCircle: true }</c> does for an
/// F# union.
/// </summary>
/// <param name="Property">The test property, which is true for the values of this case and for no others.</param>
/// <param name="Type">The class of the case's values, or null if the case has no class of its own.</param>
/// <param name="Synonym">The name of a second property that always equals the first, or null.</param>
internal sealed record PropertyTestedCase(IPropertySymbol Property, ITypeSymbol? Type, string? Synonym = null)
{
    /// <summary>Whether a member is the test property or its synonym, whatever the union's type arguments.</summary>
    public bool IsTestedBy(ISymbol? member) =>
        member is IPropertySymbol
        && (member.Name == Property.Name || member.Name == Synonym)
        && SymbolEqualityComparer.Default.Equals(
            member.ContainingType.OriginalDefinition,
            Property.ContainingType.OriginalDefinition
        );
}
