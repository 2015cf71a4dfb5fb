using System.Diagnostics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>One call of a switch's method.</summary>
/// <param name="Value">What the tested value is at first.</param>
/// <param name="Other">What the method's writes try to make it.</param>
/// <param name="Result">The index of the arm that ran, or a constant of <see cref="ComposedSwitchWriter"/>.</param>
internal sealed record Call(Value Value, Value Other, int Result)
{
    public bool MissesRequiredValue =>
        Result == ComposedSwitchWriter.Missed
        && Value.Standing == Standing.Required
        && Other.Standing == Standing.Required;
}

/// <summary>A batch, compiled and ready to run.</summary>
internal sealed class ComposedProgram : IDisposable
{
    private const int MostCalls = 400;

    private readonly AssemblyLoadContext context = new(name: null, isCollectible: true);
    private readonly Assembly assembly;
    private readonly InstanceFactory instances;

    public ComposedProgram(ComposedBatch batch)
    {
        var table = InstanceFactory.WriteTypeTable(
            batch.Files.Select(file => (file.Switch.Tested.Root, TypeArgument: (string)null))
        );
        var project = batch.ProjectWith(batch.Placement).AddSyntaxTrees(batch.Model.Parse("Types", table));

        // Flow analysis of null takes time, and does not change the code.
        var options = project.Options.WithNullableContextOptions(NullableContextOptions.Annotations);
        if (batch.Placement != Placement.SameProject)
            context.LoadFromStream(new MemoryStream(batch.Model.Image));
        assembly = context.LoadFromStream(new MemoryStream(ComposedModel.Emit(project.WithOptions(options))));
        instances = new(assembly);
    }

    /// <summary>Calls a switch's method on every value. Each call is made only when it is asked for.</summary>
    public IEnumerable<Call> Run(ComposedSwitch subject)
    {
        var method = MethodInvoker.Create(assembly.GetType(subject.Name).GetMethod("Run"));
        foreach (var (value, other) in Arguments(subject))
            yield return new(value, other, Invoke(subject, method, value, other));
    }

    public void Dispose() => context.Unload();

    // Where there are too many pairs, each value meets others that are spread over the whole list.
    private static IEnumerable<(Value Value, Value Other)> Arguments(ComposedSwitch subject)
    {
        var values = subject.Inputs;
        var step = subject.Writes ? 1 + (values.Count * values.Count / MostCalls) : values.Count;
        for (var distance = 0; distance < values.Count; distance += step)
        {
            foreach (var (index, value) in values.Index())
                yield return (value, values[(index + distance) % values.Count]);
        }
    }

    private int Invoke(ComposedSwitch subject, MethodInvoker method, Value value, Value other)
    {
        try
        {
            return (int)method.Invoke(null, instances.Create(value), instances.Create(other));
        }
        catch (Exception thrown) when (thrown is SwitchExpressionException or UnreachableException)
        {
            return ComposedSwitchWriter.Missed;
        }
        catch (ArgumentOutOfRangeException) when (subject.Arms.Any(arm => arm.Writes))
        {
            // An arm shortened a list after the switch had read its length, so the switch came to no result.
            return ComposedSwitchWriter.Excluded;
        }
    }
}
