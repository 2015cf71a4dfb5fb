namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class CodeStyleTests(Machine machine)
{
    private const string Switches = """
        public enum Light { Red, Green }

        public static class Switches
        {
            public static int Whole(Light light) => light switch { Light.Red => 0, Light.Green => 1 };
            public static int Gap(Light light) => light switch { Light.Red => 0 };
            public static int Outer(Light outer, Light inner) => outer switch { Light.Green => 1, Light.Red =>
                inner switch { Light.Green => 0 } };

            public static void Statements(Light whole, Light gap)
            {
                switch (whole) { case Light.Red: case Light.Green: break; }
                switch (gap) { case Light.Red: break; }
            }
        }
        """;

    [Fact]
    public void The_IDE_rules_for_missing_cases_are_suppressed_on_complete_switches_and_only_there()
    {
        var user = machine.NewUser();
        var project = new UserProject("App") { Properties = "<EnforceCodeStyleInBuild>true</EnforceCodeStyleInBuild>" };
        project.WriteTo(user);
        user.Write("App/Switches.cs", Switches);
        user.Write(
            ".editorconfig",
            """
            [*.cs]
            dotnet_diagnostic.IDE0010.severity = warning
            dotnet_diagnostic.IDE0072.severity = warning
            """
        );
        (string Id, string Line)[] gaps =
        [
            ("IDE0010", "switch (gap) { case Light.Red: break; }"),
            ("IDE0072", "inner switch { Light.Green => 0 } };"),
            ("IDE0072", "public static int Gap(Light light) => light switch { Light.Red => 0 };"),
        ];

        var before = IdeReports(user).Except(gaps).Select(report => report.Id);
        project.InstallIn(user);

        Assert.Equal(["IDE0010", "IDE0072", "IDE0072"], before);
        Assert.Equal(gaps, IdeReports(user));
    }

    private static List<(string Id, string Line)> IdeReports(Folder user) =>
        [
            .. user.Dotnet("build", "App")
                .Succeeds()
                .Reports.Where(report => report.Id.StartsWith("IDE", StringComparison.Ordinal))
                .Select(report => (report.Id, report.Line))
                .Order(),
        ];
}
