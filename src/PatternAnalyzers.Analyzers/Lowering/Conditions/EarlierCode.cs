using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering.Conditions;

/// <summary>What the code before a switch has found out about its value, on every path to it.</summary>
/// <remarks>
/// It climbs from the switch through the constructs around it. C# can enter a construct only at its start or at a label, so
/// a test that is passed on the way in holds unless a write stands after it: before the switch, or anywhere in a loop that
/// has the switch and not the test.
/// </remarks>
internal sealed class EarlierCode : SwitchConditions
{
    // Each switch reads no more than this many, which keeps a method's time linear.
    private const int MostStatementsRead = 512;
    private const int MostLevels = 100;

    private readonly SemanticModel model;
    private readonly CancellationToken cancellation;
    private readonly List<Alias> aliases;
    private readonly List<Test> facts = [];
    private readonly List<TextSpan> bypassed = [];
    private int reach;
    private int statementsRead;

    private EarlierCode(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
        : base(match, model, budget, cancellation)
    {
        (this.model, this.cancellation) = (model, cancellation);
        aliases = SwitchedVariables();
        reach = match.SwitchedOperation.Syntax.Span.End;
    }

    /// <summary>A test that the value passes whenever the switch is reached; <see cref="Test.Anything"/> if nothing is known.</summary>
    public static Test Of(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation) =>
        FollowsAnyCode(match.Operation) ? new EarlierCode(match, model, budget, cancellation).Climb() : Test.Anything;

    protected override IReadOnlyList<Alias> AliasesAt(int position) =>
        aliases.FindAll(alias => alias.Name.Root is { } variable && !IsWrittenSince(variable, position));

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

    private static bool BreaksOut(ISwitchCaseOperation section, ISwitchOperation statement) =>
        section
            .Descendants()
            .Any(inner =>
                inner is IBranchOperation jump
                && SymbolEqualityComparer.Default.Equals(jump.Target, statement.ExitLabel)
            );

    private Test Climb()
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

            // A local function can be called before the test. A lambda cannot, but after a jump back its variable is declared anew.
            if (outer is ILocalFunctionOperation || (outer is IAnonymousFunctionOperation && Body.HasJumps))
                break;
            if (((outer as IBlockOperation)?.Operations ?? (outer as ISwitchCaseOperation)?.Body) is { } statements)
                AddEarlierStatements(statements, inner, label);
            if (outer.Syntax.SpanStart > label)
                facts.Add(OnEntering(inner, outer));
            if (outer is ILoopOperation || (outer is ISwitchOperation statement && Body.HasGotoCase(statement)))
            {
                reach = outer.Syntax.Span.End;
                bypassed.Clear();
            }
        }

