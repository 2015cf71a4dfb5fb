using System.Text;

namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class KnownCasesTests(Machine machine)
{
    private const string Domain = """
        namespace Shop
        {
            public enum State { Placed, Paid, /* states */
        #if NET
                Modern,
        #else
                Legacy,
        #endif
            }

            public abstract class Payment { }
            public sealed class Card : Payment { }
            public sealed class Cash : Payment { }
            public sealed class Coupon : Payment { }
            /* payments */

            public static class Rules
            {
                public static void Ship(State state) { switch (state) { case State.Paid: break; } }
            }
        }
        """;

    private const string App = """
        using Shop;

        public static class Till
        {
            public static int Fee(Payment payment) => payment switch { Card or Cash => 1, _ => 0 };
            public static int Days(State state) => state switch { State.Placed => 1, _ => throw new System.NotImplementedException() };
        }
        """;

    private const string Recorded = """
        # Prüfung: billing
        version 2

        Shop.Rules.Ship skips State.Legacy
        Shop.Rules.Ship skips State.Modern
        Shop.Rules.Ship skips State.Placed
        Till.Days skips State.Modern
        Till.Days skips State.Paid
        Till.Fee skips Coupon

        """;

    private static readonly string[] Record = ["format", "analyzers", "--diagnostics", "PAT003", "PAT012"];

    [Fact]
    public void One_file_serves_a_solution_from_the_first_recording_to_a_merge_of_two_branches()
    {
        var user = machine.NewUser().Subfolder("it's (a) shop");
        user.Write(
            "Directory.Packages.props",
            $"""
            <Project>
              <PropertyGroup><ManagePackageVersionsCentrally>true</ManagePackageVersionsCentrally></PropertyGroup>
              <ItemGroup><GlobalPackageReference Include="PatternAnalyzers" Version="{machine.Package.Manifest(
                "version"
            ).Single().Value}" /></ItemGroup>
            </Project>
            """
        );
        new UserProject("Domain") { Framework = "net10.0;netstandard2.0", Nullable = "disable" }.WriteTo(user);
        new UserProject("App") { Reference = "Domain" }.WriteTo(user);
        user.WriteSolution("Domain", "App");
        user.Write("Domain/Model.cs", Domain);
        user.Write("App/Till.cs", App);
        File.WriteAllText(user["KnownCases.txt"], "# Prüfung: billing\r\n", Encoding.Unicode);

        user.Dotnet(Record).Succeeds();

        Assert.Equal(
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Recorded.ReplaceLineEndings("\r\n"))],
            File.ReadAllBytes(user["KnownCases.txt"])
        );
        Assert.Equal((Domain, App), (user.Read("Domain/Model.cs"), user.Read("App/Till.cs")));
        user.Dotnet("build", "--no-restore", "-warnaserror").IsClean();

        // Git does not merge UTF-16 files, so write the file again as UTF-8.
        user.Write("KnownCases.txt", Recorded);
        user.Write(".gitignore", "bin\nobj\n");
        user.Git("init", "--initial-branch", "main");
        Commit(user);
        user.Git("checkout", "-b", "vouchers");
        user.Write("Domain/Model.cs", Domain.Replace("/* payments */", "public sealed class Voucher : Payment { }"));
        var report = user.Dotnet("build", "App", "--no-restore").Succeeds().Only("PAT012");
        Assert.StartsWith("No arm names 'Voucher', so it falls into this catch-all", report.Message);
        user.Dotnet([.. Record, "--no-restore"]).Succeeds();
        Commit(user);
        user.Git("checkout", "main");
        user.Write("Domain/Model.cs", Domain.Replace("/* states */", "Aborted,"));
        user.Dotnet([.. Record, "--no-restore"]).Succeeds();
        Commit(user);

        user.Git("-c", "user.name=Test", "-c", "user.email=test@example.com", "merge", "vouchers");

        Assert.Equal(
            Recorded
                .Replace(
                    "Shop.Rules.Ship skips State.Legacy",
                    "Shop.Rules.Ship skips State.Aborted\nShop.Rules.Ship skips State.Legacy"
                )
                .Replace("Till.Days skips State.Modern", "Till.Days skips State.Aborted\nTill.Days skips State.Modern")
                + "Till.Fee skips Voucher\n",
            user.Read("KnownCases.txt")
        );
    }

    [Fact]
    public void An_incremental_build_follows_the_nearest_file_or_the_one_that_the_project_names()
    {
        var user = machine.NewUser();
        var project = new UserProject("App");
        project.InstallIn(user);
        user.Write("App/Model.cs", Domain);
        user.Write("Lists/KnownCases.txt", "Shop.State.Modern");
        user.Write("KnownCases.txt", "");
        Assert.Equal(["PAT012"], user.Dotnet("build", "App").Succeeds().Ids);

        user.Write("KnownCases.txt", "Shop.State.Placed\nShop.State.Modern(1)");
        var edited = Build();
        Assert.Equal(
            ("KnownCases.txt", "Shop.State.Modern(1)"),
            (edited.Only("PAT011").File, edited.Only("PAT011").Line)
        );
        Assert.Contains("names 'State.Modern', so", edited.Only("PAT012").Message);

        // A moved file keeps its time stamp, so the build must notice it although it is older than the last build.
        File.Move(user["Lists/KnownCases.txt"], user["App/KnownCases.txt"]);
        Assert.Contains("names 'State.Placed', so", Assert.Single(Build().Reports).Message);

        user.Write("Lists/KnownCases.txt", "Shop.State.Placed");
        (project with { Items = """<AdditionalFiles Include="../Lists/KnownCases.txt" />""" }).InstallIn(user);
        Assert.Contains("names 'State.Modern', so", Assert.Single(Build().Reports).Message);

        Outcome Build() => user.Dotnet("build", "App", "--no-restore").Succeeds();
    }

    [Fact]
    public void The_cases_of_a_Razor_file_are_recorded_too()
    {
        var user = machine.NewUser();
        new UserProject("App")
        {
            Sdk = "Microsoft.NET.Sdk.Razor",
            Items = """<FrameworkReference Include="Microsoft.AspNetCore.App" />""",
        }.InstallIn(user);
        user.Write("App/Shape.cs", Shapes.Inferred);
        user.Write("App/Badge.razor", "<p>@((Shape)new Circle() switch { Circle => 1, _ => 0 })</p>");
        user.Write("KnownCases.txt", "");

        user.Dotnet("restore", "App").IsClean();
        user.Subfolder("App").Dotnet([.. Record, "--no-restore", "--include-generated"]).Succeeds();

        Assert.Equal("version 2\n\nApp.Badge.BuildRenderTree skips Square\n", user.Read("KnownCases.txt"));
    }

    [Fact]
    public void A_line_goes_when_no_target_needs_it_and_a_renamed_member_leaves_none_behind()
    {
        const string ofOthers = "version 2\n\nElsewhere.Rules.Ship skips State.Paid\n";
        const string needed = """
            Shop.Rules.Ship skips State.Legacy
            Shop.Rules.Ship skips State.Modern
            Shop.Rules.Ship skips State.Placed

            """;
        const string unneeded = "Shop.Rules.Ship skips State.Paid\n";
        var code = Domain.Replace("#if NET", "").Replace("#else", "").Replace("#endif", "");
        var user = machine.NewUser();
        new UserProject("App") { Framework = "net10.0;netstandard2.0", Nullable = "disable" }.InstallIn(user);
        user.WriteSolution("App");
        user.Write("App/Model.cs", code);
        user.Write("KnownCases.txt", ofOthers + needed + unneeded);

        user.Dotnet("format", "analyzers", "--diagnostics", "PAT014", "--severity", "info").Succeeds();
        Assert.Equal(ofOthers + needed, user.Read("KnownCases.txt"));

        user.Write("App/Model.cs", code.Replace("Ship", "Send"));
        user.Dotnet([.. Record, "--no-restore"]).Succeeds();
        Assert.Equal(ofOthers + needed.Replace("Ship", "Send"), user.Read("KnownCases.txt"));
    }

    [Theory]
    [InlineData("KnownCases.txt")]
    [InlineData("knowncases.txt")]
    public void A_project_that_inherits_the_package_gets_the_file_unless_it_is_from_an_older_version(string name)
    {
        var user = machine.NewUser();
        new UserProject("Domain")
        {
            Items = """<PackageReference Include="PatternAnalyzers" Version="*" PrivateAssets="none" />""",
        }.WriteTo(user);
        new UserProject("App") { Reference = "Domain" }.WriteTo(user);
        user.Write("Domain/Model.cs", Domain);
        user.Write("App/Till.cs", App.Replace("throw new System.NotImplementedException()", "0"));

        user.Dotnet("restore", "App").IsClean();

        user.Write(name, "# None yet.\n");
        Assert.Equal(["Model.cs", "Till.cs"], FilesWithReports());
        user.Write(name, "version 2\nShop.State.Paid\n");
        Assert.Equal(["Model.cs", "Till.cs"], FilesWithReports());
        user.Write(name, "# Shop.State\nShop.State.Paid\n");
        Assert.Equal(["Model.cs"], FilesWithReports());

        IEnumerable<string> FilesWithReports() =>
            user.Dotnet("build", "App", "--no-restore")
                .Succeeds()
                .Reports.Select(report => Path.GetFileName(report.File))
                .Distinct()
                .Order();
    }

    private static void Commit(Folder user)
    {
        user.Git("add", "--all");
        user.Git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "Change");
    }
}
