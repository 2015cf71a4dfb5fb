[assembly: PatternAnalyzers.Symbols.Spire]

namespace PatternAnalyzers.Symbols;

/// <summary>Its attribute has been in several namespaces.</summary>
internal sealed class Spire : Library
{
    private const string Name = "EnforceExhaustivenessAttribute";

    public override bool Closes(INamedTypeSymbol attribute) =>
        attribute.Is("Houtamelo.Spire", Name)
        || attribute.Is("Houtamelo.Spire.Core", Name)
        || attribute.Is("Spire", Name)
        || attribute.Is("Spire.Analyzers", Name);
}
