namespace PatternAnalyzers.Core;

/// <summary>
/// What follows from the constructors that a search has chosen so far. For example, in a pair of <c>Expr&lt;T&gt;</c>,
/// a first element that is an <c>Expr&lt;int&gt;</c> means that T is int, so the second is no <c>Expr&lt;bool&gt;</c>.
/// </summary>
internal interface IAssumptions
{
    /// <summary>
    /// Returns these assumptions together with what the constructor implies, or null if the two contradict each other.
    /// This object must not change, because the search uses it again for the next constructor.
    /// </summary>
    IAssumptions? TryAssume(Column column, int constructor);
}
