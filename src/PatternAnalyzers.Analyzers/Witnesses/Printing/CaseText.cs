using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Writes a case as an item of a list, where it is an expression or a type and not a pattern.</summary>
internal static class CaseText
{
    /// <summary>
    /// Returns <c>Tier.Gold</c> or <c>Backup</c>, as short as it binds; null for a case that needs type arguments.
    /// </summary>
    public static string? TryPrint(ISymbol @case, NamePrinter names) =>
        @case switch
        {
            IFieldSymbol member => names.PrintEnumMember(member.ContainingType, EnumMembers.ValueOf(member)),
            INamedTypeSymbol { IsGenericType: true, IsDefinition: true } => null,
            ISymbol => names.PrintType(@case as ITypeSymbol),
        };
}
