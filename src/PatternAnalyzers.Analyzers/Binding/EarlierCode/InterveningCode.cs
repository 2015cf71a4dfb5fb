using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Binding;

/// <summary>
/// The code that can change a settable member between a test and a switch: the last place where
/// <see cref="PossibleCalls"/> may run, and the last assignment to each member.
/// </summary>
/// <remarks>
/// <code>
/// if (order.State == State.Shipped) { Log(); return 0; }   // Log is not on the way to the switch.
/// order.Visits++;                                          // This changes Visits alone.
/// order.Ship();                                            // This may change any member.
/// return order.State switch { … };
/// </code>
/// </remarks>
internal sealed class InterveningCode
{
    // Each switch looks at no more than this many, which keeps a method's time linear.
    private const int MostOperationsRead = 2000;
    private const int Nowhere = -1;

    private readonly WorkBudget budget;

    // Two variables may hold one object, and an override is the member that it overrides, so members go by name alone.
    private readonly Dictionary<string, int> lastAssignments = [];
    private int lastOtherCode = Nowhere;
    private int operationsLeft;

    private InterveningCode(WorkBudget budget, int mostOperations) =>
        (this.budget, operationsLeft) = (budget, mostOperations);

    /// <summary>The code on every way to a switch, and its switched expression.</summary>
    public static InterveningCode Before(Match match, VariableIndex body, WorkBudget budget)
    {
        var code = new InterveningCode(budget, MostOperationsRead);
        code.Add(match.SwitchedOperation);

        // Whatever is found further out stands earlier, so the climb ends at the first other code.
        for (var inner = match.Operation; code.lastOtherCode == Nowhere && inner.Parent is { } outer; inner = outer)
            code.AddWayInto(inner, outer, body);
        return code;
    }

    /// <summary>Some code that may come after any test, as each pattern and guard of a switch may after another.</summary>
    public static InterveningCode In(IEnumerable<IOperation> operations, WorkBudget budget)
    {
        var code = new InterveningCode(budget, int.MaxValue);
        foreach (var operation in operations)
            code.Add(operation, at: int.MaxValue);
        return code;
    }

    public static IEnumerable<IOperation> PatternsAndGuardsOf(IOperation operation) =>
        operation switch
        {
            ISwitchExpressionOperation expression => expression.Arms.SelectMany(arm =>
                arm.ChildOperations.Where(part => part != arm.Value)
            ),
            ISwitchOperation statement => statement.Cases.SelectMany(section => section.Clauses),
            IIsPatternOperation test => [test.Pattern],
            IOperation => [],
        };

    /// <summary>Whether a member may have another value than it had for the test at a position.</summary>
    public bool MayChange(MemberAccess member, int test) =>
        lastOtherCode > test
        || (lastAssignments.TryGetValue(member.Member?.Name ?? "Value", out var assignment) && assignment > test);

