using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Builds the recursive patterns for one slot, putting the witness of each member into a pattern for a type that has
/// that member. One pattern is usually enough, but some slots need several: <c>Car(4) and IPriced { Price: 0 }</c>.
/// </summary>
/// <param name="slot">The slot whose members are written.</param>
/// <param name="types">The types that the region gives its value.</param>
/// <param name="analysis">The switch, whose scope decides what can be written.</param>
/// <param name="choiceOf">Returns the region's choice in a column, or null if it has none.</param>
/// <param name="buildSlot">Returns the witness for a member, or null if the region says nothing of it.</param>
internal sealed class MemberWitnesses(
    Slot slot,
    SlotTypes types,
    SwitchAnalysis analysis,
    Func<Column, Choice?> choiceOf,
    Func<Slot, Witness?> buildSlot
)
{
    // The type whose members the first pattern can test.
    private readonly ITypeSymbol mainType = types.MainType ?? slot.Type.UnwrapNullable();

    // The witnesses of the members that are not yet in a pattern.
    private readonly Dictionary<MemberSlot, Witness> pending = [];
    private ITypeSymbol? lastSameAsMainType;

    /// <summary>
    /// Returns patterns that must all match: those for the value's types with their members, and then list patterns.
    /// </summary>
    public IEnumerable<Witness> BuildConjuncts()
    {
        var listPatterns = new List<Witness>();
        foreach (var member in slot.Members.Where(member => !member.Accesses[0].IsUnionContents))
        {
            var expressesLength = false;
            if (FindListLengthAccess(member) is { } lengthAccess)
            {
                var built = ListWitnesses.Build(slot, member, lengthAccess, choiceOf, buildSlot);
                expressesLength = built.ExpressesLength;
                if (built.List is not null)
                    listPatterns.Add(AddTypeTestIfNeeded(built.List, lengthAccess.Owner));
            }

            if (!expressesLength && buildSlot(member.Slot) is { } inner)
                pending[member] = inner;
        }

        // The first pattern is for the main type. A member that does not fit there goes into a later one.
        List<Witness.Recursive> patterns = [Witness.OfType(types.MainType), .. types.OtherTypes.Select(Witness.OfType)];

        // Positions go first, because a positional pattern takes in every member that it has a position for.
        AddPendingMembers(patterns, access => access.Positions is not null);
        AddPendingMembers(patterns, access => access.Positions is null);
        return
        [
            types.CasePattern ?? Witness.Any,
            .. patterns.Where(pattern => pattern != Witness.NotNull),
            .. listPatterns,
        ];
    }

    /// <summary>Returns how a list pattern reads a member as its length, or null if none does or can.</summary>
    private MemberAccess? FindListLengthAccess(MemberSlot member)
    {
        if (!member.Accesses.Any(access => access.IsListLength) || !analysis.Scope.HasListPatterns)
            return null;
        return ChooseAccess([.. member.Accesses.Where(access => access.IsListLength)]);
    }

    /// <summary>Puts <c>int[] and</c> before a list pattern, unless the value has just that type already.</summary>
    private Witness AddTypeTestIfNeeded(Witness listPattern, ITypeSymbol listType)
    {
        var hasListType = types.CasePattern is null && types.OtherTypes.Count == 0 && IsMainType(listType);
        return hasListType ? listPattern : Witness.And([Witness.OfType(listType), listPattern]);
    }

    /// <summary>Adds to the patterns each pending member whose chosen access passes a filter.</summary>
    private void AddPendingMembers(List<Witness.Recursive> patterns, Func<MemberAccess, bool> filter)
    {
        foreach (var member in slot.Members)
        {
            if (!pending.ContainsKey(member))
                continue;
            var access = ChooseAccess(member.Accesses);
            if (filter(access))
                AddMember(access, patterns);
        }
    }

    /// <summary>
    /// Adds a member to the main pattern, or else to another pattern for its owner's type, or else to a new one. If
    /// that type cannot be written here, the member is left out, and the witness matches more than its region.
    /// </summary>
    private void AddMember(MemberAccess access, List<Witness.Recursive> patterns)
    {
        var isOfMainType = types.CasePattern is null && IsMainType(access.Owner);
        var writesOwnerType =
            (!isOfMainType || access.NamesOwner) && analysis.Scope.CanWriteAsTypePattern(access.Owner);

        // The main pattern can use the positions of its own type only, but the properties of its bases too.
        Witness.Recursive? main = null;
        if (isOfMainType)
            main = TryAddMember(patterns[0], access);
        else if (types.CasePattern is null && access.IsFoundByNameIn(mainType))
            main = TryAddProperty(patterns[0], access);
        if (main is not null)
        {
            patterns[0] = isOfMainType && writesOwnerType ? main with { Type = main.Type ?? mainType } : main;
            return;
        }

        for (var i = 1; i < patterns.Count; i++)
        {
            if (access.Owner.IsSameAs(patterns[i].Type) && TryAddMember(patterns[i], access) is { } extended)
            {
                patterns[i] = extended;
                return;
            }
        }

        if (!isOfMainType && !writesOwnerType)
            return;
        if (TryAddMember(Witness.OfType(isOfMainType ? null : access.Owner), access) is { } added)
            patterns.Add(added);
    }

    /// <summary>
    /// Returns the pattern with a member added: by position if the access is positional and the pattern has no
    /// positions yet, and otherwise by name. Returns null if neither is possible.
    /// </summary>
    private Witness.Recursive? TryAddMember(Witness.Recursive pattern, MemberAccess access)
    {
        if (pattern.Positions.Count == 0 && access.Positions is { } positions)
            return pattern with { Positions = new(positions.Select(TakePart)) };
        return TryAddProperty(pattern, access);
    }

    /// <summary>
    /// Returns the pattern with a member added by name. Returns null for a parameter of a hand-written
    /// <c>Deconstruct</c>, which a property pattern cannot test.
    /// </summary>
    private Witness.Recursive? TryAddProperty(Witness.Recursive pattern, MemberAccess access)
    {
        if (access.Member is IParameterSymbol)
            return null;
        return pattern with { Properties = new(pattern.Properties.Append(TakePart(access))) };
    }

    /// <summary>
    /// Whether a type is the main one. The last symbol that was is remembered, because all the positions of a tuple
    /// have one owner, and comparing wide tuples is slow.
    /// </summary>
    private bool IsMainType(ITypeSymbol type)
    {
        if (ReferenceEquals(type, lastSameAsMainType))
            return true;
        if (!type.IsSameAs(mainType))
            return false;
        lastSameAsMainType = type;
        return true;
    }

    /// <summary>
    /// Returns the part for a member, which then is no longer pending. If it was not, it gets a discard.
    /// </summary>
    private WitnessPart TakePart(MemberAccess access)
    {
        var member = slot.MemberByAccess[access];
        if (!pending.TryGetValue(member, out var inner))
            return new(access, member.Slot, Witness.Any);
        pending.Remove(member);
        return new(access, member.Slot, inner);
    }

    /// <summary>
    /// Returns the access whose style, positional or by name, the witness copies. That is the first through the main
    /// type, or else the first through any type that the value has, or else the first of all.
    /// </summary>
    private MemberAccess ChooseAccess(IReadOnlyList<MemberAccess> accesses)
    {
        if (accesses.FirstOrDefault(access => IsMainType(access.Owner)) is { } throughMainType)
            return throughMainType;
        var throughAnyType = types
            .OtherTypes.Prepend(mainType)
            .SelectMany(type =>
                accesses.Where(access => analysis.Catalog.Compilation.AlwaysPassesTypeTest(type, access.Owner))
            );
        return throughAnyType.FirstOrDefault() ?? accesses[0];
    }
}
