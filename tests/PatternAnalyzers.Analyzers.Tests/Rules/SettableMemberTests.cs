using System.Text.RegularExpressions;

namespace PatternAnalyzers.Analyzers.Tests.Rules;

/// <summary>In these methods, "@x" stands for a switch on x that has an arm for Tails alone.</summary>
public class SettableMemberTests
{
    private const string Gap = "PAT001 'Heads'; CS8509";

    private const string Types = """
        public class Bet
        {
            public Coin Open { get; set; } = new Tails();
            public Coin Private { get; private set; } = new Tails();
            public Coin Internal { get; internal set; } = new Tails();
            public Coin Protected { get; protected set; } = new Tails();
            public Coin Checked { get; set => field = Open = value; } = new Tails();
            public Coin GetOnly { get; } = new Tails();
            public Coin PrivateInit { get; private init; } = new Tails();
            public Coin Init { get; init; } = new Tails();
            public readonly Coin ReadOnlyField = new Tails();
            public Coin Field = new Tails();
            public int Count { get; set; }
            public Purse Purse;
            public bool Flips => Flip();
            public bool Flip() => (Open = Private = Internal = Protected = Field = new Heads()) is Tails;
            public static implicit operator int(Bet bet) => bet.Flip() ? 1 : 0;
            public override string ToString() => $"{Flip()}";
        }
        public struct Purse
        {
            public Coin Top { get; private set; }
            public Coin Bottom;
            public bool Shakes => (Top = new Heads()) is Tails;
            public readonly bool IsEmpty => Top is null;
            public void Deconstruct(out int a, out int b) => (a, b, Top) = (0, 0, new Heads());
        }
        public sealed class Undo(Bet bet) : IDisposable { public int Size { get; set; } public void Dispose() => bet.Flip(); }
        public record Wager(Coin Side) { public virtual Coin Side { get; init; } = Side; }
        public sealed record Bluff() : Wager(new Tails()) { public override Coin Side { get => Random.Shared.Next(2) > 0 ? new Heads() : new Tails(); init { } } }
        """;

    private static readonly Lazy<List<MetadataReference>> Library = new(() =>
        [.. (new Build(Types, Model.Source) { Name = "Library" }).EachFormOfReference()]
    );

    [Theory]
    [InlineData("Open", Gap, Gap)]
    [InlineData("Private", Gap, Gap)]
    [InlineData("Internal", Gap, Gap)]
    [InlineData("Protected", Gap, Gap)]
    [InlineData("Checked", Gap, Gap)]
    [InlineData("Field", Gap, Gap)]
    [InlineData("GetOnly", "", Gap)]
    [InlineData("PrivateInit", "", Gap)]
    [InlineData("Init", "", "")]
    [InlineData("ReadOnlyField", "", "")]
    public async Task A_test_of_a_member_holds_after_a_call_only_if_the_member_is_visibly_immutable(
        string member,
        string inSameProject,
        string inAnotherProject
    )
    {
        var test = $"if (bet.{member} is Heads) return 0;";
        await Verify.ReportsAsync(Method($"{test} bet.Flip(); return @bet.{member};"), inSameProject);
        await Verify.ReportsAsync(Method($"{test} return @bet.{member};"), "");
        foreach (var reference in Library.Value)
        {
            await Verify.ReportsAsync(Method($"{test} bet.Flip(); return @bet.{member};", reference), inAnotherProject);
            await Verify.ReportsAsync(Method($"{test} return @bet.{member};", reference), "");
        }
    }

    [Fact]
    public async Task A_private_setter_in_another_project_hides_no_gap_and_makes_no_arm_unreachable()
    {
        foreach (var reference in Library.Value)
        {
            await Verify.ReportsAsync(
                Method(
                    "if (bet.Private is Heads) return 0; bet.Flip(); return bet.Private switch { Tails => 1, [|_|] => throw new UnreachableException() };",
                    reference
                ),
                "PAT003 'Heads'"
            );
            await Verify.ReportsAsync(
                Method(
                    "return bet switch { _ when bet.Private is Heads => 0, _ when bet.Flip() => 1, _ when bet.Private is Heads => 2, _ => 3 };",
                    reference
                ),
                ""
            );
            await Verify.ReportsAsync(
                Method("if (purse.Top is Heads) return 0; bet.Flip(); return @purse.Top;", reference),
                ""
            );
        }
    }

