namespace PatternAnalyzers.Core.Tests;

internal sealed class ToyColumn(int required, int possible = 0, int excluded = 0) : Column
{
    public override int RequiredCount => required;

    public override int PossibleCount => required + possible;

    public override int Count => required + possible + excluded;

    /// <summary>For each constructor, the value that it gives to the one type variable; null if it gives none.</summary>
    public int?[] Indices { get; init; }

    /// <summary>The values of earlier columns for which this one has a value at all.</summary>
    public Pattern Exists { get; set; } = Pattern.Any;

    public override bool IsConditional(int constructor) => Indices?[constructor] is not null;

    public Pattern Is(params int[] constructors) => new Pattern.Is(this, ConstructorSet.Of(constructors));
}

/// <summary>One type variable, on which all conditional constructors must agree.</summary>
internal sealed record ToyAssumptions(int? Index = null) : IAssumptions
{
    public IAssumptions With(Column column, int constructor)
    {
        var taught = ((ToyColumn)column).Indices[constructor];
        return Index is null || Index == taught ? new ToyAssumptions(taught) : null;
    }
}
