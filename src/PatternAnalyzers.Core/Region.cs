namespace PatternAnalyzers.Core;

/// <summary>The values that give one of the chosen answers in each chosen column.</summary>
/// <param name="Choices">In column order. A column with no choice is a wildcard.</param>
/// <param name="Arm">The arm that takes these values; null in a witness, which none does.</param>
internal sealed record Region(IReadOnlyList<Choice> Choices, int? Arm)
{
    public Pattern AsPattern() =>
        new Pattern.And([.. Choices.Select(choice => new Pattern.Is(choice.Column, choice.Constructors))]);
}

/// <param name="Column">The column.</param>
/// <param name="Constructors">The chosen constructors, all of one group.</param>
/// <param name="Covered">
/// Other constructors that some arm takes whole, given the earlier choices. A witness may be written so as to include
/// them, and still overlap no other witness.
/// </param>
internal sealed record Choice(Column Column, ConstructorSet Constructors, ConstructorSet Covered);
