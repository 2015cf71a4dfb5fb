using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Reads each guard as the pattern that it amounts to, if all of it can be read.</summary>
internal sealed class Guards : SwitchConditions
{
    private readonly OpaqueConditions flags = new();
    private readonly Dictionary<ISymbol, bool> steady = new(SymbolEqualityComparer.Default);
    private List<ValueAlias> ofClause = [];

    private Guards(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
        : base(match, model, budget, cancellation) { }

    private List<ValueAlias> Switched => field ??= SwitchedNames().FindAll(alias => AreStable(alias.Name.Steps, Start));

    private InterveningCode SwitchedExpression => field ??= InterveningCode.In([Match.SwitchedOperation], Budget);

    /// <summary>A guard is compared with the switched value, which is read here.</summary>
    private int Start => Match.SwitchedOperation.Syntax.SpanStart;

    public static Match Read(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
    {
        if (!match.Clauses.Any(clause => clause.IsGuarded))
            return match;
        var guards = new Guards(match, model, budget, cancellation);
        return match with { Clauses = [.. match.Clauses.Select(guards.ReadGuard)] };
    }

    // In "(form.Stage, Advance()) switch", the member may have changed by the time that a guard reads it.
    protected override bool MayChangeBeforePatterns(MemberAccess member, int position) =>
        Match.SwitchedOperation is ITupleOperation && SwitchedExpression.MayChange(member, position);

    protected override IReadOnlyList<ValueAlias> AliasesAt(int position) => ofClause;

    protected override BranchFacts Relate(IOperation value, PatternTest test) =>
        value is ITupleOperation || IsSteady(ValuePath.Of(value)?.Root) ? base.Relate(value, test) : BranchFacts.Unknown;

    protected override BranchFacts RelateOther(ValuePath path, ITypeSymbol type, PatternTest test, int position)
    {
        if (!AreStable(path.Steps, position))
            return BranchFacts.Unknown;
        return test is PatternTest.IsNull ? flags.Is(path, null)
            : test is PatternTest.IsType tested ? HasType(tested.Type)
            : test is PatternTest.Compare compare
                ? BranchFacts.And([
                    HasType(compare.Type),
                    flags.Compare(path, compare.Relation, compare.Constant, compare.Type),
                ])
            : BranchFacts.Unknown;

        BranchFacts HasType(ITypeSymbol tested) =>
            !Compilation.IsAlways(type.Unwrapped(), tested) ? flags.Is(path, tested)
            : type.CanBeNull() ? flags.Is(path, null).Negated
            : BranchFacts.True;
    }

    protected override BranchFacts Relate(IBinaryOperation comparison) =>
        comparison.LeftOperand.Type is { } type
        && NameOf(comparison.LeftOperand) is { } left
        && NameOf(comparison.RightOperand) is { } right
            ? flags.Compare(left, comparison.OperatorKind, right, type)
            : BranchFacts.Unknown;

    // A variable in a list may name another element for each length.
    private static IEnumerable<ValueAlias> VariablesOf(PatternTest test, ValuePath place) =>
        test is PatternTest.Bind { Variable: var variable }
            ? variable.DeclaringSyntaxReferences.Any(name =>
                name.GetSyntax()
                    .Ancestors()
                    .TakeWhile(outer => outer is not ExpressionSyntax)
                    .Any(outer => outer is ListPatternSyntax)
            )
                ? []
                : [new(new(variable, []), variable.Type, place)]
            : test is PatternTest.Member member
                ? VariablesOf(member.Inner, place.Then(member.Access))
                : (test as PatternTest.All)?.Parts.SelectMany(part => VariablesOf(part, place)) ?? [];

    private Clause ReadGuard(Clause clause)
    {
        if (!clause.IsGuarded || clause.Guard is not { } guard)
            return clause;
        ofClause = [.. VariablesOf(clause.Test, ValuePath.Switched), .. Switched];
        return Read(guard) is { IsExact: true } truth ? clause with { Condition = truth.IfTrue } : clause;
    }

    /// <summary>One name for a value, whichever arm's variable leads to it; null if it may differ between guards.</summary>
    private ValuePath? NameOf(IOperation operand)
    {
        if (
            ValuePath.Of(Unconverted(operand)) is not { } path
            || !IsSteady(path.Root)
            || (operand.Type?.IsReferenceType == true && Unconverted(operand).Type?.IsReferenceType != true)
        )
            return null;
        var alias = ofClause.Find(candidate => path.StartsWith(candidate.Name));
        var steps = path.Steps.Skip(alias?.Name.Steps.Count ?? 0).ToList();
        if (!AreStable(steps, Start))
            return null;
        return alias is null ? path : new(null, [.. alias.Place.Steps, .. steps]);
    }

    /// <summary>Whether a variable has one value from the switched expression to the last guard. An arm's own has it for its guard.</summary>
    private bool IsSteady(ISymbol? variable)
    {
        if (variable is null)
            return false;
        if (
            variable is ILocalSymbol
            && variable.Locations.All(location => location.SourceSpan.Start > Match.SwitchedOperation.Syntax.Span.End)
        )
            return ofClause.Exists(alias => SymbolEqualityComparer.Default.Equals(alias.Name.Root, variable));
        if (!steady.TryGetValue(variable, out var isSteady))
        {
            Budget.Spend(Match.Clauses.Count);
            var history = Body.HistoryOf(variable);
            steady[variable] = isSteady =
                IsTraceable(variable)
                && !Match
                    .Clauses.Select(clause => clause.Guard)
                    .Append(Match.SwitchedOperation)
                    .Any(code => code is not null && history.IsWrittenIn(code.Syntax.Span));
        }

        return isSteady;
    }
}