    [Theory]
    [InlineData("return bet.Open is Heads ? 0 : @bet.Open;")]
    [InlineData("bet.Flip(); if (bet.Open is Heads) throw new FormatException($\"{bet}\"); return @bet.Open;")]
    [InlineData(
        "if (bet.Open is Heads) { bet.Flip(); return 0; } var n = other.Count + 1; other.Count++; return @bet.Open;"
    )]
    [InlineData(
        "if (bet.Open is Heads) return 0; _ = other ?? throw new FormatException(); return Math.Abs(@bet.Open);"
    )]
    [InlineData("if (bet.Open is Heads) bet.Flip(); else return @bet.Open; return 0;")]
    [InlineData("if (bet is { Open: Heads }) return 0; return bet switch { { Open: Tails } => bet };")]
    [InlineData(
        "if (bet is { Open: Heads }) return 0; return bet.Open switch { Tails when bet.Flip() => 1, Tails => 2 };"
    )]
    [InlineData(
        "{|PAT002:switch|} (bet.Open) { case Heads: bet.Flip(); return 0; } return @bet.Open;",
        "PAT002 'Tails'"
    )]
    [InlineData("switch (bet.Open) { case Heads: bet.Flip(); return 0; case Tails: return @bet.Open; } return 0;")]
    [InlineData(
        "foreach (var one in new[] { bet }) { if (one.Open is Heads) { one.Flip(); continue; } _ = @one.Open; one.Flip(); } return 0;"
    )]
    [InlineData("while (bet.Open is Tails) { _ = @bet.Open; bet.Flip(); } return 0;")]
    [InlineData(
        "if (bet.Open is Heads) return 0; var sum = 0; for (var i = 0; i < 3; i++) sum += @bet.Open; return sum;"
    )]
    [InlineData("if (bet.Open is Heads) return 0; Action later = () => bet.Flip(); return @bet.Open;")]
    [InlineData("if (bet.Purse.Bottom is Heads) return 0; return @bet.Purse.Bottom;")]
    [InlineData("return bet.Open switch { Tails => 1, _ when bet.Open is Heads => 0 };")]
    [InlineData(
        "return bet.Init switch { Heads when other.Count > 0 => 0, Heads when other.Count <= 0 => 1, Tails => 2 };"
    )]
    [InlineData("if (purse.Top is Heads || purse is { IsEmpty: true }) return 0; return @purse.Top;")]
    public Task A_settable_member_is_stable_while_nothing_can_write_it(string body, string expected = "") =>
        Verify.ReportsAsync(Method(body), expected);

    [Theory]
    [InlineData("other.Open = new Heads();")]
    [InlineData("other.Open = coin;")]
    [InlineData("other.Checked = coin;")]
    [InlineData("(other.Open, b) = (coin, b);")]
    [InlineData("_ = other.Flips;")]
    [InlineData("_ = other is { Flips: true };")]
    [InlineData("int n = other;")]
    [InlineData("(int, int) pair = (other, other);")]
    [InlineData("_ = \"\" + other;")]
    [InlineData("_ = $\"{other}\";")]
    [InlineData("_ = ((dynamic)other).Flips;")]
    [InlineData("using (undo) { }")]
    [InlineData("{ using var own = undo; }")]
    [InlineData("lock (other) { }")]
    [InlineData("foreach (var one in coins) { }")]
    [InlineData("if (b) other.Flip();")]
    [InlineData("switch (b) { case true: other.Flip(); break; default: return 0; }")]
    [InlineData("while (b) { other.Flip(); break; }")]
    [InlineData("try { if (b) { other.Flip(); throw new FormatException(); } } catch { }")]
    [InlineData("if (b) { other.Flip(); goto on; } on:")]
    public Task Code_that_may_write_a_settable_member_ends_what_a_test_has_shown(string between) =>
        Verify.ReportsAsync(Method($"if (bet.Open is Heads) return 0; {between} return @bet.Open;"), Gap);

