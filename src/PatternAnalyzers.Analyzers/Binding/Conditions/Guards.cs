using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Reads each <c>when</c> guard as a test of the switched value, if the whole guard can be read exactly. The arm
/// <c>Circle c when c.Radius &gt; 0</c> then covers the same values as <c>Circle { Radius: &gt; 0 }</c>. A test of some
/// other variable becomes one of the <see cref="OpaqueConditions"/>.
/// </summary>
internal sealed class Guards : SwitchConditions
{
    private readonly OpaqueConditions opaqueConditions = new();
    private readonly Dictionary<ISymbol, bool> keepsValueCache = new(SymbolEqualityComparer.Default);

    // The aliases for the guard that is being read: its clause's pattern variables, and then SwitchedAliases.
    private List<ValueAlias> currentAliases = [];

    private Guards(Match match, SemanticModel model, WorkBudget budget, CancellationToken cancellation)
        : base(match, model, budget, cancellation) { }

    /// <summary>The aliases in the switched expression whose members cannot change before the last guard.</summary>
    private List<ValueAlias> SwitchedAliases =>
        field ??= FindAliasesInSwitchedExpression()
            .FindAll(alias => AreStable(alias.Expression.Steps, SwitchedPosition));

    private InterveningCode CodeInSwitchedExpression =>
        field ??= InterveningCode.AfterEveryTest([Match.SwitchedOperation], Budget);

    /// <summary>Where the switch reads its value. What a guard reads must not have changed since then.</summary>
    private int SwitchedPosition => Match.SwitchedOperation.Syntax.SpanStart;

    /// <summary>Returns the match with <see cref="Clause.Condition"/> set for each guard that can be read.</summary>
    public static Match AddConditions(
        Match match,
        SemanticModel model,
        WorkBudget budget,
        CancellationToken cancellation
    )
    {
        if (!match.Clauses.Any(clause => clause.IsGuarded))
            return match;
        var guards = new Guards(match, model, budget, cancellation);
        return match with { Clauses = [.. match.Clauses.Select(guards.ReadGuard)] };
    }

    // In "(form.Stage, Advance()) switch", the member may have changed by the time that a guard reads it.
    protected override bool MayChangeBeforePatterns(MemberAccess member, int position) =>
        Match.SwitchedOperation is ITupleOperation && CodeInSwitchedExpression.MayChange(member, position);

    protected override IReadOnlyList<ValueAlias> GetAliasesAt(int position) => currentAliases;

    protected override BranchFacts ReadValueTest(IOperation value, PatternTest test)
    {
        // The base class calls this method again for each element of a tuple literal.
        var canBeRead = value is ITupleOperation || KeepsItsValue(ValuePath.FromExpression(value)?.Root);
        return canBeRead ? base.ReadValueTest(value, test) : BranchFacts.Unknown;
    }

    protected override BranchFacts ReadUnrelatedTest(ValuePath path, ITypeSymbol type, PatternTest test, int position)
    {
        if (!AreStable(path.Steps, position))
            return BranchFacts.Unknown;

        return test switch
        {
            PatternTest.IsNull => opaqueConditions.ForNullTest(path),
            PatternTest.IsType isType => ReadUnrelatedTypeTest(path, type, isType.Type),
            PatternTest.Compare compare => BranchFacts.And([
                ReadUnrelatedTypeTest(path, type, compare.Type),
                opaqueConditions.ForComparison(path, compare.Relation, compare.Constant, compare.Type),
            ]),
            PatternTest => BranchFacts.Unknown,
        };
    }

    protected override BranchFacts ReadNonConstantComparison(IBinaryOperation comparison)
    {
        if (comparison.LeftOperand.Type is not { } type)
            return BranchFacts.Unknown;
        if (FindCanonicalPath(comparison.LeftOperand) is not { } left)
            return BranchFacts.Unknown;
        if (FindCanonicalPath(comparison.RightOperand) is not { } right)
            return BranchFacts.Unknown;
        return opaqueConditions.ForComparison(left, comparison.OperatorKind, right, type);
    }

