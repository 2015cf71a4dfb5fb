using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Gives each member of one slot a place in a recursive pattern for a type that has it.</summary>
/// <param name="slot">The slot.</param>
/// <param name="types">The types that its value has.</param>
/// <param name="analysis">The switch.</param>
/// <param name="choiceOf">The region's choice in a column.</param>
/// <param name="build">The witness for an inner slot, or null.</param>
internal sealed class MemberWitnesses(
    Slot slot,
    SlotTypes types,
    SwitchAnalysis analysis,
    Func<Column, Choice?> choiceOf,
    Func<Slot, Witness?> build
)
{
    private readonly ITypeSymbol known = types.Main ?? slot.Type.Unwrapped();
    private readonly Dictionary<MemberSlot, Witness> unplaced = [];
    private ITypeSymbol? lastKnown;

    /// <summary>The types with their members, and then the list patterns.</summary>
    public IEnumerable<Witness> Conditions()
    {
        var lists = new List<Witness>();
        foreach (var member in slot.Members.Where(member => !member.Mentions[0].IsUnionContents))
        {
            var length =
                member.Mentions.Any(access => access.IsListLength) && analysis.Scope.HasListPatterns
                    ? MentionOf([.. member.Mentions.Where(access => access.IsListLength)])
                    : null;
            var (list, saysLength) = length is null
                ? (null, false)
                : ListWitnesses.Of(slot, member, length, choiceOf, build);
            if (list is not null && length is not null)
                lists.Add(
                    types.Joined is null && types.Also.Count == 0 && IsKnown(length.Owner)
                        ? list
                        : Witness.And([Witness.OfType(length.Owner), list])
                );
            if (!saysLength && build(member.Slot) is { } inner)
                unplaced[member] = inner;
        }

        // The first is the pattern for the main type. What that cannot spell goes into a further one.
        List<Witness.Recursive> patterns = [Witness.OfType(types.Main), .. types.Also.Select(Witness.OfType)];
        PlaceEach(patterns, byPosition: true);
        PlaceEach(patterns, byPosition: false);
        return [types.Joined ?? Witness.Any, .. patterns.Where(pattern => pattern != Witness.NotNull), .. lists];
    }

    private void PlaceEach(List<Witness.Recursive> patterns, bool byPosition)
    {
        foreach (var member in slot.Members)
        {
            if (
                unplaced.ContainsKey(member)
                && MentionOf(member.Mentions) is var access
                && access.Positions is not null == byPosition
            )
                Place(access, patterns);
        }
    }

    private void Place(MemberAccess access, List<Witness.Recursive> patterns)
    {
        var isOwn = types.Joined is null && IsKnown(access.Owner);
        var namesOwner = (!isOwn || access.NamesOwner) && analysis.Scope.CanWrite(access.Owner);
        if (
            types.Joined is null
            && With(patterns[0], access, isOwn, isOwn || access.IsFoundByNameIn(known)) is { } main
        )
        {
            patterns[0] = isOwn && namesOwner ? main with { Type = main.Type ?? known } : main;
            return;
        }

        for (var i = 1; i < patterns.Count; i++)
        {
            if (!access.Owner.IsSameAs(patterns[i].Type) || With(patterns[i], access, true, true) is not { } longer)
                continue;
            patterns[i] = longer;
            return;
        }

        if ((isOwn || namesOwner) && With(Witness.OfType(isOwn ? null : access.Owner), access, true, true) is { } added)
            patterns.Add(added);
    }

    /// <summary>Null if the pattern has no place for the member.</summary>
    private Witness.Recursive? With(Witness.Recursive pattern, MemberAccess access, bool mayUsePositions, bool mayUseName) =>
        mayUsePositions && pattern.Positions.Count == 0 && access.Positions is { } positions
            ? pattern with
            {
                Positions = new(positions.Select(Take)),
            }
        : mayUseName && access.Member is not IParameterSymbol
            ? pattern with
            {
                Properties = new(pattern.Properties.Append(Take(access))),
            }
        : null;

    // All the positions of a tuple have one owner, and comparing wide tuples is slow.
    private bool IsKnown(ITypeSymbol owner)
    {
        lastKnown = ReferenceEquals(owner, lastKnown) || owner.IsSameAs(known) ? owner : lastKnown;
        return ReferenceEquals(owner, lastKnown);
    }

    private WitnessPart Take(MemberAccess access)
    {
        var member = slot.MemberOf[access];
        return new(
            access,
            member.Slot,
            unplaced.TryGetValue(member, out var inner) && unplaced.Remove(member) ? inner : Witness.Any
        );
    }

    /// <summary>The first mention that applies to the type at hand, for its style.</summary>
    private MemberAccess MentionOf(IReadOnlyList<MemberAccess> mentions) =>
        mentions.FirstOrDefault(access => IsKnown(access.Owner))
        ?? types
            .Also.Prepend(known)
            .SelectMany(type => mentions.Where(access => analysis.Catalog.Compilation.IsAlways(type, access.Owner)))
            .FirstOrDefault()
        ?? mentions[0];
}
