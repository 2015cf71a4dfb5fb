namespace PatternAnalyzers.Symbols;

/// <summary>Recognises the assemblies of .NET itself, whose reference packs leave internal subtypes out.</summary>
internal static class FrameworkAssemblies
{
    private const ulong SharedWithOtherProducts = 0x31bf3856ad364e35;

    private static readonly ulong[] KeyTokens =
    [
        0xb77a5c561934e089,
        0xb03f5f7f11d50a3a,
        0xcc7b13ffcd2ddd51,
        0x7cec85d7bea7798e,
        0xadb9793829ddae60,
    ];

    private static readonly string[] NamesUnderSharedKey =
    [
        "System",
        "Presentation",
        "Windows",
        "UIAutomation",
        "ReachFramework",
    ];

    public static bool IsFramework(this IAssemblySymbol assembly)
    {
        var token = 0UL;
        foreach (var part in assembly.Identity.PublicKeyToken)
            token = (token << 8) | part;
        return token == SharedWithOtherProducts
            ? HasFrameworkPrefix(assembly.Name)
            : Array.IndexOf(KeyTokens, token) >= 0;
    }

    private static bool HasFrameworkPrefix(string name) =>
        NamesUnderSharedKey.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
}
