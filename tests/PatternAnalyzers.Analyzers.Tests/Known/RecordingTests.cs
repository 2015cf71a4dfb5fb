using System.Text;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class RecordingTests
{
    [Theory]
    [InlineData("", "E:E.B E:E.A Coin:Tails", "# Coin|Tails||# E|E.A|E.B|")]
    [InlineData("# E|E.A|E.C||# F|F.B|", "E:E.B E:E.D F:F.A", "# E|E.A|E.B|E.C|E.D||# F|F.A|F.B|")]
    [InlineData(
        "# E|E.A|# why C|E.C # old|partial U.M",
        "E:E.B E:E.D",
        "# E|E.A|E.B|# why C|E.C # old|E.D|partial U.M"
    )]
    [InlineData("# A|A.X||# about C|# C|C.X", "B:B.X D:D.X C:C.Y", "# A|A.X||# B|B.X||# about C|# C|C.X|C.Y||# D|D.X|")]
    [InlineData("# E||# F|", "E:E.A", "# E|E.A||# F|")]
    [InlineData(
        "Our list|  S.Card|S.Wire|S.E.A|",
        "S.Pay:S.Cash S.E:S.E.B",
        "Our list|  S.Card|S.Cash|S.Wire|S.E.A|S.E.B|"
    )]
    [InlineData("# keep this short|E.B|", "E:E.A", "# keep this short|E.A|E.B|")]
    [InlineData("# keep this short", "E:E.A", "# keep this short||# E|E.A|")]
    [InlineData("F.A # first|", "F:F.A G:F.A", "F.A # first|")]
    public void In_the_first_format_lines_go_in_sorted_sections_and_nothing_that_was_there_changes(
        string before,
        string added,
        string after
    )
    {
        var entries = added
            .Split(' ')
            .Select(entry => entry.Split(':'))
            .Select(parts => new KnownCaseEntry(parts[0], new(LineKind.Case, parts[1])))
            .ToList();
        foreach (var newLine in before.Contains('|') ? new[] { "\n", "\r\n" } : ["\n"])
            Assert.Equal(
                after.Replace("|", newLine),
                FirstFormatSections.Add(SourceText.From(before.Replace("|", newLine)), entries).ToString()
            );
    }

    [Theory]
    [InlineData(
        "",
        "U.M skips B|U.M skips A|partial U.M|U.L skips A",
        "version 2||U.L skips A|partial U.M|U.M skips A|U.M skips B|"
    )]
    [InlineData("# ours|", "U.M skips A", "# ours|version 2||U.M skips A|")]
    [InlineData("U.M skips A|", "U.M skips A|U.M skips B", "version 2|U.M skips A|U.M skips B|")]
    [InlineData(
        "version 2||Z.Any|U.M skips A|# why C|  U.M  skips C # old",
        "U.M skips B|U.M(int) skips A",
        "version 2||Z.Any|U.M skips A|U.M skips B|# why C|  U.M  skips C # old|U.M(int) skips A|"
    )]
    [InlineData("version 2|??|U.N skips A|", "U.M skips A|U.N skips A", "version 2|??|U.M skips A|U.N skips A|")]
    [InlineData("version 3|", "U.M skips A", "version 3|")]
    public void In_the_second_format_lines_go_in_sorted_places_and_nothing_that_was_there_changes(
        string before,
        string added,
        string after
    )
    {
        var entries = added.Split('|').Select(line => new KnownCaseEntry("", KnownCasesLine.Parse(line))).ToList();
        foreach (var newLine in before.Contains('|') ? new[] { "\n", "\r\n" } : ["\n"])
            Assert.Equal(
                after.Replace("|", newLine),
                Add(SourceText.From(before.Replace("|", newLine)), entries).ToString()
            );
    }

    [Theory]
    [InlineData(2, false, false, "# Ж")]
    [InlineData(2, true, false, "# Ж")]
    [InlineData(4, false, false, "# Ж")]
    [InlineData(4, true, false, "# Ж")]
    [InlineData(4, false, true, "# Größe 🙂")]
    public void A_UTF16_or_UTF32_file_that_the_host_misread_keeps_its_encoding(
        int width,
        bool isBigEndian,
        bool hasMark,
        string comment
    )
    {
        Encoding own = width == 2 ? new UnicodeEncoding(isBigEndian, hasMark) : new UTF32Encoding(isBigEndian, hasMark);
        var bytes = BytesOf($"E.A {comment}\n", own);

        var saved = Add(SourceText.From(bytes, bytes.Length), [new("E", new(LineKind.Case, "E.B"))]);

        Assert.Equal(BytesOf($"E.A {comment}\nE.B\n", own), BytesOf(saved.ToString(), saved.Encoding));

        static byte[] BytesOf(string text, Encoding encoding) =>
            [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
    }

    [Theory]
    [InlineData("# a stray \0 zero.\n")]
    [InlineData("# Gr\uFFFD\uFFFDe\n")]
    public void A_file_that_the_host_could_not_decode_is_left_alone(string read) =>
        Assert.Equal(read, Add(SourceText.From(read), [new("E", new(LineKind.Case, "E.B"))]).ToString());

    [Fact]
    public void Any_text_in_the_first_format_keeps_its_lines_in_order_and_gains_each_entry_once()
    {
        string[] pool = ["", "# A", "# B", "# some words", "A.X", "B.Y # why", "partial A.M", "??", "  C  "];
        string[] names = ["A.A", "A.X", "A.Z", "B.A", "C", "D.D"];
        var random = new Random(1);
        for (var i = 0; i < 2000; i++)
        {
            var lines = random.GetItems(pool, random.Next(8));
            var entries = random
                .GetItems(names, 3)
                .Select(name => new KnownCaseEntry(name[..1], new(LineKind.Case, name)))
                .ToList();

            var text = FirstFormatSections.Add(SourceText.From(string.Join("\n", lines)), entries);

            var (result, kept) = (text.ToString().Split('\n'), 0);
            foreach (var line in result)
                kept += kept < lines.Length && line == lines[kept] ? 1 : 0;
            Assert.Equal(lines.Length, kept);
            Assert.All(entries, entry =>
                Assert.Equal(
                    Math.Max(1, lines.Select(KnownCasesLine.Parse).Count(entry.Line.Equals)),
                    result.Select(KnownCasesLine.Parse).Count(entry.Line.Equals)
                )
            );
            Assert.Equal(text.ToString(), FirstFormatSections.Add(text, entries).ToString());
        }
    }

    [Theory]
    [InlineData("PAT012", "v switch { Motor => 0, _ => 1 }", "every switch may skip 'Bike'", "# Vehicle|Bike|")]
    [InlineData(
        "PAT012",
        "(Motor)v switch { Car(Light.Go) => 0, _ => 1 }",
        "every switch may skip 3 cases",
        "# Light|Light.Stop|Light.Wait||# Vehicle|Truck|"
    )]
    [InlineData(
        "PAT003",
        "v switch { Motor => 0, _ => throw new UnreachableException() }",
        "this member handles only part of the cases, and every switch may skip 'Bike'",
        "# Vehicle|Bike|partial Use.M|"
    )]
    public async Task In_the_first_format_the_title_says_that_every_switch_may_skip_the_case(
        string id,
        string code,
        string title,
        string file
    ) =>
        Assert.Equal(
            ($"Record in KnownCases.txt that {title}", "A.Other\n\n" + file.Replace('|', '\n')),
            await Build.Of("Vehicle v", code).Knowing("A.Other\n").RecordFirstAsync(id)
        );

    [Fact]
    public async Task Without_KnownCases_no_action_offers_to_record() =>
        Assert.DoesNotContain(
            await Lightbulb.ApplyAsync(
                Build.Of("Coin c", "c switch { Heads => 0, _ => throw new UnreachableException() }")
            ),
            action => action.Title.Contains("KnownCases", StringComparison.Ordinal)
        );

    [Theory]
    [InlineData("Light l", "l switch { Light.Go => 0, |_ => 1 }", "Light.Stop", "Light.Wait => 1, ")]
    [InlineData("Light l", "switch (l) { case Light.Go: break;| }", "Light.Stop", " case Light.Wait: break;")]
    [InlineData(
        "Coin c, Light l",
        "(c, l) switch { (Heads, Light.Go) => 0, |_ => 1 }",
        "Tails\nLight.Stop",
        "(_, Light.Wait) => 1, "
    )]
    [InlineData("Tool t", "t switch { Saw or Drill => \"\", |var o => $\"{o}\" }", "", "Awl o => $\"{o}\", ")]
    [InlineData("Tool t", "t switch { Saw or Drill => 0| }", "", ", Awl => throw new NotImplementedException()")]
    public async Task The_code_fix_for_PAT012_adds_arms_for_the_new_cases_alone(
        string parameters,
        string code,
        string known,
        string added
    )
    {
        Build With(string text) => Build.Of(parameters, code.Replace("|", text), "class Awl : Tool;").Knowing(known);

        Assert.Equal(With(added).Sources[0], (await With("").HandleAsync()).Text);
        await Verify.ReportsAsync(With(added), "", ignoring: ["PAT002", "PAT004", "PAT010", "CS8509"]);
    }

    private static SourceText Add(SourceText text, IReadOnlyList<KnownCaseEntry> entries) =>
        KnownCasesEditor.Edit(text, entries, new HashSet<KnownCasesLine>());
}
