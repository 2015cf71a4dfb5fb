using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Binding;

/// <summary>Where the body of a member writes and tests one variable.</summary>
/// <param name="MayHaveHiddenWrites">
/// Whether it can change at times that <paramref name="Writes"/> does not show, as when a lambda assigns it or it is
/// passed by <c>ref</c>.
/// </param>
/// <param name="Writes">The end position of each expression that writes it, in ascending order.</param>
/// <param name="Tests">
/// The position of each mention of it in the condition of an <c>if</c> or the value of a switch statement, in ascending
/// order.
/// </param>
internal sealed record VariableHistory(bool MayHaveHiddenWrites, List<int> Writes, List<int> Tests)
{
    /// <summary>
    /// Whether a variable is declared outside a lambda or local function, so that using it there captures it. It is
    /// false if <paramref name="function"/> is null.
    /// </summary>
    public static bool IsCapturedBy(IOperation? function, ISymbol variable) =>
        function is not null
        && !variable.Locations.Any(location =>
            location.SourceTree == function.Syntax.SyntaxTree && function.Syntax.Span.Contains(location.SourceSpan)
        );

    public bool IsWrittenIn(TextSpan span) => SortedPositions.FindLastBefore(Writes, span.End + 1) > span.Start;
}
