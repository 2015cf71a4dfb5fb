namespace PatternAnalyzers.Witnesses;

/// <summary>
/// How the author of a switch writes names, constants and subpatterns. A fix follows this, whereas a message uses the
/// shortest names.
/// </summary>
/// <param name="Qualifiers">
/// For a namespace or type, what the author writes before its members, such as <c>Token.</c>. It may be empty.
/// </param>
/// <param name="Constants">
/// The author's text for a constant, such as <c>0x10</c>. The key is the full name of its type, and its value: a
/// string, or a position on the type's number scale.
/// </param>
/// <param name="PositionNames">
/// The names that the author gives to positions, such as the <c>Verified</c> of <c>Card(Verified: true)</c>.
/// </param>
/// <param name="UsesDottedProperties">Whether the author writes patterns such as <c>{ Parent.Mode: Fast }</c>.</param>
internal sealed record NamingStyle(
    IReadOnlyDictionary<ISymbol, string> Qualifiers,
    IReadOnlyDictionary<(string Type, object Value), string> Constants,
    ISet<string> PositionNames,
    bool UsesDottedProperties
);
