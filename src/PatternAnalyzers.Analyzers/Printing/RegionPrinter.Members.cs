using PatternAnalyzers.Lowering;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Printing;

/// <summary>Positional and property subpatterns.</summary>
internal sealed partial class RegionPrinter
{
    private static string? PropertyName(Access access) =>
        access.Member switch
        {
            null => Names.Identifier(((INamedTypeSymbol)access.Owner).TupleElements[access.Position].Name),
            IParameterSymbol => null,
            ISymbol member => Names.Identifier(member.Name),
        };

    private void AddMembers(Slot slot, Head head, List<PatternText> tests)
    {
        var printed = new Dictionary<MemberSlot, PatternText>();
        foreach (var member in slot.Members.Where(member => !member.Mentions[0].IsUnionContents))
        {
            if (PrintList(slot, member, head, tests) is false && Print(member.Slot) is { } text)
                printed[member] = text;
        }

        // What the head's own type cannot spell goes into a further recursive pattern for the type that can.
        var known = head.Type ?? slot.Type.Unwrapped();
        var others = head.Also.ConvertAll(type => new Head { Name = names.Of(type), Type = type });
        foreach (
            var member in slot
                .Members.Where(printed.ContainsKey)
                .OrderBy(member => MentionFor(member, known, head.Also).Positions is null)
                .ToList()
        )
        {
            if (!printed.ContainsKey(member))
                continue;
            var access = MentionFor(member, known, head.Also);
            var isOwnType = !head.IsJoined && access.Owner.IsSameAs(known);
            if (isOwnType && access.NamesOwner)
                head.Name ??= names.Of(known);
            if (!head.IsJoined && TryAdd(head, access, isOwnType, isOwnType || access.IsFoundByNameIn(known)))
                continue;
            if (others.Exists(other => access.Owner.IsSameAs(other.Type) && TryAdd(other, access, true, true)))
                continue;
            var added = new Head { Name = isOwnType ? null : names.Of(access.Owner), Type = access.Owner };
            if ((isOwnType || added.Name is not null) && TryAdd(added, access, true, true))
                others.Add(added);
            else
                isExact = false;
        }

        tests.InsertRange(
            0,
            others
                .Select(other => other.Subpatterns(names.Of(other.Type)))
                .OfType<string>()
                .Select(text => new PatternText(text))
        );
        head.ExcludesNull |= others.Count > 0;

        bool TryAdd(Head into, Access access, bool mayUsePositions, bool mayUseName)
        {
            if (mayUsePositions && into.Positions is null && access.Positions is { } positions)
                into.Positions = [.. positions.Select(Take)];
            else if (mayUseName && PropertyName(access) is { } name)
                into.Properties.Add($"{name}: {Take(access)}");
            else
                return false;
            return true;
        }

        string Take(Access access)
        {
            var member = slot.MemberOf[access];
            return printed.TryGetValue(member, out var text) && printed.Remove(member)
                ? text.Text
                : PatternText.Discard.Text;
        }
    }

    /// <summary>The first mention that applies to the type at hand, for its style.</summary>
    private Access MentionFor(MemberSlot member, ITypeSymbol known, List<ITypeSymbol> alsoKnown) =>
        member.Mentions.FirstOrDefault(access => access.Owner.IsSameAs(known))
        ?? member.Mentions.FirstOrDefault(access => names.Compilation.IsAlways(known, access.Owner))
        ?? member.Mentions.FirstOrDefault(access =>
            alsoKnown.Exists(type => names.Compilation.IsAlways(type, access.Owner))
        )
        ?? member.Mentions[0];
}
