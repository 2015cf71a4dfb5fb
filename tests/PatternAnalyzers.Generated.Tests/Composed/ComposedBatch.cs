using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.Generated.Tests.Generation;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>One model and many composed switches that compile against it. The seed decides all of it.</summary>
internal sealed class ComposedBatch
{
    public ComposedBatch(int seed, int size)
    {
        var random = new Random(seed);
        var placements = Enum.GetValues<Placement>();
        Seed = seed;
        Placement = placements[seed % placements.Length];
        Model = new(random);
        EmptyProject = Model.ProjectWith(Placement);

        var generator = new ComposedSwitchGenerator(random, Model.World);
        var pending = new List<ComposedSwitch>();
        for (var made = 0; Files.Count < size;)
        {
            while (Files.Count + pending.Count < size)
                pending.Add(generator.Next($"Switch{made++}"));
            pending = AcceptThoseThatCompile(pending);
        }
    }

    public int Seed { get; }

    public Placement Placement { get; }

    public ComposedModel Model { get; }

    /// <summary>A project that sees the model in the batch's own placement, and has no switches.</summary>
    public CSharpCompilation EmptyProject { get; }

    public List<SwitchFile> Files { get; } = [];

    public CSharpCompilation ProjectWith(Placement placement) =>
        (placement == Placement ? EmptyProject : Model.ProjectWith(placement)).AddSyntaxTrees(
            Files.Select(file => file.Tree)
        );

    /// <summary>Returns a switch's source and the types that it uses, to show with a failure.</summary>
    public string Describe(SwitchFile file)
    {
        var source = file.Tree.ToString()[WorldWriter.Usings.Length..];
        var annotations = Model.World.HasAnnotations ? "enable" : "disable";
        return $"// {Placement}, nullable {annotations}\n{source}{Model.DeclarationsUsedIn(source)}";
    }

    /// <summary>Adds the switches that compile, and returns the others without the arms that were rejected.</summary>
    private List<ComposedSwitch> AcceptThoseThatCompile(List<ComposedSwitch> switches)
    {
        var files = switches.ConvertAll(subject => new SwitchFile(subject, Model));
        var project = EmptyProject.AddSyntaxTrees(files.Select(file => file.Tree));
        var again = new List<ComposedSwitch>();
        foreach (var file in files)
        {
            if (Batch.ErrorsIn(project, file.Tree) is not { } errors)
                continue;
            if (errors.Count == 0)
                Files.Add(file);
            else if (!errors.Exists(error => Batch.Rejections.Contains(error.Id)))
                throw new InvalidOperationException($"Seed {Seed} is not valid C#: {errors[0]}\n{Describe(file)}");
            else if (WithoutArms(file.Switch, [.. errors.Select(file.ArmAt)]) is { } shorter)
                again.Add(shorter);
        }

        return again;
    }

    /// <summary>Returns null if an error is outside the arms, or no arm is left.</summary>
    private static ComposedSwitch WithoutArms(ComposedSwitch subject, List<int> rejected)
    {
        var kept = subject.Arms.Where((_, index) => !rejected.Contains(index)).ToList();
        if (rejected.Contains(-1) || kept.Count == 0)
            return null;
        var assertionIndex = subject.Arms.Count;
        return subject with
        {
            Arms = kept,
            EndsInAssertion = subject.EndsInAssertion && !rejected.Contains(assertionIndex),
        };
    }
}