    /// <summary>Whether a construct runs nothing but its earlier children before it runs one of them.</summary>
    private static bool RunsChildrenFirst(IOperation outer, IOperation inner) =>
        outer switch
        {
            // A constructor runs before the object's initializer.
            IObjectCreationOperation => inner is IArgumentOperation,
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } =>
                !PossibleCalls.MayBeRunBy(outer),
            ITryOperation attempt => inner == attempt.Body,
            IAnonymousFunctionOperation or ILocalFunctionOperation => false,
            ISimpleAssignmentOperation
            or IInvocationOperation
            or IConversionOperation
            or IBinaryOperation
            or IMemberReferenceOperation
            or IAwaitOperation
            or IReturnOperation
            or IUsingOperation
            or IInterpolatedStringOperation
            or IInterpolationOperation => true,
            IOperation => !PossibleCalls.MayBeRunBy(outer),
        };

    /// <summary>Whether code never runs to its end, and so is not on the way to what follows it.</summary>
    private static bool AlwaysLeaves(IOperation? code)
    {
        while (code is IBlockOperation block)
            code = block.Operations.LastOrDefault();
        return code is IReturnOperation { Kind: not OperationKind.YieldReturn } or IThrowOperation or IBranchOperation;
    }

    private void AddWayInto(IOperation inner, IOperation outer, VariableIndex body)
    {
        budget.Spend(1);
        switch (outer)
        {
            case IBlockOperation block:
                for (var i = block.Operations.IndexOf(inner) - 1; i >= 0 && lastOtherCode == Nowhere; i--)
                    Add(block.Operations[i]);
                break;
            case IConditionalOperation branch:
                if (inner != branch.Condition)
                    Add(branch.Condition);
                break;
            case ISwitchExpressionOperation or ISwitchOperation:
                AddWayIntoSwitch(inner, outer, body);
                break;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition } loop when inner == loop.Body:
                AddWayIntoLoop(loop, condition);
                break;
            case IForLoopOperation loop when inner == loop.Body:
                AddWayIntoLoop(loop, loop.Condition);
                break;
            case not ILoopOperation when RunsChildrenFirst(outer, inner):
                foreach (var earlier in outer.ChildOperations.TakeWhile(child => child != inner))
                    Add(earlier);
                break;
            case IOperation:
                lastOtherCode = inner.Syntax.SpanStart;
                break;
        }
    }

    private void AddWayIntoSwitch(IOperation inner, IOperation outer, VariableIndex body)
    {
        if (Match.ValueOf(outer) is not { } switched || inner == switched)
            return;
        Add(switched);
        foreach (var test in PatternsAndGuardsOf(outer))
            Add(test, at: inner.Syntax.SpanStart);
        if (outer is ISwitchOperation statement && body.HasGotoCase(statement))
            Add(statement, at: inner.Syntax.SpanStart);
    }

    // For a test before the loop, all of the loop can come between.
    private void AddWayIntoLoop(ILoopOperation loop, IOperation? condition)
    {
        if (condition is not null)
            Add(condition);
        Add(loop, at: loop.Syntax.SpanStart);
    }

    /// <param name="code">Code that runs on the way.</param>
    /// <param name="at">Where all of it counts as standing, if it does not simply run from top to bottom.</param>
    private void Add(IOperation code, int? at = null)
    {
        var pending = new Stack<(IOperation Operation, int? At)>();
        pending.Push((code, at));
        while (pending.Count > 0)
        {
            var (operation, fixedPosition) = pending.Pop();
            var position = fixedPosition ?? operation.Syntax.Span.End;
            if (position <= lastOtherCode || (fixedPosition is null && AlwaysLeaves(operation)))
                continue;

            budget.Spend(1);
            if (--operationsLeft < 0 || PossibleCalls.MayBeRunBy(operation))
            {
                lastOtherCode = position;
                continue;
            }

            NoteAssignment(operation, position);

            // In these, a jump or an exception may lead on to the switch, and a later part may run before an earlier one.
            var isUnordered = operation is ISwitchOperation or ILoopOperation or ITryOperation or ILabeledOperation;
            foreach (var child in ChildrenOnTheWay(operation, mayLeaveOutSections: fixedPosition is null))
                pending.Push((child, isUnordered ? position : fixedPosition));
        }
    }

    private static List<IOperation> ChildrenOnTheWay(IOperation operation, bool mayLeaveOutSections)
    {
        if (operation is IAnonymousFunctionOperation or ILocalFunctionOperation or { ConstantValue.HasValue: true })
            return [];
        if (operation is not ISwitchOperation statement || !mayLeaveOutSections)
            return [.. operation.ChildOperations];

        // A section with no jump in it ends in a return or a throw.
        var goingOn = statement.Cases.Where(section => section.Descendants().Any(inner => inner is IBranchOperation));
        return [statement.Value, .. PatternsAndGuardsOf(statement), .. goingOn];
    }

    private void NoteAssignment(IOperation operation, int position)
    {
        var target =
            (operation as IAssignmentOperation)?.Target ?? (operation as IIncrementOrDecrementOperation)?.Target;
        foreach (var changed in PossibleCalls.MembersChangedThrough(target))
        {
            // In an accessor, "field" is the property's own storage.
            var name = ((changed.Member as IFieldSymbol)?.AssociatedSymbol ?? changed.Member).Name;
            lastAssignments[name] = Math.Max(
                position,
                lastAssignments.TryGetValue(name, out var last) ? last : Nowhere
            );
        }
    }
}
