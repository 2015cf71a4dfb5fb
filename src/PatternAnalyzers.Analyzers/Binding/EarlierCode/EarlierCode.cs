// What the code before a switch has ruled out
//
// A switch needs no arm for a value that cannot reach it:
//
//     if (shape is Circle) return 0;                                  // (1)
//     if (shape is not Triangle)                                      // (2)
//     {
//         return shape switch { Square => 4, Pentagon => 5 };
//     }
//
// EarlierCode finds a PatternTest that the value passes on every path to the switch. It starts at the switch and climbs
// through the operations around it, up to the body of the member. At each level it collects two kinds of fact:
//
// - What held on the way in. The switch is in the true branch of (2), so the value passes that condition's IfTrue,
//   which is `not Triangle`. Loops, `?:`, `&&`, `||` and the clauses of an enclosing switch are read in the same way.
// - What holds after each earlier statement that has an `if` or a switch on the value; VariableIndex finds those.
//   Statement (1) reaches its end only if its condition is false, which gives `not Circle`.
//
// The result is all of the facts together: `not Triangle and not Circle`.
//
// No control flow graph is needed, because C# enters a construct only at its start or at a label. The climb uses
// nothing that starts before the last label above the switch, so every test that it finds has run. What remains is to
// show that the value has not changed since, and for that it is enough to compare positions in the file. A write can
// come between a test and the switch only if it stands after the test, and either before the switch or in a loop that
// contains the switch but not the test:
//
//     if (shape is Circle) return 0;
//     while (More())
//     {
//         sum += shape switch { … };      // The second time round, this may be a Circle.
//         shape = Next();
//     }
//
// InterveningWrites answers that question for variables. InterveningCode answers it for mutable members, which any call
// may change.
//
// A fact found here can suppress a warning of the compiler, so anything that is not understood gives no fact at all:
// PatternTest.Anything.

using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Binding;

/// <summary>Finds what the code before a switch has established about its value, on every path to it.</summary>
internal sealed class EarlierCode : SwitchConditions
{
    // Reading no more than this for each switch keeps the time for a method linear in its length.
    private const int MaxStatementsRead = 512;
    private const int MaxStatementDepth = 100;

    private readonly SemanticModel model;
    private readonly CancellationToken cancellation;
    private readonly List<ValueAlias> aliases;
    private int statementsRead;

    // While a guard of another switch is being read, this is where that switch reads its value.
    private int latestTestPosition = int.MaxValue;

    private EarlierCode(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
        : base(match, model, budget, cancellation)
    {
        this.model = model;
        this.cancellation = cancellation;
        aliases = FindAliasesInSwitchedExpression();
    }

    private InterveningWrites Writes => field ??= new(Variables, Match.SwitchedOperation.Syntax.Span, Budget);

    private InterveningCode CodeBeforeSwitch => field ??= InterveningCode.BeforeSwitch(Match, Variables, Budget);

    /// <summary>
    /// Returns a test that the switched value passes whenever the switch is reached, or
    /// <see cref="PatternTest.Anything"/> if nothing is known.
    /// </summary>
    public static PatternTest ReadFacts(
        Match match,
        SemanticModel model,
        WorkBudget budget,
        CancellationToken cancellation
    )
    {
        if (!MayFollowATest(match.Operation))
            return PatternTest.Anything;
        return new EarlierCode(match, model, budget, cancellation).CollectFacts();
    }

    protected override IReadOnlyList<ValueAlias> GetAliasesAt(int position)
    {
        var validAliases = new List<ValueAlias>();
        foreach (var alias in aliases)
        {
            if (alias.Expression.Root is not { } variable || Writes.IsWrittenAfter(variable, position))
                continue;

            if (AreStableUntilSwitched(alias.Expression.Steps, position))
            {
                validAliases.Add(alias);
            }
            else if (alias.NeedsNullTest)
            {
                // Here this class stands in for the compiler's null analysis, which trusts a null test of any property.
                validAliases.Add(alias with { IsTrustedOnlyForNull = true });
            }
        }

        return validAliases;
    }

    protected override bool MayChangeBeforePatterns(MemberAccess member, int position) =>
        CodeBeforeSwitch.MayChange(member, position);

    protected override int GetTestPosition(IOperation tested) => Math.Min(tested.Syntax.SpanStart, latestTestPosition);

    /// <summary>
    /// Whether an operation follows another statement, or is inside a construct that may have a condition. This is a
    /// cheap first check: if it fails, no earlier test is possible.
    /// </summary>
    private static bool MayFollowATest(IOperation operation)
    {
        for (var inner = operation; inner.Parent is { } outer; inner = outer)
        {
            if (outer is IConditionalOperation or IBinaryOperation or ILoopOperation)
                return true;
            if (outer is ISwitchExpressionArmOperation or ISwitchCaseOperation)
                return true;
            if (outer is IBlockOperation block && block.Operations[0] != inner)
                return true;
        }

        return false;
    }

    /// <summary>
    /// Returns the index of the last of the first <paramref name="count"/> statements that starts at or before a
    /// position, or -1.
    /// </summary>
    private static int FindLastStartingAtOrBefore(IReadOnlyList<IOperation> statements, int count, int position)
    {
        var low = 0;
        var high = count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (statements[middle].Syntax.SpanStart <= position)
                low = middle + 1;
            else
                high = middle;
        }

        return low - 1;
    }

