using System.Globalization;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Symbols;

/// <summary>An enum's distinct named values.</summary>
internal sealed class EnumMembers
{
    private static readonly ConditionalWeakTable<ITypeSymbol, EnumMembers> Known = new();

    private readonly Dictionary<decimal, int> order;
    private readonly List<decimal> values;
    private readonly List<IFieldSymbol[]> names;

    private EnumMembers(ITypeSymbol type)
    {
        var members = type.GetMembers();
        (order, values, names) = (new(members.Length), new(members.Length), new(members.Length));
        foreach (var member in members)
        {
            if (member is not IFieldSymbol { ConstantValue: { } constant } field)
                continue;
            var value = ValueOf(constant);
            if (order.TryGetValue(value, out var place))
            {
                names[place] = [.. names[place].Append(field).OrderBy(IsObsolete)];
                continue;
            }

            order[value] = values.Count;
            values.Add(value);
            names.Add([field]);
        }

        AdmitsUnnamedValues = names.Exists(static aliases =>
            Library.Any(aliases[0], static (library, member) => library.AdmitsUnnamedValues(member))
        );
    }

    public int Count => values.Count;

    /// <summary>In declaration order.</summary>
    public IReadOnlyList<decimal> Values => values;

    /// <summary>The member that names each value, in declaration order.</summary>
    public IReadOnlyList<IFieldSymbol> Cases => field ??= names.ConvertAll(aliases => aliases[0]);

    /// <summary>Whether its values come from outside the program.</summary>
    public bool AdmitsUnnamedValues { get; }

    public static EnumMembers Of(ITypeSymbol type) =>
        Known.GetValue(type.OriginalDefinition, definition => new(definition));

    /// <summary>The value's place in declaration order, or null if it has no name.</summary>
    public int? OrderOf(decimal value) => order.TryGetValue(value, out var place) ? place : null;

    /// <summary>The members with this value, as declared but with the obsolete ones last.</summary>
    public IReadOnlyList<IFieldSymbol> NamesOf(decimal value) =>
        order.TryGetValue(value, out var place) ? names[place] : [];

    /// <summary>The member that names the case of a named value.</summary>
    public IFieldSymbol CaseOf(decimal value) => names[order[value]][0];

    public static decimal ValueOf(IFieldSymbol member) => ValueOf(member.ConstantValue);

    public static decimal ValueOf(object? constant) =>
        constant is char character ? character : Convert.ToDecimal(constant, CultureInfo.InvariantCulture);

    public static IReadOnlyList<IFieldSymbol> AliasesOf(IFieldSymbol member) =>
        Of(member.ContainingType).NamesOf(ValueOf(member));

    private static bool IsObsolete(IFieldSymbol member) =>
        member.GetAttributes().HasAttribute(nameof(ObsoleteAttribute));
}
