namespace PatternAnalyzers.Analyzers.Tests.Rules;

/// <summary>
/// Switches on the types of another project, referenced as source, as an image and as a reference assembly.
/// </summary>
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
        VerifyAgainstLibraryAsync(new($"class C {{ int M({parameter}) => x [|switch|] {{ {arms} }}; }}"), expected);

    [Theory]
    [InlineData("App", "record Jump : Move;", false, "")]
    [InlineData("App", "record Jump : [|Move|];", true, "PAT008")]
    [InlineData("App", "class Gift : [|IOffer|];", false, "PAT008")]
    [InlineData("App", "class Clearance : Sale, IOffer;", false, "")]
    [InlineData("App", "class Second : Free;", true, "")]
    [InlineData("Friend", "class Fake : IStore;", true, "")]
    [InlineData("Friend", "class Theirs : [|Shared|];", false, "PAT008")]
    public Task A_case_added_from_outside_is_reported_where_its_base_relies_on_being_closed(
        string name,
        string source,
        bool hasPackage,
        string expected
    ) => VerifyAgainstLibraryAsync(new(source) { Name = name }, expected, hasPackage);

    [Fact]
    public Task A_case_added_from_outside_is_not_reported_if_its_base_is_listed_as_open() =>
        VerifyAgainstLibraryAsync(new("class Gift : IOffer;") { Options = "open_types = IOffer" }, "");

    [Fact]
    public Task A_friend_assemblys_own_case_counts_in_its_switches() =>
        VerifyAgainstLibraryAsync(
            new("class Fake : IStore { int M(IStore s) => s [|switch|] { Disk => 0 }; }") { Name = "Friend" },
            "PAT001 'Fake'; CS8509"
        );

    [Fact]
    public Task Friend_assemblies_can_both_use_the_Closed_attribute() =>
        VerifyAgainstLibraryAsync(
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
    public async Task A_case_declared_in_a_third_assembly_must_be_handled()
    {
        var library = new Build(Library) { Name = "Library" }
            .EachFormOfReference()
            .Last();
        var plugin = new Build("public sealed record Jump : Move;") { Name = "Plugin", References = [library] };
        var user = new Build("class C { int M(Move m) => m [|switch|] { Walk or Turn or Carry => 0 }; }");

        foreach (var reference in plugin.EachFormOfReference())
            await Verify.ReportsAsync(user with { References = [library, reference] }, "PAT001 'Jump'; CS8509");
    }

    private static async Task VerifyAgainstLibraryAsync(Build build, string expected, bool hasPackage = false)
    {
        foreach (var library in new Build(Library) { Name = "Library", HasPackage = hasPackage }.EachFormOfReference())
            await Verify.ReportsAsync(build with { References = [library] }, expected);
    }

    [Theory]
    [InlineData("Own => 0", "PAT001 'Linked'; CS8509")]
    [InlineData("Own or Linked => 0", "")]
    public Task A_case_declared_in_a_linked_module_must_be_handled(string arms, string expected)
    {
        var module = new Build("abstract class Part { } sealed class Linked : Part { }").Compile();
        using var image = new MemoryStream();
        Assert.True(module.WithAssemblyName("Parts").WithOptions(new(OutputKind.NetModule)).Emit(image).Success);
        var build = Build.Of("Part p", $"p [|switch|] {{ {arms} }}", "sealed class Own : Part;");
        return Verify.ReportsAsync(
            build with
            {
                References = [ModuleMetadata.CreateFromImage(image.ToArray()).GetReference()],
            },
            expected
        );
    }
}
