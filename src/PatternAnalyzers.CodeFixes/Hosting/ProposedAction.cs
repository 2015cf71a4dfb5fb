namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// An action that the analysis suggests, whose edit has yet to be built. It gets into the menu only if that succeeds.
/// </summary>
/// <param name="Key">The equivalence key, by which Fix All finds the same action on other switches.</param>
/// <param name="Title">The text in the menu.</param>
/// <param name="Build">
/// Makes the edit and verifies it. It returns null if the result has new errors, or the switch has another type. That
/// the code still does the same is for the edit itself to ensure.
/// </param>
internal sealed record ProposedAction(string Key, string Title, Func<SwitchDraft?> Build)
{
    /// <summary>How many cases the edit writes. It is null for an action that is never large.</summary>
    public EditSize? Size { get; init; }

    /// <summary>
    /// Does what <see cref="Build"/> does, for only an <see cref="EditSample"/> of the cases. If the edit is large, the
    /// menu calls this instead.
    /// </summary>
    public Func<SwitchDraft?>? BuildSample { get; init; }

    /// <summary>Returns a count and a noun for a title, such as "1 arm" or "1,200 arms".</summary>
    public static string FormatCount(long count, string noun) =>
        count == 1 ? $"1 {noun}" : FormattableString.Invariant($"{count:N0} {noun}s");
}

/// <summary>
/// How many cases an edit writes, and in which layout. A large edit is not built for the menu, so its text cannot be
/// compared with that of another. Two edits of one switch are then taken to be the same if their sizes are equal.
/// </summary>
internal sealed record EditSize(CaseLayout Layout, long CaseCount)
{
    private const int MaxCasesBuiltForMenu = 64;

    /// <summary>Whether the compiler would need so long for the edit that the menu must not wait for it.</summary>
    public bool IsLarge => CaseCount > MaxCasesBuiltForMenu;
}

/// <summary>How an edit arranges the cases that it writes.</summary>
internal enum CaseLayout
{
    /// <summary>Each case gets its own clause: <c>A => x, B => x</c>.</summary>
    OneByOne,

    /// <summary>The cases share a clause: <c>A or B => x</c>.</summary>
    Grouped,

    /// <summary>All the arms of the switch are rewritten in canonical form.</summary>
    Canonical,
}