    /// <summary>Climbs from the switch towards the body of its member, and returns all that it finds.</summary>
    private PatternTest CollectFacts()
    {
        aliases.RemoveAll(alias => alias.Expression.Root is not { } variable || !AreWritesTraceable(variable));
        if (aliases.Count == 0)
            return PatternTest.Anything;

        // A goto to this label may skip all the code that starts before it.
        var lastLabel = Variables.FindLastLabelBefore(Match.Syntax.SpanStart);
        var facts = new List<PatternTest>();
        for (
            var inner = Match.Operation;
            inner.Syntax.SpanStart > lastLabel && inner.Parent is { } outer;
            inner = outer
        )
        {
            Budget.Spend(1);

            // Unlike a lambda, a local function can be called before the tests that are written above it.
            if (outer is ILocalFunctionOperation)
                break;

            if (outer is IBlockOperation block)
                AddFactsFromEarlierStatements(facts, block.Operations, inner, lastLabel);
            else if (outer is ISwitchCaseOperation section)
                AddFactsFromEarlierStatements(facts, section.Body, inner, lastLabel);

            if (outer.Syntax.SpanStart > lastLabel)
                facts.Add(ReadFactOnEntry(inner, outer));

            // A "goto case" can run a section again, so such a switch counts as a loop.
            if (outer is ILoopOperation || (outer is ISwitchOperation statement && Variables.HasGotoCase(statement)))
                Writes.IncludeLoop(outer.Syntax.Span);
        }

        return PatternTest.And(facts);
    }

