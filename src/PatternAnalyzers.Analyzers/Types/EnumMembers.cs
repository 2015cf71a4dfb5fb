using System.Globalization;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Types;

/// <summary>An enum's distinct named values.</summary>
internal sealed class EnumMembers
{
    private static readonly ConditionalWeakTable<ITypeSymbol, EnumMembers> Known = new();

    private readonly Dictionary<decimal, List<IFieldSymbol>> names = [];
    private readonly Dictionary<decimal, int> order = [];
    private readonly List<decimal> values = [];

    private EnumMembers(ITypeSymbol type)
    {
        foreach (var member in type.GetMembers())
        {
            if (member is not IFieldSymbol { ConstantValue: { } constant } field)
                continue;
            var value = ValueOf(constant);
            if (!names.TryGetValue(value, out var aliases))
            {
                order[value] = names.Count;
                values.Add(value);
                names[value] = aliases = [];
            }

            var isLast = aliases.Count == 0 || IsObsolete(field);
            aliases.Insert(isLast ? aliases.Count : aliases.Count(alias => !IsObsolete(alias)), field);
        }
    }

    public int Count => names.Count;

    /// <summary>In declaration order.</summary>
    public IReadOnlyList<decimal> Values => values;

    public static EnumMembers Of(ITypeSymbol type) =>
        Known.GetValue(type.OriginalDefinition, definition => new(definition));

    /// <summary>The value's place in declaration order, or null if it has no name.</summary>
    public int? OrderOf(decimal value) => order.TryGetValue(value, out var place) ? place : null;

    /// <summary>The members with this value, as declared but with the obsolete ones last.</summary>
    public IReadOnlyList<IFieldSymbol> NamesOf(decimal value) =>
        names.TryGetValue(value, out var aliases) ? aliases : [];

    /// <summary>The member that names the case of a named value.</summary>
    public IFieldSymbol CaseOf(decimal value) => names[value][0];

    public static decimal ValueOf(IFieldSymbol member) => ValueOf(member.ConstantValue);

    public static IReadOnlyList<IFieldSymbol> AliasesOf(IFieldSymbol member) =>
        Of(member.ContainingType).NamesOf(ValueOf(member));

    private static decimal ValueOf(object? constant) =>
        constant is char character ? character : Convert.ToDecimal(constant, CultureInfo.InvariantCulture);

    private static bool IsObsolete(IFieldSymbol member) =>
        member.GetAttributes().HasAttribute(nameof(ObsoleteAttribute));
}
