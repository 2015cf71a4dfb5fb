namespace PatternAnalyzers.Analyzers.Tests.Rules;

/// <summary>Each test runs against the library's source, its image and its reference assembly.</summary>
public class AssemblyTests
{
    private const string Library = """
        using System.Diagnostics.CodeAnalysis;
        [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("Friend")]

        public abstract record Move;
        public sealed record Walk(bool Fast) : Move;
        public sealed record Turn(bool Left) : Move { public void Deconstruct(out bool Left) => Left = !this.Left; }
        public sealed record Carry([property: MaybeNull] Move Inner) : Move;

        public abstract class Gate { private protected Gate() { } }
        public sealed class Wide : Gate;
        public class Keeper { private sealed class Narrow : Gate; }

        public abstract class Sealed { internal abstract void Seal(); }
        public sealed class Only : Sealed { internal override void Seal() { } }

        public abstract class Shared { internal Shared() { } }
        public sealed class Ours : Shared;

        internal interface IStore;
        internal sealed class Disk : IStore;

        public class ClosedAttribute : System.Attribute;
        [Closed] public interface IOffer;
        public class Sale : IOffer;

        public abstract class Free;
        public sealed class First : Free;
        """;

    [Theory]
    [InlineData("Move x", "Walk(true) or Walk { Fast: false } or Turn or Carry => 0", "")]
    [InlineData(
        "Move x",
        "Walk or Carry or Turn(true) or Turn { Left: false } => 0",
        "PAT001 'Turn(false) { Left: true }'; CS8509"
    )]
    [InlineData("Move x", "Walk or Turn or Carry { Inner: Move } => 0", "PAT001 'Carry { Inner: null }'; CS8509")]
    [InlineData("Gate x", "Wide => 0", "PAT001 'Gate'; CS8509")]
    [InlineData("Sealed x", "Only => 0", "")]
    [InlineData("IOffer x", "Sale => 0", "")]
    [InlineData("Free x", "First => 0", "CS8509")]
    [InlineData("System.Text.Json.Nodes.JsonNode x", "System.Text.Json.Nodes.JsonValue => 0", "CS8509")]
    public Task Source_and_metadata_give_the_same_answer(string parameter, string arms, string expected) =>
        ExpectAsync(new($"class C {{ int M({parameter}) => x switch {{ {arms} }}; }}"), expected);

    [Theory]
    [InlineData("App", "record Jump : Move;", false, "")]
    [InlineData("App", "record Jump : Move;", true, "PAT008")]
    [InlineData("App", "class Gift : IOffer;", false, "PAT008")]
    [InlineData("App", "class Clearance : Sale, IOffer;", false, "")]
    [InlineData("App", "class Second : Free;", true, "")]
    [InlineData("Friend", "class Fake : IStore;", true, "")]
    [InlineData("Friend", "class Theirs : Shared;", false, "PAT008")]
    public Task A_case_added_from_outside_is_reported_where_its_base_relies_on_being_closed(
        string name,
        string source,
        bool hasPackage,
        string expected
    ) => ExpectAsync(new(source) { Name = name }, expected, hasPackage);

    [Fact]
    public Task Listing_the_base_as_open_is_the_way_out() =>
        ExpectAsync(new("class Gift : IOffer;") { Options = "open_types = IOffer" }, "");

    [Fact]
    public Task A_friends_own_case_counts_in_its_switches() =>
        ExpectAsync(
            new("class Fake : IStore { int M(IStore s) => s switch { Disk => 0 }; }") { Name = "Friend" },
            "PAT001 'Fake'; CS8509"
        );

    [Fact]
    public Task Friends_can_both_use_the_attribute() =>
        ExpectAsync(
            new(
                "[PatternAnalyzers.Closed] public interface IMine; class A : IMine { int M(IMine m) => m switch { A => 0 }; }"
            )
            {
                Name = "Friend",
                HasPackage = true,
            },
            "",
            hasPackage: true
        );

    [Fact]
    public async Task A_case_in_a_third_assembly_counts()
    {
        var library = new Build(Library) { Name = "Library" }
            .EachFormOfReference()
            .Last();
        foreach (
            var plugin in new Build("public sealed record Jump : Move;")
            {
                Name = "Plugin",
                References = [library],
            }.EachFormOfReference()
        )
            await new Build("class C { int M(Move m) => m switch { Walk or Turn or Carry => 0 }; }")
            {
                References = [library, plugin],
            }.ExpectAsync("PAT001 'Jump'; CS8509");
    }

    private static async Task ExpectAsync(Build build, string expected, bool hasPackage = false)
    {
        foreach (var library in new Build(Library) { Name = "Library", HasPackage = hasPackage }.EachFormOfReference())
            await (build with { References = [library] }).ExpectAsync(expected);
    }

    [Theory]
    [InlineData("Own => 0", "PAT001 'Linked'; CS8509")]
    [InlineData("Own or Linked => 0", "")]
    public Task A_module_that_the_build_adds_brings_its_cases(string arms, string expected)
    {
        var module = new Build("abstract class Part { } sealed class Linked : Part { }").Compile();
        using var image = new MemoryStream();
        Assert.True(module.WithAssemblyName("Parts").WithOptions(new(OutputKind.NetModule)).Emit(image).Success);
        var build = Build.Of("Part p", $"p switch {{ {arms} }}", "sealed class Own : Part;");
        return (
            build with
            {
                References = [ModuleMetadata.CreateFromImage(image.ToArray()).GetReference()],
            }
        ).ExpectAsync(expected);
    }
}
