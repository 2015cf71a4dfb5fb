using System.Text.RegularExpressions;

namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class NullTests
{
    [Theory]
    [InlineData("Coin? c", "c [|switch|] { Heads or Tails => 0 }", "PAT001 'null'; CS8509")]
    [InlineData("Coin? c", "c is null ? 0 : c switch { Heads or Tails => 0 }", "")]
    [InlineData(
        "Coin? c, bool b",
        "(b, (c, 1)) [|switch|] { (_, (Heads or Tails, _)) => 0 }",
        "PAT001 '(_, (null, _))'; CS8509"
    )]
    [InlineData("Coin? c, bool b", "(b, (c!, 1)) switch { (_, (Heads or Tails, _)) => 0 }", "")]
    [InlineData("Light? l", "l [|switch|] { >= Light.Stop => 0 }", "PAT001 'null'; CS8524")]
    [InlineData("Light? l", "l is null ? 0 : l switch { >= Light.Stop => 0 }", "")]
    [InlineData("Truck t", "t [|switch|] { (_, Bike or Motor) => 0 }", "PAT001 '(_, null)'; CS8509")]
    [InlineData(
        "<T>(Maybe<T> m)",
        "m [|switch|] { Nothing<T> => 0, Just<T>({ }) => 1 }",
        "PAT001 'Just<T>(null)'; CS8509"
    )]
    [InlineData("<T>(Maybe<T> m) where T : Coin", "m switch { Nothing<T> => 0, Just<T>(Heads or Tails) => 1 }", "")]
    public Task Null_must_be_covered_where_it_may_occur(string parameters, string code, string expected) =>
        Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData(
        "Maybe<Coin?> m",
        "m [|switch|] { Nothing<Coin> => 0, Just<Coin>(Heads or Tails) => 1 }",
        "PAT001 'Just<Coin?>(null)'; CS8509"
    )]
    [InlineData(
        "Maybe<Maybe<Coin?>> m",
        "m [|switch|] { Just<Maybe<Coin>>(Just<Coin>(Heads or Tails) or Nothing<Coin>) or Nothing<Maybe<Coin>> => 1 }",
        "PAT001 'Just<Maybe<Coin?>>(Just<Coin?>(null))'; CS8509"
    )]
    public Task The_annotations_of_the_switched_type_decide_whether_a_case_may_hold_null(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData("Purse p", "p [|switch|] { { Maybe: Heads or Tails } => 0 }", "PAT001 '{ Maybe: null }'; CS8509")]
    [InlineData("Purse p", "p switch { { Surely: Heads or Tails } => 0 }", "")]
    [InlineData("Purse p", "p [|switch|] { (Heads or Tails, _) => 0 }", "PAT001 '(null, _)'; CS8509")]
    public Task Nullability_attributes_outrank_the_declared_type(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                public class Purse
                {
                    [MaybeNull] public Coin Maybe => null;
                    [NotNull] public Coin? Surely => new Heads();
                    public void Deconstruct([MaybeNull] out Coin first, out int count) => (first, count) = (null, 0);
                }
                """
            ),
            expected
        );

    [Theory]
    [InlineData("Coin c", "c switch { Heads or Tails => 0, [|_|] => 1 }", "PAT007")]
    [InlineData("Coin c", "c switch { Heads or Tails => 0, null => 1 }", "")]
    [InlineData(
        "Coin c, bool b",
        "(c, b) switch { (Heads or Tails, _) => 0, (not { }, true) => 1, (_, false) => 2 }",
        ""
    )]
    [InlineData(
        "Coin c, Coin d",
        "(c, d) switch { (Heads or Tails, _) => 0, [|(_, null)|] => 1 }",
        "PAT005 '(_, null)'"
    )]
    [InlineData("Coin c", "c switch { Heads => 0, Tails => 1, _ when c == null => 2 }", "")]
    [InlineData("Coin c", "c switch { Heads => 0, Tails => 1, _ when ReferenceEquals(c, null) => 2 }", "")]
    [InlineData("Coin c", "c switch { Heads => 0, Tails => 1, [|_|] when Equals(c, c) => 2 }", "PAT005 '_'")]
    [InlineData("Just<string> j", "j switch { var x when x.Value != null => 0, { Value: var text } => 1 }", "")]
    [InlineData("Just<Coin> j", "j switch { { Value: { } } => 0, { Value: var coin } => 1 }", "")]
    [InlineData("int unused", "Old.Toss() switch { Heads or Tails => 0, _ => 1 }", "")]
    [InlineData("int unused", "Old.Toss() switch { Heads or Tails => 0 }", "")]
    [InlineData("int unused", "Old.Later().Result switch { Heads or Tails => 0, _ => 1 }", "")]
    [InlineData("Coin c", "c is var copy ? copy switch { Heads or Tails => 0, _ => 1 } : 2", "")]
    [InlineData("int* p", "p switch { not null => 0, _ => 1 }", "")]
    public Task Null_keeps_a_catch_all_alive_unless_annotations_exclude_it(
        string parameters,
        string code,
        string expected
    ) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                #nullable disable
                public static class Old { public static Coin Toss() => null; public static System.Threading.Tasks.Task<Coin> Later() => null; }
                #nullable enable
                """
            ),
            expected
        );

    [Theory]
    [InlineData("Coin? c", "c [|switch|] { Heads => 0, Coin => 1 }", "CS8655")]
    [InlineData(
        "Coin? c",
        "c switch { Heads => 0, Coin => 1, [|_|] => throw new UnreachableException() }",
        "PAT003 'null'"
    )]
    [InlineData("Coin? c", "[|switch|] (c) { case Coin: break; }", "PAT002 'null'")]
    public Task A_missing_null_is_left_to_CS8655_only_where_the_compiler_reports_it(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code), expected);

    [Theory]
    [InlineData("new { a } [|switch|] { { a: Heads or Tails } => 0 }", "'{ a: null }'")]
    [InlineData("new { b } switch { { b: Heads or Tails } => 0 }", null)]
    [InlineData("Tuple.Create(a, b) [|switch|] { (Heads or Tails, _) => 0 }", "'(null, _)'")]
    [InlineData("Tuple.Create(a, b) switch { (_, Heads or Tails) => 0 }", null)]
    [InlineData("Tuple.Create(a, b) [|switch|] { { First: Heads or Tails } => 0 }", "'{ First: null }'")]
    [InlineData("Tuple.Create(b, a) switch { { First: Heads or Tails } => 0 }", null)]
    [InlineData("Tuple.Create(b, b) [|switch|] { { Maybe: Heads or Tails } => 0 }", "'{ Maybe: null }'")]
    [InlineData("box [|switch|] { IBox<Coin> { Item: Heads or Tails } => 0 }", "'IBox<Coin> { Item: null }'")]
    public Task Annotations_reach_members_that_the_compiler_binds_without_them(string code, string missing) =>
        Verify.ReportsAsync(
            Build.Of(
                "Coin? a, Coin b, IBox<Heads?> box",
                code,
                """
                public interface IBox<out T> { T Item { get; } }
                public static class Pairs { extension<A, B>(Tuple<A, B> pair) { public A First => pair.Item1; public B? Maybe => default; } }
                """
            ),
            missing is null ? "" : $"PAT001 {missing}; CS8509"
        );

    [Theory]
    [InlineData("Light?[] all", "select x [|switch|] { >= Light.Stop => 0 }", "PAT001 'null'; CS8524")]
    [InlineData("Coin?[] all", "select x [|switch|] { Heads or Tails => 0 }", "PAT001 'null'; CS8509")]
    [InlineData("Coin?[] all", "where x != null select x switch { Heads or Tails => 0 }", "")]
    [InlineData("Coin?[] all", "select x! switch { Heads or Tails => 0 }", "")]
    [InlineData("List<Coin> all", "select x switch { Heads or Tails => 0 }", "")]
    [InlineData(
        "Truck[] all",
        "let y = x.Trailer select (y, 1) [|switch|] { (Bike or Motor, _) => 0 }",
        "PAT001 '(null, _)'; CS8509"
    )]
    public Task A_range_variable_is_as_nullable_as_its_source(string parameter, string rest, string expected) =>
        Verify.ReportsAsync(Build.Of(parameter, $"from x in all {rest}", "using System.Linq;"), expected);

    [Theory]
    [InlineData("byId.Sum(pair => @pair.Value)", true)]
    [InlineData("byId.Sum(pair => @(pair.Value))", true)]
    [InlineData("byId.Values.GroupBy(coin => coin).Sum(group => @group.Key)", true)]
    [InlineData("byId.Values.Select(coin => new { coin }).Sum(row => @row.coin)", true)]
    [InlineData("byId.Values.Select(coin => Tuple.Create(Tuple.Create(coin))).Sum(box => @box.Item1.Item1)", true)]
    [InlineData("byId.First() is var pair ? @pair.Value : 0", true)]
    [InlineData("byId.Sum(pair => pair.Value is Heads { } ? 0 : @pair.Value)", true)]
    [InlineData("byId.Sum(pair => pair is { Value: Heads } ? 0 : @pair.Value)", true)]
    [InlineData("byId.Sum(pair => pair.Key > 0 && pair.Value is null ? 0 : @pair.Value)", true)]
    [InlineData("byId.Sum(pair => Equals(pair.Value, 1) ? 0 : @pair.Value)", true)]
    [InlineData("byId.Sum(pair => nameof(pair.Value).Length + @pair.Value)", true)]
    [InlineData("byId.Sum(pair => pair.Value is null ? 0 : @pair.Value)", false)]
    [InlineData("byId.Sum(pair => pair.Value == null ? 0 : @pair.Value)", false)]
    [InlineData("byId.Sum(pair => pair.Value is Heads or Tails ? @pair.Value : 0)", false)]
    [InlineData("byId.Sum(pair => pair is { Value: not null } ? @pair.Value : 0)", false)]
    [InlineData("byId.Sum(pair => { ArgumentNullException.ThrowIfNull(pair.Value); return @pair.Value; })", false)]
    [InlineData("byId.Sum(pair => @pair.Value!)", false)]
    [InlineData("byId.Values.OfType<Coin>().GroupBy(coin => coin).Sum(group => @group.Key)", false)]
    [InlineData("from pair in byId where pair.Value != null select @pair.Value", false)]
    [InlineData("from pair in byId select pair.Value is null ? 0 : @pair.Value", false)]
    [InlineData("from pair in byId where pair.Key > 0 select @pair.Value", true)]
    [InlineData(
        "from coin in byId.Values where coin != null from id in byId.Keys select byId.Values.Sum(coin => @coin)",
        true
    )]
    [InlineData("from coin in byId.Values where coin != null select byId[0] into coin select @coin", true)]
    public Task A_nullable_member_of_an_inferred_value_needs_a_null_arm_or_a_test(string code, bool mayBeNull) =>
        Verify.ReportsAsync(
            Build.Of(
                "Dictionary<int, Coin?> byId",
                Regex.Replace(code, @"@(\([\w.]+\)|[\w.!]+)", "$1 [|switch|] { Heads => 1, Tails => 2 }"),
                "using System.Linq;"
            ),
            mayBeNull ? "PAT001 'null'; CS8509" : ""
        );

    [Fact]
    public async Task A_where_clause_of_any_length_is_read_without_recursion()
    {
        var filter = string.Concat(Enumerable.Repeat(" && b", 1500));
        await Verify.ReportsAsync(
            Build.Of(
                "Coin?[] all, bool b",
                $"from x in all where x != null{filter} select x switch {{ Heads or Tails => 0 }}",
                "using System.Linq;"
            ),
            ""
        );
    }

    [Theory]
    [InlineData("o switch { Coin[] and [Heads or Tails] => 0, Coin[] and [_] => 1, _ => 2 }")]
    [InlineData("o switch { Just<string>({ }) => 0, Just<string>(var text) => 1, _ => 2 }")]
    public Task Annotations_written_in_a_type_pattern_do_not_exclude_null(string code) =>
        Verify.ReportsAsync(Build.Of("object o", code), "", ignoring: "PAT004");
}
