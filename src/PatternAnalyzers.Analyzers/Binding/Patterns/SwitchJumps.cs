using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>Finds the jumps that leave a switch statement.</summary>
internal static class SwitchJumps
{
    /// <summary>
    /// Whether <paramref name="code"/> contains a <c>break</c> out of this switch statement. One that leaves only a
    /// nested loop or switch does not count.
    /// </summary>
    public static bool IsLeftByBreakIn(this ISwitchOperation statement, IOperation code) =>
        code.JumpsTo(statement.ExitLabel);

    private static bool JumpsTo(this IOperation code, ILabelSymbol target) =>
        code.Descendants()
            .Any(inner => inner is IBranchOperation jump && SymbolEqualityComparer.Default.Equals(jump.Target, target));
}
