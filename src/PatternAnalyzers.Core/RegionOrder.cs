namespace PatternAnalyzers.Core;

/// <summary>How finely regions are cut, and in which order they come. No verdict depends on it.</summary>
internal class RegionOrder
{
    /// <summary>One constructor at a time, as they are numbered.</summary>
    public static RegionOrder ByConstructor { get; } = new();

    /// <summary><see cref="Pattern.Inspect"/> rows for the columns at which gaps are cut even if no arm tests them.</summary>
    public virtual IEnumerable<Pattern> AlwaysCut => [];

    /// <summary>Regions come in order of this.</summary>
    public virtual int RankOf(Column column, int constructor) => constructor;

    /// <summary>Constructors of one group share a region, if no arm tells them apart.</summary>
    public virtual int GroupOf(Column column, int constructor) => RankOf(column, constructor);
}
