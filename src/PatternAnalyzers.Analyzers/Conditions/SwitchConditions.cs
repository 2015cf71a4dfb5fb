using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Conditions;

/// <summary>A name that code has for the switched value, or for a part of it.</summary>
/// <param name="Name">The variable, or member of one.</param>
/// <param name="Type">Its type.</param>
/// <param name="Place">Where it is in the switched value.</param>
internal sealed record Alias(ValuePath Name, ITypeSymbol Type, ValuePath Place)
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

    protected BodyIndex Body => field ??= BodyIndex.Around(Match.Operation, cancellation);

    private ISymbol EnclosingMember => field ??= MemberStorage.ReaderOf(Match, model, cancellation);

    private InterveningCode PatternsAndGuards =>
        field ??= InterveningCode.In(InterveningCode.PatternsAndGuardsOf(Match.Operation), Budget);

    private bool PatternsMayChangeAStruct =>
        mayChangeAStruct ??= InterveningCode.PatternsAndGuardsOf(Match.Operation).Any(OtherCode.MayChangeAStruct);

    /// <summary>The names that hold the value in a condition at some position.</summary>
    protected abstract IReadOnlyList<Alias> AliasesAt(int position);

    /// <summary>Whether a settable member may change between a test at some position and the first of the switch's patterns.</summary>
    protected abstract bool MayChangeBeforePatterns(Access member, int position);

    /// <summary>Where a test counts as being made.</summary>
    protected virtual int PositionOf(IOperation tested) => tested.Syntax.SpanStart;

    /// <summary>What a test of an unrelated value tells. The test is no <c>and</c>, <c>or</c> or <c>not</c>.</summary>
    protected virtual Truth RelateOther(ValuePath path, ITypeSymbol type, Test test, int position) => Truth.Unknown;

    /// <summary>The switched variable or member, or those of a tuple literal.</summary>
    protected List<Alias> SwitchedNames() => [.. AliasesOf(Match.SwitchedOperation, Match.Value, ValuePath.Switched)];

    /// <summary>Whether some members give the same values from a test at some position to the last pattern or guard.</summary>
    protected bool AreStable(IEnumerable<Access> steps, int position) =>
        steps.All(step => IsStable(step, step.Owner, position));

    /// <summary>The same, up to the moment at which the switch reads its value.</summary>
    protected bool AreStableUntilSwitched(IEnumerable<Access> steps, int position) =>
        steps.All(step =>
            MemberStorage.Of(step, step.Owner, EnclosingMember) switch
            {
                Storage.Computed => false,
                Storage.Mutable => !MayChangeBeforePatterns(step, position),
                Storage.Immutable => true,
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
        return !(mayBeWritten && History.IsCapturedBy(function, variable));
    }

    protected override Truth Relate(IOperation value, Test test)
    {
        if (value is ITupleOperation tuple)
            return Truth.Of(test, leaf => RelateTuple(tuple, leaf));
        return ValuePath.Of(value) is { } path && value.Type is { } type
            ? Relate(path, type, test, PositionOf(value))
            : Truth.Unknown;
    }

    protected Truth Relate(ValuePath path, ITypeSymbol type, Test test, int position)
    {
        var aliases = AliasesAt(position);
        Budget.Spend(1 + aliases.Count);
        if (aliases.FirstOrDefault(alias => path.StartsWith(alias.Name)) is { } outer)
            return RelatePartOf(outer, [.. path.Steps.Skip(outer.Name.Steps.Count)], type, test, position);

        // The switch reads a member of this value, so the value is not null, and has a type with that member.
        var owner = aliases.FirstOrDefault(alias => alias.Name.StartsWith(path))?.Name.Steps[path.Steps.Count].Owner;
        return Truth.Of(
            test,
            leaf =>
                leaf switch
                {
                    Test.Member member => RelateMember(member),
                    Test.IsNull when owner is not null => Truth.False,
                    Test.IsType tested when owner is not null && Compilation.IsAlways(owner, tested.Type) => Truth.True,
                    Test => RelateOther(path, type, leaf, position),
                }
        );

        Truth RelateMember(Test.Member member)
        {
            var longer = path.Then(member.Access);
            return aliases.Any(alias => alias.Name.StartsWith(longer)) || IsStable(member.Access, type, position)
                ? Relate(longer, TypeOf(member.Access), member.Inner, position)
                : Truth.Unknown;
        }
    }

    private static IEnumerable<Alias> AliasesOf(IOperation value, SwitchedValue? switched, ValuePath place)
    {
        if (value is ITupleOperation { Type: { } type } tuple)
            return Access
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
    private static Truth NullnessFrom(Test test) =>
        Truth.Of(
            test,
            leaf =>
                leaf switch
                {
                    Test.IsNull => Truth.Exactly(leaf),
                    Test.IsType or Test.Compare => new(new Test.Not(new Test.IsNull()), Test.Anything, IsExact: false),
                    Test => Truth.Unknown,
                }
        );

    private Truth RelateTuple(ITupleOperation tuple, Test leaf) =>
        leaf switch
        {
            Test.Member { Access: { Member: null, Position: >= 0 and var position } } element => Relate(
                tuple.Elements[position],
                element.Inner
            ),
            Test.IsType whole when whole.Type.IsSameAs(tuple.Type) => Truth.True,
            Test => Truth.Unknown,
        };

    /// <summary>What a test of an alias, or of a member at some depth below it, tells.</summary>
    private Truth RelatePartOf(Alias alias, List<Access> steps, ITypeSymbol type, Test test, int position)
    {
        if (alias.TellsOnlyOfNull ? steps.Count > 0 : !AreStable(steps, position))
            return Truth.Unknown;
        var truth = alias.TellsOnlyOfNull ? NullnessFrom(test) : StablePartsOf(test, type, position);
        return truth.Under(inner => ValuePath.Along([.. alias.Place.Steps, .. steps], inner));
    }

    /// <summary>A test without the parts that may come out otherwise when the switch looks.</summary>
    private Truth StablePartsOf(Test test, ITypeSymbol type, int position) =>
        Truth.Of(
            test,
            leaf =>
                leaf switch
                {
                    Test.IsNull or Test.IsType or Test.Compare => Truth.Exactly(leaf),
                    Test.Member { Access: var access } member when IsStable(access, type, position) => StablePartsOf(
                            member.Inner,
                            TypeOf(access),
                            position
                        )
                        .Under(inner => Test.OfMember(access, inner)),
                    Test => Truth.Unknown,
                }
        );

    private bool IsStable(Access member, ITypeSymbol holder, int position)
    {
        var storage = MemberStorage.Of(member, holder, EnclosingMember);
        if (storage == Storage.Mutable)
            return !MayChangeBeforePatterns(member, position) && !PatternsAndGuards.MayChange(member, position);
        return storage == Storage.Immutable
            && !(member.Owner is { IsReferenceType: false, IsReadOnly: false } && PatternsMayChangeAStruct);
    }

    private ITypeSymbol TypeOf(Access access) =>
        (access.Member as IPropertySymbol)?.Type
        ?? (access.Member as IFieldSymbol)?.Type
        ?? (
            access.Owner is INamedTypeSymbol { IsTupleType: true } tuple
                ? tuple.TupleElements[access.Position].Type
                : Compilation.ObjectType
        );
}
