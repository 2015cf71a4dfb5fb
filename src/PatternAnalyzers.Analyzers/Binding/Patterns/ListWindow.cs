using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>
/// The part of a list that a pattern is matched against. In <c>[a, b, .. rest, c]</c>, the window of <c>rest</c> has
/// two elements before it and one after it. The window of the whole list has none on either side.
/// </summary>
/// <param name="List">How the whole list is read.</param>
/// <param name="Before">The number of elements before the window.</param>
/// <param name="After">The number of elements after the window.</param>
internal sealed record ListWindow(ListAccess List, int Before, int After)
{
    /// <summary>
    /// Turns a comparison of the window's length into a test of the whole list's. With three elements outside the
    /// window, "at least 2" becomes <c>{ Length: &gt;= 5 }</c>.
    /// </summary>
    public PatternTest.Member CreateLengthTest(BinaryOperatorKind relation, int length, Compilation compilation)
    {
        var intType = compilation.GetSpecialType(SpecialType.System_Int32);
        return new(List.Length, new PatternTest.Compare(intType, relation, Before + length + After));
    }
}
