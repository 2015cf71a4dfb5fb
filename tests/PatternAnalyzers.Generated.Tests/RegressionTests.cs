using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.CodeFixes.Refactorings;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests;

/// <summary>
/// A small example of each bug that generated switches have found. A seed would stop reproducing the bug as soon as the
/// generator changed.
/// </summary>
public sealed class RegressionTests
{
    private const string Declarations = """
        using System.Linq;
        public enum Color { Red, Green }
        public abstract class Term<T> { private protected Term() { } }
        public sealed class IntLit : Term<int> { }
        public sealed class BoolLit : Term<bool> { }
        public sealed class ClosedAttribute : System.Attribute { }

        """;

    [Fact]
    public async Task A_sealed_types_property_and_the_interface_property_that_it_implements_are_one_member()
    {
        var compilation = Compile(
            """
            [Closed] public interface INode { bool On { get; } }
            public sealed record Leaf(bool On) : INode;
            class C { int M(INode node) => node switch { { On: true } => 1, Leaf(false) => 2 }; }
            """
        );
        Assert.True((await ReportedAsync(compilation, "CS8509")).IsSuppressed);
    }

    [Fact]
    public async Task Witnesses_name_a_closed_element_of_a_nested_tuple()
    {
        var compilation = Compile(
            "class C { void M((bool, (Color, int)) t, bool b) { switch (t) { case (true, _) when b: break; } } }"
        );
        var message = (await ReportedAsync(compilation, "PAT002")).GetMessage(CultureInfo.InvariantCulture);
        Assert.Contains("'(_, (Color.Red, _))'", message);
    }

    [Theory]
    [InlineData(
        "#nullable disable\nclass C { int M(Color? c) => c switch { Color.Red => 1, not null => 2 }; }",
        "'null'"
    )]
    [InlineData(
        "class C { int M<T>((Term<T>?, Term<T>) p) => p switch { (not (null or BoolLit), _) => 1, (BoolLit, not IntLit) => 2 }; }",
        "'(null, _)'"
    )]
    public async Task A_missing_null_is_reported_where_the_compiler_does_not_report_it(string source, string witness) =>
        Assert.StartsWith($"{witness} is not handled", await MessageAsync(source, "PAT001"));

    [Fact]
    public async Task A_witness_rules_out_no_type_that_it_cannot_have()
    {
        var source = """
            public interface INode { }
            public interface IPart : INode { }
            public sealed class Leaf : INode { }
            class C { int M(INode n, Color c) => (n, c) switch { (IPart, Color.Red) => 1, (Leaf, Color.Red) => 2 }; }
            """;
        Assert.DoesNotContain("IPart and not Leaf", await MessageAsync(source, "PAT001"));
    }

    [Fact]
    public async Task A_witness_reads_a_member_through_a_type_that_it_has()
    {
        var source = """
            [Closed] public interface INode { }
            public class Other : INode { }
            public interface IPart : INode { bool On { get; } }
            public sealed record Part(bool On) : IPart;
            class C { int M(INode n) => n switch { Part { On: true } => 1, IPart { On: true } => 2 }; }
            """;
        Assert.Contains("'Other and IPart { On: false }'", await MessageAsync(source, "PAT001"));
    }

    [Fact]
    public async Task A_catch_all_whose_body_declares_a_local_stays_for_unnamed_values()
    {
        var compilation = Compile(
            """
            class C
            {
                Color M(Color color)
                {
                    switch (color)
                    {
                        case Color.Red:
                            break;
                        case var other:
                            var kept = other;
                            return kept; // as it is
                    }
                    return color;
                }
            }
            """
        );
        Assert.Contains(
            """
                        case var other and Color.Green:
                        {
                            var kept = other;
                            return kept;
                        }
                        case var other:
                        {
                            var kept = other;
                            return kept; // as it is
                        }
            """,
            await FixedAsync(compilation, "PAT004")
        );
    }

    [Fact]
    public async Task No_arm_is_added_for_a_case_that_an_added_interface_takes()
    {
        var compilation = Compile(
            """
            [Closed] public interface INode { }
            public interface IOpen : INode { }
            public sealed class Both : IOpen, INode { }
            public sealed class Leaf : INode { }
            class C { int M(INode node) => node switch { Leaf => 1 }; }
            """
        );
        Assert.Contains(
            "{ Leaf => 1, IOpen => throw new System.NotImplementedException() }",
            await FixedAsync(compilation, "PAT001")
        );
    }

