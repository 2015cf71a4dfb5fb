namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>What is known of the gaps that an <see cref="AddClausesEdit"/> writes clauses for.</summary>
internal enum GapKind
{
    /// <summary>
    /// They are mistakes, and the edit is to leave none. An expression gets a catch-all if it needs one to be
    /// complete, and new sections throw wherever <see cref="CodeAfterSwitch.IsGapAnOversight"/>.
    /// </summary>
    Mistake,

    /// <summary>
    /// They may be deliberate, so only the given cases are added. A new section throws only where a <c>break</c> would
    /// leave a function without its result.
    /// </summary>
    MaybeIntended,
}
