using Microsoft.CodeAnalysis.CodeFixes;

namespace PatternAnalyzers.Ide.Tests;

public class FixAllTests
{
    private const string Expression = "int F#(Size x) => x $$switch { Size.Small => 1, Size.Medium => 2 };";

    // This edit takes several steps: the braces, the sections, and then the default.
    private const string Statement = "int F#(Fault x)\n{\n    $$switch (x) { }\n}";

    [Theory]
    [InlineData(Expression)]
    [InlineData(Statement)]
    public async Task Ten_times_the_switches_in_a_file_allocate_at_most_fifteen_times_as_much(string member)
    {
        await AllocatedAsync(2);

        Assert.InRange(await AllocatedAsync(200) / await AllocatedAsync(20), 1, 15);

        async Task<double> AllocatedAsync(int count)
        {
            var (document, fix) = await OpenAsync(member, count);
            var before = GC.GetTotalAllocatedBytes(precise: true);
            var changed = await Services.FixAllAsync(fix, document, FixAllScope.Document);
            var allocated = GC.GetTotalAllocatedBytes(precise: true) - before;
            Assert.Empty(await Sandbox.BuildAsync(changed.Project));
            return allocated;
        }
    }

    [Fact]
    public async Task Fix_All_leaves_a_switch_that_only_Roslyn_reports()
    {
        const string open = "void G(int n) { switch (n) { case > 0: break; } }";
        var (document, fix) = await OpenAsync($"{Statement}\n{open}", 1);

        var changed = await Services.FixAllAsync(fix, document, FixAllScope.Solution);

        var text = (await changed.GetTextAsync()).ToString();
        Assert.Contains("case Garbled:", text);
        Assert.Contains(open, text);
    }

    [Theory]
    [InlineData("PAT001", "x switch { Size.Small => 1 }")]
    [InlineData("PAT003", "x switch { Size.Small => 1, _ => throw new UnreachableException() }")]
    [InlineData("PAT012", "x switch { Size.Small => 1, _ => 2 }")]
    [InlineData("CS8509", "(int)x switch { 0 => 1 }")]
    public async Task Code_Cleanup_applies_none_of_our_fixes(string id, string code)
    {
        var document = new Situation($"int F(Size x) => {code};") { KnownCases = "" }.Open();
        Assert.Contains(await Services.SquigglesAsync(document), squiggle => squiggle.Id == id);

        var cleaned = await Services.CleanUpAsync(document, id);

        Assert.Empty(cleaned.Project.Solution.GetChanges(document.Project.Solution).GetProjectChanges());
    }

    [Fact]
    public async Task Code_Cleanup_still_applies_Roslyns_fix_for_the_rule_that_ours_precede()
    {
        var situation = new Situation("void F(Fault x) { switch (x) { case Timeout: break; } }")
        {
            EditorConfig = "dotnet_diagnostic.IDE0010.severity = warning",
        };

        var cleaned = await Services.CleanUpAsync(situation.Open(), "IDE0010");

        Assert.Contains("default:", (await cleaned.GetTextAsync()).ToString());
    }

    private static async Task<(Document Document, Entry Fix)> OpenAsync(string member, int count)
    {
        var copies = Enumerable.Range(0, count).Select(i => member.Replace("#", $"{i}", StringComparison.Ordinal));
        var situation = new Situation(string.Join("\n", copies));
        var document = situation.Open();
        return (document, (await Services.FixesAsync(document, new(situation.Position, 0))).First(fix => fix.IsOurs));
    }
}
