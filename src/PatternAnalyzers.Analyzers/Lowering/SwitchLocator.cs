namespace PatternAnalyzers.Lowering;

/// <summary>Finds the switch or <c>is</c> pattern that a position is about.</summary>
internal static class SwitchLocator
{
    /// <summary>A report stands on the keyword or after it. What stands before it, the switched value, is not its own.</summary>
    public static SyntaxNode? ReportedAt(SyntaxNode root, int position) =>
        root.FullSpan.Contains(position)
            ? root.FindToken(position)
                .Parent?.AncestorsAndSelf()
                .FirstOrDefault(node =>
                    Match.KeywordOf(node) is { RawKind: not 0 } keyword && keyword.SpanStart <= position
                )
            : null;
}
