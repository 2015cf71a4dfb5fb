namespace PatternAnalyzers.Libraries;

/// <summary>Its attribute has been in several namespaces.</summary>
internal sealed class Spire : Library
{
    private static readonly string[] Namespaces =
    [
        "Houtamelo.Spire",
        "Houtamelo.Spire.Core",
        "Spire",
        "Spire.Analyzers",
    ];

    public override bool Closes(INamedTypeSymbol attribute) =>
        Array.Exists(Namespaces, space => Is(attribute, space, "EnforceExhaustivenessAttribute"));
}