        return Truth.Both(facts);
    }

    private bool IsWrittenSince(ISymbol variable, int position)
    {
        var writes = Body.HistoryOf(variable).Writes;
        for (
            var write = BodyIndex.LastBefore(writes, reach + 1);
            write > position;
            write = BodyIndex.LastBefore(writes, write)
        )
        {
            Budget.Spend(1 + bypassed.Count);
            if (!bypassed.Exists(branch => branch.Start < write && write <= branch.End))
                return true;
        }

        return false;
    }

    private Test OnEntering(IOperation inner, IOperation outer)
    {
        switch (outer)
        {
            case IConditionalOperation branch when inner == branch.WhenTrue:
                return Read(branch.Condition).IfTrue;
            case IConditionalOperation branch when inner == branch.WhenFalse:
                bypassed.Add(branch.WhenTrue.Syntax.Span);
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

        return Test.Anything;
    }

    private Test OnTaking(IOperation enclosing, IOperation taken)
    {
        if (Match.Read(enclosing.Syntax, model, Budget, cancellation) is not { } outer)
            return Test.Anything;
        var others = outer
            .Clauses.Append(outer.CatchAll)
            .OfType<Clause>()
            .Where(clause => !IsTaken(clause) && clause.Body.Count > 0);
        bypassed.AddRange(
            others
                .Where(clause =>
                    aliases.Exists(alias =>
                        alias.Name.Root is { } variable && Body.HistoryOf(variable).IsWrittenIn(SpanOf(clause.Body))
                    )
                )
                .Select(clause => SpanOf(clause.Body))
        );

        // In "var other => other switch …", the variable is a name for the outer value.
        var names =
            outer.Clauses.Append(outer.CatchAll).OfType<Clause>().Where(IsTaken).ToList() is { Count: 1 } own
            && own[0].Test is Test.All whole
                ? whole
                    .Parts.OfType<Test.Bind>()
                    .Select(bind => bind.Variable)
                    .Where(variable => variable.Type.IsSameAs(outer.Value.Type))
                    .ToList()
                : [];
        return Passing(outer, IsTaken, ifNoneMatches: false, names);

        bool IsTaken(Clause clause) => taken.Syntax.Contains(clause.Syntax);

        static TextSpan SpanOf(IReadOnlyList<IOperation> body) =>
            TextSpan.FromBounds(body[0].Syntax.SpanStart, body[body.Count - 1].Syntax.Span.End);
    }

    /// <summary>The values for which another switch goes on to this one, by some of its clauses or by none.</summary>
    private Test Passing(Match other, Func<Clause, bool> leadsHere, bool ifNoneMatches, List<ILocalSymbol> names)
    {
        var (rest, levels, start) = (
            other.CatchAll is { } last ? leadsHere(last) : ifNoneMatches,
            0,
            other.SwitchedOperation.Syntax.SpanStart
        );
        var result = rest ? Test.Anything : Test.Nothing;
        foreach (var run in Runs(other.Clauses.Reverse(), leadsHere))
        {
            if (++levels > MostLevels)
                return Test.Anything;
            var leads = leadsHere(run[0]);
            if (result != (leads ? Test.Anything : Test.Nothing))
                result = leads
                    ? Truth.Either([.. run.Select(clause => Matches(clause).IfTrue), result])
                    : Truth.Both([.. run.Select(clause => Matches(clause).IfFalse), result]);
        }

        return result;

        Truth Matches(Clause clause)
        {
            List<Truth> views =
            [
                Relate(other.SwitchedOperation, clause.Test),
                .. names.Select(name => Relate(new(name, []), name.Type, clause.Test, AliasesAt(start))),
            ];
            var pattern = new Truth(
                Truth.Both(views.Select(view => view.IfTrue)),
                Truth.Both(views.Select(view => view.IfFalse)),
                IsExact: false
            );
            return clause is { IsGuarded: true, Guard: { } guard } ? Truth.And([pattern, Read(guard)]) : pattern;
        }
    }

    private static List<List<Clause>> Runs(IEnumerable<Clause> clauses, Func<Clause, bool> kind)
    {
        var runs = new List<List<Clause>>();
        foreach (var clause in clauses)
        {
            if (runs.Count == 0 || kind(runs[runs.Count - 1][0]) != kind(clause))
                runs.Add([]);
            runs[runs.Count - 1].Add(clause);
        }

        return runs;
    }

    /// <summary>Visits only the statements that test one of the variables, nearest first.</summary>
    private void AddEarlierStatements(IReadOnlyList<IOperation> statements, IOperation inner, int label)
    {
        var (index, end) = (statements.Count, inner.Syntax.SpanStart);
        while (
            statementsRead < MostStatementsRead
            && aliases.Max(alias =>
                alias.Name.Root is { } variable ? BodyIndex.LastBefore(Body.HistoryOf(variable).Tests, end) : -1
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
    private Test After(IOperation statement, int depth)
    {
        Budget.Spend(1);
        if (depth > MostLevels || ++statementsRead > MostStatementsRead)
            return Test.Anything;
        switch (statement)
        {
            case IReturnOperation { Kind: not OperationKind.YieldReturn } or IThrowOperation or IBranchOperation:
                return Test.Nothing;
            case IBlockOperation block:
                return Truth.Both(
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
                    branch.WhenFalse is null ? Test.Anything : After(branch.WhenFalse, depth + 1)
                );
                var truth =
                    ifTrue == Test.Anything && ifFalse == Test.Anything ? Truth.Unknown : Read(branch.Condition);
                return Truth.Either([Truth.Both([truth.IfTrue, ifTrue]), Truth.Both([truth.IfFalse, ifFalse])]);
            case ISwitchOperation other when !Body.HasGotoCase(other):
                statementsRead += other.Cases.Length;
                var leaving = new HashSet<SyntaxNode?>(
                    other.Cases.Where(section => !BreaksOut(section, other)).Select(section => section.Syntax)
                );
                return leaving.Count > 0 && Match.Read(other.Syntax, model, Budget, cancellation) is { } read
                    ? Passing(read, clause => !leaving.Contains(clause.Syntax.Parent), ifNoneMatches: true, [])
                    : Test.Anything;
            case IOperation:
                break;
        }

        return Test.Anything;
    }
}
