namespace PatternAnalyzers.Ide.Tests;

/// <summary>What an action leaves in the file, as a reviewer reads it, and whether its title says so.</summary>
public class WrittenCodeTests
{
    private const string Throw = "throw new NotImplementedException()";
    private const string Canonical = "Rewrite in canonical form: sort the cases, and remove overlaps";

    [Theory]
    [InlineData("@\"one\n  two\"")]
    [InlineData("$@\"{x}\n  two\"")]
    [InlineData("$@\"one {\n  x}\"")]
    [InlineData("\"\"\"\n  one\n  \"\"\"")]
    [InlineData("/* one\n  two */ \"\"")]
    public async Task A_pragma_is_never_put_inside_a_string_or_a_comment(string result)
    {
        var written = await FirstAsync(
            $"enum Db {{ New, [Obsolete] Old }}\nstring F(Db x) => x switch\n{{\nDb.New => \"\",\n$$_ => {result},\n}};"
        );

        Assert.Contains(
            $"#pragma warning disable CS0612\nDb.Old => {result},\n#pragma warning restore CS0612\n_ =>",
            written.Source
        );
    }

    [Theory]
    [InlineData("Job x", "x", "{ Parent.Mode: Mode.Fast }", "{ Parent.Mode: Mode.Safe }")]
    [InlineData("Job x", "x", "{ Parent: { Mode: Mode.Fast } }", "{ Parent: { Mode: Mode.Safe } }")]
    [InlineData("Plan x", "x", "{ Job.Parent.Mode: Mode.Fast }", "{ Job.Parent.Mode: Mode.Safe }")]
    [InlineData("Batch x", "x", "Batch(Mode: Mode.Fast)", "Batch(Mode: Mode.Safe)")]
    [InlineData("Batch x", "x", "Batch(Mode.Fast)", "Batch(Mode.Safe)")]
    [InlineData("Mode @in, int b", "(@in, b)", "(@in: Mode.Fast, _)", "(@in: Mode.Safe, _)")]
    public async Task A_new_arm_has_dotted_properties_and_named_positions_only_if_its_neighbours_do(
        string parameters,
        string value,
        string neighbour,
        string expected
    )
    {
        var written = await FirstAsync(
            "enum Mode { Fast, Safe }\nrecord Batch(Mode Mode);\nrecord Job(Batch Parent);\nrecord Plan(Job Job);\n"
                + $"int F({parameters}) => {value} $$switch\n{{\n{neighbour} => 1,\n}};"
        );

        Assert.Contains($"{expected} => {Throw},", written.Source);
    }

    [Fact]
    public async Task No_arm_is_put_inside_a_comment_that_ends_on_the_line_of_the_catch_all()
    {
        var written = await FirstAsync(
            "int F(Size x) => x switch\n{\nSize.Small or Size.Medium => 1, /* one\ntwo */ $$_ => 2,\n};"
        );

        Assert.Contains("/* one\ntwo */ Size.Large => 2, _ => 2,", written.Source);
    }

    [Theory]
    [InlineData("Fault:", "break;", "case Refused:\nbreak;\ncase Garbled: // Rare.\nbreak;")]
    [InlineData("Fault f:", "var s = $\"{f}\"; break;", "case Garbled f: // Rare.\n{\nvar s")]
    public async Task A_section_that_is_split_keeps_the_comment_beside_its_label(
        string label,
        string body,
        string split
    )
    {
        var written = await FirstAsync(
            $"void F(Fault x)\n{{\nswitch (x)\n{{\ncase Timeout: break;\ncase $${label} // Rare.\n{body}\n}}\n}}"
        );

        Assert.Contains(split, written.Source);
    }

    [Fact]
    public async Task A_label_with_a_comment_and_no_statements_yet_can_be_split()
    {
        var written = await FirstAsync(
            "void F(Fault x)\n{\nswitch (x)\n{\ncase Timeout: break;\ncase $$Fault: // To do.\n}\n}"
        );

        Assert.Contains("case Refused:\ncase Garbled: // To do.\n}", written.Source);
    }

    [Theory]
    [InlineData("void F(Fault x) { $$switch (x) {\ncase Refused: break;\ncase Timeout: // To do.\n} }")]
    [InlineData("int F(Fault x) => x $$switch {\nRefused => 1, // a\nGarbled // b\nor Timeout => 2, // c\n};")]
    public async Task The_canonical_form_neither_moves_an_empty_section_nor_drops_a_comment(string member) =>
        Assert.DoesNotContain(Canonical, (await new Situation(member).MenuAsync()).Ours);

    [Fact]
    public async Task Obsolete_neighbours_share_one_pragma()
    {
        var written = await FirstAsync(
            "enum Db { New, [Obsolete] Old, [Obsolete] Older }\nint F(Db x) => x switch\n{\nDb.New => 1,\n$$_ => 2,\n};"
        );

        Assert.Contains(
            "#pragma warning disable CS0612\nDb.Old => 2,\nDb.Older => 2,\n#pragma warning restore CS0612\n_ => 2",
            written.Source
        );
    }

