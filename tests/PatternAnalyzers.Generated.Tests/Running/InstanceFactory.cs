using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.RegularExpressions;
using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>Makes the objects that values stand for.</summary>
/// <param name="assembly">An assembly that was compiled with the source from <see cref="WriteTypeTable"/>.</param>
internal sealed partial class InstanceFactory(Assembly assembly)
{
    private readonly Dictionary<string, Type> types =
        (Dictionary<string, Type>)assembly.GetType("Types").GetField("ByName").GetValue(null);

    [GeneratedRegex(@"\bT\b")]
    private static partial Regex TypeParameterName { get; }

    /// <summary>Writes a file that has the compiler look up each type that a value at these positions has.</summary>
    public static string WriteTypeTable(IEnumerable<(Position Root, string TypeArgument)> roots)
    {
        var names =
            from root in roots
            from position in root.Root.SelfAndInner
            from type in (position.Type as Composite)?.SelfAndDescendants ?? (IEnumerable<DataType>)[position.Type]
            from name in new[] { Ground(type.Name, root.TypeArgument), root.TypeArgument ?? "object" }
            select name;
        var entries = string.Concat(names.Distinct().Select(name => $"[\"{name}\"] = typeof({name}), "));
        return WorldWriter.Usings
            + "static class Types { public static Dictionary<string, Type> ByName = "
            + $"new Dictionary<string, Type> {{ {entries}}}; }}";
    }

    public Type TypeNamed(string name) => types[name];

    /// <summary>Returns an object that shares no mutable part with any other.</summary>
    public object Create(Value value, string typeArgument = null)
    {
        if (value?.Position.Type.IsUnion != true)
            return Unwrapped(value, typeArgument);
        var union = types[value.Position.Type.Name];
        return Unwrapped(value, typeArgument) is { } held
            ? union.GetConstructor([held.GetType()]).Invoke([held])
            : Activator.CreateInstance(union);
    }

    private static string Ground(string name, string typeArgument) =>
        typeArgument is null ? name : TypeParameterName.Replace(name, typeArgument);

    private static object List(Type type, object[] elements)
    {
        IList array = Array.CreateInstance(type.GetElementType() ?? type.GenericTypeArguments[0], elements.Length);
        foreach (var (i, element) in elements.Index())
            array[i] = element;
        return type.IsInstanceOfType(array) ? array : Activator.CreateInstance(type, [array]);
    }

    private object Unwrapped(Value value, string typeArgument)
    {
        if (value is null or { IsNull: true })
            return null;
        var type = types[Ground(value.Type.Name, typeArgument)];
        object[] parts = [.. value.Parts.Select(part => Create(part, typeArgument))];
        return value.Type switch
        {
            ScalarType when type.IsEnum => Enum.ToObject(type, (int)value.Number),
            ScalarType => Convert.ChangeType(value.Number, type, CultureInfo.InvariantCulture),
            ListType => List(type, parts),
            Composite => type.GetConstructors().Single().Invoke(parts),
            DataType => value.Text,
        };
    }
}
