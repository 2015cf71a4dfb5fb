using System.Text.RegularExpressions;

namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class TargetTests(Machine machine)
{
    [Theory]
    [InlineData("net10.0", "14", "disable")]
    [InlineData("netstandard2.0", "8", "enable")]
    [InlineData("net48", "8", "disable")]
    public void For_each_target_only_the_switch_with_a_gap_is_reported(
        string framework,
        string language,
        string nullable
    )
    {
        var user = machine.NewUser();
        new UserProject("App")
        {
            Framework = framework,
            Language = language,
            Nullable = nullable,
        }.InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Declared);
        user.Write("App/Complete.cs", Shapes.CompleteSwitch);
        user.Write("App/Incomplete.cs", Shapes.SwitchWithoutSquare);

        var build = user.Dotnet("build", "App").Succeeds();

        Assert.Equal(["CS8509", "PAT001"], build.Ids);
        Assert.All(build.Reports, report => Assert.Equal("Incomplete.cs", report.File));
        Assert.StartsWith("'Square", build.Only("PAT001").Message);
    }

    [Fact]
    public void A_statement_in_CSharp_7_3_is_reported_and_fixed_in_that_syntax()
    {
        var user = machine.NewUser();
        new UserProject("App")
        {
            Framework = "net48",
            Language = "7.3",
            Nullable = "disable",
        }.InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Declared);
        user.Write(
            "App/Old.cs",
            """
            public static class Old
            {
                public static int Corners(Shape shape)
                {
                    switch (shape)
                    {
                        case Circle _:
                            return 0;
                        default:
                            throw new System.ArgumentOutOfRangeException(nameof(shape));
                    }
                }
            }
            """
        );

        var build = user.Dotnet("build", "App").Succeeds();
        Assert.Equal(["PAT003"], build.Ids);
        Assert.StartsWith("'Square _' is not handled", build.Only("PAT003").Message);

        user.Dotnet("format", "analyzers", "App/App.csproj", "--no-restore", "--diagnostics", "PAT003").Succeeds();
        Assert.Contains("case Square _:", user.Read("App/Old.cs"));
        user.Dotnet("build", "App", "--no-restore", "-warnaserror").IsClean();
    }

    [Fact]
    public void A_gap_in_a_Razor_file_stops_the_build_under_the_manuals_gate_and_that_files_options_apply()
    {
        var user = machine.NewUser();
        var gate = Regex
            .Match(File.ReadAllText(Path.Combine(TestBuild.Checkout, "docs/ci.md")), "<WarningsAsErrors>.*")
            .Value;
        user.Write(
            "Directory.Build.props",
            $"<Project><PropertyGroup>{gate}<ArtifactsPath>{user["elsewhere"]}</ArtifactsPath></PropertyGroup></Project>"
        );
        new UserProject("App")
        {
            Sdk = "Microsoft.NET.Sdk.Razor",
            Items = """<FrameworkReference Include="Microsoft.AspNetCore.App" />""",
        }.InstallIn(user);
        user.Write("App/.editorconfig", "[*.razor]\npattern_analyzers.assertion_exceptions = System.FormatException");
        user.Write("App/Shape.cs", Shapes.Inferred);
        user.Write(
            "App/Badge.razor",
            "<p>@((Shape)new Circle() switch { Circle => 1, _ => throw new System.FormatException() })</p>"
        );

        Assert.Equal("Badge.razor", user.Dotnet("build", "App").Fails().Only("PAT003").File);
    }

    [Fact]
    public void In_a_Razor_file_the_report_lands_on_the_users_line()
    {
        var user = machine.NewUser();
        new UserProject("App")
        {
            Sdk = "Microsoft.NET.Sdk.Razor",
            Items = """<FrameworkReference Include="Microsoft.AspNetCore.App" />""",
        }.InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Inferred);
        user.Write(
            "App/Badge.razor",
            """
            <p>@(Shape switch { Circle => "round", Square => "square" })</p>
            <p>@(Shape switch { Circle => "round" })</p>

            @code {
                public Shape Shape { get; set; } = new Circle();

                public int Corners => Shape switch { Square => 4 };
            }
            """
        );

        var build = user.Dotnet("build", "App").Succeeds();

        Assert.Equal(["CS8509", "CS8509", "PAT001", "PAT001"], build.Ids);
        Assert.Equal(
            [
                new Report(
                    "PAT001",
                    "'Circle' is not handled, so this switch can throw",
                    "Badge.razor",
                    "public int Corners => Shape switch { Square => 4 };"
                ),
                new Report(
                    "PAT001",
                    Shapes.NoArmForSquare,
                    "Badge.razor",
                    """<p>@(Shape switch { Circle => "round" })</p>"""
                ),
            ],
            build.Reports.Where(report => report.Id == "PAT001").OrderBy(report => report.Message)
        );
    }
}
