namespace PatternAnalyzers.Witnesses;

/// <summary>What a fix follows where a message is only brief.</summary>
/// <param name="Qualifiers">What the author writes before the members of a namespace or type, such as "Token.".</param>
/// <param name="Constants">How the author spells a value, by its type's full name and its text or place on the number line.</param>
internal sealed record NamingStyle(
    IReadOnlyDictionary<ISymbol, string> Qualifiers,
    IReadOnlyDictionary<(string Type, object Value), string> Constants
);
