using System.Globalization;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class UnneededLineTests
{
    private const string Complete = "int Fee(Coin c) => c switch { Heads => 0, Tails => 1 };";
    private const string MarkedFee = "int [|Fee|](Coin c) => c switch { Heads => 0, Tails => 1 };";
    private const string SkipsTails = "int Fee(Coin c) => c switch { Heads => 0, _ => 1 };";

    [Theory]
    [InlineData(MarkedFee, "Till.Fee skips Tails", "Till", "no watched switch or list in this member skips the case")]
    [InlineData(MarkedFee, "partial Till.Fee", "Till", "this member would get no PAT003 without it")]
    [InlineData(Complete, "Till.Cost skips Tails", "[|Till|]", "'Till' has no such member")]
    [InlineData(Complete, "Till.Fee(int) skips DayOfWeek.Monday", "[|Till|]", "'Till' has no such member")]
    [InlineData(
        "class [|Drawer|];",
        "Till.Drawer skips Tails",
        "Till",
        "no watched switch or list in this member skips the case"
    )]
    public async Task A_line_that_nothing_needs_is_reported_and_its_fix_keeps_the_comments(
        string members,
        string line,
        string typeName,
        string reason
    )
    {
        var build = Till(members, typeName)
            .Knowing($"version 2\r\n# above\r\n{line}  # beside\r\nOther.Fee skips Tails\r\n");

        var report = Assert.Single(await Verify.ReportsAsync(build, "PAT014"));

        Assert.Equal(
            $"The line '{line}' of KnownCases.txt is no longer needed, because {reason}",
            report.GetMessage(CultureInfo.InvariantCulture)
        );
        Assert.Equal(
            ($"Remove '{line}' from KnownCases.txt", "version 2\r\n# above\r\n# beside\r\nOther.Fee skips Tails\r\n"),
            Assert.Single(await Lightbulb.ApplyAsync(build.WithoutMarkup(), "PAT014"))
        );
    }

    [Theory]
    [InlineData(SkipsTails, "Till.Fee skips Tails")]
    [InlineData(SkipsTails + " int Fee() => 0;", "Till.Fee skips Tails")]
    [InlineData(
        "int Fee(Coin? c) => c switch { Heads or Tails => 0, _ => throw new UnreachableException() };",
        "partial Till.Fee"
    )]
    [InlineData("int Fee(Coin c) => c switch { Heads => 0 };", "Till.Fee skips Tails")]
    [InlineData(
        "object Fee = new Dictionary<Light, int> { [Light.Go] = 1, [Light.Stop] = 2 };",
        "Till.Fee skips Light.Wait"
    )]
    [InlineData(Complete, "Till.* skips Tails")]
    [InlineData(Complete, "Till.Fee skips T*")]
    [InlineData(Complete, "Till.Fee skips OnlyInAnotherTarget")]
    [InlineData(Complete, "Elsewhere.Fee skips Tails")]
    [InlineData(Complete + " } class Program { static void Main() { }", "Program.Main skips Tails")]
    [InlineData(Complete + " } class Till<T> { " + SkipsTails, "Till.Fee skips Tails")]
    [InlineData(Complete + "\n#if OTHER\n#endif\n", "Till.Fee skips Tails")]
    [InlineData(
        Complete + " } class Other { }\n#if OTHER\npartial class Till { }\n#endif\nclass Last {",
        "Till.Cost skips Tails"
    )]
    [InlineData(Complete + " int Broken => Missing;", "Till.Fee skips Tails")]
    public Task A_line_that_is_needed_or_in_doubt_is_not_reported(string members, string line) =>
        Verify.ReportsAsync(Till(members).Knowing("version 2\n" + line), "", ignoring: ["PAT001", "PAT004", "CS"]);

    [Fact]
    public Task A_line_in_a_type_that_could_not_be_checked_is_not_reported() =>
        Verify.ReportsAsync(
            Till(Complete.Replace("switch", "[|switch|]")).Knowing("version 2\nTill.Cost skips Tails") with
            {
                Options = "work_limit = 1",
            },
            "PAT009; CS8509"
        );

    [Fact]
    public Task A_line_of_a_file_in_the_first_format_is_never_reported_as_unneeded() =>
        Verify.ReportsAsync(Till(Complete).Knowing("partial Till.Fee"), "");

    [Fact]
    public async Task Recording_after_a_member_is_renamed_leaves_no_old_line() =>
        Assert.Equal(
            "version 2\nElsewhere.Cost skips Tails\nTill.Fee skips Tails\n",
            await Till(SkipsTails)
                .Knowing("version 2\nElsewhere.Cost skips Tails\nTill.Cost skips Tails\n")
                .RecordAllAsync()
        );

    [Theory]
    [InlineData(Complete, true)]
    [InlineData(SkipsTails, false)]
    public async Task A_line_is_removed_only_if_no_loaded_target_needs_it(string inOtherTarget, bool isUnneeded)
    {
        var file = TextFile.KnownCases("version 2\nTill.Fee skips Tails\n");
        var first = Editor.Open(Till(Complete).Compile(), file);
        var second = first
            .Solution.AddProject("Other", "Other", LanguageNames.CSharp)
            .WithCompilationOptions(first.CompilationOptions)
            .WithParseOptions(new CSharpParseOptions(LanguageVersion.Latest))
            .WithMetadataReferences(first.MetadataReferences)
            .AddDocument("Till.cs", SourceText.From(Model.Source + Till(inOtherTarget).Sources[0]))
            .Project.AddAdditionalDocument("KnownCases.txt", file.GetText(), filePath: file.Path);

        var unneeded = await new KnownCasesDocuments(second.Project.Solution, file.Path).FindUnneededLinesAsync(
            _ => true,
            default
        );

        Assert.Equal(isUnneeded ? ["Till.Fee skips Tails"] : [], unneeded.Select(line => line.ToString()));
    }

    private static Build Till(string members, string typeName = "Till") =>
        new($"partial class {typeName} {{ {members} }}", Model.Source);
}
