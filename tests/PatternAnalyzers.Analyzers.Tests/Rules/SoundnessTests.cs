namespace PatternAnalyzers.Analyzers.Tests.Rules;

/// <summary>Switches that look complete but can throw, and arms that look unreachable but can run.</summary>
public class SoundnessTests
{
    private const string Contract =
        "public interface IBase { internal void Seal(); } public interface ISub : IBase; public sealed class Only : ISub { void IBase.Seal() { } }";

    [Theory]
    [InlineData("", "")]
    [InlineData("public class Supplier : IBase { void IBase.Seal() { } }", "PAT010; CS8509")]
    [InlineData("public interface ISupplier : IBase { void IBase.Seal() { } }", "PAT010; CS8509")]
    [InlineData(
        "public class Shut : IBase { internal Shut() { } void IBase.Seal() { } } public class Ajar : Shut;",
        "PAT010; CS8509"
    )]
    [InlineData("public class Shut : IBase { internal Shut() { } void IBase.Seal() { } }", "")]
    [InlineData(
        "public sealed class Last : IBase { void IBase.Seal() { } } class Inner : IBase { void IBase.Seal() { } }",
        ""
    )]
    public async Task An_internal_member_closes_an_interface_unless_a_derivable_type_implements_it(
        string other,
        string expected
    )
    {
        const string use = "class Use { int M(ISub s) => s [|switch|] { Only => 0 }; }";
        await Verify.ReportsAsync(new Build(use, Contract + other), expected);
        foreach (var library in new Build(Contract + other) { Name = "Library" }.EachFormOfReference())
            await Verify.ReportsAsync(new Build(use) { References = [library] }, expected.Replace("PAT010; ", ""));
    }

    [Theory]
    [InlineData("Light[]", "int[]", true)]
    [InlineData("uint[]", "int[]", true)]
    [InlineData("int[]", "Light[]", true)]
    [InlineData("byte[][]", "IList<sbyte[]>", true)]
    [InlineData("nuint[]", "IEnumerable<nint>", true)]
    [InlineData("List<ulong[]>", "IEnumerable<long[]>", true)]
    [InlineData("Action<ushort[]>", "Action<short[]>", true)]
    [InlineData("long[]", "int[]", false)]
    [InlineData("bool[]", "byte[]", false)]
    [InlineData("char[]", "ushort[]", false)]
    [InlineData("uint[,]", "int[]", false)]
    [InlineData("uint[]", "object[]", false)]
    [InlineData("List<uint>", "IEnumerable<int>", false)]
    [InlineData("List<uint[]>", "IList<int[]>", false)]
    public async Task Variance_keeps_a_case_that_only_the_runtime_casts(string own, string wanted, bool isCast)
    {
        var types =
            $"interface ISource<out T>; sealed class Plain : ISource<{wanted}>; sealed class Odd : ISource<{own}>;";

        var build = Build.Of($"ISource<{wanted}> s", "s [|switch|] { Plain => 0 }", types);

        var reports = await Verify.ReportsAsync(build, isCast ? "PAT001; CS8509" : "");

        Assert.Equal(isCast, reports.Exists(report => $"{report}".Contains("the case Odd, which only the runtime")));
    }

