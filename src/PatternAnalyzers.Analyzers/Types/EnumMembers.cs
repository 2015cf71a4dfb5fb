using System.Globalization;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Types;

/// <summary>An enum's distinct named values.</summary>
internal sealed class EnumMembers
{
    private static readonly ConditionalWeakTable<ITypeSymbol, EnumMembers> Known = new();

    private readonly Dictionary<decimal, List<IFieldSymbol>> names = [];
    private readonly Dictionary<decimal, int> order = [];

    private EnumMembers(ITypeSymbol type)
    {
        foreach (var member in type.GetMembers())
        {
            if (member is not IFieldSymbol { ConstantValue: { } constant } field)
                continue;
            var value = constant is char character
                ? character
                : Convert.ToDecimal(constant, CultureInfo.InvariantCulture);
            if (!names.TryGetValue(value, out var aliases))
            {
                order[value] = names.Count;
                names[value] = aliases = [];
            }

            aliases.Add(field);
        }
    }

    public int Count => names.Count;

    public IEnumerable<decimal> Values => names.Keys;

    public static EnumMembers Of(ITypeSymbol type) =>
        Known.GetValue(type.OriginalDefinition, definition => new(definition));

    /// <summary>The value's place in declaration order, or null if it has no name.</summary>
    public int? OrderOf(decimal value) => order.TryGetValue(value, out var place) ? place : null;

    /// <summary>The members with this value, as declared: the first names the case.</summary>
    public IReadOnlyList<IFieldSymbol> NamesOf(decimal value) =>
        names.TryGetValue(value, out var aliases) ? aliases : [];
}
