using Microsoft.CodeAnalysis.CSharp;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class CloseTypeTests
{
    private const string Cases =
        "\nclass C : B { } class D : B { } class Use { int M(B b) => b switch { C or D => 0 }; int N(B b) => b switch { D or C => 0 }; }";

    [Theory]
    [InlineData(
        "public abstract class B { protected B() { } public B(int n) { } protected internal B(bool b) { } }",
        "public abstract class B { private protected B() { } private protected B(int n) { } private protected B(bool b) { } }"
    )]
    [InlineData("public abstract class B { }", "public abstract class B { private protected B() { } }")]
    [InlineData("public abstract class B;", "public abstract class B\n{\n    private protected B() { }\n}")]
    [InlineData(
        "public abstract class B\n{\n\tint n;\n}",
        "public abstract class B\n{\n\tint n;\n\n\tprivate protected B() { }\n}"
    )]
    [InlineData(
        "public abstract class B\n{\n\tint n; // Why.\n\tvoid M() { }\n}",
        "public abstract class B\n{\n\tint n; // Why.\n\n\tprivate protected B() { }\n\n\tvoid M() { }\n}"
    )]
    [InlineData(
        "public abstract class B\n{\n\tvoid M() { }\n}",
        "public abstract class B\n{\n\tprivate protected B() { }\n\n\tvoid M() { }\n}"
    )]
    public Task Constructors_are_narrowed_once_for_all_switches(string before, string after) =>
        Verify.FixAsync<CloseTypeFix>(
            before + Cases.Replace("switch", "{|PAT010:switch|}", StringComparison.Ordinal),
            after + Cases
        );

    [Theory]
    [InlineData("/// <summary>Doc.</summary>\n", "public interface B { }", "[PatternAnalyzers.Closed]\n")]
    [InlineData("using PatternAnalyzers;\n", "public abstract class B() { }", "[Closed]\n")]
    public async Task The_attribute_is_the_only_way_for_an_interface_or_a_primary_constructor(
        string before,
        string type,
        string attribute
    )
    {
        var actions = await Lightbulb.ApplyAsync(new(before + type + Cases) { HasPackage = true }, "PAT010");
        Assert.Equal(("Close 'B' with [Closed]", before + attribute + type + Cases), Assert.Single(actions.Distinct()));
    }

    [Theory]
    [InlineData("public abstract class B { }", "public closed class B { }")]
    [InlineData("public abstract partial class B(int n = 0) { }", "public closed partial class B(int n = 0) { }")]
    public async Task The_modifier_is_offered_where_the_language_has_it(string before, string after)
    {
        const string title = "Close 'B' with the 'closed' modifier";
        const string attribute =
            "namespace System.Runtime.CompilerServices { class IsClosedTypeAttribute : Attribute { } }";
        var build = new Build(before + Cases, attribute);

        Assert.Contains((title, after + Cases), await Lightbulb.ApplyAsync(build, "PAT010"));
        Assert.DoesNotContain(
            await Lightbulb.ApplyAsync(build with { Language = LanguageVersion.CSharp14 }, "PAT010"),
            action => action.Title == title
        );
    }

    [Theory]
    [InlineData("public abstract class B {\n#if SHIP\npublic B() { }\n#endif\n}", LanguageVersion.Latest)]
    [InlineData(
        "public abstract partial class B { }\n#if SHIP\npartial class B { protected B() { } }\n#endif",
        LanguageVersion.Latest
    )]
    [InlineData("public abstract class B { }", LanguageVersion.CSharp7_1)]
    public async Task Constructors_are_left_alone_where_a_narrow_one_might_not_compile(
        string type,
        LanguageVersion language
    )
    {
        const string use = """

            class C : B { } class D : B { }
            class Use { void M(B b) { switch (b) { case C _: case D _: break; default: throw new System.NotImplementedException(); } } }
            """;
        var actions = await Lightbulb.ApplyAsync(new(type + use) { HasPackage = true, Language = language }, "PAT010");
        Assert.Equal("Close 'B' with [Closed]", Assert.Single(actions).Title);
    }

    [Fact]
    public async Task The_attribute_is_not_added_beside_an_inactive_one()
    {
        var build = new Build("#if SHIP\n[PatternAnalyzers.Closed]\n#endif\npublic interface B { }" + Cases)
        {
            HasPackage = true,
        };
        Assert.Contains("PAT010", await build.SummaryAsync());
        Assert.Empty(await Lightbulb.ApplyAsync(build, "PAT010"));
    }
}
