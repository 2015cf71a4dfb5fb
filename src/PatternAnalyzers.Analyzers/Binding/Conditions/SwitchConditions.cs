using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>A name that code has for the switched value, or for a part of it.</summary>
/// <param name="Name">The variable, or member of one.</param>
/// <param name="Type">Its type.</param>
/// <param name="Place">Where it is in the switched value.</param>
internal sealed record ValueAlias(ValuePath Name, ITypeSymbol Type, ValuePath Place)
{
    /// <summary>See <see cref="SwitchedValue.NeedsNullTest"/>.</summary>
    public bool NeedsNullTest { get; init; }

    /// <summary>Whether a test of this name tells whether the value is null, and nothing else.</summary>
    public bool TellsOnlyOfNull { get; init; }
}

/// <summary>Reads conditions as tests of one switch's value, through the names that it has.</summary>
internal abstract class SwitchConditions(
    Match match,
    SemanticModel model,
    WorkBudget budget,
    CancellationToken cancellation
) : ConditionReader(model.Compilation, budget)
{
    private bool? mayChangeAStruct;

    protected Match Match { get; } = match;

    protected VariableIndex Body => field ??= VariableIndex.Around(Match.Operation, cancellation);

    private ISymbol EnclosingMember => field ??= MemberMutability.ReaderOf(Match, model, cancellation);

    private InterveningCode PatternsAndGuards =>
        field ??= InterveningCode.In(InterveningCode.PatternsAndGuardsOf(Match.Operation), Budget);

    private bool PatternsMayChangeAStruct =>
        mayChangeAStruct ??= InterveningCode.PatternsAndGuardsOf(Match.Operation).Any(PossibleCalls.MayChangeAStruct);

    /// <summary>The names that hold the value in a condition at some position.</summary>
    protected abstract IReadOnlyList<ValueAlias> AliasesAt(int position);

    /// <summary>Whether a settable member may change between a test at some position and the first of the switch's patterns.</summary>
    protected abstract bool MayChangeBeforePatterns(MemberAccess member, int position);

    /// <summary>Where a test counts as being made.</summary>
    protected virtual int PositionOf(IOperation tested) => tested.Syntax.SpanStart;

    /// <summary>What a test of an unrelated value tells. The test is no <c>and</c>, <c>or</c> or <c>not</c>.</summary>
    protected virtual BranchFacts RelateOther(ValuePath path, ITypeSymbol type, PatternTest test, int position) => BranchFacts.Unknown;

    /// <summary>The switched variable or member, or those of a tuple literal.</summary>
    protected List<ValueAlias> SwitchedNames() => [.. AliasesOf(Match.SwitchedOperation, Match.Value, ValuePath.Switched)];

    /// <summary>Whether some members give the same values from a test at some position to the last pattern or guard.</summary>
    protected bool AreStable(IEnumerable<MemberAccess> steps, int position) =>
        steps.All(step => IsStable(step, step.Owner, position));

    /// <summary>The same, up to the moment at which the switch reads its value.</summary>
    protected bool AreStableUntilSwitched(IEnumerable<MemberAccess> steps, int position) =>
        steps.All(step =>
            MemberMutability.Of(step, step.Owner, EnclosingMember) switch
            {
                Mutability.Computed => false,
                Mutability.Mutable => !MayChangeBeforePatterns(step, position),
                Mutability.Immutable => true,
                _ => throw new ArgumentOutOfRangeException(nameof(steps)),
            }
        );

    /// <summary>Whether the places where a variable is written are all the times that it can change, as seen from the switch.</summary>
    protected bool IsTraceable(ISymbol variable)
    {
        var function = Match.Operation.Parent;
        while (function is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
            function = function.Parent;

        var history = Body.HistoryOf(variable);
        if (history.IsUnstable)
            return false;

        // A jump back runs a local's declaration again, while a lambda or an iterator may still hold that variable.
        var mayBeWritten = history.Writes.Count > 0 || (variable is ILocalSymbol && Body.HasJumps);
        return !(mayBeWritten && VariableHistory.IsCapturedBy(function, variable));
    }

    protected override BranchFacts Relate(IOperation value, PatternTest test)
    {
        if (value is ITupleOperation tuple)
            return BranchFacts.Of(test, leaf => RelateTuple(tuple, leaf));
        return ValuePath.Of(value) is { } path && value.Type is { } type
            ? Relate(path, type, test, PositionOf(value))
            : BranchFacts.Unknown;
    }

    protected BranchFacts Relate(ValuePath path, ITypeSymbol type, PatternTest test, int position)
    {
        var aliases = AliasesAt(position);
        Budget.Spend(1 + aliases.Count);
        if (aliases.FirstOrDefault(alias => path.StartsWith(alias.Name)) is { } outer)
            return RelatePartOf(outer, [.. path.Steps.Skip(outer.Name.Steps.Count)], type, test, position);

        // The switch reads a member of this value, so the value is not null, and has a type with that member.
        var owner = aliases.FirstOrDefault(alias => alias.Name.StartsWith(path))?.Name.Steps[path.Steps.Count].Owner;
        return BranchFacts.Of(
            test,
            leaf =>
                leaf switch
                {
                    PatternTest.Member member => RelateMember(member),
                    PatternTest.IsNull when owner is not null => BranchFacts.False,
                    PatternTest.IsType tested when owner is not null && Compilation.IsAlways(owner, tested.Type) => BranchFacts.True,
                    PatternTest => RelateOther(path, type, leaf, position),
                }
        );

        BranchFacts RelateMember(PatternTest.Member member)
        {
            var longer = path.Then(member.Access);
            return aliases.Any(alias => alias.Name.StartsWith(longer)) || IsStable(member.Access, type, position)
                ? Relate(longer, TypeOf(member.Access), member.Inner, position)
                : BranchFacts.Unknown;
        }
    }

    private static IEnumerable<ValueAlias> AliasesOf(IOperation value, SwitchedValue? switched, ValuePath place)
    {
        if (value is ITupleOperation { Type: { } type } tuple)
            return MemberAccess
                .PositionsOf(type, tuple.Elements.Length)
                .SelectMany(
                    (element, i) =>
                        AliasesOf(tuple.Elements[i], switched?.Elements.ElementAtOrDefault(i), place.Then(element))
                );
        return ValuePath.Of(value) is { } name && value.Type is { } own
            ? [new(name, own, place) { NeedsNullTest = switched?.NeedsNullTest == true }]
            : [];
    }

    /// <summary>What a test tells of null alone: <c>is Circle</c> that the value is not null if it passes, and nothing if it fails.</summary>
    private static BranchFacts NullnessFrom(PatternTest test) =>
        BranchFacts.Of(
            test,
            leaf =>
                leaf switch
                {
                    PatternTest.IsNull => BranchFacts.Exactly(leaf),
                    PatternTest.IsType or PatternTest.Compare => new(new PatternTest.Not(new PatternTest.IsNull()), PatternTest.Anything, IsExact: false),
                    PatternTest => BranchFacts.Unknown,
                }
        );

    private BranchFacts RelateTuple(ITupleOperation tuple, PatternTest leaf) =>
        leaf switch
        {
            PatternTest.Member { Access: { Member: null, Position: >= 0 and var position } } element => Relate(
                tuple.Elements[position],
                element.Inner
            ),
            PatternTest.IsType whole when whole.Type.IsSameAs(tuple.Type) => BranchFacts.True,
            PatternTest => BranchFacts.Unknown,
        };

    /// <summary>What a test of an alias, or of a member at some depth below it, tells.</summary>
    private BranchFacts RelatePartOf(ValueAlias alias, List<MemberAccess> steps, ITypeSymbol type, PatternTest test, int position)
    {
        if (alias.TellsOnlyOfNull ? steps.Count > 0 : !AreStable(steps, position))
            return BranchFacts.Unknown;
        var truth = alias.TellsOnlyOfNull ? NullnessFrom(test) : StablePartsOf(test, type, position);
        return truth.Under(inner => ValuePath.Along([.. alias.Place.Steps, .. steps], inner));
    }

    /// <summary>A test without the parts that may come out otherwise when the switch looks.</summary>
    private BranchFacts StablePartsOf(PatternTest test, ITypeSymbol type, int position) =>
        BranchFacts.Of(
            test,
            leaf =>
                leaf switch
                {
                    PatternTest.IsNull or PatternTest.IsType or PatternTest.Compare => BranchFacts.Exactly(leaf),
                    PatternTest.Member { Access: var access } member when IsStable(access, type, position) => StablePartsOf(
                            member.Inner,
                            TypeOf(access),
                            position
                        )
                        .Under(inner => PatternTest.OfMember(access, inner)),
                    PatternTest => BranchFacts.Unknown,
                }
        );

    private bool IsStable(MemberAccess member, ITypeSymbol holder, int position)
    {
        var storage = MemberMutability.Of(member, holder, EnclosingMember);
        if (storage == Mutability.Mutable)
            return !MayChangeBeforePatterns(member, position) && !PatternsAndGuards.MayChange(member, position);
        return storage == Mutability.Immutable
            && !(member.Owner is { IsReferenceType: false, IsReadOnly: false } && PatternsMayChangeAStruct);
    }

    private ITypeSymbol TypeOf(MemberAccess access) =>
        (access.Member as IPropertySymbol)?.Type
        ?? (access.Member as IFieldSymbol)?.Type
        ?? (
            access.Owner is INamedTypeSymbol { IsTupleType: true } tuple
                ? tuple.TupleElements[access.Position].Type
                : Compilation.ObjectType
        );
}
