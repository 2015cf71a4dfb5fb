using System.Text.RegularExpressions;

namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class InstallTests(Machine machine)
{
    [Fact]
    public void A_new_case_in_another_project_stops_the_build_until_dotnet_format_adds_its_arms()
    {
        var user = machine.NewUser();
        new UserProject("Domain").WriteTo(user);
        new UserProject("App") { Reference = "Domain" }.InstallIn(user);
        user.Write("Domain/Shape.cs", Shapes.Inferred);
        user.Write("App/Complete.cs", Shapes.CompleteSwitch);
        user.Write("App/Old.cs", Old("Circle or Square => 0,"));
        user.Dotnet("build", "App", "-warnaserror").IsClean();

        user.Write("Domain/Triangle.cs", "public sealed record Triangle : Shape;");
        var stopped = user.Dotnet("build", "App", "--no-restore", "-warnaserror").Fails();
        Assert.Equal(["CS8509", "PAT001", "PAT003"], stopped.Ids);
        Assert.Equal("'Triangle' is not handled, so this switch can throw", stopped.Only("PAT001").Message);

        user.Dotnet("format", "analyzers", "App/App.csproj", "--no-restore", "--diagnostics", "PAT001", "PAT003")
            .Succeeds();
        Assert.Contains("Triangle => throw new System.NotImplementedException(),", user.Read("App/Complete.cs"));
        Assert.Equal(
            Old("Circle or Square => 0,", "Triangle => throw new UnreachableException(),"),
            user.Read("App/Old.cs")
        );
        user.Dotnet("build", "App", "--no-restore", "-warnaserror").IsClean();

        static string Old(params string[] arms) =>
            $$"""
                using System.Diagnostics;

                public static class Old
                {
                    public static int Corners(Shape shape) => shape switch
                    {
                        {{string.Join("\n        ", arms)}}
                        _ => throw new UnreachableException(),
                    };
                }
                """;
    }

    [Fact]
    public void Dotnet_format_has_nothing_to_say_about_a_complete_switch()
    {
        var user = machine.NewUser();
        new UserProject("App").InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Inferred);
        user.Write("App/Complete.cs", Shapes.CompleteSwitch);

        user.Dotnet("restore", "App").IsClean();
        user.Dotnet("format", "analyzers", "App", "--no-restore", "--verify-no-changes").IsClean();
    }

    [Fact]
    public void Nothing_of_ours_reaches_the_output_or_the_users_consumers()
    {
        var user = machine.NewUser();
        new UserProject("Library")
        {
            Properties = "<CopyLocalLockFileAssemblies>true</CopyLocalLockFileAssemblies>",
        }.WriteTo(user);
        var advice = Regex
            .Match(
                File.ReadAllText(Path.Combine(TestBuild.Checkout, "docs/adopting.md")),
                "(?s)<ItemGroup>.*</ItemGroup>"
            )
            .Value;
        user.Write("Library/Directory.Build.props", $"<Project>{advice}</Project>");
        new UserProject("App") { Reference = "Library", Properties = "<OutputType>Exe</OutputType>" }.WriteTo(user);
        user.Write("Library/Shape.cs", Shapes.Declared);
        user.Write("App/Incomplete.cs", Shapes.SwitchWithoutSquare);
        user.Write("App/Program.cs", "System.Console.Write(typeof(Shape).GetCustomAttributes(false)[^1]);");

        Assert.Equal(["CS8509"], user.Dotnet("build", "App").Succeeds().Ids);
        string[] output =
        [
            .. Directory.GetFiles(user["Library/bin"], "*", SearchOption.AllDirectories),
            .. Directory.GetFiles(user["App/bin"], "*", SearchOption.AllDirectories),
        ];
        Assert.Equal(
            ["App.dll", "Library.dll"],
            output.Select(Path.GetFileName).Where(name => Path.GetExtension(name) == ".dll").Distinct().Order()
        );
        Assert.DoesNotContain("PatternAnalyzers", user.Read("App/bin/Debug/net10.0/App.deps.json"));
        Assert.Equal(
            "PatternAnalyzers.ClosedAttribute",
            user.Dotnet("App/bin/Debug/net10.0/App.dll").Succeeds().Output
        );

        user.Dotnet("pack", "Library", "--no-build", "-c", "Debug", "-o", "packed").Succeeds();
        var library = new PackedPackage(user["packed/Library.1.0.0.nupkg"]);
        Assert.Equal(["Library.nuspec", "lib/net10.0/Library.dll"], library.Contents);
        Assert.Empty(library.Manifest("dependency"));
    }

    // The fixture has already cloned the repository and packed it to a folder, so this starts with the install.
    [Fact]
    public void A_folder_packed_from_a_clone_serves_the_install_and_later_restores_once_it_is_a_source()
    {
        var user = machine.NewUserWithoutSources();
        user.Write(
            "App.csproj",
            """<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net10.0</TargetFramework><Nullable>enable</Nullable></PropertyGroup></Project>"""
        );
        user.Write("Shape.cs", Shapes.Inferred);
        user.Write("Complete.cs", Shapes.CompleteSwitch);

        user.Dotnet("nuget", "add", "source", machine.Package.Feed, "--name", "pattern-analyzers").Succeeds();
        user.Dotnet("add", "package", "PatternAnalyzers").IsClean();
        user.Dotnet("build", "-warnaserror").IsClean();

        user.Write("Incomplete.cs", Shapes.SwitchWithoutSquare);
        var later = machine.WithEmptyCache(user).Dotnet("build", "-warnaserror").Fails();
        Assert.Equal(Shapes.NoArmForSquare, later.Only("PAT001").Message);
    }
}
