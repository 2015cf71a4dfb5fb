namespace PatternAnalyzers.Binding;

/// <summary>How far a member can be trusted to give the same value when it is read again, from least to most.</summary>
internal enum Mutability
{
    /// <summary>Each read may give another value, as with a hand-written getter or a volatile field.</summary>
    Computed,

    /// <summary>It keeps its value until it is assigned or a call runs, as <c>{ get; set; }</c> does.</summary>
    Mutable,

    /// <summary>
    /// It keeps its value for as long as the variable or member that it is read from does. That is true of a
    /// <c>readonly</c> field, and of any field of a struct that is not boxed.
    /// </summary>
    Immutable,
}
