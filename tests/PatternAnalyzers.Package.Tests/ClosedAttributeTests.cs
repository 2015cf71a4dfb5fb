namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class ClosedAttributeTests(Machine machine)
{
    [Fact]
    public void The_Closed_attribute_closes_a_type_for_a_project_that_sees_only_metadata()
    {
        var user = machine.NewUser();
        new UserProject("Domain").InstallIn(user);
        new UserProject("App") { Reference = "Domain" }.InstallIn(user);
        user.Write("Domain/Shape.cs", Shapes.Declared);
        user.Write("App/Complete.cs", Shapes.CompleteSwitch);
        user.Write("App/Incomplete.cs", Shapes.SwitchWithoutSquare);

        var build = user.Dotnet("build", "App").Succeeds();

        Assert.Equal(["CS8509", "PAT001"], build.Ids);
        Assert.All(build.Reports, report => Assert.Equal("Incomplete.cs", report.File));
        Assert.Equal(Shapes.NoArmForSquare, build.Only("PAT001").Message);
    }

    [Fact]
    public void Friend_assemblies_that_each_have_the_attribute_get_no_warning_under_the_strictest_settings()
    {
        var user = machine.NewUser();
        var strict = new UserProject("Domain")
        {
            Properties = """
                <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
                <GenerateDocumentationFile>true</GenerateDocumentationFile>
                <EnableNETAnalyzers>true</EnableNETAnalyzers>
                <AnalysisMode>All</AnalysisMode>
                <EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>
                """,
            Items = """<InternalsVisibleTo Include="Domain;Plugin" />""",
        };
        strict.InstallIn(user);
        (strict with { Name = "Plugin", Reference = "Domain" }).InstallIn(user);
        foreach (var name in new[] { "Domain", "Plugin" })
        {
            user.Write(
                $"{name}/Message.cs",
                $$"""
                using PatternAnalyzers;

                namespace {{name}}
                {
                    /// <summary>Closed by <see cref="ClosedAttribute"/>.</summary>
                    [Closed]
                    public abstract class Message;

                    /// <summary>Closed under the full name.</summary>
                    [PatternAnalyzers.Closed]
                    public abstract class Reply;
                }

                """
            );
        }

        // The formatting rule would otherwise expect the line ends of the platform.
        user.Write(".editorconfig", "[*.cs]\nend_of_line = lf");
        user.Dotnet("build", "Plugin", "-warnaserror").IsClean();
    }

    [Fact]
    public void A_case_added_from_another_project_is_reported_for_declared_and_inferred_bases()
    {
        var user = machine.NewUser();
        new UserProject("Domain").InstallIn(user);
        new UserProject("Plugin") { Reference = "Domain" }.InstallIn(user);
        user.Write("Domain/Shape.cs", Shapes.Declared);
        user.Write(
            "Domain/Token.cs",
            "public abstract record Token; public record Word : Token; public interface IOpen;"
        );
        user.Write(
            "Plugin/Cases.cs",
            """
            public class Star : Shape;
            public record Number : Token;
            public record Keyword : Word, IOpen;
            """
        );

        var build = user.Dotnet("build", "Plugin").Succeeds();

        Assert.Equal(["PAT008", "PAT008"], build.Ids);
        Assert.Equal(
            ["public class Star : Shape;", "public record Number : Token;"],
            build.Reports.Select(report => report.Line).Order()
        );
        Assert.All(build.Reports, report => Assert.Contains("open_types", report.Message));
    }
}