    /// <summary>
    /// Returns what holds whenever <paramref name="outer"/> starts to run its child <paramref name="inner"/>, as the
    /// condition of an <c>if</c> does in its first branch.
    /// </summary>
    private PatternTest ReadFactOnEntry(IOperation inner, IOperation outer)
    {
        switch (outer)
        {
            case IConditionalOperation conditional when inner == conditional.WhenTrue:
                return Read(conditional.Condition).IfTrue;
            case IConditionalOperation conditional when inner == conditional.WhenFalse:
                Writes.ExcludeBranch(conditional.WhenTrue.Syntax.Span);
                return Read(conditional.Condition).IfFalse;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd, OperatorMethod: null } binary
                when inner == binary.RightOperand:
                return Read(binary.LeftOperand).IfTrue;
            case IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr, OperatorMethod: null } binary
                when inner == binary.RightOperand:
                return Read(binary.LeftOperand).IfFalse;
            case IWhileLoopOperation { ConditionIsTop: true, Condition: { } condition } loop when inner == loop.Body:
                return Read(condition).IfTrue;
            case IForLoopOperation { Condition: { } condition } loop when inner == loop.Body:
                return Read(condition).IfTrue;
            case ISwitchExpressionArmOperation { Parent: { } enclosingSwitch } arm when inner == arm.Value:
                return ReadFactInClauseBody(enclosingSwitch, arm);
            case ISwitchCaseOperation { Parent: ISwitchOperation enclosingSwitch } section
                when inner is not ICaseClauseOperation && !Variables.HasGotoCase(enclosingSwitch):
                return ReadFactInClauseBody(enclosingSwitch, section);
            case IOperation:
                break;
        }

        return PatternTest.Anything;
    }

    /// <summary>
    /// Returns what holds in the body of an arm or a section of an enclosing switch: one of its clauses has matched,
    /// and no earlier clause has.
    /// </summary>
    private PatternTest ReadFactInClauseBody(IOperation enclosingSwitch, IOperation armOrSection)
    {
        if (Match.Read(enclosingSwitch.Syntax, model, Budget, cancellation) is not { } enclosingMatch)
            return PatternTest.Anything;

        var earlierSwitch = new EarlierSwitch(enclosingMatch, clause => armOrSection.Syntax.Contains(clause.Syntax));
        foreach (var body in earlierSwitch.BodiesNotOnTheWay)
        {
            if (WritesAnAliasIn(body))
                Writes.ExcludeBranch(body);
        }

        var patternVariables = earlierSwitch.FindVariablesForWholeValue();
        return earlierSwitch.FindValuesThatGoOn(
            clause => ReadClause(clause, enclosingMatch.SwitchedOperation, patternVariables),
            ifNoClauseMatches: PatternTest.Nothing
        );
    }

    private bool WritesAnAliasIn(TextSpan span) =>
        aliases.Exists(alias =>
            alias.Expression.Root is { } variable && Variables.GetHistory(variable).IsWrittenIn(span)
        );

    /// <summary>
    /// Reads a clause of another switch as the condition "the pattern matches and the guard is true". The pattern tests
    /// <paramref name="value"/>, and so also each of the <paramref name="patternVariables"/> that hold that value.
    /// </summary>
    private BranchFacts ReadClause(Clause clause, IOperation value, List<ILocalSymbol> patternVariables)
    {
        List<BranchFacts> readings =
        [
            ReadValueTest(value, clause.Test),
            .. patternVariables.Select(variable =>
                ReadPathTest(new(variable, Steps: []), variable.Type, clause.Test, GetTestPosition(value))
            ),
        ];

        // These are all readings of one test, so all of them hold in each branch.
        var patternFacts = new BranchFacts(
            PatternTest.And(readings.Select(reading => reading.IfTrue)),
            PatternTest.And(readings.Select(reading => reading.IfFalse)),
            IsExact: false
        );
        if (clause is not { IsGuarded: true, Guard: { } guard })
            return patternFacts;

        // A guard runs before the body of every section, even before that of a "default" which is written above it.
        latestTestPosition = value.Syntax.SpanStart;
        var guardFacts = Read(guard);
        latestTestPosition = int.MaxValue;
        return BranchFacts.And([patternFacts, guardFacts]);
    }

    /// <summary>
    /// Adds what holds after each statement that comes before <paramref name="inner"/>, nearest first. It visits only
    /// the statements that test the variable of an alias, and stops at a label or where no alias is valid any more.
    /// </summary>
    private void AddFactsFromEarlierStatements(
        List<PatternTest> facts,
        IReadOnlyList<IOperation> statements,
        IOperation inner,
        int lastLabel
    )
    {
        var index = statements.Count;
        var searchEnd = inner.Syntax.SpanStart;
        while (statementsRead < MaxStatementsRead)
        {
            var testPosition = FindLastTestBefore(searchEnd);
            if (testPosition < 0)
                return;

            index = FindLastStartingAtOrBefore(statements, index, testPosition);
            if (index < 0)
                return;

            var statement = statements[index];
            if (statement.Syntax.SpanStart <= lastLabel || GetAliasesAt(testPosition).Count == 0)
                return;

            facts.Add(ReadFactAfter(statement, depth: 0));
            searchEnd = statement.Syntax.SpanStart;
        }
    }

    /// <summary>Returns the last position before another at which an alias's variable is tested, or -1.</summary>
    private int FindLastTestBefore(int end)
    {
        var lastTest = -1;
        foreach (var alias in aliases)
        {
            if (alias.Expression.Root is not { } variable)
                continue;
            var tests = Variables.GetHistory(variable).Tests;
            lastTest = Math.Max(lastTest, SortedPositions.FindLastBefore(tests, end));
        }

        return lastTest;
    }

    /// <summary>
    /// Returns what holds whenever a statement runs to its end: <see cref="PatternTest.Nothing"/> if it always jumps
    /// away, as <c>return</c> does. The statement must contain no label.
    /// </summary>
    private PatternTest ReadFactAfter(IOperation statement, int depth)
    {
        Budget.Spend(1);
        if (depth > MaxStatementDepth)
            return PatternTest.Anything;
        statementsRead++;
        if (statementsRead > MaxStatementsRead)
            return PatternTest.Anything;

        return statement switch
        {
            IReturnOperation { Kind: not OperationKind.YieldReturn } or IThrowOperation or IBranchOperation =>
                PatternTest.Nothing,
            // An expression statement always reaches its end, as far as this class knows, and so gives no fact.
            IBlockOperation block => PatternTest.And(
                block
                    .Operations.Reverse()
                    .Where(inner => inner is not IExpressionStatementOperation)
                    .Select(inner => ReadFactAfter(inner, depth + 1))
            ),
            IUsingOperation usingStatement => ReadFactAfter(usingStatement.Body, depth + 1),
            ILockOperation lockStatement => ReadFactAfter(lockStatement.Body, depth + 1),
            ITryOperation { Catches.IsEmpty: true } tryFinally => ReadFactAfter(tryFinally.Body, depth + 1),
            IConditionalOperation ifStatement => ReadFactAfterIf(ifStatement, depth),
            ISwitchOperation switchStatement when !Variables.HasGotoCase(switchStatement) => ReadFactAfterSwitch(
                switchStatement
            ),
            IOperation => PatternTest.Anything,
        };
    }

    /// <summary>Returns what holds after an <c>if</c>: one of its branches was chosen and ran to its end.</summary>
    private PatternTest ReadFactAfterIf(IConditionalOperation statement, int depth)
    {
        var afterThen = ReadFactAfter(statement.WhenTrue, depth + 1);
        var afterElse = statement.WhenFalse is null
            ? PatternTest.Anything
            : ReadFactAfter(statement.WhenFalse, depth + 1);

        // If every value can get through both branches, the condition does not matter.
        if (afterThen == PatternTest.Anything && afterElse == PatternTest.Anything)
            return PatternTest.Anything;

        var condition = Read(statement.Condition);
        return PatternTest.Or([
            PatternTest.And([condition.IfTrue, afterThen]),
            PatternTest.And([condition.IfFalse, afterElse]),
        ]);
    }

    /// <summary>
    /// Returns what holds after a switch statement: the value went to a section with a <c>break</c>, or to no section.
    /// </summary>
    private PatternTest ReadFactAfterSwitch(ISwitchOperation statement)
    {
        statementsRead += statement.Cases.Length;
        var sectionsWithoutBreak = new HashSet<SyntaxNode?>(
            statement.Cases.Where(section => !statement.IsLeftByBreakIn(section)).Select(section => section.Syntax)
        );
        if (sectionsWithoutBreak.Count == 0)
            return PatternTest.Anything;
        if (Match.Read(statement.Syntax, model, Budget, cancellation) is not { } earlierMatch)
            return PatternTest.Anything;

        var earlierSwitch = new EarlierSwitch(
            earlierMatch,
            clause => !sectionsWithoutBreak.Contains(clause.Syntax.Parent)
        );
        return earlierSwitch.FindValuesThatGoOn(
            clause => ReadClause(clause, earlierMatch.SwitchedOperation, patternVariables: []),
            ifNoClauseMatches: PatternTest.Anything
        );
    }
}
