namespace PatternAnalyzers.Symbols;

/// <summary>
/// Recognises the assemblies of .NET itself, by the keys that they are signed with. Projects compile against reference
/// versions of these, which leave out internal subtypes, so their hierarchies cannot be proven closed.
/// </summary>
internal static class FrameworkAssemblies
{
    // Microsoft signs other products with this key too, so for it the name of the assembly decides.
    private const ulong SharedKeyToken = 0x31bf3856ad364e35;

    private static readonly ulong[] FrameworkKeyTokens =
    [
        0xb77a5c561934e089,
        0xb03f5f7f11d50a3a,
        0xcc7b13ffcd2ddd51,
        0x7cec85d7bea7798e,
        0xadb9793829ddae60,
    ];

    private static readonly string[] FrameworkNamePrefixes =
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
        foreach (var tokenByte in assembly.Identity.PublicKeyToken)
            token = (token << 8) | tokenByte;
        return token == SharedKeyToken
            ? HasFrameworkPrefix(assembly.Name)
            : Array.IndexOf(FrameworkKeyTokens, token) >= 0;
    }

    private static bool HasFrameworkPrefix(string name) =>
        FrameworkNamePrefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));
}
