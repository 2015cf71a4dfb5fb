namespace PatternAnalyzers.Package.Tests;

/// <summary>A library that the C# 15 compiler builds, and a program over it that an older compiler does. Both have the package.</summary>
public sealed class ToolsetBuild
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

    private const string BehindCatchAlls = """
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
        """;

    public ToolsetBuild(Machine machine)
    {
        User = machine.NewUser();
        new UserProject("New") { Compiler = "5.12.0", Language = "latest" }.InstallIn(User);
        new UserProject("Old") { Compiler = "4.14.0", Reference = "New" }.InstallIn(User);
        User.Write("New/Support.cs", CSharp15Support);
        User.Write("New/Shape.cs", ClosedShapes);
        User.Write("New/CatchAlls.cs", BehindCatchAlls);
        User.Write("Old/ModifierComplete.cs", Shapes.CompleteSwitch);
        User.Write("Old/ModifierIncomplete.cs", Shapes.SwitchWithoutSquare);
        foreach (var project in new[] { "New", "Old" })
        {
            User.Write(
                $"{project}/{project}Complete.cs",
                $"namespace {project};{Shapes.Declared}{Shapes.CompleteSwitch}"
            );
            User.Write($"{project}/{project}Incomplete.cs", $"namespace {project};{Shapes.SwitchWithoutSquare}");
        }

        Build = User.Dotnet("build", "Old").Succeeds();
    }

    internal Folder User { get; }

    internal Outcome Build { get; }
}

[Collection(nameof(Machine))]
public sealed class ToolsetTests(ToolsetBuild toolsets) : IClassFixture<ToolsetBuild>
{
    [Theory]
    [InlineData("Old", "4.14.0")]
    [InlineData("New", "5.12.0")]
    public void Under_a_toolset_compiler_only_the_switch_with_a_gap_is_reported(string project, string compiler)
    {
        AssertOnlyTheGapIsReported(project);
        // The PDB records which compiler really ran.
        Assert.Contains(
            $"compiler-version\0{compiler}",
            toolsets.User.Read($"{project}/bin/Debug/net10.0/{project}.pdb"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void CSharp_15_closed_classes_and_unions_are_checked_behind_a_catch_all() =>
        Assert.Equal(
            ["PAT003 'Cash'", "PAT003 'Square'"],
            ReportsIn("CatchAlls.cs").Select(report => $"{report.Id} {report.Message.Split(' ')[0]}").Order()
        );

    [Fact]
    public void A_closed_class_from_a_CSharp_15_library_is_closed_under_a_compiler_that_lacks_the_modifier() =>
        AssertOnlyTheGapIsReported("Modifier");

    [Fact]
    public void Only_the_files_with_a_gap_get_a_report() =>
        Assert.Equal(
            ["CatchAlls.cs", "ModifierIncomplete.cs", "NewIncomplete.cs", "OldIncomplete.cs"],
            toolsets.Build.Reports.Select(report => report.File).Distinct().Order()
        );

    private void AssertOnlyTheGapIsReported(string prefix)
    {
        var reports = ReportsIn($"{prefix}Incomplete.cs");
        Assert.Empty(ReportsIn($"{prefix}Complete.cs"));
        Assert.Equal(["CS8509", "PAT001"], reports.Select(report => report.Id));
        Assert.Equal(Shapes.NoArmForSquare, reports[1].Message);
    }

    private List<Report> ReportsIn(string file) =>
        [.. toolsets.Build.Reports.Where(report => report.File == file).OrderBy(report => report.Id)];
}
