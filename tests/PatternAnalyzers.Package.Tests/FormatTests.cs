namespace PatternAnalyzers.Package.Tests;

/// <summary>What <c>dotnet format</c> must leave alone.</summary>
[Collection(nameof(Machine))]
public sealed class FormatTests(Machine machine)
{
    [Fact]
    public void No_fix_runs_and_nothing_is_recorded_unless_its_ID_is_named()
    {
        const string code = """
            public static class Use
            {
                public static int Forgot(Shape s) => s switch { Circle => 0 };
                public static int Asserts(Shape s) => s switch { Circle => 0, _ => throw new System.NotImplementedException() };
                public static int Falls(Shape s) => s switch { Circle => 0, _ => 1 };
                public static int Dead(Shape s) => s switch { Circle or Circle => 0, Square => 1, Shape => 2 };
                public static int Whole(Shape s) => s switch { Circle => 0, Square => 1 };
                public static int Open(bool on) => on switch { true => 1 };
            }
            """;
        var user = machine.NewUser();
        new UserProject("App").InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Inferred);
        user.Write("App/Use.cs", code);
        user.Write("KnownCases.txt", "");

        user.Dotnet("restore", "App").IsClean();
        user.Dotnet("format", "App", "--no-restore", "--severity", "info").Succeeds();
        Assert.Equal((code, ""), (user.Read("App/Use.cs"), user.Read("KnownCases.txt")));

        // Naming PAT012 asks for recording, so PAT003 gets no arm even if there is no file to record in.
        File.Delete(user["KnownCases.txt"]);
        user.Dotnet("format", "analyzers", "App", "--no-restore", "--diagnostics", "CS8509", "PAT003", "PAT012")
            .Succeeds();
        Assert.Equal(
            code.Replace("true => 1", "true => 1, false => throw new System.NotImplementedException()"),
            user.Read("App/Use.cs")
        );
    }

    [Fact]
    public void An_edit_is_made_only_where_one_text_holds_in_every_target_and_project()
    {
        const string code = """
            using System.IO.Compression;

            internal static class Use
            {
                static int Level(CompressionLevel l) => l switch { CompressionLevel.Optimal or CompressionLevel.Fastest or CompressionLevel.NoCompression => 0, _ => throw new System.NotImplementedException() };
                static int Gap(CompressionLevel l) => l switch { CompressionLevel.Optimal => 0 };
                static int Needed(Shape s) => s switch { Circle or Square => 0, _ => 1 };
                static int Same(Light l) => l switch { Light.Red => 0/* arm */ };
            #if NET
                static int Modern(Light l) => l switch { Light.Red => 0/* modern arm */ };
            #endif
            }

            internal enum Light { Red, Green }
            """;
        const string shapes = """
            internal abstract class Shape { }
            internal sealed class Circle : Shape { }
            internal sealed class Square : Shape { }
            """;
        const string linked = "internal static class Linked { static int M(Shape s) => s switch { Circle => 0 }; }";
        var user = machine.NewUser();
        new UserProject("Library")
        {
            Framework = "net10.0;netstandard2.0",
            Language = "latest",
            Properties = """<ImplicitUsings Condition="'$(TargetFramework)' == 'net10.0'">enable</ImplicitUsings>""",
            Items =
                """<Compile Include="../Linked.cs" /><Compile Condition="'$(TargetFramework)' == 'net10.0'" Remove="Star.cs" />""",
        }.InstallIn(user);
        new UserProject("Tool") { Items = """<Compile Include="../Linked.cs" />""" }.InstallIn(user);
        user.WriteSolution("Library", "Tool");
        user.Write("Library/Use.cs", code);
        user.Write("Library/Shape.cs", shapes);
        user.Write("Library/Star.cs", "internal sealed class Star : Shape { }");
        user.Write("Tool/Shape.cs", shapes.Replace("Square", "Oval"));
        user.Write("Linked.cs", linked);

        user.Dotnet("restore").IsClean();
        user.Dotnet(
                "format",
                "analyzers",
                "--no-restore",
                "--severity",
                "info",
                "--diagnostics",
                "PAT001",
                "PAT003",
                "PAT007"
            )
            .Succeeds();

        Assert.Equal(
            code.Replace("/* arm */", ",/* arm */ Light.Green => throw new System.NotImplementedException()")
                .Replace("/* modern arm */", ",/* modern arm */ Light.Green => throw new NotImplementedException()"),
            user.Read("Library/Use.cs")
        );
        Assert.Equal(linked, user.Read("Linked.cs"));
        user.Dotnet("build", "--no-restore").Succeeds();
    }
}
