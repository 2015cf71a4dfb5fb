using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Searches the steps that run whenever some code runs to its end. The steps of
/// <c>{ Log(); if (a) Warn(); return (int)Fail(); }</c> are <c>Log()</c>, the <c>if</c> as a whole, and <c>Fail()</c>.
/// </summary>
internal static class UnconditionalSteps
{
    /// <summary>
    /// Whether any step satisfies a predicate. It looks into blocks and labeled statements, and through whatever only
    /// passes a value on: an expression statement, an assignment, a <c>return</c> or a conversion.
    /// </summary>
    public static bool Any(IOperation code, Func<IOperation, bool> predicate)
    {
        if (code is ISimpleAssignmentOperation assignment)
            return Any(assignment.Value, predicate);
        if (!IsOnlyAWrapper(code))
            return predicate(code);

        foreach (var child in code.ChildOperations)
        {
            if (Any(child, predicate))
                return true;
        }

        return false;
    }

    private static bool IsOnlyAWrapper(IOperation code) =>
        code
            is IBlockOperation
                or ILabeledOperation
                or IExpressionStatementOperation
                or IReturnOperation
                or IConversionOperation;
}
