namespace PatternAnalyzers.Core;

/// <summary>
/// A set of values, given by the constructors that they have in some columns: "the value is a Neg, and its operand is
/// a Neg". A region that no arm takes is a witness.
/// </summary>
/// <param name="Choices">The restricted columns, in column order. Any other column is a wildcard.</param>
/// <param name="Arm">The index of the arm that takes these values, or null in a witness.</param>
internal sealed record Region(IReadOnlyList<Choice> Choices, int? Arm)
{
    /// <summary>Returns the pattern that matches exactly the values of this region.</summary>
    public Pattern AsPattern() =>
        new Pattern.And([.. Choices.Select(choice => new Pattern.Is(choice.Column, choice.Constructors))]);
}

/// <summary>The constructors that the values of a <see cref="Region"/> have in one column.</summary>
/// <param name="Column">The column that is restricted.</param>
/// <param name="Constructors">The chosen constructors, all in one group of the <see cref="RegionOrder"/>.</param>
/// <param name="Covered">
/// In a witness, the other constructors for which one arm takes every value, given the earlier choices. The witness may
/// be written so as to include them, and still overlaps no other witness. In any other region this is empty.
/// </param>
internal sealed record Choice(Column Column, ConstructorSet Constructors, ConstructorSet Covered);
