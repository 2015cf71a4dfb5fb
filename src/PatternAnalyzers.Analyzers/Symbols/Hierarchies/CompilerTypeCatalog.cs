using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Symbols;

/// <summary>What the compiler knows when it decides on CS8509: only what C# 15 closes.</summary>
internal sealed class CompilerTypeCatalog(SubtypeIndex subtypes) : TypeCatalog(subtypes, Settings.Default)
{
    public override bool IsClosedEnum(ITypeSymbol type) => false;

    public override bool IsClosedHolder(ITypeSymbol holder) => false;

    public override IReadOnlyList<PropertyTestedCase>? PropertyTestedCasesOf(ITypeSymbol type) => null;

    protected override ClosedReason FindWhyClosed(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.HasClosedModifier() && !IsFrameworks(type) && OwnSubtypes(type, cancellation).Count > 0
            ? ClosedReason.Declared
            : ClosedReason.None;

    protected override bool CanHaveNoValue(INamedTypeSymbol type, CancellationToken cancellation) => false;
}
