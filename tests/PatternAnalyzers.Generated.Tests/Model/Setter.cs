namespace PatternAnalyzers.Generated.Tests.Model;

/// <summary>How a member can be written: the setter of an auto-property, or the kind of a field.</summary>
internal enum Setter
{
    None,
    Init,
    Public,
    Private,
    Internal,
    Protected,
    ReadonlyField,
    MutableField,
}

internal static class Setters
{
    /// <summary>Whether a method of the declaring type can assign the member.</summary>
    public static bool AllowsWrites(this Setter setter) =>
        setter is not (Setter.None or Setter.Init or Setter.ReadonlyField);

    public static bool AllowsWritesFromOutside(this Setter setter) => setter is Setter.Public or Setter.MutableField;

    public static bool IsField(this Setter setter) => setter is Setter.ReadonlyField or Setter.MutableField;

    /// <summary>Writes a public member, such as <c>public int Size { get; private set; }</c>.</summary>
    public static string Declare(this Setter setter, string type, string name, string initialValue = null)
    {
        var declaration = setter switch
        {
            Setter.None => $"public {type} {name} {{ get; }}",
            Setter.Init => $"public {type} {name} {{ get; init; }}",
            Setter.Public => $"public {type} {name} {{ get; set; }}",
            Setter.Private => $"public {type} {name} {{ get; private set; }}",
            Setter.Internal => $"public {type} {name} {{ get; internal set; }}",
            Setter.Protected => $"public {type} {name} {{ get; protected set; }}",
            Setter.ReadonlyField => $"public readonly {type} {name}",
            Setter.MutableField => $"public {type} {name}",
            _ => throw new System.Diagnostics.UnreachableException(),
        };
        if (initialValue is not null)
            return $"{declaration} = {initialValue};";
        return setter.IsField() ? declaration + ";" : declaration;
    }
}
