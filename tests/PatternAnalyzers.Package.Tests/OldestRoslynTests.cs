namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class OldestRoslynTests(Machine machine)
{
    // The host is a program of its own, since this process has a newer Roslyn loaded.
    [Fact]
    public void Roslyn_4_3_runs_the_generator_the_analyzers_and_the_suppressor()
    {
        var user = machine.NewUser();
        var roslyn = TestBuild
            .Restored("Microsoft.CodeAnalysis.Common", "4.3.0/lib/netcoreapp3.1/Microsoft.CodeAnalysis.dll")
            .Take(1)
            .Concat(
                TestBuild
                    .Restored(
                        "Microsoft.CodeAnalysis.CSharp",
                        "4.3.0/lib/netcoreapp3.1/Microsoft.CodeAnalysis.CSharp.dll"
                    )
                    .Take(1)
            );
        new UserProject("Host")
        {
            Properties = "<OutputType>Exe</OutputType><ImplicitUsings>enable</ImplicitUsings>",
            Items = $"""<Reference Include="{string.Join(';', roslyn)}" />""",
        }.WriteTo(user);
        user.Write("Host/Program.cs", RoslynHost);
        user.Write("Code.cs", string.Join('\n', Shapes.Declared, Shapes.CompleteSwitch, Shapes.SwitchWithoutSquare));
        user.Dotnet("build", "Host", "-o", "out").IsClean();

        var run = user.Dotnet(["out/Host.dll", user["Code.cs"], .. machine.Unpack(machine.Package)]).Succeeds();

        Assert.StartsWith("4.3.0.0\n", run.Output);
        Assert.Equal(["CS8509", "PAT001"], run.Ids);
        Assert.Equal(Shapes.NoArmForSquare, run.Only("PAT001").Message);
    }

    private const string RoslynHost = """
        using System.Collections.Immutable;
        using System.Reflection;
        using Microsoft.CodeAnalysis;
        using Microsoft.CodeAnalysis.CSharp;
        using Microsoft.CodeAnalysis.Diagnostics;

        Console.WriteLine(typeof(Compilation).Assembly.GetName().Version);
        var references = args[1..].Select(path => new AnalyzerFileReference(path, new Loader())).ToList();
        foreach (var reference in references)
            reference.AnalyzerLoadFailed += (_, failure) => Console.WriteLine($"Host : error Load: {failure.Message}");
        var compilation = CSharpCompilation.Create(
            "Code",
            [CSharpSyntaxTree.ParseText(File.ReadAllText(args[0]), path: args[0])],
            [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)],
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));
        CSharpGeneratorDriver
            .Create(references.SelectMany(reference => reference.GetGenerators(LanguageNames.CSharp)))
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out _);
        var analyzers = references.SelectMany(reference => reference.GetAnalyzers(LanguageNames.CSharp));
        foreach (var diagnostic in await generated.WithAnalyzers(analyzers.ToImmutableArray()).GetAllDiagnosticsAsync())
        {
            if (!diagnostic.IsSuppressed)
                Console.WriteLine(diagnostic.Location.IsInSource ? $"{diagnostic}" : $"Host : {diagnostic}");
        }

        class Loader : IAnalyzerAssemblyLoader
        {
            public void AddDependencyLocation(string fullPath) { }
            public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
        }
        """;
}