    [Fact]
    public async Task What_old_syntax_cannot_name_gets_a_default_label()
    {
        var compilation = Compile(
            "class C { void M(object o) { switch (o) { case System.Tuple<Color> { Item1: Color.Red }: break; } } }",
            LanguageVersion.CSharp8
        );
        Assert.Contains("default: break;", await FixedAsync(compilation, "PAT002"));
    }

    [Fact]
    public async Task An_indexed_case_is_cast_back_to_its_base_in_old_syntax()
    {
        var compilation = Compile(
            "class C { object M<T>(Term<T> t) => t switch { IntLit _ => 1, var x => F(x) }; object F<U>(U u) => u; }",
            LanguageVersion.CSharp8
        );
        Assert.Contains("BoolLit x => F((Term<T>)(object)x)", await FixedAsync(compilation, "PAT004"));
    }

    [Fact]
    public async Task A_label_that_old_syntax_cannot_narrow_goes_after_those_it_overlaps()
    {
        var compilation = Compile(
            """
            public abstract class Pet { private protected Pet() { } }
            public class Dog : Pet { }
            public sealed class Puppy : Dog { }
            class C { int M(Pet pet) { switch (pet) { default: return 0; case Puppy _: return 1; } } }
            """,
            LanguageVersion.CSharp8
        );
        Assert.Contains("case Puppy _: return 1; case Dog _: return 0;", await FixedAsync(compilation, "PAT004"));
    }

    [Fact]
    public async Task A_discard_is_not_offered_as_the_name_of_a_case()
    {
        var compilation = Compile(
            "class C { int M<T>((Term<T>, Term<T>) p) => p switch { (IntLit, BoolLit) => 1, (_, _) => 2 }; }"
        );
        var lightbulb = new Lightbulb(compilation, compilation.SyntaxTrees[0]);
        var offers = await lightbulb.FixesAsync(await ReportedAsync(compilation, "PAT004"));
        Assert.DoesNotContain(offers, offer => offer.Text.Contains(" _ => 2", StringComparison.Ordinal));
    }

    [Fact]
    public async Task No_split_is_offered_in_a_dead_alternative()
    {
        var compilation = Compile(
            "class C { int M(Color c, bool b) => (c, b) switch { (_, true) => 1, (_, false) or (_ /**/, true) => 2 }; }"
        );
        var tree = compilation.SyntaxTrees[0];
        var lightbulb = new Lightbulb(compilation, tree);
        var cursor = tree.ToString().IndexOf("_ /**/", StringComparison.Ordinal);
        Assert.Empty(await lightbulb.RefactoringsAsync<SplitIntoCasesRefactoring>(cursor));
    }

    [Theory]
    [InlineData("{ }")]
    [InlineData("not null")]
    public async Task A_querys_missing_null_is_reported_once(string pattern)
    {
        var compilation = Compile(
            $$"""
            class C
            {
                object M(Term<int>?[] all) => from t in all select t switch { {{pattern}} => 1 };
            }
            """
        );
        Assert.Single(
            await Batch.AnalyzeAsync(compilation),
            one => one is { Id: "PAT001" or "CS8655" or "CS8509", IsSuppressed: false }
        );
    }

    [Fact]
    public async Task A_catch_all_that_shares_its_arm_with_null_is_not_dead() =>
        Assert.DoesNotContain(
            await Batch.AnalyzeAsync(
                Compile(
                    "class C { int M((Term<int>, bool) t) => t switch { (IntLit, _) => 1, (null, true) or _ => 2 }; }"
                )
            ),
            one => one.Id == "PAT007"
        );

    private static CSharpCompilation Compile(string source, LanguageVersion version = LanguageVersion.CSharp14) =>
        Compilations.Of([Declarations + source], version);

    private static async Task<Diagnostic> ReportedAsync(Compilation compilation, string id) =>
        Assert.Single(await Batch.AnalyzeAsync(compilation), diagnostic => diagnostic.Id == id);

    private static async Task<string> MessageAsync(string source, string id) =>
        (await ReportedAsync(Compile(source), id)).GetMessage(CultureInfo.InvariantCulture);

    private static async Task<string> FixedAsync(CSharpCompilation compilation, string id)
    {
        var lightbulb = new Lightbulb(compilation, compilation.SyntaxTrees[0]);
        var offers = await lightbulb.FixesAsync(await ReportedAsync(compilation, id));
        Assert.NotEmpty(offers);
        return offers[0].Text;
    }
}
