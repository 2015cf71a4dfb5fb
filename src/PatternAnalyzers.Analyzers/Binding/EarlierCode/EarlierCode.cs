using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Binding;

/// <summary>What the code before a switch has found out about its value, on every path to it.</summary>
/// <remarks>
/// It climbs from the switch through the constructs around it. C# can enter a construct only at its start or at a label, so
/// a test that is passed on the way in holds unless a write stands after it: before the switch, or anywhere in a loop that
/// has the switch and not the test. <see cref="InterveningWrites"/> answers that for variables, and
/// <see cref="InterveningCode"/> for members that can be set.
/// </remarks>
internal sealed class EarlierCode : SwitchConditions
{
    // Each switch reads no more than this many, which keeps a method's time linear.
    private const int MostStatementsRead = 512;
    private const int MostLevels = 100;

    private readonly SemanticModel model;
    private readonly CancellationToken cancellation;
    private readonly List<ValueAlias> aliases;
    private readonly List<PatternTest> facts = [];
    private int statementsRead;

    // While a guard of another switch is read, this is where that switch reads its value.
    private int latestPosition = int.MaxValue;

    private EarlierCode(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
        : base(match, model, budget, cancellation)
    {
        (this.model, this.cancellation) = (model, cancellation);
        aliases = SwitchedNames();
    }

    private InterveningWrites Writes => field ??= new(Body, Match.SwitchedOperation.Syntax.Span, Budget);

    private InterveningCode CodeBefore => field ??= InterveningCode.Before(Match, Body, Budget);

    /// <summary>A test that the value passes whenever the switch is reached; <see cref="PatternTest.Anything"/> if nothing is known.</summary>
    public static PatternTest Of(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation) =>
        FollowsAnyCode(match.Operation) ? new EarlierCode(match, model, budget, cancellation).Climb() : PatternTest.Anything;

    protected override IReadOnlyList<ValueAlias> AliasesAt(int position)
    {
        var valid = new List<ValueAlias>();
        foreach (var alias in aliases)
        {
            if (alias.Name.Root is not { } variable || Writes.AnyAfter(position, variable))
                continue;

            // The compiler trusts a null test of any property, and so does this where it stands in for the compiler.
            if (AreStableUntilSwitched(alias.Name.Steps, position))
                valid.Add(alias);
            else if (alias.NeedsNullTest)
                valid.Add(alias with { TellsOnlyOfNull = true });
        }

        return valid;
    }

    protected override bool MayChangeBeforePatterns(MemberAccess member, int position) =>
        CodeBefore.MayChange(member, position);

    protected override int PositionOf(IOperation tested) => Math.Min(tested.Syntax.SpanStart, latestPosition);

    private static bool FollowsAnyCode(IOperation operation)
    {
        for (; operation.Parent is { } parent; operation = parent)
        {
            if (
                parent
                    is IConditionalOperation
                        or IBinaryOperation
                        or ILoopOperation
                        or ISwitchExpressionArmOperation
                        or ISwitchCaseOperation
                || (parent is IBlockOperation block && block.Operations[0] != operation)
            )
                return true;
        }

        return false;
    }

    private PatternTest Climb()
    {
        aliases.RemoveAll(alias => alias.Name.Root is not { } variable || !IsTraceable(variable));
        var label = aliases.Count == 0 ? -1 : Body.LastLabelBefore(Match.Syntax.SpanStart);
        for (
            var inner = Match.Operation;
            aliases.Count > 0 && inner.Syntax.SpanStart > label && inner.Parent is { } outer;
            inner = outer
        )
        {
            Budget.Spend(1);

            // A local function can be called before the test, which a lambda cannot.
            if (outer is ILocalFunctionOperation)
                break;
            if (((outer as IBlockOperation)?.Operations ?? (outer as ISwitchCaseOperation)?.Body) is { } statements)
                AddEarlierStatements(statements, inner, label);
            if (outer.Syntax.SpanStart > label)
                facts.Add(OnEntering(inner, outer));
            if (outer is ILoopOperation || (outer is ISwitchOperation statement && Body.HasGotoCase(statement)))
                Writes.LeaveLoop(outer.Syntax.Span);
        }

        return BranchFacts.Both(facts);
    }

    private PatternTest OnEntering(IOperation inner, IOperation outer)
    {
        switch (outer)
        {
            case IConditionalOperation branch when inner == branch.WhenTrue:
                return Read(branch.Condition).IfTrue;
            case IConditionalOperation branch when inner == branch.WhenFalse:
                Writes.Bypass(branch.WhenTrue.Syntax.Span);
                return Read(branch.Condition).IfFalse;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd, OperatorMethod: null } both
                when inner == both.RightOperand:
                return Read(both.LeftOperand).IfTrue;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr, OperatorMethod: null } either
                when inner == either.RightOperand:
                return Read(either.LeftOperand).IfFalse;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition } loop when inner == loop.Body:
                return Read(condition).IfTrue;
            case IForLoopOperation { Condition: { } condition } loop when inner == loop.Body:
                return Read(condition).IfTrue;
            case ISwitchExpressionArmOperation { Parent: { } enclosing } arm when inner == arm.Value:
                return OnTaking(enclosing, arm);
            case ISwitchCaseOperation { Parent: ISwitchOperation enclosing } section
                when inner is not ICaseClauseOperation && !Body.HasGotoCase(enclosing):
                return OnTaking(enclosing, section);
            case IOperation:
                break;
        }

        return PatternTest.Anything;
    }

    private PatternTest OnTaking(IOperation enclosing, IOperation taken)
    {
        if (Match.Read(enclosing.Syntax, model, Budget, cancellation) is not { } outer)
            return PatternTest.Anything;
        var other = new EarlierSwitch(outer, clause => taken.Syntax.Contains(clause.Syntax));
        foreach (
            var body in other.Bypassed.Where(body =>
                aliases.Exists(alias => alias.Name.Root is { } variable && Body.HistoryOf(variable).IsWrittenIn(body))
            )
        )
            Writes.Bypass(body);
        var names = other.Names;
        return other.Passing(clause => Matches(clause, outer.SwitchedOperation, names), ifNoneMatches: false);
    }

    /// <summary>What it tells that a clause of another switch takes its value, which may have further names.</summary>
    private BranchFacts Matches(Clause clause, IOperation value, List<ILocalSymbol> names)
    {
        List<BranchFacts> views =
        [
            Relate(value, clause.Test),
            .. names.Select(name => Relate(new(name, []), name.Type, clause.Test, PositionOf(value))),
        ];
        var pattern = new BranchFacts(
            BranchFacts.Both(views.Select(view => view.IfTrue)),
            BranchFacts.Both(views.Select(view => view.IfFalse)),
            IsExact: false
        );
        if (clause is not { IsGuarded: true, Guard: { } guard })
            return pattern;

        // A guard runs before every section, even before a "default" that is written above it.
        latestPosition = value.Syntax.SpanStart;
        var condition = Read(guard);
        latestPosition = int.MaxValue;
        return BranchFacts.And([pattern, condition]);
    }

    /// <summary>Visits only the statements that test one of the variables, nearest first.</summary>
    private void AddEarlierStatements(IReadOnlyList<IOperation> statements, IOperation inner, int label)
    {
        var (index, end) = (statements.Count, inner.Syntax.SpanStart);
        while (
            statementsRead < MostStatementsRead
            && aliases.Max(alias =>
                alias.Name.Root is { } variable ? VariableIndex.LastBefore(Body.HistoryOf(variable).Tests, end) : -1
            )
                is >= 0
                    and var test
        )
        {
            index = LastStartingBy(statements, index, test);
            if (index < 0 || statements[index].Syntax.SpanStart <= label || AliasesAt(test).Count == 0)
                return;
            facts.Add(After(statements[index], depth: 0));
            end = statements[index].Syntax.SpanStart;
        }
    }

    private static int LastStartingBy(IReadOnlyList<IOperation> statements, int count, int position)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = statements[middle].Syntax.SpanStart <= position ? (middle + 1, high) : (low, middle);
        }

        return low - 1;
    }

    /// <summary>What holds whenever a statement without labels runs to its end.</summary>
    private PatternTest After(IOperation statement, int depth)
    {
        Budget.Spend(1);
        if (depth > MostLevels || ++statementsRead > MostStatementsRead)
            return PatternTest.Anything;
        switch (statement)
        {
            case IReturnOperation { Kind: not OperationKind.YieldReturn } or IThrowOperation or IBranchOperation:
                return PatternTest.Nothing;
            case IBlockOperation block:
                return BranchFacts.Both(
                    block
                        .Operations.Reverse()
                        .Where(inner => inner is not IExpressionStatementOperation)
                        .Select(inner => After(inner, depth + 1))
                );
            case IUsingOperation or ILockOperation or ITryOperation { Catches.IsEmpty: true }:
                return After(
                    (statement as IUsingOperation)?.Body
                        ?? (statement as ILockOperation)?.Body
                        ?? ((ITryOperation)statement).Body,
                    depth + 1
                );
            case IConditionalOperation branch:
                var (ifTrue, ifFalse) = (
                    After(branch.WhenTrue, depth + 1),
                    branch.WhenFalse is null ? PatternTest.Anything : After(branch.WhenFalse, depth + 1)
                );
                var truth =
                    ifTrue == PatternTest.Anything && ifFalse == PatternTest.Anything ? BranchFacts.Unknown : Read(branch.Condition);
                return BranchFacts.Either([BranchFacts.Both([truth.IfTrue, ifTrue]), BranchFacts.Both([truth.IfFalse, ifFalse])]);
            case ISwitchOperation other when !Body.HasGotoCase(other):
                statementsRead += other.Cases.Length;
                var leaving = new HashSet<SyntaxNode?>(
                    other.Cases.Where(section => !other.IsLeftByBreakIn(section)).Select(section => section.Syntax)
                );
                return leaving.Count > 0 && Match.Read(other.Syntax, model, Budget, cancellation) is { } read
                    ? new EarlierSwitch(read, clause => !leaving.Contains(clause.Syntax.Parent)).Passing(
                        clause => Matches(clause, read.SwitchedOperation, []),
                        ifNoneMatches: true
                    )
                    : PatternTest.Anything;
            case IOperation:
                break;
        }

        return PatternTest.Anything;
    }
}
