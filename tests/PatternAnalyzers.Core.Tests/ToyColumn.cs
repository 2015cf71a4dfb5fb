namespace PatternAnalyzers.Core.Tests;

internal sealed class ToyColumn(int required, int possible = 0, int excluded = 0) : Column
{
    public override int RequiredCount => required;

    public override int PossibleCount => required + possible;

    public override int Count => required + possible + excluded;

    /// <summary>For each constructor, the value that it gives to the one type variable; null if it gives none.</summary>
    public int?[] Indices { get; init; }

    /// <summary>This column has a value only where the earlier columns match this pattern.</summary>
    public Pattern Exists { get; set; } = Pattern.Any;

    public override bool MayContradictOtherColumns(int constructor) => Indices?[constructor] is not null;

    public Pattern Is(params int[] constructors) => new Pattern.Is(this, ConstructorSet.Of(constructors));
}

/// <summary>Models one type variable. All constructors that give it a value must give it the same one.</summary>
internal sealed record ToyAssumptions(int? Index = null) : IAssumptions
{
    public IAssumptions TryAssume(Column column, int constructor)
    {
        var taught = ((ToyColumn)column).Indices[constructor];
        return Index is null || Index == taught ? new ToyAssumptions(taught) : null;
    }
}
