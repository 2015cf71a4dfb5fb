using System.Text.RegularExpressions;

namespace PatternAnalyzers.Package.Tests;

/// <summary>A fresh clone after the README's build of the interpreter.</summary>
public sealed class BuiltInterpreter
{
    public BuiltInterpreter(Machine machine)
    {
        Clone = machine.Clone();
        Build = Clone.Dotnet("build", "samples/Interpreter");
    }

    internal Folder Clone { get; }

    internal Outcome Build { get; }
}

[Collection(nameof(Machine))]
public sealed class SampleTests(BuiltInterpreter samples) : IClassFixture<BuiltInterpreter>
{
    [Fact]
    public void The_interpreter_builds_and_its_one_nested_gap_is_named_beside_the_compilers_warning()
    {
        var build = samples.Build.Succeeds();

        Assert.Equal(["CS8509", "PAT001"], build.Ids);
        Assert.All(build.Reports, report => Assert.Equal("Printer.cs", report.File));
        Assert.Equal("'Neg(Mul)' is not handled, so this switch can throw", build.Only("PAT001").Message);
    }

    [Fact]
    public void The_README_shows_the_line_that_the_interpreters_build_prints()
    {
        var printed = Regex.Match(samples.Build.Output, @"\w+\.cs\(\d+,\d+\): warning PAT001: .*'");

        Assert.True(printed.Success, samples.Build.Output);
        Assert.Contains(printed.Value, samples.Clone.Read("README.md"));
    }

    [Fact]
    public void The_interpreter_sample_runs()
    {
        Assert.Equal(
            """
            expression: (x + 0) * -(1 + 2)
            simplified: x * -3
            with x = 7: -21

            """,
            samples.Clone.Dotnet("run", "--project", "samples/Interpreter", "--no-build").Succeeds().Output
        );
    }

    [Fact]
    public void The_orders_sample_builds_without_warnings_and_runs()
    {
        samples.Clone.Dotnet("build", "samples/Orders/Orders.App", "-warnaserror").IsClean();

        Assert.Equal(
            """
            refused: only a paid order can be shipped
            paid 40
            arrives tomorrow
            warehouse: hand over the parcel
            refused: too late to cancel

            """,
            samples.Clone.Dotnet("run", "--project", "samples/Orders/Orders.App", "--no-build").Succeeds().Output
        );
    }
}
