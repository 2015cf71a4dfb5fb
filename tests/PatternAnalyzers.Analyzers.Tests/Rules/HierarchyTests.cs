namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class HierarchyTests
{
    [Theory]
    [InlineData("Vehicle v", "v switch { Bike => 0, Car => 1, Truck => 2 }", "")]
    [InlineData("Vehicle v", "v switch { Motor => 1, Bike => 0 }", "")]
    [InlineData("Vehicle v", "v [|switch|] { }", "PAT001 'Bike', 'Car', 'Truck'; CS8509")]
    [InlineData("Vehicle v", "v [|switch|] { Bike => 0, Taxi => 1, Truck => 2 }", "PAT001 'Car'; CS8509")]
    [InlineData("<T>(T v) where T : Motor", "v [|switch|] { Car => 1 }", "PAT001 'Truck'; CS8509")]
    [InlineData("<T>(T v) where T : Vehicle, IQuiet", "v switch { Bike => 0, Car => 1 }", "")]
    [InlineData("object o", "o switch { Heads => 0, Tails => 1, not Coin => 2 }", "")]
    [InlineData("dynamic o", "o [|switch|] { Heads => 0, not Coin => 2 }", "CS8509")]
    [InlineData("Tool t", "t [|switch|] { Saw => 0 }", "CS8509")]
    public Task The_missing_cases_are_the_leaves_of_the_hierarchy_in_declaration_order(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData("Vehicle v", "v [|switch|] { IQuiet => 0, Truck => 1 }", "PAT001 'Car'; CS8509")]
    [InlineData("Vehicle v", "v switch { IQuiet => 0, Truck => 1, Car and not IQuiet => 2 }", "")]
    [InlineData("Vehicle v", "v [|switch|] { not IQuiet => 0, Bike => 1 }", "PAT001 'Car and IQuiet'; CS8509")]
    [InlineData(
        "Vehicle v, bool b",
        "(v, b) [|switch|] { (Taxi, true) => 0, (Bike or Truck, _) => 1 }",
        "PAT001 '(Taxi, false)', '(Car and not Taxi, _)'; CS8509"
    )]
    [InlineData(
        "Vehicle v",
        "v switch { IList<int> => 0, not ICollection<int> => 1, Car and not IList<int> => 2 }",
        ""
    )]
    public Task A_value_of_an_unsealed_case_may_implement_any_interface(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData("ByConstructor x", "x switch { A1 => 0 }", "")]
    [InlineData("Inherits x", "x switch { B1 => 0 }", "")]
    [InlineData("ByMember x", "x [|switch|] { B1 => 0, B2 => 1 }", "PAT001 'Unsealing'; CS8509")]
    [InlineData("IByMember x", "x switch { C1 => 0 }", "")]
    [InlineData("HalfOpen x", "x [|switch|] { D1 => 0 }", "PAT010; CS8509")]
    [InlineData("Childless x", "x [|switch|] { }", "CS8509")]
    [InlineData("Lopsided x", "x [|switch|] { Lopsided.E1 => 0, Lopsided.E2 => 1 }", "PAT010; CS8509")]
    public Task What_no_other_assembly_can_extend_is_closed(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                public abstract class ByConstructor { internal ByConstructor() { } }
                public sealed class A1 : ByConstructor { }
                public abstract class ByMember { internal abstract void Seal(); }
                public abstract class Inherits : ByMember { }
                public sealed class B1 : Inherits { internal override void Seal() { } }
                public abstract class Unsealing : ByMember { internal override void Seal() { } }
                public sealed class B2 : Unsealing { }
                public interface IByMember { internal void Seal(); }
                public sealed class C1 : IByMember { void IByMember.Seal() { } }
                public abstract class HalfOpen { private HalfOpen() { } protected internal HalfOpen(int x) { } }
                public sealed class D1() : HalfOpen(0);
                internal abstract class Childless { }
                public abstract class Lopsided { public sealed class E1 : Lopsided { } internal sealed class E2 : Lopsided { } }
                """
            ),
            expected
        );

    [Theory]
    [InlineData("IJob j", "j switch { Print => 0, Sweep => 1, IRemote => 2 }", "")]
    [InlineData("IJob j", "j [|switch|] { IBatch => 0, IRemote => 2 }", "PAT001 'Print'; CS8509")]
    [InlineData("IJob j", "j [|switch|] { Print => 0, Sweep => 1 }", "PAT001 'IRemote'; CS8509")]
    [InlineData("IJob j", "j switch { Print => 0, Sweep => 1, [|IBatch|] => 2, IRemote => 3 }", "PAT005 'IBatch'")]
    [InlineData("Print p", "p switch { Reprint => 0, not IBatch => 1 }", "")]
    [InlineData("<T>(T j) where T : struct, IBatch", "j switch { Sweep => 0 }", "")]
    public Task Cases_of_an_interface_may_overlap(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                class ClosedAttribute : Attribute;
                [Closed] public interface IJob { }
                internal interface IBatch : IJob { }
                internal class Print : IJob { }
                internal sealed class Reprint : Print, IJob, IBatch { }
                internal struct Sweep : IBatch { }
                public interface IRemote : IJob { }
                """
            ),
            expected
        );

    [Theory]
    [InlineData("Alias b", "b [|switch|] { Spaces.Plain => 0 }", "PAT001 'Far.Away.ByAlias', 'Holder.Split'; CS8509")]
    [InlineData("Secret s", "s [|switch|] { Any<int> => 0 }", "PAT001 'Half', 'Told', 'Secret'; CS8509")]
    [InlineData("Secret s", "s [|switch|] { Told => 0, Half => 1, Any<int> => 2 }", "PAT001 'Secret'; CS8509")]
    public Task A_case_counts_however_it_is_declared(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                using Alias = Spaces.Base;
                namespace Spaces { public abstract record Base; public sealed record Plain : Base; }
                namespace Far.Away { public sealed record ByAlias : Alias; }
                partial class Holder { public sealed partial record Split; }
                partial class Holder { public sealed partial record Split : global::Spaces.Base; }
                public abstract record Secret;
                public abstract record Half : Secret;
                public sealed record Told : Secret;
                class Vault { private sealed record Kept : Half; }
                public sealed record Any<T> : Secret;
                """
            ),
            expected
        );

    [Theory]
    [InlineData("Light l", "l switch { Light.Stop => 0, > Light.Stop => 1 }", "")]
    [InlineData("Odd o", "o [|switch|] { }", "PAT001 'Odd.Last', 'Odd.First', 'Odd.@this'; CS8509")]
    [InlineData("Odd o", "o switch { Odd.Also => 0, <= 0 => 1, (Odd)5 => 2 }", "")]
    [InlineData("Sides s", "s [|switch|] { Sides.None => 0, Sides.Left => 1, Sides.Right => 2 }", "CS8524")]
    [InlineData("Id id", "id [|switch|] { (Id)1 => 0 }", "CS8524")]
    [InlineData(
        "ConsoleColor c",
        "c [|switch|] { ConsoleColor.Black => 0 }",
        "PAT001 'ConsoleColor.DarkBlue', 'ConsoleColor.DarkGreen', 'ConsoleColor.DarkCyan', 'ConsoleColor.DarkRed', 'ConsoleColor.DarkMagenta' and 10 more; CS8509"
    )]
    public Task Enums_are_closed_over_their_named_values(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                enum Odd : sbyte { Last = 9, First = -9, Also = Last, @this = 0 }
                enum Id { }
                """
            ),
            expected
        );

    [Theory]
    [InlineData("Reply r", "r [|switch|] { Reply.Yes => 0 }", "PAT001 'Reply.No'; CS8509")]
    [InlineData("Step s", "s switch { Step.Walk => 0, Step.Run => 1 }", "")]
    public Task Generated_unions_are_closed_by_their_generated_part(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                partial record Reply { partial record Yes(int Votes); partial record No; }
                abstract partial record Reply { private Reply() { } public sealed partial record Yes : Reply; public sealed partial record No : Reply; }
                public partial class Step { public partial class Walk : Step; public partial class Run : Step; }
                abstract partial class Step { private Step() { } sealed partial class Walk; sealed partial class Run; }
                """
            ),
            expected
        );

    [Fact]
    public Task A_file_local_case_of_another_file_counts() =>
        Verify.ReportsAsync(
            new Build(
                "class Use { int M(Coin c) => c [|switch|] { Heads or Tails or Edge => 0 }; } file sealed record Edge : Coin;",
                "file sealed record Edge : Coin;",
                Model.Source
            ),
            "PAT001 'Coin'; CS8509"
        );

    [Fact]
    public async Task Cases_follow_edits_to_other_files()
    {
        var build = new Build("class Use { int M(Coin c) => c switch { Heads or Tails => 0 }; }", Model.Source, "");
        var compilation = build.Compile();
        foreach (
            var (text, missing) in new[]
            {
                ("", null),
                ("record Edge : Coin;", "'Edge'"),
                ("record Rim : Coin;", "'Rim'"),
                ("record Rim : Motor;", null),
            }
        )
        {
            var edited = compilation.SyntaxTrees[^1];
            compilation = compilation.ReplaceSyntaxTree(
                edited,
                edited.WithChangedText(Microsoft.CodeAnalysis.Text.SourceText.From(text))
            );
            var reports = await build.WithAnalyzers(compilation).GetAnalyzerDiagnosticsAsync();
            Assert.Equal(missing, reports.SingleOrDefault()?.GetMessage(null).Split(' ')[0]);
        }
    }
}
