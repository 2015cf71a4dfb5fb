using System.Collections;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>The taken values of an enum, a string, a character or an integer.</summary>
internal sealed class TakenConstants(INamedTypeSymbol type, TypeCatalog catalog) : TakenValues
{
    // With at most this many constants, even a byte has a value left, so the switch surely has a gap.
    private const int MaxOtherConstants = byte.MaxValue;

    // This is null unless the type is a closed enum.
    private readonly EnumMembers? members = catalog.IsClosedEnum(type) ? EnumMembers.Of(type) : null;

    private BitArray? isMemberTaken;
    private int takenMemberCount;
    private HashSet<object>? otherConstants;

    public override bool CoversAllValues => takenMemberCount == members?.Count;

    public override bool NamesACase => takenMemberCount > 0;

    public override bool AdmitsUnnamedValues => members is { AdmitsUnnamedValues: true };

    public override bool MayBeWatched => NamesACase && !CoversAllValues && catalog.MayWatch(type);

    public static bool Supports(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Enum
        || type.SpecialType is SpecialType.System_String or SpecialType.System_Char
        || type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public override bool TryTakeConstant(object constant)
    {
        // Only code with an error has a constant of another kind than the switched value.
        var isStringType = type.SpecialType == SpecialType.System_String;
        if (constant is bool or float or double || (constant is string) != isStringType)
            return false;

        if (members?.IndexOf(EnumMembers.ValueOf(constant)) is not { } index)
            return TryTakeOtherConstant(constant);

        isMemberTaken ??= new(members.Count);
        if (isMemberTaken[index])
            return false;

        isMemberTaken[index] = true;
        takenMemberCount++;
        return true;
    }

    // A selective switch stays watched if it was recorded before its enum grew, which only the full analysis can tell.
    public override bool MayLeaveOutUnrecordedCase(WatchedMember member) =>
        members is not null
        && (!member.IsSelective(takenMemberCount, members.Count) || member.HasSkipsLines)
        && AnyUntakenMember(member.MustHandle);

    public override bool AreAllOthersSkippedBy(WatchedMember member) =>
        !AnyUntakenMember(@case => !member.Skips(@case));

    private bool TryTakeOtherConstant(object constant)
    {
        otherConstants ??= [];
        if (!otherConstants.Add(constant))
            return false;

        // No switch can name every string or every int.
        return constant is string or int || otherConstants.Count <= MaxOtherConstants;
    }

    private bool AnyUntakenMember(Func<ISymbol, bool> predicate)
    {
        for (var i = 0; i < members?.Count; i++)
        {
            var isTaken = isMemberTaken is not null && isMemberTaken[i];
            if (!isTaken && predicate(members.Cases[i]))
                return true;
        }

        return false;
    }
}
