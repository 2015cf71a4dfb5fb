using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>A batch and further classes, compiled into one assembly and ready to run.</summary>
internal sealed partial class LoadedBatch : IDisposable
{
    private readonly AssemblyLoadContext context = new(name: null, isCollectible: true);
    private readonly Assembly assembly;
    private readonly Dictionary<string, Type> types;
    private readonly Dictionary<Value, object> instances = [];
    private readonly Dictionary<(string Class, string TypeArgument), MethodInvoker> methods = [];

    /// <param name="batch">The batch.</param>
    /// <param name="classes">The source of each further class, by its name. Those with errors are left out.</param>
    public LoadedBatch(Batch batch, IReadOnlyDictionary<string, string> classes)
    {
        var names = batch.Subjects.SelectMany(subject => TypeNames(subject.Switch)).Distinct().ToList();
        var table =
            $"static class Types {{ public static Type[] All = {{ typeof({string.Join("), typeof(", names)}) }}; }}";
        var trees = classes.ToDictionary(
            entry => batch.Parse(entry.Key, WorldWriter.Usings + entry.Value),
            entry => entry.Key
        );

        // Flow analysis of null takes time, and changes neither the errors nor the code.
        var options = batch.Compilation.Options.WithNullableContextOptions(NullableContextOptions.Disable);
        var compilation = batch
            .Compilation.WithOptions(options)
            .AddSyntaxTrees([batch.Parse("Types", WorldWriter.Usings + table), .. trees.Keys]);
        using var image = new MemoryStream();
        while (compilation.Emit(image) is { Success: false } failed)
        {
            foreach (var error in failed.Diagnostics.Where(one => one.Severity == DiagnosticSeverity.Error))
            {
                if (error.Location.SourceTree is not { } tree || !trees.TryGetValue(tree, out var name))
                    throw new InvalidOperationException($"Seed {batch.Seed} is not valid C#: {error}");
                if (Errors.TryAdd(name, error))
                    compilation = compilation.RemoveSyntaxTrees(tree);
            }
        }

        image.Position = 0;
        if (batch.WorldImage is { } world)
            context.LoadFromStream(new MemoryStream(world));
        assembly = context.LoadFromStream(image);
        types = names.Zip((Type[])assembly.GetType("Types").GetField("All").GetValue(null)).ToDictionary();
    }

    /// <summary>The first error of each class that was left out.</summary>
    public Dictionary<string, Diagnostic> Errors { get; } = [];

    /// <summary>
    /// What the class's switch returns, the name of what it throws, or null if the value falls through.
    /// </summary>
    public string Run(string className, Input input)
    {
        try
        {
            return (string)
                Method(className, input).Invoke(null, Instance(input.Value, input.TypeArgument), input.Guards);
        }
        catch (SwitchExpressionException)
        {
            return null;
        }
        catch (Exception thrown) when (thrown is NotImplementedException or System.Diagnostics.UnreachableException)
        {
            return thrown.GetType().Name;
        }
    }

    /// <summary>Whether each pattern of a <see cref="Probe"/> matches; null if one throws.</summary>
    /// <remarks>No member throws, but the code that Roslyn 5.12 emits for some alternatives with nested slices does.</remarks>
    public bool[] Matches(string probeName, Input input)
    {
        try
        {
            return (bool[])
                Method(probeName, input).Invoke(null, Instance(input.Value, input.TypeArgument), input.Guards);
        }
        catch (NullReferenceException)
        {
            return null;
        }
    }

    public void Dispose() => context.Unload();

    [GeneratedRegex(@"\bT\b")]
    private static partial Regex TypeParameterName { get; }

    private static string Ground(string name, string typeArgument) =>
        typeArgument is null ? name : TypeParameterName.Replace(name, typeArgument);

    private static IEnumerable<string> TypeNames(Switch subject) =>
        from argument in subject.IsGeneric ? TypeParameter.Arguments : [null]
        from position in subject.Root.SelfAndInner
        from type in (position.Type as Composite)?.SelfAndDescendants ?? (IEnumerable<DataType>)[position.Type]
        from name in new[] { Ground(type.Name, argument), argument ?? "object" }
        select name;

    private MethodInvoker Method(string className, Input input)
    {
        if (methods.TryGetValue((className, input.TypeArgument), out var known))
            return known;
        var method = assembly.GetType(className).GetMethod("Run");
        return methods[(className, input.TypeArgument)] = MethodInvoker.Create(
            input.TypeArgument is null ? method : method.MakeGenericMethod(types[input.TypeArgument])
        );
    }

    private object Instance(Value value, string typeArgument)
    {
        if (value?.Position.Type.IsUnion != true)
            return Unwrapped(value, typeArgument);
        var union = types[value.Position.Type.Name];
        return Unwrapped(value, typeArgument) is { } held
            ? union.GetConstructor([held.GetType()]).Invoke([held])
            : Activator.CreateInstance(union);
    }

    private object Unwrapped(Value value, string typeArgument)
    {
        if (value is null or { IsNull: true })
            return null;
        if (instances.TryGetValue(value, out var known))
            return known;
        var type = types[Ground(value.Type.Name, typeArgument)];
        object[] parts = [.. value.Parts.Select(part => Instance(part, typeArgument))];
        return instances[value] = value.Type switch
        {
            ScalarType when type.IsEnum => Enum.ToObject(type, (int)value.Number),
            ScalarType => Convert.ChangeType(value.Number, type, CultureInfo.InvariantCulture),
            ListType => List(type, parts),
            Composite => type.GetConstructors().Single().Invoke(parts),
            DataType => value.Text,
        };
    }

    private static object List(Type type, object[] elements)
    {
        IList array = Array.CreateInstance(type.GetElementType() ?? type.GenericTypeArguments[0], elements.Length);
        foreach (var (i, element) in elements.Index())
            array[i] = element;
        return type.IsInstanceOfType(array) ? array : Activator.CreateInstance(type, [array]);
    }
}
