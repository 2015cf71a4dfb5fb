using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Core;
using PatternAnalyzers.Reading;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Conditions;

/// <summary>A name that code has for the switched value, or for a part of it.</summary>
/// <param name="Name">The variable, or member of one.</param>
/// <param name="Type">Its type.</param>
/// <param name="Place">Where it is in the switched value.</param>
internal sealed record Alias(ValuePath Name, ITypeSymbol Type, ValuePath Place);

/// <summary>Reads conditions as tests of one switch's value, through the names that it has.</summary>
internal abstract class SwitchConditions(
    Match match,
    SemanticModel model,
    WorkBudget budget,
    CancellationToken cancellation
) : ConditionReader(model.Compilation, budget)
{
    private ITypeSymbol? underConstruction;
    private bool knowsMember;

    protected Match Match { get; } = match;

    protected BodyIndex Body => field ??= BodyIndex.Around(Match.Operation, cancellation);

    /// <summary>The least that a member of the switched value must be, for a test of it to count.</summary>
    protected Storage LeastStorage { get; set; } = Storage.Immutable;

    /// <summary>The names that hold the value in a condition at some position.</summary>
    protected abstract IReadOnlyList<Alias> AliasesAt(int position);

    /// <summary>What a test of an unrelated value tells. The test is no <c>and</c>, <c>or</c> or <c>not</c>.</summary>
    protected virtual Truth RelateOther(ValuePath path, ITypeSymbol type, Test test) => Truth.Unknown;

    /// <summary>The switched variable, or those of a tuple literal, as far as all their members are immutable.</summary>
    protected List<Alias> SwitchedVariables() =>
        [
            .. AliasesOf(Match.SwitchedOperation, ValuePath.Switched)
                .Where(alias => AreAtLeast(alias.Name.Steps, Storage.Immutable)),
        ];

    protected bool AreAtLeast(IEnumerable<Access> steps, Storage least) =>
        steps.All(step => StorageOf(step, step.Owner) >= least);

    /// <summary>Whether the places where a variable is written are all the times that it can change, as seen from the switch.</summary>
    protected bool IsTraceable(ISymbol variable)
    {
        var function = Match.Operation.Parent;
        while (function is not (null or IAnonymousFunctionOperation or ILocalFunctionOperation))
            function = function.Parent;
        var history = Body.HistoryOf(variable);
        return !history.IsUnstable && (history.Writes.Count == 0 || !History.IsCapturedBy(function, variable));
    }

    protected override Truth Relate(IOperation value, Test test)
    {
        if (value is ITupleOperation tuple)
            return Truth.Of(test, leaf => leaf
                    is Test.Member { Access: { Member: null, Position: >= 0 and var position } } element
                    ? Relate(tuple.Elements[position], element.Inner)
                : leaf is Test.IsType whole && whole.Type.IsSameAs(tuple.Type) ? Truth.True
                : Truth.Unknown);
        return ValuePath.Of(value) is { } path && value.Type is { } type
            ? Relate(path, type, test, AliasesAt(value.Syntax.SpanStart))
            : Truth.Unknown;
    }

    protected Truth Relate(ValuePath path, ITypeSymbol type, Test test, IReadOnlyList<Alias> aliases)
    {
        Budget.Spend(1 + aliases.Count);
        if (aliases.FirstOrDefault(alias => path.StartsWith(alias.Name)) is { } outer)
        {
            var steps = path.Steps.Skip(outer.Name.Steps.Count).ToList();
            return AreAtLeast(steps, LeastStorage)
                ? Lasting(test, type).Under(inner => ValuePath.Along([.. outer.Place.Steps, .. steps], inner))
                : Truth.Unknown;
        }

        // The switch reads a member of this value, so it is there.
        var owner = aliases.FirstOrDefault(alias => alias.Name.StartsWith(path))?.Name.Steps[path.Steps.Count].Owner;
        return Truth.Of(test, leaf => leaf is Test.Member member
                ? (
                    StorageOf(member.Access, type) == Storage.Immutable
                        ? Relate(path.Then(member.Access), TypeOf(member.Access), member.Inner, aliases)
                        : Truth.Unknown
                )
            : owner is not null && leaf is Test.IsNull ? Truth.False
            : owner is not null && leaf is Test.IsType tested && Compilation.IsAlways(owner, tested.Type) ? Truth.True
            : RelateOther(path, type, leaf));
    }

    private static IEnumerable<Alias> AliasesOf(IOperation value, ValuePath place)
    {
        if (value is not ITupleOperation { Type: { } type } tuple)
            return ValuePath.Of(value) is { } name && value.Type is { } own ? [new(name, own, place)] : [];
        var positions = Access.PositionsOf(type, tuple.Elements.Length);
        return positions.SelectMany(position => AliasesOf(tuple.Elements[position.Position], place.Then(position)));
    }

    /// <summary>A test without the parts that may come out otherwise when the switch looks.</summary>
    private Truth Lasting(Test test, ITypeSymbol type) => Truth.Of(test, leaf => leaf
                is Test.IsNull
                    or Test.IsType
                    or Test.Compare
                ? Truth.Exactly(leaf)
            : leaf is Test.Member { Access: var access } member && StorageOf(access, type) >= LeastStorage
                ? Lasting(member.Inner, TypeOf(access)).Under(inner => new Test.Member(access, inner))
            : Truth.Unknown);

    private ITypeSymbol TypeOf(Access access) =>
        (access.Member as IPropertySymbol)?.Type
        ?? (access.Member as IFieldSymbol)?.Type
        ?? (
            access.Owner is INamedTypeSymbol { IsTupleType: true } tuple
                ? tuple.TupleElements[access.Position].Type
                : Compilation.ObjectType
        );

    private Storage StorageOf(Access access, ITypeSymbol holder)
    {
        if (!knowsMember)
        {
            var member = model.GetEnclosingSymbol(Match.Syntax.SpanStart, cancellation);
            while (member?.ContainingSymbol is IMethodSymbol outer)
                member = outer;
            (knowsMember, underConstruction) = (
                true,
                member is IMethodSymbol { MethodKind: MethodKind.Constructor } or IMethodSymbol { IsInitOnly: true }
                    ? member.ContainingType
                    : null
            );
        }

        return MemberStorage.Of(access, holder, underConstruction);
    }
}