    [Theory]
    [InlineData("void F(Size x)\n{", "switch (x) // Why.\n  {\n")]
    [InlineData("void F(Size x) {", "switch (x) { // Why.\n")]
    public async Task A_comment_after_a_head_without_braces_stays_on_its_line(string method, string opened)
    {
        var written = await FirstAsync($"{method}\n  switch (x)$$ // Why.\n}}");

        Assert.Contains($"{opened}    case Size.Small:", written.Source);
    }

    [Fact]
    public async Task A_switch_that_is_only_opened_gets_a_closing_brace_of_its_own()
    {
        var written = await FirstAsync("void F(Size x)\n{\n  switch (x)\n  {$$\n}");

        Assert.Contains("    case Size.Large:\n      break;\n  }\n}", written.Source);
        Assert.Empty(await Situation.ErrorsAsync(written.Document));
    }

    [Fact]
    public async Task The_first_arms_take_the_place_of_the_blank_line_in_empty_braces() =>
        Assert.Contains(
            "switch\n{\n    Size.Small =>",
            (await FirstAsync("int F(Size x) => x switch\n{\n    $$\n};")).Source
        );

    [Fact]
    public async Task A_new_arm_stands_above_a_blank_line_at_the_end() =>
        Assert.Contains(
            $"Size.Medium => 2,\nSize.Large => {Throw},\n\n}};",
            (await FirstAsync("int F(Size x) => x switch\n{\nSize.Small => 1,\nSize.Medium => 2,\n$$\n};")).Source
        );

    [Theory]
    [InlineData("=> 2    // two", "=> 2,   // two")]
    [InlineData("=> 2 // two", "=> 2, // two")]
    [InlineData("=> ", "=> ,")]
    public async Task The_comma_after_the_last_arm_moves_no_lined_up_comment_and_leaves_room_for_a_result(
        string end,
        string ended
    ) =>
        Assert.Contains(
            $"Size.Medium {ended}\nSize.Large",
            (
                await FirstAsync($"int F(Size x) => x $$switch\n{{\nSize.Small => 100, // one\nSize.Medium {end}\n}};")
            ).Source
        );

    [Theory]
    [InlineData("Debug.Fail(\"?\");\n  return -1;", "Debug.Fail(\"?\");\n      return -1;")]
    [InlineData("throw new UnreachableException(\n    \"?\");", "throw new UnreachableException(\n        \"?\");")]
    [InlineData("throw new UnreachableException(@\"a\n  b\");", "throw new UnreachableException(@\"a\n  b\");")]
    public async Task An_assertion_after_the_switch_is_copied_with_the_indentation_of_a_section(
        string assertion,
        string copy
    )
    {
        var written = await FirstAsync(
            $"int F(Size x)\n{{\n  switch (x)\n  {{\n    case Size.Small or Size.Medium:\n      return 1;\n  }}\n"
                + $"  $${assertion}\n}}"
        );

        Assert.Equal("Add a section for 'Size.Large', with the catch-all's body", written.Title);
        Assert.Contains($"    case Size.Large:\n      {copy}\n  }}", written.Source);
    }

    [Theory]
    [InlineData("if (int.TryParse(\"\", out var n)) return;\nbreak;")]
    [InlineData("var (a, b) = (1, 2);\nbreak;")]
    [InlineData("Unwritten();\nbreak;")]
    [InlineData("#if !SMALL\nreturn;\n#else\nbreak;\n#endif")]
    public async Task A_section_that_cannot_be_copied_gets_labels_and_the_title_says_so(string body)
    {
        var situation = new Situation(
            $"void F(Size x)\n{{\nswitch (x)\n{{\ncase Size.Small: break;\n$$default:\n{body}\n}}\n}}"
        );

        var written = Assert.Single((await situation.MenuAsync()).Results);

        Assert.Equal("Add labels for 2 cases, sharing the catch-all's body", written.Title);
        Assert.Contains("case Size.Medium:\ncase Size.Large:\ndefault:", written.Source);
    }

    [Fact]
    public async Task A_new_case_that_joins_the_catch_all_is_not_called_an_arm()
    {
        var written = await FirstWatchedAsync("int F(Fault x) => x switch { Timeout => 1, Refused or $$_ => 2 };");

        Assert.Equal("List 'Garbled' in the catch-all's arm", written.Title);
        Assert.Contains("Refused or Garbled or _ => 2", written.Source);
    }

    [Theory]
    [InlineData("Lost(Timeout) => 1,\nSent or Lost($$_) => 2,", "Lost(Garbled) => 2,\nSent => 2,\n}")]
    [InlineData("Sent => 1,\nLost(Timeout or $$_) => 2,", "Lost(Garbled) => 2,\nLost(Timeout) => 2,\n}")]
    public async Task A_wildcard_that_the_new_arms_leave_dead_goes_from_its_alternatives(string arms, string end)
    {
        var written = await FirstWatchedAsync($"int F(Outcome x) => x switch\n{{\n{arms}\n}};");

        Assert.Contains(end, written.Source);
        Assert.Empty(await Sandbox.BuildAsync(written.Document.Project));
    }

