using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Decides whether a mutable member may change between a test and a switch. It records the position of the last
/// <see cref="PossibleCalls">possible call</see>, which may change any member, and of the last assignment to each
/// member. A test that is made after both still holds.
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
    // Reading no more than this for each switch keeps the time for a method linear in its length. Whatever is left
    // unread counts as a call.
    private const int MaxOperationsRead = 2000;
    private const int NoPosition = -1;

    private readonly WorkBudget budget;

    // Members go by name alone, since two variables may hold one object and an override shares its base's value.
    private readonly Dictionary<string, int> lastAssignmentByName = [];
    private int lastPossibleCall = NoPosition;
    private int operationsLeft;

    private InterveningCode(WorkBudget budget, int maxOperations)
    {
        this.budget = budget;
        operationsLeft = maxOperations;
    }

    /// <summary>Reads the code that may run on the way to a switch, including its switched expression.</summary>
    public static InterveningCode BeforeSwitch(Match match, VariableIndex variables, WorkBudget budget)
    {
        var code = new InterveningCode(budget, MaxOperationsRead);
        code.Add(match.SwitchedOperation);

        // Whatever is found further out has an earlier position, so the climb can end at the first possible call.
        var inner = match.Operation;
        while (code.lastPossibleCall == NoPosition && inner.Parent is { } outer)
        {
            code.AddCodeBefore(inner, outer, variables);
            inner = outer;
        }

        return code;
    }

    /// <summary>
    /// Reads operations that count as running after every test, wherever that is written. This suits a switch's
    /// patterns and guards, any of which may run between two others.
    /// </summary>
    public static InterveningCode AfterEveryTest(IEnumerable<IOperation> operations, WorkBudget budget)
    {
        var code = new InterveningCode(budget, maxOperations: int.MaxValue);
        foreach (var operation in operations)
            code.Add(operation, fixedPosition: int.MaxValue);
        return code;
    }

    /// <summary>Whether this code may change a member after a test at the given position has read it.</summary>
    public bool MayChange(MemberAccess member, int testPosition)
    {
        if (lastPossibleCall > testPosition)
            return true;

        // The contents of a union have no symbol here, and are assigned as "Value".
        var name = member.Member?.Name ?? "Value";
        return lastAssignmentByName.TryGetValue(name, out var lastAssignment) && lastAssignment > testPosition;
    }

    /// <summary>
    /// Whether <paramref name="outer"/> runs nothing but its earlier children before it runs the child
    /// <paramref name="inner"/>. A call qualifies, because the method runs only after all of its arguments.
    /// </summary>
    private static bool RunsOnlyEarlierChildrenBefore(IOperation inner, IOperation outer) =>
        outer switch
        {
            // The constructor runs before the object initializer.
            IObjectCreationOperation => inner is IArgumentOperation,

            // A user-defined "&&" or "||" calls "operator false" or "operator true" between its operands.
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } =>
                !PossibleCalls.MayCall(outer),
            ITryOperation tryStatement => inner == tryStatement.Body,

            // Anything may run between the creation of a function and a call of it.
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
            IOperation => !PossibleCalls.MayCall(outer),
        };

    /// <summary>
    /// Whether code is a <c>return</c>, a <c>throw</c> or a jump, or a block that ends in one. It then never runs to
    /// its end, and so is not on the way to what follows it.
    /// </summary>
    private static bool AlwaysJumpsAway(IOperation? code)
    {
        while (code is IBlockOperation block)
            code = block.Operations.LastOrDefault();
        return code is IReturnOperation { Kind: not OperationKind.YieldReturn } or IThrowOperation or IBranchOperation;
    }

    /// <summary>
    /// Returns the children that run when an operation does. There are none for a lambda, a local function or a
    /// constant expression.
    /// </summary>
    private static List<IOperation> GetChildrenThatRun(IOperation operation) =>
        operation is IAnonymousFunctionOperation or ILocalFunctionOperation or { ConstantValue.HasValue: true }
            ? []
            : [.. operation.ChildOperations];

    /// <summary>Returns the parts of a switch statement that may run on the way to the code after it.</summary>
    private static List<IOperation> GetPartsOnTheWayThrough(ISwitchOperation statement)
    {
        // A section with no jump in it ends in a return or a throw.
        var sectionsWithJump = statement.Cases.Where(section =>
            section.Descendants().Any(inner => inner is IBranchOperation)
        );
        return [statement.Value, .. Match.PatternsAndGuardsOf(statement), .. sectionsWithJump];
    }

    /// <summary>
    /// Adds the code that <paramref name="outer"/> may run before its child <paramref name="inner"/>.
    /// </summary>
    private void AddCodeBefore(IOperation inner, IOperation outer, VariableIndex variables)
    {
        budget.Spend(1);
        switch (outer)
        {
            case IBlockOperation block:
                for (var i = block.Operations.IndexOf(inner) - 1; i >= 0 && lastPossibleCall == NoPosition; i--)
                    Add(block.Operations[i]);
                break;
            case IConditionalOperation conditional:
                if (inner != conditional.Condition)
                    Add(conditional.Condition);
                break;
            case ISwitchExpressionOperation or ISwitchOperation:
                AddCodeBeforeClause(inner, outer, variables);
                break;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition } loop when inner == loop.Body:
                AddCodeBeforeLoopBody(loop, condition);
                break;
            case IForLoopOperation loop when inner == loop.Body:
                AddCodeBeforeLoopBody(loop, loop.Condition);
                break;
            case not ILoopOperation when RunsOnlyEarlierChildrenBefore(inner, outer):
                foreach (var earlier in outer.ChildOperations.TakeWhile(child => child != inner))
                    Add(earlier);
                break;
            case IOperation:
                // Any other construct is assumed to make a call just before it runs the child.
                lastPossibleCall = inner.Syntax.SpanStart;
                break;
        }
    }

    /// <summary>
    /// Adds what an enclosing switch may run before one of its arms or sections: its value, every pattern and guard,
    /// and with a <c>goto case</c> every section too.
    /// </summary>
    private void AddCodeBeforeClause(IOperation inner, IOperation enclosingSwitch, VariableIndex variables)
    {
        if (Match.SwitchedOperationOf(enclosingSwitch) is not { } switched || inner == switched)
            return;

        Add(switched);
        foreach (var patternOrGuard in Match.PatternsAndGuardsOf(enclosingSwitch))
            Add(patternOrGuard, fixedPosition: inner.Syntax.SpanStart);
        if (enclosingSwitch is ISwitchOperation statement && variables.HasGotoCase(statement))
            Add(statement, fixedPosition: inner.Syntax.SpanStart);
    }

    /// <summary>
    /// Adds a loop's condition, and then the whole loop as if it stood at its own start. Earlier iterations can come
    /// between the switch and a test before the loop, but not between the switch and a test inside it.
    /// </summary>
    private void AddCodeBeforeLoopBody(ILoopOperation loop, IOperation? condition)
    {
        if (condition is not null)
            Add(condition);
        Add(loop, fixedPosition: loop.Syntax.SpanStart);
    }

    /// <summary>
    /// Records the possible calls and the assignments in some code. Each counts as happening at its own end, and code
    /// that jumps away is left out. For code that does not simply run from top to bottom, give a
    /// <paramref name="fixedPosition"/>: all of it then counts as happening there, and nothing is left out.
    /// </summary>
    private void Add(IOperation code, int? fixedPosition = null)
    {
        var pending = new Stack<(IOperation Operation, int? InheritedPosition)>();
        pending.Push((code, fixedPosition));
        while (pending.Count > 0)
        {
            var (operation, inheritedPosition) = pending.Pop();
            var position = inheritedPosition ?? operation.Syntax.Span.End;
            var runsInOrder = inheritedPosition is null;
            if (position <= lastPossibleCall || (runsInOrder && AlwaysJumpsAway(operation)))
                continue;

            budget.Spend(1);
            operationsLeft--;
            if (operationsLeft < 0 || PossibleCalls.MayCall(operation))
            {
                lastPossibleCall = position;
                continue;
            }

            RecordAssignment(operation, position);

            // In these, a jump or an exception may lead on to the switch, and a later part may run before an earlier
            // one.
            var hasUnorderedChildren =
                operation is ISwitchOperation or ILoopOperation or ITryOperation or ILabeledOperation;
            var children =
                runsInOrder && operation is ISwitchOperation statement
                    ? GetPartsOnTheWayThrough(statement)
                    : GetChildrenThatRun(operation);
            foreach (var child in children)
                pending.Push((child, hasUnorderedChildren ? position : inheritedPosition));
        }
    }

    /// <summary>If an operation assigns, increments or decrements members, records that for each of them.</summary>
    private void RecordAssignment(IOperation operation, int position)
    {
        var target =
            (operation as IAssignmentOperation)?.Target ?? (operation as IIncrementOrDecrementOperation)?.Target;
        foreach (var changed in FindMembersChangedThrough(target))
        {
            // In an accessor, "field" is the property's own storage.
            var name = ((changed.Member as IFieldSymbol)?.AssociatedSymbol ?? changed.Member).Name;
            var previous = lastAssignmentByName.TryGetValue(name, out var recorded) ? recorded : NoPosition;
            lastAssignmentByName[name] = Math.Max(position, previous);
        }
    }

    /// <summary>
    /// Returns the members that an assignment to a target changes. For <c>order.Size.Width</c> that is <c>Width</c>,
    /// and also <c>Size</c> if it is a struct.
    /// </summary>
    private static IEnumerable<IMemberReferenceOperation> FindMembersChangedThrough(IOperation? target)
    {
        while (target is IMemberReferenceOperation member)
        {
            yield return member;
            target = member.Instance?.Type?.IsReferenceType == true ? null : member.Instance;
        }
    }
}
