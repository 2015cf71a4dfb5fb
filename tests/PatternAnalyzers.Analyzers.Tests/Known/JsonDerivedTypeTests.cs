namespace PatternAnalyzers.Analyzers.Tests.Known;

public class JsonDerivedTypeTests
{
    private const string Listed = "[JsonDerivedType(typeof(CardPayment))] [JsonDerivedType(typeof(GiftCardPayment))] ";

    [Theory]
    [InlineData(null, "Payment", "so serializing it as 'Payment' throws")]
    [InlineData("FailSerialization", "CardPayment", "so serializing it as 'Payment' throws")]
    [InlineData("FallBackToNearestAncestor", "Payment", "so only the members of 'Payment' are serialized")]
    [InlineData("FallBackToNearestAncestor", "CardPayment", null)]
    [InlineData("FallBackToBaseType", "Payment", null)]
    public async Task A_subtype_is_left_out_unless_the_serializer_was_told_what_to_do_with_it(
        string handling,
        string baseType,
        string outcome
    )
    {
        const string attributes =
            "[[|JsonDerivedType(typeof(CardPayment))|]] [JsonDerivedType(typeof(GiftCardPayment))] ";
        var polymorphic = handling is null
            ? ""
            : $"[JsonPolymorphic(UnknownDerivedTypeHandling = JsonUnknownDerivedTypeHandling.{handling})]";

        var build = Payments(polymorphic + attributes, baseType);

        var reports = await Verify.ReportsAsync(build, outcome is null ? "" : "PAT012 'BankTransferPayment'");

        Assert.Equal(
            outcome is null
                ? []
                :
                [
                    $"No [JsonDerivedType] names 'BankTransferPayment', {outcome}; handle it here, or add 'Payment skips BankTransferPayment' to KnownCases.txt",
                ],
            reports.Select(report => report.GetMessage(null))
        );
    }

    [Fact]
    public Task A_skips_line_for_the_base_type_answers_its_attributes() =>
        Verify.ReportsAsync(Payments(Listed).Knowing("version 2\nPayment skips BankTransferPayment"), "");

    [Theory]
    [InlineData("\"card\"", "\"giftCard\"", "\"bankTransfer\"")]
    [InlineData("\"card\"", "\"gift-card\"", "\"bank-transfer\"")]
    [InlineData("\"CARD_PAYMENT\"", "\"GIFT_CARD_PAYMENT\"", "\"BANK_TRANSFER_PAYMENT\"")]
    [InlineData(
        "typeDiscriminator: \"Card\"",
        "typeDiscriminator: \"GiftCard\"",
        "typeDiscriminator: \"BankTransfer\""
    )]
    [InlineData("nameof(CardPayment)", "nameof(GiftCardPayment)", "nameof(BankTransferPayment)")]
    [InlineData("(int)Kind.Card", "(int)Kind.GiftCard", "(int)Kind.BankTransfer")]
    [InlineData("(int)Old.Card", "(int)Old.GiftCard", null)]
    [InlineData("\"card\"", "\"voucher\"", null)]
    [InlineData("1", "2", null)]
    public async Task A_discriminator_is_written_only_if_one_rule_explains_the_others(
        string first,
        string second,
        string written
    )
    {
        var attributes =
            $"\n[JsonDerivedType(typeof(CardPayment), {first})]\n[JsonDerivedType(typeof(GiftCardPayment), {second})]\n";

        var (_, text) = await Payments(attributes).HandleAsync();

        Assert.Equal(
            written is null
                ? null
                : Payments($"{attributes}[JsonDerivedType(typeof(BankTransferPayment), {written})]\n").Sources[0],
            text
        );
    }

    [Fact]
    public async Task No_discriminator_is_written_if_the_rules_that_fit_disagree()
    {
        const string source = """
            using System.Text.Json.Serialization;
            [JsonDerivedType(typeof(Opened), "opened"), JsonDerivedType(typeof(Closed), "closed")]
            public abstract class Event; class Opened : Event; class Closed : Event; class NAME : Event;
            """;

        Assert.Null((await new Build(source.Replace("NAME", "SquashMerged")).Knowing("").HandleAsync()).Text);
        Assert.Contains(
            """ "closed"), JsonDerivedType(typeof(Merged), "merged")]""",
            (await new Build(source.Replace("NAME", "Merged")).Knowing("").HandleAsync()).Text
        );
    }

    [Fact]
    public async Task The_added_attribute_has_no_discriminator_if_the_others_have_none() =>
        Assert.Equal(
            (
                "Add 'BankTransferPayment' to this list",
                Payments(Listed + "[JsonDerivedType(typeof(BankTransferPayment))] ").Sources[0]
            ),
            await Payments(Listed).HandleAsync()
        );

    private static Build Payments(string attributes, string baseOfNewType = "Payment") =>
        new Build(
            $$"""
            using System.Text.Json.Serialization; {{attributes}}public abstract class Payment;
            class CardPayment : Payment; class GiftCardPayment : Payment; class BankTransferPayment : {{baseOfNewType}};
            enum Kind { Card, GiftCard, BankTransfer } enum Old { Card, GiftCard }
            """
        ).Knowing("");
}