    [Theory]
    [InlineData("Lost($$_)", "Lost(Refused or Garbled)")]
    [InlineData("$$Lost", "Lost(Refused) or Lost(Garbled)")]
    public async Task A_long_body_behind_an_inner_wildcard_is_shared(string wildcard, string listing)
    {
        const string body = "1\n+ 2\n+ 3\n+ 4\n+ 5\n+ 6";

        var written = await FirstWatchedAsync(
            $"int F(Outcome x) => x switch\n{{\nSent or Lost(Timeout) => 0,\n{wildcard} => {body},\n}};"
        );

        Assert.Equal("List 2 new cases in the wildcard's arm", written.Title);
        Assert.Contains($"=> 0,\n{listing} => {body},\n}}", written.Source);
    }

    [Fact]
    public async Task A_label_with_no_statements_yet_does_not_make_the_new_sections_throw()
    {
        var written = await FirstAsync(
            "void F(Size x)\n{\n$$switch (x)\n{\ncase Size.Small: break;\ncase Size.Medium:\n}\n}"
        );

        Assert.Equal("Add a section for 'Size.Large'", written.Title);
        Assert.DoesNotContain("throw", written.Source);
    }

    [Fact]
    public async Task The_canonical_form_keeps_the_spelling_of_an_arm_that_only_moves()
    {
        var situation = new Situation(
            "int F(Fault x) => x $$switch { Garbled unused => 1, Refused => 2, Timeout(Seconds: int n) => n };"
        );

        Assert.Contains(
            "{ Timeout(Seconds: int n) => n, Refused => 2, Garbled unused => 1 }",
            (await situation.MenuAsync()).Results.Single(result => result.Title == Canonical).Source
        );
    }

    [Theory]
    [InlineData("Timeout(Seconds: 0) => 1, Refused unused => 2")]
    [InlineData("Refused => 1, Timeout t =>")]
    public async Task The_canonical_form_is_not_offered_for_sorted_or_half_typed_arms(string arms) =>
        Assert.DoesNotContain(
            Canonical,
            (await new Situation($"int F(Fault x) => x $$switch {{ {arms} }};").MenuAsync()).Ours
        );

    [Fact]
    public async Task The_canonical_form_keeps_comments_lined_up()
    {
        var written = await FirstAsync(
            "int F(Fault x) => x $$switch\n{\nGarbled => 100, // a\nRefused => 2,   // b\nTimeout => 3    // c\n};"
        );

        Assert.Contains("Timeout => 3,   // c\nRefused => 2,   // b\nGarbled => 100  // a\n", written.Source);
    }

    [Fact]
    public async Task Statements_after_an_assertion_are_not_copied_out_of_their_conditional_region()
    {
        var situation = new Situation(
            "int F(Size x)\n{\nswitch (x) { case Size.Small: return 1; }\n$$Debug.Fail(\"?\");\n"
                + "#if SMALL\nreturn 2;\n#else\nreturn 3;\n#endif\n}"
        );

        Assert.Empty((await situation.MenuAsync()).Ours);
    }

    [Theory]
    [InlineData("Size", "Size.Small", "Size.Medium")]
    [InlineData("Fault", "Timeout", "Refused")]
    public async Task A_split_leaves_an_ignored_case_to_the_wildcard(string type, string first, string second)
    {
        var situation = new Situation(
            $"int F({type} x, bool b) => (x, b) switch {{ ($$_, true) => 1, (_, false) => 2 }};"
        )
        {
            EditorConfig = "pattern_analyzers.ignored_cases = Size.Large, Garbled",
        };

        Assert.Contains(
            $"{{ ({first}, true) => 1, ({second}, true) => 1, (_, true) => 1,",
            Assert.Single((await situation.MenuAsync()).Results).Source
        );
    }

    [Fact]
    public async Task The_canonical_form_is_not_offered_where_each_arm_would_rule_out_the_interfaces_before_it()
    {
        var situation = new Situation(
            "int F(IRoute x) => x $$switch { IDisposable => 1, IComparable => 2, IRoute => 3 };"
        );

        Assert.DoesNotContain(Canonical, (await situation.MenuAsync()).Ours);
    }

    [Fact]
    public async Task The_canonical_form_keeps_a_base_type_whose_variable_is_used()
    {
        var written = await FirstAsync(
            "abstract record Pet; record Fish : Pet; abstract record Furry : Pet;\n"
                + "record Cat : Furry; record Dog : Furry;\n"
                + "int F(Pet x) => x $$switch { Furry furry => new[] { furry }.Length, Fish => 1 };"
        );

        Assert.Contains("{ Fish => 1, Furry furry =>", written.Source);
    }

    private static async Task<Result> FirstWatchedAsync(string members) =>
        (await new Situation(members) { KnownCases = "version 2\n" }.MenuAsync()).Results[0];

    private static async Task<Result> FirstAsync(string members) =>
        (await new Situation(members).MenuAsync()).Results[0];
}
