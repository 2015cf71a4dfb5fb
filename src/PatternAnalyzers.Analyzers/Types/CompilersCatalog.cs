using PatternAnalyzers.Libraries;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Types;

/// <summary>What the compiler knows when it decides on CS8509: only what C# 15 closes.</summary>
internal sealed class CompilersCatalog(SubtypeIndex subtypes) : TypeCatalog(subtypes, Settings.Default)
{
    public override bool IsClosedEnum(ITypeSymbol type) => false;

    public override bool IsClosedHolder(ITypeSymbol holder) => false;

    public override IReadOnlyList<FlaggedCase>? FlaggedCasesOf(ITypeSymbol type) => null;

    protected override Closure FindClosure(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.HasClosedModifier() && !IsFrameworks(type) && OwnSubtypes(type, cancellation).Count > 0
            ? Closure.Declared
            : Closure.None;

    protected override bool CanHaveNoValue(INamedTypeSymbol type, CancellationToken cancellation) => false;
}
