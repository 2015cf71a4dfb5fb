using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Binding;

/// <summary>The writes that can come between a test and a switch, as the climb from that switch takes in more code.</summary>
/// <param name="body">The member.</param>
/// <param name="switched">Where the switch reads its value.</param>
/// <param name="budget">The budget.</param>
internal sealed class InterveningWrites(VariableIndex body, TextSpan switched, WorkBudget budget)
{
    private readonly List<TextSpan> bypassed = [];
    private int end = switched.End;

    /// <summary>Code that stands before the switch but does not run on the way to it.</summary>
    public void Bypass(TextSpan branch) => bypassed.Add(branch);

    /// <summary>For a test outside a loop, all of the loop can come between.</summary>
    public void LeaveLoop(TextSpan loop)
    {
        end = loop.End;
        bypassed.Clear();
    }

    public bool AnyAfter(int test, ISymbol variable)
    {
        var writes = body.HistoryOf(variable).Writes;
        for (
            var write = VariableIndex.LastBefore(writes, end + 1);
            write > test;
            write = VariableIndex.LastBefore(writes, write)
        )
        {
            budget.Spend(1 + bypassed.Count);
            if (!bypassed.Exists(branch => branch.Start < write && write <= branch.End))
                return true;
        }

        return false;
    }
}
