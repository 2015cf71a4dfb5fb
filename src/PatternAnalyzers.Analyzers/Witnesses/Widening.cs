namespace PatternAnalyzers.Witnesses;

/// <summary>
/// How far a witness may go beyond its region to be shorter, into values that earlier arms take anyway or that need not
/// be covered. Each level allows all that the one before it does.
/// </summary>
internal enum Widening
{
    /// <summary>The witness keeps every condition, and keeps null out even where it need not be covered.</summary>
    None,

    /// <summary><c>Dog</c> may stand for <c>Dog and not Puppy</c>, if an arm takes every <c>Puppy</c>.</summary>
    Types,

    /// <summary>
    /// <c>Num</c> may also stand for <c>Num(not 0)</c>, if an arm takes <c>Num(0)</c>. Cases are still named one by
    /// one.
    /// </summary>
    TypesAndValues,
}
