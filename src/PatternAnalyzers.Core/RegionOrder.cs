namespace PatternAnalyzers.Core;

/// <summary>
/// Decides how finely values are divided into regions, and in which order the regions are listed. This only affects
/// presentation: which values are missing and which arms are dead does not depend on it.
/// </summary>
internal class RegionOrder
{
    /// <summary>Gives each constructor a region of its own, in the order of their numbers.</summary>
    public static RegionOrder ByConstructor { get; } = new();

    /// <summary>
    /// Rows with a <see cref="Pattern.Inspect"/> for each column that witnesses name even if no arm tests it. With one,
    /// an empty switch on a bool is missing <c>true</c> and <c>false</c>, rather than <c>_</c>.
    /// </summary>
    public virtual IEnumerable<Pattern> ForcedSplits => [];

    /// <summary>Returns a constructor's sort key. Within a column, regions with lower ranks are listed first.</summary>
    public virtual int RankOf(Column column, int constructor) => constructor;

    /// <summary>
    /// Returns a number that is the same for constructors which may share a region, as in <c>Red or Green</c>. They do
    /// share one unless an arm distinguishes them.
    /// </summary>
    public virtual int GroupOf(Column column, int constructor) => RankOf(column, constructor);
}
