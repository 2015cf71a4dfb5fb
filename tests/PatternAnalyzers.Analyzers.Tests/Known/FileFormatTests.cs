using System.Globalization;
using System.Text;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class FileFormatTests
{
    private static readonly Build Lights = Build.Of(
        "Größe g",
        "g switch { Größe.Klein => 0, [|_|] => 1 }",
        "enum Größe { Klein, Mittel, Groß }"
    );

    // Users have stored files like this one. Neither it nor the code beside it may ever be changed.
    [Fact]
    public Task Every_line_of_a_stored_file_in_the_first_format_keeps_its_meaning()
    {
        const string stored = """
            # Reviewed by the billing team.

            # Shop.OrderState
            Shop.OrderState.Cancelled
            Shop.OrderState.Void    # an alias of Refunded
            Shop.OrderState.@default
            partial Shop.Billing.Charge

            # Shop.Payments.Payment
              Shop.Payments.Payment.Voucher
            Shop.Payments.Legacy*
            Shop.Payments.Gone
            partial   Shop.Billing.Billing
            partial Shop.Billing.this
            partial Shop.Billing.op_Addition
            """;
        const string code = """
            using System.Diagnostics;
            using Shop.Payments;
            namespace Shop
            {
                enum OrderState { Paid, Cancelled, Refunded, Void = Refunded, @default, Disputed }
                class Billing
                {
                    static OrderState state = OrderState.Paid;
                    int Charge(Payment<int> p) => p switch { Payment<int>.Card => 1, _ => throw new UnreachableException() };
                    Billing(Payment<int> p) => _ = p switch { Payment<int>.Card => 1, _ => throw new UnreachableException() };
                    int this[Payment<int> p] => p switch { Payment<int>.Card => 1, _ => throw new UnreachableException() };
                    public static int operator +(Billing b, Payment<int> p) => p switch { Payment<int>.Card => 1, _ => throw new UnreachableException() };
                    int Fee => state switch { OrderState.Paid => 1, _ => 0 };
                }
            }
            namespace Shop.Payments
            {
                abstract record Payment<T> { public record Card : Payment<T>; public record Voucher : Payment<T>; }
                record LegacyCheque : Payment<int>;
            }
            """;
        return VerifyAsync(WithMarkInFee(code).Knowing(stored), "PAT012 'OrderState.Disputed'");
    }

    // Users have stored files like this one too. Neither it nor the code beside it may ever be changed.
    [Fact]
    public Task Every_line_of_a_stored_file_in_the_second_format_keeps_its_meaning()
    {
        const string stored = """
            # Reviewed by the billing team.
            version 2

            Shop.OrderState.@default
            Shop.Billing.Billing skips Payment.Voucher
            Shop.Billing.Charge(Payment<int>) skips Shop.Payments.Payment.Voucher   # settled elsewhere
            partial Shop.Billing.Charge(Payment<int>, ref int?)
              Shop.Billing.Charge( Payment<int>,ref int? )   skips   Payment.Voucher
            Shop.Billing.Fee skips OrderState.Void
            Shop.Billing.this skips Payment.V*
            Shop.* skips LegacyCheque
            Shop.Gone.Fee skips OrderState.Paid
            Shop.Billing.Fee skips OrderState.Gone
            """;
        const string code = """
            using System.Diagnostics;
            using Shop.Payments;

            namespace Shop
            {
                enum OrderState { Paid, Refunded, Void = Refunded, @default, Disputed }

                class Billing
                {
                    static OrderState state = OrderState.Paid;
                    Billing(Payment<int> p) => _ = p switch { Payment<int>.Card => 1, _ => throw new UnreachableException() };
                    int Charge(Payment<int> p) => p switch { Payment<int>.Card => 1, _ => throw new UnreachableException() };
                    int Charge(Payment<int>? p, ref int? n) => p switch { Payment<int>.Card => 1, _ => throw new UnreachableException() };
                    int this[Payment<int> p] => p switch { Payment<int>.Card => 1, _ => 0 };
                    int Fee => state switch { OrderState.Paid => 1, _ => 0 };
                }
            }

            namespace Shop.Payments
            {
                abstract record Payment<T> { public record Card : Payment<T>; public record Voucher : Payment<T>; }
                record LegacyCheque : Payment<int>;
            }
            """;

        return VerifyAsync(WithMarkInFee(code).Knowing(stored), "PAT012 'OrderState.Disputed'");
    }

    [Fact]
    public async Task A_file_keeps_the_first_format_until_it_is_emptied_and_recorded_again()
    {
        var build = Build.Of(
            "Light l, Coin c",
            "l switch { Light.Go => 0, _ => 1 } + c switch { Heads => 0, _ => throw new UnreachableException() }"
        );

        var first = await build.Knowing("# Light\nLight.Stop\n").RecordAllAsync();
        var second = await build.Knowing("").RecordAllAsync();

        Assert.Equal("# Coin\nTails\npartial Use.M\n\n# Light\nLight.Stop\nLight.Wait\n", first);
        Assert.Equal("version 2\n\nUse.M skips Light.Stop\nUse.M skips Light.Wait\nUse.M skips Tails\n", second);
        await Verify.WarningsAsync(build.Knowing(first), "");
        await Verify.WarningsAsync(build.Knowing(second), "");
    }

    [Theory]
    [InlineData(
        "{|PAT011:Use.M skips Größe.*|}",
        "The line 'Use.M skips Größe.*' is ignored, because the file has no line 'version 2'",
        "PAT011; PAT012 'Größe.Mittel', 'Größe.Groß'"
    )]
    [InlineData(
        "Größe.*\n{|PAT011:partial Use.M(Größe)|}",
        "The line 'partial Use.M(Größe)' is ignored, because the file has no line 'version 2'"
    )]
    [InlineData(
        "{|PAT011:version 3|}\nUse.M skips Größe.*",
        "This file has 'version 3', but this version of PatternAnalyzers knows only 'version 2'"
    )]
    [InlineData("{|PAT011:|}version 2\n# Gr\uFFFD\uFFFDe\nGröße.*", "This file has bytes that cannot be decoded")]
    public async Task A_file_that_is_not_read_as_its_author_meant_says_why(
        string text,
        string message,
        string expected = "PAT011"
    )
    {
        var reports = await VerifyAsync(Lights.Knowing(text), expected);

        Assert.StartsWith(message, reports[0].GetMessage(CultureInfo.InvariantCulture));
    }

    // Microsoft's harness has no file without text.
    [Fact]
    public async Task A_file_that_is_not_text_gets_one_report_and_is_not_read()
    {
        var build = Lights.WithoutMarkup() with { KnownCases = new("/KnownCases.txt", null) };

        var report = Assert.Single(await build.DiagnosticsAsync(), one => one.Id != "PAT004");

        Assert.Equal("PAT011", report.Id);
        Assert.StartsWith("This file is ignored, because it cannot be read as text", report.GetMessage(null));
    }

    [Fact]
    public async Task A_file_past_the_size_limit_gets_one_report_and_is_not_read()
    {
        var text = "{|PAT011:|}" + new string(' ', KnownCasesFile.MaxCharacters) + "?";

        var reports = await VerifyAsync(Lights.Knowing(text), "PAT011");

        Assert.Contains("more than 10,000,000 characters", reports[0].GetMessage(CultureInfo.InvariantCulture));
    }

    [Theory]
    [InlineData("/a/knowncases.TXT")]
    [InlineData(@"C:\a\KnownCases.txt")]
    [InlineData("Assets/KnownCases.PatternAnalyzers.Analyzers.additionalfile")]
    public Task The_file_is_known_by_its_name_in_any_letter_case_or_as_Unity_names_it(string path) =>
        VerifyAsync(Lights with { KnownCases = new(path, SourceText.From("Größe.Groß")) }, "PAT012 'Größe.Mittel'");

    [Theory]
    [InlineData("Größe.Mittel\r\nGröße.Groß\r\n")]
    [InlineData("Größe.Mittel\rGröße.Groß")]
    [InlineData("\n \t Größe.Groß \u00A0\n\n  # note\n\tGröße.Mittel# why\nGröße.Groß\n\n")]
    [InlineData("\uFEFFGröße.Mittel\n\uFEFFGröße.Groß")]
    [InlineData("No.Such.Type\nGröße.Mittel\npartial No.Such.Member\nGröße.Groß\npartial")]
    public Task The_file_may_have_any_line_ends_spaces_comments_and_unknown_names(string text) =>
        VerifyAsync(Lights.Knowing(text), "");

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    public Task The_file_is_read_in_each_Unicode_encoding(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes("Größe.Mittel\r\nGröße.Groß\r\n")];
        return VerifyAsync(
            Lights with
            {
                KnownCases = new("/KnownCases.txt", SourceText.From(bytes, bytes.Length)),
            },
            ""
        );
    }

    [Theory]
    [InlineData("Maybe<T>.Just")]
    [InlineData("Größe.Mittel, Größe.Groß")]
    [InlineData("Use.M skips")]
    [InlineData("Use.M(Coin skips Tails")]
    [InlineData("Use.M skips Maybe<T>")]
    [InlineData("version two")]
    [InlineData("Partial Use.M")]
    [InlineData("<<<<<<< HEAD")]
    [InlineData("// note")]
    [InlineData("Größe.")]
    public async Task A_bad_line_is_named_with_its_place_and_the_rest_still_count(string line)
    {
        var build = Lights.Knowing($"Größe.Mittel\n\n{{|PAT011:{line}|}}\nGröße.Groß");

        var report = Assert.Single(await VerifyAsync(build, "PAT011"));

        Assert.StartsWith($"/KnownCases.txt(3,1): warning PAT011: The line '{line}' cannot be read", report.ToString());
        Assert.Contains(
            "a line is 'MEMBER skips CASE', the full name of a case",
            report.GetMessage(CultureInfo.InvariantCulture)
        );
    }

    [Fact]
    public Task An_additional_file_with_another_name_is_not_read() =>
        VerifyAsync(Lights with { KnownCases = new("/NotKnownCases.txt", SourceText.From("?")) }, "");

    [Fact]
    public async Task A_long_file_is_read_once_for_all_switches_and_all_edits_of_the_code()
    {
        var file = TextFile.KnownCases(
            string.Concat(Enumerable.Range(0, 50_000).Select(i => $"Shop.E.M{i}\n")) + "Tails"
        );
        for (var edit = 0; edit < 3; edit++)
        {
            var switches = string.Join(" + ", Enumerable.Repeat("c switch { Heads => 0, _ => 1 }", 10 + edit));
            var build = Build.Of("Coin c", switches) with { KnownCases = file };
            Assert.All(await build.DiagnosticsAsync(), report => Assert.Equal("PAT004", report.Id));
        }

        Assert.Equal(1, file.Reads);
    }

    [Fact]
    public async Task An_edit_of_the_file_alone_changes_the_reports()
    {
        var compilation = Lights.WithoutMarkup().Compile();
        foreach (var (text, count) in new[] { ("", 1), ("Größe.*", 0), ("Größe.Groß", 1) })
        {
            var reports = await Lights.Knowing(text).WithAnalyzers(compilation).GetAnalyzerDiagnosticsAsync();
            Assert.Equal(count, reports.Count(report => report.Id == "PAT012"));
        }
    }

    private static Task<List<Diagnostic>> VerifyAsync(Build marked, string expected) =>
        Verify.ReportsAsync(marked, expected, ignoring: "PAT004");

    /// <summary>Marks the catch-all of <c>Fee</c> in a copy, since the frozen samples may not change.</summary>
    private static Build WithMarkInFee(string code) =>
        new(code.Replace("OrderState.Paid => 1, _ =>", "OrderState.Paid => 1, [|_|] =>"));
}
