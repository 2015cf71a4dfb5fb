[assembly: PatternAnalyzers.Symbols.Spire]

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises Spire's <c>[EnforceExhaustiveness]</c>, which declares a hierarchy closed. It is matched in each
/// of the four namespaces that Spire has used, and in no other.
/// </summary>
internal sealed class Spire : Library
{
    private const string AttributeName = "EnforceExhaustivenessAttribute";

    public override bool IsClosedAttribute(INamedTypeSymbol attribute) =>
        attribute.HasFullName("Houtamelo.Spire", AttributeName)
        || attribute.HasFullName("Houtamelo.Spire.Core", AttributeName)
        || attribute.HasFullName("Spire", AttributeName)
        || attribute.HasFullName("Spire.Analyzers", AttributeName);
}