    [Theory]
    [InlineData("", "CS8509")]
    [InlineData("closed_types = IPort", "")]
    public Task A_COM_interface_is_open_unless_it_is_listed(string options, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                "IPort p",
                "p [|switch|] { Fake => 0 }",
                """
                using System.Runtime.InteropServices;
                [ComImport, Guid("00000000-0000-0000-0000-000000000001")] interface IPort;
                class Fake : IPort;
                """
            ) with
            {
                Options = options,
            },
            expected
        );

    [Theory]
    [InlineData("unsafe record Raw<T> : Box<T*[]> where T : unmanaged;", "byte*[]", "PAT001 'Raw<byte>'; CS8509")]
    [InlineData("unsafe record Raw<T> : Box<T**[]> where T : unmanaged;", "byte*[]", "")]
    [InlineData(
        "unsafe record Call<T> : Box<delegate*<T, void>[]>;",
        "delegate*<int, void>[]",
        "PAT001 'Box<delegate*<int, void>[]>'; CS8509"
    )]
    [InlineData("unsafe record Call<T> : Box<delegate*<T, void>[]>;", "int[]", "")]
    [InlineData("record Ordered<T> : Box<T> where T : IComparable;", "int?", "")]
    [InlineData("record Ordered<T> : Box<T> where T : IComparable;", "int", "PAT001 'Ordered<int>'; CS8509")]
    [InlineData("abstract record Planned<T> : Box<T>;", "int", "")]
    [InlineData(
        "partial record Plain<T> { public static implicit operator Plain<T>(T value) => new(); } record Other : Box<object>;",
        "object",
        "PAT001 'Other'; CS8509"
    )]
    public Task A_case_is_dropped_only_if_it_surely_has_no_value(
        string declaration,
        string argument,
        string expected
    ) =>
        Verify.ReportsAsync(
            Build.Of(
                $"Box<{argument}> b",
                $"b [|switch|] {{ Plain<{argument}> => 0 }}",
                "abstract record Box<T>; partial record Plain<T> : Box<T>;" + declaration
            ),
            expected
        );

    [Theory]
    [InlineData("public int Length => 1; public int Count => -1; public int this[int i] => 0;", "CS8509")]
    [InlineData("public int Count => -1; int IIndexed.this[int i] => 0;", "CS8509")]
    [InlineData("public int Count => -1; public int this[int i] { set { } }", "CS8509")]
    [InlineData("public int Count => 1; public int this[int i] => 0;", "")]
    public Task A_count_is_never_negative_only_where_the_compiler_takes_it_for_a_length(
        string members,
        string expected
    ) =>
        Verify.ReportsAsync(
            Build.Of(
                "Page p",
                "p [|switch|] { { Count: >= 0 } => 0 }",
                $"interface IIndexed {{ int this[int i] => 0; }} class Page : IIndexed {{ {members} }}"
            ),
            expected
        );

    [Theory]
    [InlineData("string?", "[.. null] => 0, _ => 1")]
    [InlineData("string", "[.. null] => 0, _ => 1")]
    [InlineData("Page?", "[.. []] or [_, ..] => 0, [] => 1")]
    [InlineData("string", "[.. ['a']] => 0, [97] => 1, _ => 2")]
    public Task A_slice_stands_for_the_list_only_if_it_is_the_same_kind_of_list(string slice, string arms) =>
        Verify.ReportsAsync(
            Build.Of(
                "Page p",
                $"p switch {{ {arms} }}",
                $"class Page {{ public int Length => 0; public int this[int i] => 0; public {slice} Slice(int a, int b) => null!; }}"
            ),
            "",
            ignoring: "CS"
        );

    [Theory]
    [InlineData("Coin[] a", "a switch { [Heads or Tails, .. { Length: <= int.MaxValue }] or [] => 0 }", "")]
    [InlineData(
        "Coin[] a",
        "a [|switch|] { [] or [Heads, ..] or [Tails, .. { Length: < 2000000000 }] => 0 }",
        "PAT001 '{ Length: >= 2000000001 } and [Tails, ..]'; CS8509"
    )]
    [InlineData(
        "IReadOnlyList<Coin> a",
        "a [|switch|] { [] or (List<Coin> and [Heads, ..]) or [Tails, ..] => 0 }",
        "PAT001 '[Heads, ..] and not List<Coin>'; CS8509"
    )]
    [InlineData(
        "IReadOnlyList<Coin> a",
        "a [|switch|] { [] or (List<Coin> and [Heads, ..]) or (not List<Coin> and [Heads, ..]) or [Tails, ..] => 0 }",
        "CS8509"
    )]
    public Task A_list_witness_is_reported_only_if_some_list_matches_it(
        string parameter,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameter, code), expected);

    [Theory]
    [InlineData("Coin? c = Old.Toss();", "c", "Heads or Tails")]
    [InlineData("bool? c = bag.Flag;", "(c, 1)", "(true or false, _)")]
    [InlineData("var c = Old.Toss(); var pair = (c, 1);", "pair", "(Heads or Tails, _)")]
    [InlineData("var c = Old.Toss();", "new { c }", "{ c: Heads or Tails }")]
    [InlineData("var c = Old.Toss();", "new { c }.c", "Heads or Tails")]
    [InlineData("var c = Old.Toss(); var all = new[] { c };", "all[0]", "Heads or Tails")]
    [InlineData("var c = Old.Toss();", "Tuple.Create(c)", "{ Item1: Heads or Tails }")]
    [InlineData("var c = Old.Toss();", "Tuple.Create(c).Item1", "Heads or Tails")]
    [InlineData("var (c, _) = (Old.Toss(), 1);", "c", "Heads or Tails")]
    [InlineData("var c = new Old();", "c", "{ Marked: Heads or Tails }")]
    public Task Null_from_unannotated_code_keeps_a_catch_all_alive_unless_a_declaration_excludes_it(
        string statements,
        string value,
        string pattern
    ) =>
        Verify.ReportsAsync(
            new Build(
                $$"""
                class Use { int M(dynamic bag) { {{statements}} return {{value}} switch { {{pattern}} => 0, _ => 1 }; } }
                #nullable disable
                class Old { public static Coin Toss() => null; [Other.NotNull] public Coin Marked => null; }
                namespace Other { class NotNullAttribute : Attribute; }
                """,
                Model.Source
            ),
            ""
        );

    [Theory]
    [InlineData("from c in map.Values select c", true)]
    [InlineData("from c in new[] { some[0] } select c", true)]
    [InlineData("from c in new[] { all[0] } select c", false)]
    [InlineData("from c in Same(some) select c", true)]
    [InlineData("some.ToList() is var list && list.ToArray() is var array ? null : from c in array select c", true)]
    [InlineData("from c in map.Keys select c", false)]
    [InlineData("from p in map select p.Value", true)]
    [InlineData("from p in map select p.Key", false)]
    [InlineData("from p in map let c = p.Value select c", true)]
    [InlineData("from p in map select (p.Value ?? p.Key)", false)]
    [InlineData("from c in some where c is not Heads select c", true)]
    [InlineData("from c in some where c != null || true select c", true)]
    [InlineData("from c in some where c is { } && c.Equals(c) select c", false)]
    [InlineData("from c in some where c != null select some[0] into c select c", true)]
    [InlineData("from c in all select c into d select d", false)]
    [InlineData("from Coin? c in all select c", true)]
    [InlineData("from Coin c in some select c", true)]
    [InlineData("from Coin c in all select c", false)]
    [InlineData("from row in new[] { some } from c in row select c", true)]
    [InlineData("from a in all join c in some on a equals c select c", true)]
    [InlineData("from a in all join c in some on a equals c into g select g.First()", true)]
    [InlineData("from a in all join b in all on a equals b into g from c in g.DefaultIfEmpty() select c", true)]
    [InlineData("from c in some group c by c into g select g.Key", true)]
    [InlineData("from c in some select new { c } into x select x.c", true)]
    [InlineData("from c in some select (c, 1) into x select x.c", true)]
    [InlineData("from c in some select Same(c)", true)]
    [InlineData("from c in all select Same(c)", false)]
    [InlineData("from c in some select Toss(c)", false)]
    [InlineData("from c in some select c is var copy && true ? 0 : copy", true)]
    [InlineData("from c in (from d in some select d) select c", true)]
    [InlineData("from c in some select all[0]", false)]
    public Task A_value_in_a_query_is_as_nullable_as_what_it_came_from(string query, bool mayBeNull) =>
        Verify.ReportsAsync(
            Build.Of(
                "Dictionary<Coin, Coin?> map, Coin?[] some, Coin[] all",
                query + " [|switch|] { Heads or Tails => 0 }",
                "using System.Linq; partial class Use { static T Same<T>(T value) => value; static Coin Toss(Coin? last) => new Heads(); }"
            ),
            mayBeNull ? "PAT001 'null'; CS8509" : ""
        );

    [Theory]
    [InlineData("Coin c, string? s", "(c, s) switch { (_, string) => 0, (Heads or Tails, null) => 1 }", "")]
    [InlineData(
        "Coin c, string? s",
        "(c, s) [|switch|] { (_, string) => 0, (Heads, null) => 1 }",
        "PAT001 '(Tails, null)'; CS8655"
    )]
    [InlineData("Coin?[] all", "from c in all select c [|switch|] { Coin => 0 }", "PAT001 'null'")]
    [InlineData("Coin c", "c switch { Coin => 0, [|Heads|] => 1 }", "CS8510")]
    [InlineData("Coin c", "switch (c) { case Heads: case Tails: break; case [|Heads|]: break; }", "CS8120")]
    public Task The_compilers_own_reports_are_neither_repeated_nor_relied_on_wrongly(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code, "using System.Linq;"), expected);

    [Fact]
    public async Task No_work_limit_drops_a_gap_that_a_lower_one_reports()
    {
        var build = Build.Of("Tool t, Coin c", "(t, c) switch { (Saw or Saw, Heads) => 0, (Drill, Tails) => 1 }");
        var compilation = build.Compile();
        var seen = new List<string>();
        for (var limit = 20; limit < 1000; limit += 20)
        {
            var reports = await (build with { Options = $"work_limit = {limit}" })
                .WithAnalyzers(compilation)
                .GetAnalyzerDiagnosticsAsync();
            seen.Add(string.Join(" ", reports.Select(report => report.Id).Order(StringComparer.Ordinal)));
        }

        Assert.Equal(
            ["PAT009", "PAT001 PAT009", "PAT001 PAT006"],
            seen.Where((ids, i) => i == 0 || ids != seen[i - 1])
        );
    }
}
