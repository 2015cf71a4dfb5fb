namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class CompilerTests(Machine machine)
{
    // The C# 15 compiler asks for these types, and .NET 10 does not have them.
    private const string CSharp15Support = """
        namespace System.Runtime.CompilerServices
        {
            public sealed class IsClosedTypeAttribute : Attribute { }
            public sealed class UnionAttribute : Attribute { }
            public interface IUnion { object? Value { get; } }
        }
        """;

    private const string ClosedShapes = """
        public closed class Shape;
        public sealed class Circle : Shape;
        public sealed class Square : Shape;
        """;

    [Theory]
    [InlineData("4.14.0")]
    [InlineData("5.12.0")]
    public void Under_a_toolset_compiler_only_the_switch_with_a_gap_is_reported(string compiler)
    {
        var user = machine.NewUser();
        new UserProject("App") { Compiler = compiler }.InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Declared);

        AssertOnlyTheGapIsReported(user, compiler);
    }

    [Fact]
    public void CSharp_15_closed_classes_and_unions_are_checked_behind_a_catch_all()
    {
        var user = machine.NewUser();
        new UserProject("App") { Compiler = "5.12.0", Language = "latest" }.InstallIn(user);
        user.Write("App/Support.cs", CSharp15Support);
        user.Write("App/Shape.cs", ClosedShapes);
        user.Write(
            "App/Switches.cs",
            """
            using System.Diagnostics;

            public sealed record Card;
            public sealed record Cash;
            public union Payment(Card, Cash);

            public static class Switches
            {
                public static int Whole(Payment payment) => payment switch { Card => 1, Cash => 0 };
                public static int Fee(Payment payment) => payment switch { Card => 1, _ => throw new UnreachableException() };
                public static int Corners(Shape shape) => shape switch { Circle => 0, _ => throw new UnreachableException() };
            }
            """
        );

        var build = user.Dotnet("build", "App").Succeeds();

        Assert.Equal(["PAT003", "PAT003"], build.Ids);
        Assert.Equal(["'Cash'", "'Square'"], build.Reports.Select(report => report.Message.Split(' ')[0]).Order());
    }

    [Fact]
    public void A_closed_class_from_a_CSharp_15_library_is_closed_under_a_compiler_that_lacks_the_modifier()
    {
        var user = machine.NewUser();
        new UserProject("Domain") { Compiler = "5.12.0", Language = "latest" }.WriteTo(user);
        new UserProject("App") { Compiler = "4.14.0", Reference = "Domain" }.InstallIn(user);
        user.Write("Domain/Support.cs", CSharp15Support);
        user.Write("Domain/Shape.cs", ClosedShapes);

        AssertOnlyTheGapIsReported(user, "4.14.0");
    }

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

    private static void AssertOnlyTheGapIsReported(Folder user, string compiler)
    {
        user.Write("App/Complete.cs", Shapes.CompleteSwitch);
        user.Write("App/Incomplete.cs", Shapes.SwitchWithoutSquare);

        var build = user.Dotnet("build", "App").Succeeds();

        Assert.Equal(["CS8509", "PAT001"], build.Ids);
        Assert.All(build.Reports, report => Assert.Equal("Incomplete.cs", report.File));
        Assert.Equal(Shapes.NoArmForSquare, build.Only("PAT001").Message);
        // The symbols record which compiler really ran.
        Assert.Contains(
            $"compiler-version\0{compiler}",
            user.Read("App/bin/Debug/net10.0/App.pdb"),
            StringComparison.Ordinal
        );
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
