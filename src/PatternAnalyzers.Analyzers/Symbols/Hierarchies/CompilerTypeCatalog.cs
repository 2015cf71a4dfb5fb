using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// A catalog for predicting the compiler's own warnings, such as CS8509. Only C# 15's <c>closed</c> classes and unions
/// are closed in it. Enums, libraries' unions, inference and the user's options play no part.
/// </summary>
internal sealed class CompilerTypeCatalog(SubtypeIndex subtypes) : TypeCatalog(subtypes, Settings.Default)
{
    public override bool IsClosedEnum(ITypeSymbol type) => false;

    public override bool IsClosedTypeArgumentUnion(ITypeSymbol union) => false;

    public override IReadOnlyList<PropertyTestedCase>? PropertyTestedCasesOf(ITypeSymbol type) => null;

    protected override ClosedReason FindWhyClosed(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.HasClosedModifier() && !IsFrameworkType(type) && DirectSubtypesInSameAssembly(type, cancellation).Count > 0
            ? ClosedReason.Declared
            : ClosedReason.None;

    protected override bool IsUninhabited(INamedTypeSymbol type, CancellationToken cancellation) => false;
}
