using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>Where the jumps in a switch statement go.</summary>
internal static class SwitchJumps
{
    public static bool IsLeftByBreakIn(this ISwitchOperation statement, IOperation code) =>
        code.JumpsTo(statement.ExitLabel);

    public static bool JumpsTo(this IOperation code, ILabelSymbol target) =>
        code.Descendants()
            .Any(inner => inner is IBranchOperation jump && SymbolEqualityComparer.Default.Equals(jump.Target, target));
}