    /// <summary>
    /// Returns an alias for each variable that a test declares, where the test applies to the part
    /// <paramref name="target"/> of the switched value.
    /// </summary>
    private static IEnumerable<ValueAlias> FindPatternVariables(PatternTest test, ValuePath target) =>
        test switch
        {
            // A variable in a list pattern may stand for a different element for each length, so it has no one path.
            PatternTest.Bind bind when IsDeclaredInListPattern(bind.Variable) => [],
            PatternTest.Bind bind => [new(new ValuePath(bind.Variable, Steps: []), target)],
            PatternTest.Member member => FindPatternVariables(member.Inner, target.Append(member.Access)),
            PatternTest.All all => all.Parts.SelectMany(part => FindPatternVariables(part, target)),
            PatternTest => [],
        };

    private static bool IsDeclaredInListPattern(ILocalSymbol variable) =>
        variable.DeclaringSyntaxReferences.Any(declaration =>
            declaration
                .GetSyntax()
                .Ancestors()
                .TakeWhile(outer => outer is not ExpressionSyntax)
                .Any(outer => outer is ListPatternSyntax)
        );

    /// <summary>Returns the clause with its condition set, or unchanged if it has no guard that can be read.</summary>
    private Clause ReadGuard(Clause clause)
    {
        if (!clause.IsGuarded || clause.Guard is not { } guard)
            return clause;

        currentAliases = [.. FindPatternVariables(clause.Test, ValuePath.Switched), .. SwitchedAliases];
        var facts = Read(guard);
        return facts.IsExact ? clause with { Condition = facts.IfTrue } : clause;
    }

    /// <summary>Reads a type test of a value that is no part of the switched value.</summary>
    private BranchFacts ReadUnrelatedTypeTest(ValuePath path, ITypeSymbol declaredType, ITypeSymbol testedType)
    {
        if (!Compilation.AlwaysPassesTypeTest(declaredType.UnwrapNullable(), testedType))
            return opaqueConditions.ForTypeTest(path, testedType);

        // Only null can fail a test for a type that the value is declared to have.
        return declaredType.CanBeNull() ? opaqueConditions.ForNullTest(path).Negated : BranchFacts.True;
    }

    /// <summary>
    /// Returns a path for an operand that is the same in every guard, whichever pattern variable it is reached through:
    /// <c>a.Width</c> after <c>Box a</c> and <c>b.Width</c> after <c>Box b</c> get one path. Returns null if the
    /// operand's value may differ from one guard to the next.
    /// </summary>
    private ValuePath? FindCanonicalPath(IOperation operand)
    {
        var value = SkipImplicitConversions(operand);
        if (ValuePath.FromExpression(value) is not { } path || !KeepsItsValue(path.Root))
            return null;

        // Boxing makes a new object each time.
        var mayBeBoxed = operand.Type?.IsReferenceType == true && value.Type?.IsReferenceType != true;
        if (mayBeBoxed)
            return null;

        var alias = currentAliases.Find(candidate => path.StartsWith(candidate.Expression));
        var steps = path.Steps.Skip(alias?.Expression.Steps.Count ?? 0).ToList();
        if (!AreStable(steps, SwitchedPosition))
            return null;
        return alias is null ? path : new(Root: null, [.. alias.Target.Steps, .. steps]);
    }

    /// <summary>
    /// Whether a variable has one value from the switched expression to the last guard. A variable that is declared
    /// inside the switch qualifies only if it is an alias from the current clause's pattern.
    /// </summary>
    private bool KeepsItsValue(ISymbol? variable)
    {
        if (variable is null)
            return false;
        if (IsDeclaredAfterSwitchedExpression(variable))
            return currentAliases.Exists(alias =>
                SymbolEqualityComparer.Default.Equals(alias.Expression.Root, variable)
            );
        if (keepsValueCache.TryGetValue(variable, out var keepsValue))
            return keepsValue;

        Budget.Spend(Match.Clauses.Count);
        keepsValue = AreWritesTraceable(variable) && !IsWrittenInSwitchedExpressionOrGuards(variable);
        keepsValueCache[variable] = keepsValue;
        return keepsValue;
    }

    private bool IsDeclaredAfterSwitchedExpression(ISymbol variable) =>
        variable is ILocalSymbol
        && variable.Locations.All(location => location.SourceSpan.Start > Match.SwitchedOperation.Syntax.Span.End);

    private bool IsWrittenInSwitchedExpressionOrGuards(ISymbol variable)
    {
        var history = Variables.GetHistory(variable);
        return Match
            .Clauses.Select(clause => clause.Guard)
            .Append(Match.SwitchedOperation)
            .Any(code => code is not null && history.IsWrittenIn(code.Syntax.Span));
    }
}
