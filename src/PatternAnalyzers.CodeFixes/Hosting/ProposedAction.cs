namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>An action that the analysis suggests. It gets into a menu only if its edit can be made.</summary>
/// <param name="Key">What Fix All knows it by.</param>
/// <param name="Title">What the user reads.</param>
/// <param name="Build">Makes the edit and compiles it. Null if it would do harm.</param>
internal sealed record ProposedAction(string Key, string Title, Func<SwitchDraft?> Build)
{
    /// <summary>What the edit writes, if that can be many cases.</summary>
    public EditSize? Extent { get; init; }

    /// <summary>Makes the same edit for a <see cref="EditSample"/> of its cases, and compiles it.</summary>
    public Func<SwitchDraft?>? BuildSample { get; init; }

    public static string Counted(long count, string noun) =>
        count == 1 ? $"1 {noun}" : FormattableString.Invariant($"{count:N0} {noun}s");
}

/// <summary>
/// How many cases an edit writes, and how. Two large edits of one switch with the same extent count as one.
/// </summary>
internal sealed record EditSize(CaseLayout Layout, long Cases)
{
    private const int MostCasesBuiltForMenu = 64;

    /// <summary>Whether the compiler would need so long for the edit that the menu must not wait for it.</summary>
    public bool IsLarge => Cases > MostCasesBuiltForMenu;
}

internal enum CaseLayout
{
    /// <summary><c>A => x, B => x</c></summary>
    OneByOne,

    /// <summary><c>A or B => x</c></summary>
    Grouped,

    /// <summary>All the arms are written anew.</summary>
    Canonical,
}
