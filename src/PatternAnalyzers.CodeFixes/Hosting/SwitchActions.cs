namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>One switch in a file, and the function that proposes a provider's actions on it.</summary>
/// <param name="KeywordPosition">The position that identifies the switch to a <see cref="SwitchDraft"/>.</param>
/// <param name="Propose">
/// Returns the actions, best first. It is called for each project and target that compiles the file.
/// </param>
internal sealed record SwitchActions(int KeywordPosition, Func<SwitchDraft, IEnumerable<ProposedAction>> Propose);
