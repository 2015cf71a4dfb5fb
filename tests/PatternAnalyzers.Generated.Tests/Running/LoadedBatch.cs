using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>A batch and further classes, compiled into one assembly and ready to run.</summary>
internal sealed class LoadedBatch : IDisposable
{
    private readonly AssemblyLoadContext context = new(name: null, isCollectible: true);
    private readonly Assembly assembly;
    private readonly InstanceFactory factory;
    private readonly Dictionary<Value, object> instances = [];
    private readonly Dictionary<(string Class, string TypeArgument), MethodInvoker> methods = [];

    /// <param name="batch">The batch.</param>
    /// <param name="classes">The source of each further class, by its name. Those with errors are left out.</param>
    public LoadedBatch(Batch batch, IReadOnlyDictionary<string, string> classes)
    {
        var table = InstanceFactory.WriteTypeTable(
            from subject in batch.Subjects
            from argument in TypeArguments(subject.Switch)
            select (subject.Switch.Root, argument)
        );
        var trees = classes.ToDictionary(
            entry => batch.Parse(entry.Key, WorldWriter.Usings + entry.Value),
            entry => entry.Key
        );

        // Flow analysis of null takes time, and changes neither the errors nor the code.
        var options = batch.Compilation.Options.WithNullableContextOptions(NullableContextOptions.Disable);
        var compilation = batch
            .Compilation.WithOptions(options)
            .AddSyntaxTrees([batch.Parse("Types", table), .. trees.Keys]);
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
        factory = new(assembly);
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

    private static IReadOnlyList<string> TypeArguments(Switch subject) =>
        subject.IsGeneric ? TypeParameter.Arguments : [null];

    private MethodInvoker Method(string className, Input input)
    {
        if (methods.TryGetValue((className, input.TypeArgument), out var known))
            return known;
        var method = assembly.GetType(className).GetMethod("Run");
        return methods[(className, input.TypeArgument)] = MethodInvoker.Create(
            input.TypeArgument is null ? method : method.MakeGenericMethod(factory.TypeNamed(input.TypeArgument))
        );
    }

    private object Instance(Value value, string typeArgument)
    {
        if (!instances.TryGetValue(value, out var instance))
            instances[value] = instance = factory.Create(value, typeArgument);
        return instance;
    }
}
