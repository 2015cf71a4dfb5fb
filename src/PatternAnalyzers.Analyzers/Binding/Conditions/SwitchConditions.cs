using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Reads conditions as facts about the value of one switch. It is the part that <see cref="Guards"/> and
/// <see cref="EarlierCode"/> share.
/// </summary>
/// <remarks>
/// A test counts only if it is made on a <see cref="ValueAlias"/>, and only as far as the members that it reads are
/// stable. A member is <i>stable</i> if it gives the same value at the test as in all of the switch's patterns and
/// guards. Throughout, a <c>position</c> is the offset in the file at which the test is made.
/// </remarks>
internal abstract class SwitchConditions(
    Match match,
    SemanticModel model,
    WorkBudget budget,
    CancellationToken cancellation
) : ConditionReader(model.Compilation, budget)
{
    private bool? patternsMayChangeAStruct;

    protected Match Match { get; } = match;

    /// <summary>Where the member that contains the switch tests and writes its variables.</summary>
    protected VariableIndex Variables => field ??= VariableIndex.ForEnclosingBody(Match.Operation, cancellation);

    private ISymbol EnclosingMember => field ??= MemberMutability.FindEnclosingMember(Match, model, cancellation);

    private InterveningCode PatternsAndGuards =>
        field ??= InterveningCode.AfterEveryTest(Match.PatternsAndGuardsOf(Match.Operation), Budget);

    private bool PatternsMayChangeAStruct =>
        patternsMayChangeAStruct ??= Match.PatternsAndGuardsOf(Match.Operation).Any(PossibleCalls.MayChangeAStruct);

    /// <summary>Returns the aliases that are valid for a test at a position.</summary>
    protected abstract IReadOnlyList<ValueAlias> GetAliasesAt(int position);

    /// <summary>Whether a mutable member may change between a test and the switch's first pattern.</summary>
    protected abstract bool MayChangeBeforePatterns(MemberAccess member, int position);

    /// <summary>Returns the position at which a test of an expression counts as being made.</summary>
    protected virtual int GetTestPosition(IOperation tested) => tested.Syntax.SpanStart;

    /// <summary>
    /// Returns the facts for a test of a value that is no part of the switched value. The test is a single one: never a
    /// <c>not</c>, an <c>and</c>, an <c>or</c> or a member test.
    /// </summary>
    protected virtual BranchFacts ReadUnrelatedTest(ValuePath path, ITypeSymbol type, PatternTest test, int position) =>
        BranchFacts.Unknown;

    /// <summary>
    /// Returns the alias that the switched expression itself is, or those of its elements if it is a tuple literal. An
    /// expression such as a call gives none.
    /// </summary>
    protected List<ValueAlias> FindAliasesInSwitchedExpression() =>
        [.. FindAliases(Match.SwitchedOperation, Match.Value, ValuePath.Switched)];

    /// <summary>Whether each member keeps its value from a test until the switch's last pattern or guard.</summary>
    protected bool AreStable(IEnumerable<MemberAccess> members, int position) =>
        members.All(member => IsStable(member, member.Owner, position));

    /// <summary>
    /// Whether each member keeps its value from a test until the switch reads its value. That is enough for the members
    /// of the switched expression, which is evaluated only once.
    /// </summary>
    protected bool AreStableUntilSwitched(IEnumerable<MemberAccess> members, int position) =>
        members.All(member =>
            MemberMutability.Classify(member, member.Owner, EnclosingMember) switch
            {
                Mutability.Computed => false,
                Mutability.Mutable => !MayChangeBeforePatterns(member, position),
                Mutability.Immutable => true,
                _ => throw new ArgumentOutOfRangeException(nameof(members)),
            }
        );

    /// <summary>
    /// Whether the positions of a variable's writes show when it can change, relative to the switch. They do not if it
    /// has hidden writes, or if it is written at all and the switch is in a lambda or local function that captures it.
    /// </summary>
    protected bool AreWritesTraceable(ISymbol variable)
    {
        var history = Variables.GetHistory(variable);
        if (history.MayHaveHiddenWrites)
            return false;

        var enclosingFunction = Match.Operation.Parent;
        while (enclosingFunction is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
            enclosingFunction = enclosingFunction.Parent;

        // A goto can run a local's declaration again, while a lambda or an iterator still holds the same variable.
        var mayBeWritten = history.Writes.Count > 0 || (variable is ILocalSymbol && Variables.HasGotoTargets);
        return !(mayBeWritten && VariableHistory.IsCapturedBy(enclosingFunction, variable));
    }

    protected override BranchFacts ReadValueTest(IOperation value, PatternTest test)
    {
        if (value is ITupleOperation tuple)
            return BranchFacts.FromPattern(test, leaf => ReadTupleLiteralTest(tuple, leaf));
        if (ValuePath.FromExpression(value) is { } path && value.Type is { } type)
            return ReadPathTest(path, type, test, GetTestPosition(value));
        return BranchFacts.Unknown;
    }

    /// <summary>
    /// Returns what "the value at <paramref name="path"/>, declared as <paramref name="type"/>, passes the test"
    /// implies about the switched value.
    /// </summary>
    protected BranchFacts ReadPathTest(ValuePath path, ITypeSymbol type, PatternTest test, int position)
    {
        var aliases = GetAliasesAt(position);
        Budget.Spend(1 + aliases.Count);

        // The path may be an alias or lead into one, as "order.State" does in a switch on "order".
        var enclosingAlias = aliases.FirstOrDefault(alias => path.StartsWith(alias.Expression));
        if (enclosingAlias is not null)
        {
            List<MemberAccess> stepsBelowAlias = [.. path.Steps.Skip(enclosingAlias.Expression.Steps.Count)];
            return ReadAliasTest(enclosingAlias, stepsBelowAlias, type, test, position);
        }

        // Or an alias may lead through the path, as "order.State" does through "order". The switch then reads a member
        // of the tested value, so that value is not null and has the type that the member is read from.
        var longerAlias = aliases.FirstOrDefault(alias => alias.Expression.StartsWith(path));
        var provenType = longerAlias?.Expression.Steps[path.Steps.Count].Owner;
        return BranchFacts.FromPattern(test, ReadLeaf);

        BranchFacts ReadLeaf(PatternTest leaf) =>
            leaf switch
            {
                PatternTest.Member member => ReadMemberTest(member),
                PatternTest.IsNull when provenType is not null => BranchFacts.False,
                PatternTest.IsType isType
                    when provenType is not null && Compilation.AlwaysPassesTypeTest(provenType, isType.Type) =>
                    BranchFacts.True,
                PatternTest => ReadUnrelatedTest(path, type, leaf, position),
            };

        BranchFacts ReadMemberTest(PatternTest.Member member)
        {
            var memberPath = path.Append(member.Access);
            var leadsToAlias = aliases.Any(alias => alias.Expression.StartsWith(memberPath));
            return leadsToAlias || IsStable(member.Access, type, position)
                ? ReadPathTest(memberPath, GetMemberType(member.Access), member.Inner, position)
                : BranchFacts.Unknown;
        }
    }

    /// <summary>Returns the aliases in an expression that is the part <c>target</c> of the switched value.</summary>
    private static IEnumerable<ValueAlias> FindAliases(IOperation expression, SwitchedValue? value, ValuePath target)
    {
        if (expression is ITupleOperation { Type: { } tupleType } tuple)
        {
            return MemberAccess
                .CreateTuplePositions(tupleType, tuple.Elements.Length)
                .SelectMany(
                    (element, i) =>
                        FindAliases(tuple.Elements[i], value?.Elements.ElementAtOrDefault(i), target.Append(element))
                );
        }

        if (ValuePath.FromExpression(expression) is not { } path)
            return [];
        return [new(path, target) { NeedsNullTest = value?.NeedsNullTest == true }];
    }

    /// <summary>
    /// Returns only what a test implies about null. For <c>is Circle</c>, that is "not null" if it passes, and nothing
    /// if it fails.
    /// </summary>
    private static BranchFacts ReadNullFacts(PatternTest test) =>
        BranchFacts.FromPattern(
            test,
            leaf =>
                leaf switch
                {
                    PatternTest.IsNull => BranchFacts.Exactly(leaf),
                    PatternTest.IsType or PatternTest.Compare => new(
                        IfTrue: new PatternTest.Not(new PatternTest.IsNull()),
                        IfFalse: PatternTest.Anything,
                        IsExact: false
                    ),
                    PatternTest => BranchFacts.Unknown,
                }
        );

    /// <summary>Reads one test of a tuple literal: in <c>(a, b) is (1, _)</c>, the <c>1</c> tests <c>a</c>.</summary>
    private BranchFacts ReadTupleLiteralTest(ITupleOperation tuple, PatternTest leaf) =>
        leaf switch
        {
            PatternTest.Member { Access: { Member: null, Position: >= 0 } } element => ReadValueTest(
                tuple.Elements[element.Access.Position],
                element.Inner
            ),
            PatternTest.IsType isType when isType.Type.IsSameAs(tuple.Type) => BranchFacts.True,
            PatternTest => BranchFacts.Unknown,
        };

    /// <summary>
    /// Returns the facts for a test of an alias, or of the member that <paramref name="steps"/> lead to from it.
    /// </summary>
    private BranchFacts ReadAliasTest(
        ValueAlias alias,
        List<MemberAccess> steps,
        ITypeSymbol type,
        PatternTest test,
        int position
    )
    {
        BranchFacts facts;
        if (alias.IsTrustedOnlyForNull)
        {
            if (steps.Count > 0)
                return BranchFacts.Unknown;
            facts = ReadNullFacts(test);
        }
        else
        {
            if (!AreStable(steps, position))
                return BranchFacts.Unknown;
            facts = ReadStableParts(test, type, position);
        }

        return facts.ToFactsOfOwner(inner => ValuePath.CreateNestedTest([.. alias.Target.Steps, .. steps], inner));
    }

    /// <summary>
    /// Returns the facts of a test about the tested value itself. The parts that may come out differently when the
    /// switch runs are unknown: members that are not stable, list elements and opaque tests.
    /// </summary>
    private BranchFacts ReadStableParts(PatternTest test, ITypeSymbol type, int position)
    {
        return BranchFacts.FromPattern(test, ReadLeaf);

        BranchFacts ReadLeaf(PatternTest leaf) =>
            leaf switch
            {
                PatternTest.IsNull or PatternTest.IsType or PatternTest.Compare => BranchFacts.Exactly(leaf),
                PatternTest.Member member when IsStable(member.Access, type, position) => ReadMemberTest(member),
                PatternTest => BranchFacts.Unknown,
            };

        BranchFacts ReadMemberTest(PatternTest.Member member) =>
            ReadStableParts(member.Inner, GetMemberType(member.Access), position)
                .ToFactsOfOwner(inner => PatternTest.ForMember(member.Access, inner));
    }

    /// <summary>
    /// Whether a member keeps its value from a test until the switch's last pattern or guard. It is read from an
    /// expression that is declared as <paramref name="receiverType"/>.
    /// </summary>
    private bool IsStable(MemberAccess member, ITypeSymbol receiverType, int position)
    {
        var mutability = MemberMutability.Classify(member, receiverType, EnclosingMember);
        if (mutability == Mutability.Computed)
            return false;
        if (mutability == Mutability.Mutable)
            return !MayChangeBeforePatterns(member, position) && !PatternsAndGuards.MayChange(member, position);

        // A struct's member counts as immutable because it changes only with the struct, but a getter that a pattern
        // calls can change the struct in place.
        var ownerMayBeMutableStruct = member.Owner is { IsReferenceType: false, IsReadOnly: false };
        return !(ownerMayBeMutableStruct && PatternsMayChangeAStruct);
    }

    /// <summary>Returns the declared type of a property, field or tuple element, and otherwise <c>object</c>.</summary>
    private ITypeSymbol GetMemberType(MemberAccess access)
    {
        if (access.Member is IPropertySymbol property)
            return property.Type;
        if (access.Member is IFieldSymbol field)
            return field.Type;
        if (access.Owner is INamedTypeSymbol { IsTupleType: true } tuple)
            return tuple.TupleElements[access.Position].Type;
        return Compilation.ObjectType;
    }
}
