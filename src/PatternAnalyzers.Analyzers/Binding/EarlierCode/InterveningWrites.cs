using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Decides whether a variable may be written between an earlier test and a switch. <see cref="EarlierCode"/> reports
/// each branch and loop that it climbs out of, so an answer holds only for tests at the level that the climb has
/// reached.
/// </summary>
internal sealed class InterveningWrites(VariableIndex variables, TextSpan switchedExpression, WorkBudget budget)
{
    private readonly List<TextSpan> excludedBranches = [];

    // The last position at which a write can come before the switch reads its value.
    private int end = switchedExpression.End;

    /// <summary>
    /// Ignores the writes in code that does not run on the way to the switch, such as the first branch of an <c>if</c>
    /// whose <c>else</c> has the switch.
    /// </summary>
    public void ExcludeBranch(TextSpan branch) => excludedBranches.Add(branch);

    /// <summary>
    /// From now on, counts every write in a loop around the switch. For a test outside the loop, an earlier iteration
    /// may have run any of them, even those after the switch or in an excluded branch.
    /// </summary>
    public void IncludeLoop(TextSpan loop)
    {
        end = loop.End;
        excludedBranches.Clear();
    }

    /// <summary>Whether a variable may be written after a test and before the switch reads its value.</summary>
    public bool IsWrittenAfter(ISymbol variable, int testPosition)
    {
        var writes = variables.GetHistory(variable).Writes;
        var write = SortedPositions.FindLastBefore(writes, end + 1);
        while (write > testPosition)
        {
            budget.Spend(1 + excludedBranches.Count);
            if (!excludedBranches.Exists(branch => branch.Start < write && write <= branch.End))
                return true;
            write = SortedPositions.FindLastBefore(writes, write);
        }

        return false;
    }
}