    [Theory]
    [InlineData("if (bet.Open is Heads || bet.Flips) return 0; return @bet.Open;")]
    [InlineData("if (bet.Open is Heads) return 0; return new Func<int>(() => @bet.Open)();")]
    [InlineData("if (bet.Open is Heads) return 0; return Math.Max(bet, @bet.Open);")]
    [InlineData("if (bet.Open is Heads) return 0; return new Undo(bet) { Size = @bet.Open }.Size;")]
    [InlineData("if (bet.Open is Heads) return 0; while (b) { _ = @bet.Open; bet.Flip(); } return 0;")]
    [InlineData("if (bet.Open is Heads) return 0; while (b) { _ = @bet.Open; bet.Open = coin; } return 0;")]
    [InlineData("if (bet.Open is Heads) return 0; foreach (var one in coins) return @bet.Open; return 0;")]
    [InlineData("if (bet.Open is Heads) return 0; try { bet.Flip(); return 0; } finally { _ = @bet.Open; }")]
    [InlineData("if (bet.Open is Heads) return 0; return b switch { true when bet.Flip() => 0, _ => @bet.Open };")]
    [InlineData(
        "if (bet.Open is Heads) return 0; switch (b) { case true: return @bet.Open; case false: bet.Flip(); goto case true; }"
    )]
    [InlineData("{ using var own = undo; if (bet.Open is Heads) return 0; } return @bet.Open;")]
    [InlineData("ref var alias = ref bet.Field; if (bet.Field is Heads) return 0; alias = coin; return @bet.Field;")]
    [InlineData("if (bet.Purse.Bottom is Heads) return 0; other.Purse.Bottom = coin; return @bet.Purse.Bottom;")]
    [InlineData("if (bet.Purse.Bottom is Heads) return 0; other.Purse = purse; return @bet.Purse.Bottom;")]
    [InlineData("if (bet.Open is Heads) return 0; return (bet.Flip(), bet.Open) [|switch|] { (_, Tails) => 1 };")]
    [InlineData(
        "if (bet.Open is Heads) return 0; return bet [|switch|] { _ when bet.Flip() => 0, { Open: Tails } => 1 };",
        "CS8846"
    )]
    [InlineData(
        "switch (b) { default: bet.Flip(); break; case var _ when bet.Open is Heads: return 0; } return @bet.Open;"
    )]
    [InlineData(
        "switch (b) { default: coin = new Heads(); break; case var _ when coin is Heads: return 0; } return @coin;"
    )]
    [InlineData("switch (b) { default: coin = new Heads(); return @coin; case var _ when coin is Heads: return 0; }")]
    [InlineData("if (purse.Top is Heads || purse is { Shakes: true }) return 0; return @purse.Top;")]
    [InlineData("if (purse.Top is Heads || (purse, b) is ((1, 1), _)) return 0; return @purse.Top;")]
    [InlineData("if (purse.Top is Heads) return 0; var (x, y) = purse; return @purse.Top;")]
    [InlineData(
        "return purse [|switch|] { { Top: Heads } => 0, { Shakes: true } => 1, var own when own.Top is Tails => 2 };",
        "CS8846"
    )]
    [InlineData(
        "return bet [|switch|] { { Open: Heads } => 0, { Flips: true } => 1, var own when own.Open is Tails => 2 };",
        "CS8846"
    )]
    [InlineData("if (bluff is (Heads) { }) return 0; return bluff [|switch|] { (Tails) { } => 1 };")]
    [InlineData(
        "again: var own = coin; IEnumerable<int> Later() { if (own is Heads) yield break; yield return 0; yield return @own; } _ = Later(); goto again;"
    )]
    public Task A_write_that_may_happen_indirectly_keeps_the_warning(string body, string compilersWarning = "CS8509") =>
        Verify.WarningsAsync(Method(body), $"PAT001; {compilersWarning}");

    [Theory]
    [InlineData("Box(Heads) => 0, Box { Side: Tails } => 2", "")]
    [InlineData("Box(Heads) => 0, Box { IsLucky: true } => 1, Box { Side: Tails } => 2", "")]
    [InlineData("Box(Heads) => 0, _ when box.Flip() => 1, Box(Tails) => 2", "")]
    [InlineData("Box(Heads) => 0, _ when box.Flip() => 1, Box { Side: Tails } => 2", "CS8846")]
    [InlineData("Box(Heads) => 0, _ when box.Flip() => 1, Box { Side: Heads } => 2, Box => 3", "")]
    public Task A_guard_can_change_a_member_that_is_read_both_by_position_and_by_name(string arms, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                "Box box",
                $"box [|switch|] {{ {arms} }}",
                "sealed record Box(Coin Side) { public Coin Side { get; set; } = Side; public bool IsLucky => Side is Heads; public bool Flip() => (Side = new Heads()) is Tails; }"
            ),
            expected
        );

    [Theory]
    [InlineData("IEnumerable<int>", "yield return 0; yield return")]
    [InlineData("async System.Threading.Tasks.Task<int>", "await task; return")]
    public Task A_settable_member_may_change_during_an_await_or_a_yield(string result, string suspension) =>
        Verify.ReportsAsync(
            new Build(
                $$"""
                class Use { {{result}} M(Bet bet, System.Threading.Tasks.Task task) { if (bet.Open is Heads) throw new FormatException(); {{suspension}} bet.Open [|switch|] { Tails => 1 }; } }
                {{Types}}
                """,
                Model.Source
            ),
            Gap
        );

    private static Build Method(string body, MetadataReference library = null)
    {
        var method = $$"""
            class Use
            {
                int M(Bet bet, Bet other, Purse purse, Undo undo, Bluff bluff, Coin coin, IEnumerable<Coin> coins, bool b)
                {
                    {{Regex.Replace(body, @"@([\w.]+)", "$1 [|switch|] { Tails => 1 }")}}
                }
            }
            """;
        return library is null
            ? new(method + Types, Model.Source)
            : new("using System; using System.Collections.Generic; using System.Diagnostics;" + method)
            {
                References = [library],
            };
    }
}
