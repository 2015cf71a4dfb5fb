namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class PatternTests
{
    [Theory]
    [InlineData("Motor m", "m [|switch|] { Car => 0, Truck(Bike or Car, _) => 1 }", "PAT001 'Truck(Truck, _)'; CS8509")]
    [InlineData(
        "Motor m",
        "m [|switch|] { Car => 0, Truck { Load: not Bike } => 1 }",
        "PAT001 'Truck { Load: Bike }'; CS8509"
    )]
    [InlineData(
        "Motor m",
        "m [|switch|] { Car(Light.Go) => 0, Car { Sees: Light.Stop } => 0, Truck => 1 }",
        "PAT001 'Car(Light.Wait)'; CS8509"
    )]
    [InlineData(
        "Motor m",
        "m [|switch|] { { Parked: true } => 0, Car => 1 }",
        "PAT001 'Truck { Parked: false }'; CS8509"
    )]
    [InlineData(
        "Truck t",
        "t [|switch|] { { Load.Parked: true } => 0, { Load: Motor } => 1 }",
        "PAT001 '{ Load: Bike { Parked: false } }'; CS8509"
    )]
    [InlineData(
        "(Coin First, bool On) t",
        "t [|switch|] { { First: Heads } => 0, { Item2: true } => 1 }",
        "PAT001 '{ First: Tails, On: false }'; CS8509"
    )]
    [InlineData("Coin a, Coin b", "(a, b) [|switch|] { }", "PAT001 '(Heads, _)', '(Tails, _)'; CS8509")]
    [InlineData("string? s, Coin c", "(s, c) [|switch|] { (null, _) => 0 }", "PAT001 '({ }, _)'; CS8509")]
    [InlineData(
        "object o, Coin c",
        "(o, c) [|switch|] { (int or string, _) => 0, (_, Heads) => 1 }",
        "PAT001 '(not (int or string), Tails)'; CS8509"
    )]
    public Task Witnesses_follow_the_style_of_the_switch(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData(
        "Coin c, byte n",
        "(c, n) [|switch|] { (_, < 255) => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, 255)'; CS8509"
    )]
    [InlineData(
        "Coin c, long n",
        "(c, n) [|switch|] { (_, < 0 or > 9) => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, >= 0 and <= 9)'; CS8509"
    )]
    [InlineData(
        "Coin c, int n",
        "(c, n) [|switch|] { (_, 1 or 2) => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, not (1 or 2))'; CS8509"
    )]
    [InlineData("Coin c, ulong n", "(c, n) switch { (_, 0) => 0, (Heads or Tails, >= 1) => 1 }", "")]
    [InlineData(
        "Coin c, nint n",
        "(c, n) [|switch|] { (Heads or Tails, <= int.MaxValue) => 1 }",
        "PAT001 '(Heads, > 2147483647)', '(Tails, > 2147483647)'; CS8509"
    )]
    [InlineData(
        "Coin c, char n",
        "(c, n) [|switch|] { (_, not '\\n') => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, '\\n')'; CS8509"
    )]
    [InlineData(
        "Coin c, float n",
        "(c, n) [|switch|] { (_, < 0 or >= 0) => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, float.NaN)'; CS8509"
    )]
    [InlineData(
        "Coin c, double n",
        "(c, n) switch { (_, <= -0.0 or >= double.Epsilon) => 0, (Heads or Tails, double.NaN) => 1 }",
        ""
    )]
    [InlineData(
        "Coin c, decimal n",
        "(c, n) [|switch|] { (_, <= 1 or >= 2) => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, > 1m and < 2m)'; CS8509"
    )]
    [InlineData(
        "Coin c, object n",
        "(c, n) [|switch|] { (_, not 1L) => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, (long)1)'; CS8509"
    )]
    [InlineData(
        "Coin c, object n",
        "(c, n) [|switch|] { (_, not long or 1L) => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, long and not (long)1)'; CS8509"
    )]
    public Task Numeric_patterns_and_their_witnesses_are_exact(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData(
        "Coin c, string s",
        "(c, s) [|switch|] { (_, not \"a\\\"\\t\") => 0, (Heads, _) => 1 }",
        "PAT001 '(Tails, \"a\\\"\\t\")'; CS8509"
    )]
    [InlineData("string s", "s switch { \"\" => 0, { Length: > 0 } => 1 }", "")]
    [InlineData("string s", "s [|switch|] { \"a\" => 0, { Length: not 1 } => 1 }", "CS8509")]
    [InlineData("string s", "s switch { { Length: 2 } => 0, [|\"ab\"|] => 1, _ => 2 }", "PAT005 '\"ab\"'")]
    [InlineData("string s", "s switch { ['a', ..] => 0, [|\"ab\"|] => 1, \"ba\" => 2, _ => 3 }", "PAT005 '\"ab\"'")]
    [InlineData("ReadOnlySpan<char> s", "s switch { \"\" => 0, [_, ..] => 1 }", "")]
    public Task Strings_agree_with_their_length_and_characters(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData(
        "Coin[] a",
        "a [|switch|] { [] => 0, [Heads, ..] => 1, [.., Tails] => 2 }",
        "PAT001 '[Tails, .., Heads]'; CS8509"
    )]
    [InlineData("Coin[] a", "a [|switch|] { [_, _, ..] => 0 }", "PAT001 '[] or [_]'; CS8509")]
    [InlineData(
        "List<Coin> a",
        "a switch { { Count: 0 } => 0, [.., Heads] => 1, [.. { Count: >= 0 }, Tails] => 2 }",
        ""
    )]
    [InlineData("Coin[] a", "a switch { [] or [_] => 0, [_, .. [Heads, ..]] => 1, [_, Tails, .. var rest] => 2 }", "")]
    [InlineData(
        "Coin[] a",
        "a [|switch|] { { Length: > 1000000 } => 0, [] => 1, [Heads, ..] => 2 }",
        "PAT001 '{ Length: >= 1 and <= 1000000 } and [Tails, ..]'; CS8509"
    )]
    [InlineData(
        "Coin[] a",
        "a [|switch|] { [] => 0, [Heads, ..] => 1, [Tails, .. { Rank: 1 }] => 2 }",
        "PAT001 '[Tails, ..]'; CS8509"
    )]
    [InlineData("Coin?[] a", "a [|switch|] { [] => 0, [Heads or Tails, ..] => 1 }", "PAT001 '[null, ..]'; CS8509")]
    public Task List_patterns_are_read_from_both_ends(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData("Door d", "d switch { { Key: Heads } => 0, Front => 1, Back { Key: Tails } => 2 }", "")]
    [InlineData("Door d", "d switch { Front { Key: Heads } => 0, Back { Key: Heads or Tails } => 1 }", "")]
    [InlineData(
        "Door d",
        "d [|switch|] { { Open: true } => 0, Front => 1, Back { Open: false } => 2 }",
        "PAT001 'Back { Open: true } and Door { Open: false }'; CS8509"
    )]
    [InlineData("Flip f", "f [|switch|] { Flip(true) => 0, { Up: false } => 1 }", "CS8509")]
    public Task Members_are_told_apart_by_their_symbols_and_not_their_names(
        string parameters,
        string code,
        string expected
    ) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                public abstract record Door { public virtual Coin Key => null!; public bool Open => true; }
                public sealed record Front : Door { public override Heads Key => null!; }
                public sealed record Back : Door { public override Coin Key => null!; public new bool Open => false; }
                public sealed record Flip(bool Up) { public void Deconstruct(out bool Up) => Up = !this.Up; }
                """
            ),
            expected
        );

    [Theory]
    [InlineData(
        "Coin c, bool b",
        "c [|switch|] { Heads when b.Equals(c) => 0, Heads when !b.Equals(c) => 1, Tails => 2 }",
        "PAT001 'Heads'; CS8509"
    )]
    [InlineData("Coin c", "c switch { Heads when 1 < 2 => 0, Tails => 2 }", "")]
    [InlineData("Coin c, bool b", "c switch { _ when b => 0, Heads or Tails => 2 }", "")]
    public Task A_guard_that_is_not_read_covers_nothing(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Fact]
    public Task A_length_that_a_list_shares_with_other_types_may_be_negative() =>
        Verify.ReportsAsync(
            Build.Of(
                "Sized s",
                "s [|switch|] { Row and [] => 0, { Length: >= 0 } => 1 }",
                """
                abstract record Sized { public int Length { get; init; } }
                sealed record Debt : Sized;
                sealed record Row : Sized { public int this[int i] => i; }
                """
            ),
            "PAT001 'Debt { Length: < 0 }', 'Row { Length: < 0 }'; CS8509"
        );
}
