namespace PatternAnalyzers.Configuration;

/// <summary>An option whose value could not be parsed. It has its default instead, and gets PAT011.</summary>
/// <param name="Name">The full key, such as <c>pattern_analyzers.infer_closed</c>.</param>
/// <param name="Value">What the user wrote.</param>
/// <param name="AcceptedValues">The valid values in words for the message, such as "true or false".</param>
internal sealed record UnreadableOption(string Name, string Value, string AcceptedValues);
