using System.Collections;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>An enum, a string, a character or an integer.</summary>
internal sealed class TakenConstants(INamedTypeSymbol type, TypeCatalog catalog) : TakenValues
{
    // With fewer constants than a byte has values, some value of any of these types is left.
    private const int MostUnnamed = byte.MaxValue;

    private readonly EnumMembers? members = catalog.IsClosedEnum(type) ? EnumMembers.Of(type) : null;
    private BitArray? named;
    private HashSet<object>? unnamed;
    private int namedCount;

    public override bool IsCovered => namedCount == members?.Count;

    public override bool NamesACase => namedCount > 0;

    public override bool AdmitsUnnamedValues => members?.AdmitsUnnamedValues == true;

    public override bool MayBeWatched => NamesACase && !IsCovered && catalog.MayWatch(type);

    public static bool CanCount(INamedTypeSymbol type) =>
        type.TypeKind == TypeKind.Enum
        || type.SpecialType is SpecialType.System_String or SpecialType.System_Char
        || type.SpecialType is >= SpecialType.System_SByte and <= SpecialType.System_UInt64;

    public override bool TakeConstant(object constant)
    {
        // Only code with an error has a constant of another kind.
        if (
            constant is bool or float or double
            || constant is string != (type.SpecialType == SpecialType.System_String)
        )
            return false;
        if (members?.OrderOf(EnumMembers.ValueOf(constant)) is not { } place)
            return (unnamed ??= []).Add(constant) && (unnamed.Count <= MostUnnamed || constant is string or int);
        if ((named ??= new(members.Count))[place])
            return false;
        named[place] = true;
        namedCount++;
        return true;
    }

    public override bool MayMissNewCase(WatchedMember member) =>
        members is not null
        && (!member.IsSelective(namedCount, members.Count) || member.HasSkipsLines)
        && AnyUntaken(member.MustHandle);

    public override bool SkipsAllUntaken(WatchedMember member) => !AnyUntaken(@case => !member.Skips(@case));

    private bool AnyUntaken(Func<ISymbol, bool> isWanted)
    {
        for (var place = 0; place < members?.Count; place++)
        {
            if (named?[place] != true && isWanted(members.Cases[place]))
                return true;
        }

        return false;
    }
}
