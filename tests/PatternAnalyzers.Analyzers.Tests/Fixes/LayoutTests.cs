using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.CodeFixes.Refactorings;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class LayoutTests
{
    private const string Throw = "throw new NotImplementedException()";

    [Theory]
    [InlineData("class Use\n{\n  int M(Coin c) => c @", " { }", "\n  {")]
    [InlineData("class Use\n{\n  int M(Coin c) => c @", "{}", "\n  {")]
    [InlineData("class Use\n{\n  int M(Coin c) => c @", "\n  { }", "\n  {")]
    [InlineData("class Use {\n  int M(Coin c) => c @", " { }", " {")]
    public Task Empty_braces_open_to_an_arm_a_line(string start, string braces, string opened) =>
        Verify.FixAsync<AddMissingCasesFix>(
            $"{start.Replace("@", "{|PAT001:switch|}", StringComparison.Ordinal)}{braces};\n}}",
            $"{start.Replace("@", "switch", StringComparison.Ordinal)}{opened}\n    Heads => {Throw},\n    Tails => {Throw},\n  }};\n}}"
        );

    [Theory]
    [InlineData(":\n    {\n      Console.Beep();\n      break;\n    }", ":\n    {\n      break;\n    }")]
    [InlineData(": {\n      Console.Beep();\n      break;\n    }", ": {\n      break;\n    }")]
    [InlineData(": { Console.Beep(); break; }", ": { break; }")]
    public Task Sections_get_braces_where_the_others_have_them(string existing, string added) =>
        Verify.FixAsync<AddMissingCasesFix>(
            $"class Use {{ void M(Coin c) {{\n  {{|PAT002:switch|}} (c) {{\n    case Heads{existing}\n  }}\n}} }}",
            $"class Use {{ void M(Coin c) {{\n  switch (c) {{\n    case Heads{existing}\n    case Tails{added}\n  }}\n}} }}"
        );

    [Fact]
    public async Task Leading_commas_are_followed()
    {
        await Verify.FixAsync<AddMissingCasesFix>(
            Verify.Method("Vehicle v", "v {|PAT001:switch|}\n{\n    Bike => 1\n  , Car => 2 // fast\n}"),
            Verify.Method("Vehicle v", $"v switch\n{{\n    Bike => 1\n  , Car => 2 // fast\n  , Truck => {Throw}\n}}")
        );
        await Verify.FixAsync<NameCasesFix>(
            Verify.Method("Vehicle v", "v switch\n{\n    Bike => 1\n  // Others.\n  , {|PAT004:_|} => 2\n}"),
            Verify.Method(
                "Vehicle v",
                "v switch\n{\n    Bike => 1\n  , Car => 2\n  , Truck => 2\n  // Others.\n  , _ => 2\n}"
            )
        );
        await Verify.FixAsync<RemoveDeadArmFix>(
            Verify.Method(
                "Vehicle v",
                "v switch\n{\n    Car or Truck => 1\n  , {|PAT005:Motor|} => 2\n  , Bike => 3\n  , {|PAT007:_|} => 4\n}"
            ),
            Verify.Method("Vehicle v", "v switch\n{\n    Car or Truck => 1\n  , Bike => 3\n}")
        );
        await Verify.RefactoringAsync<SplitIntoCasesRefactoring>(
            Verify.Method("Vehicle v", "v switch\n{\n    $$Motor => 1\n  , Bike => 2\n}"),
            Verify.Method("Vehicle v", "v switch\n{\n    Car => 1\n  , Truck => 1\n  , Bike => 2\n}")
        );
        await Verify.RefactoringAsync<CanonicalFormRefactoring>(
            Verify.Method("Coin c", "c $$switch\n{\n    Tails => 1\n  , Heads => 2\n}"),
            Verify.Method("Coin c", "c switch\n{\n    Heads => 2\n  , Tails => 1\n}")
        );
    }

    [Fact]
    public async Task A_negative_number_after_a_word_gets_parentheses() =>
        Assert.Contains(
            "Least or (-1) => 1",
            (
                await Lightbulb.RefactorAsync(
                    Build.Of(
                        "int n",
                        "n switch { 0 => 0, -1 or Least => 1, _ => 2 }",
                        "partial class Use { const int Least = -9; }"
                    ),
                    "switch"
                )
            )[0].Text
        );
}
