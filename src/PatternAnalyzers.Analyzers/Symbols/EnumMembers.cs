using System.Globalization;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// An enum's distinct named values, and the members that name them. Members with the same value are aliases, and make
/// one case: <c>enum Color { Grey, Gray = Grey, Red }</c> has two cases.
/// </summary>
/// <remarks>Values are held as <c>decimal</c>, which has room for both <c>long</c> and <c>ulong</c>.</remarks>
internal sealed class EnumMembers
{
    private static readonly ConditionalWeakTable<ITypeSymbol, EnumMembers> Cache = new();

    private readonly Dictionary<decimal, int> indexByValue;
    private readonly List<decimal> values;
    private readonly List<IFieldSymbol[]> aliasesByIndex;

    private EnumMembers(ITypeSymbol type)
    {
        var members = type.GetMembers();
        indexByValue = new(members.Length);
        values = new(members.Length);
        aliasesByIndex = new(members.Length);
        foreach (var member in members)
        {
            if (member is not IFieldSymbol { ConstantValue: { } constant } field)
                continue;
            var value = ValueOf(constant);
            if (indexByValue.TryGetValue(value, out var index))
            {
                aliasesByIndex[index] = [.. aliasesByIndex[index].Append(field).OrderBy(IsObsolete)];
                continue;
            }

            indexByValue[value] = values.Count;
            values.Add(value);
            aliasesByIndex.Add([field]);
        }

        AdmitsUnnamedValues = aliasesByIndex.Exists(static aliases =>
            Library.Any(aliases[0], static (library, member) => library.AdmitsUnnamedValues(member))
        );
    }

    /// <summary>The number of distinct values, which is less than the number of members if some are aliases.</summary>
    public int Count => values.Count;

    /// <summary>The distinct values, in declaration order.</summary>
    public IReadOnlyList<decimal> Values => values;

    /// <summary>For each of <see cref="Values"/>, the member that <see cref="CaseWithValue"/> returns.</summary>
    public IReadOnlyList<IFieldSymbol> Cases => field ??= aliasesByIndex.ConvertAll(aliases => aliases[0]);

    /// <summary>
    /// Whether a serializer such as protobuf reads the enum from outside the program, so that values with no name are
    /// to be expected.
    /// </summary>
    public bool AdmitsUnnamedValues { get; }

    /// <summary>Returns the members of an enum type. They are read once, and kept while its symbol lives.</summary>
    public static EnumMembers Of(ITypeSymbol type) =>
        Cache.GetValue(type.OriginalDefinition, definition => new(definition));

    /// <summary>Returns the index of a value in <see cref="Values"/>, or null if no member has that value.</summary>
    public int? IndexOf(decimal value) => indexByValue.TryGetValue(value, out var index) ? index : null;

    /// <summary>Returns the members with a value, in declaration order but with the obsolete ones last.</summary>
    public IReadOnlyList<IFieldSymbol> MembersWithValue(decimal value) =>
        indexByValue.TryGetValue(value, out var index) ? aliasesByIndex[index] : [];

    /// <summary>
    /// Returns the member that stands for a value among its aliases: the first that is not obsolete, or else the first.
    /// Some member must have the value.
    /// </summary>
    public IFieldSymbol CaseWithValue(decimal value) => aliasesByIndex[indexByValue[value]][0];

    public static decimal ValueOf(IFieldSymbol member) => ValueOf(member.ConstantValue);

    /// <summary>Converts a boxed constant of an enum's underlying type to <c>decimal</c>.</summary>
    public static decimal ValueOf(object? constant) =>
        constant is char character ? character : Convert.ToDecimal(constant, CultureInfo.InvariantCulture);

    /// <summary>Returns the members that have the same value as this one, including itself.</summary>
    public static IReadOnlyList<IFieldSymbol> AliasesOf(IFieldSymbol member) =>
        Of(member.ContainingType).MembersWithValue(ValueOf(member));

    private static bool IsObsolete(IFieldSymbol member) =>
        member.GetAttributes().HasAttribute(nameof(ObsoleteAttribute));
}
