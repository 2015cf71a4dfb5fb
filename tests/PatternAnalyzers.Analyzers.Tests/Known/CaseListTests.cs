using System.Globalization;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class CaseListTests
{
    private const string Types = """
        public interface IService;
        public interface IJob : IService;
        public abstract class Nightly : IJob;
        public class A : Nightly; public class B : Nightly; public class C : IJob;
        public class D : IJob; public class E : IJob; public class F : IJob;
        public class Clock : IService;
        public class Owner { class Hidden : IJob; }
        public enum Day { None, Mon, Tue, Wed, Thu, Fri, Sat, Count }
        public enum Key { K0, K1, K2, K3, K4, K5, K6, K7, K8, K9, K10, K11, K12, K13, K14 }
        public class Awl : Tool;
        public class Holder { public Dictionary<Light, int> Table { get; } = []; public Light Kind; public static Light Current; public Light Read() => Kind; }
        public static class Services { public static void Add<T>() { } public static void Use(object one) { } }
        """;

    private const string FiveDays = "Day.Mon, Day.Tue, Day.Wed, Day.Thu, Day.Fri";
    private const string FiveJobs = "Add<A>(); Add<B>(); Add<C>(); Add<D>(); Add<E>();";

    [Theory]
    [InlineData(FiveJobs, "F")]
    [InlineData(FiveJobs + " Add<Nightly>();", "F")]
    [InlineData("Type[] all = [typeof(A), typeof(B), typeof(C), typeof(D), typeof(F)];", "E")]
    [InlineData("_ = o is A or B or C { } or (D or E);", "F")]
    [InlineData("_ = (o as A, o is B, o is C c, new D(), new List<E>());", "F")]
    [InlineData("_ = n switch { 0 => new A(), 1 => new B(), 2 => new C(), 3 => new D(), _ => (IJob)new E() };", "F")]
    [InlineData(
        "_ = new Dictionary<string, Day> { [\"a\"] = Day.Mon, [\"b\"] = Day.Tue, [\"c\"] = Day.Wed, [\"d\"] = Day.Thu, [\"e\"] = Day.Fri };",
        "Day.Sat"
    )]
    [InlineData("Day[] all = [" + FiveDays + "];", "Day.Sat")]
    [InlineData("Day[] all = [Mon, Tue, Wed, Thu, Fri];", "Day.Sat")]
    [InlineData("_ = o is Day.Mon or Day.Tue or Day.Wed || o is Day.Thu || Equals(o, Day.Sat);", "Day.Fri")]
    [InlineData(
        "Key[] all = [Key.K0, Key.K1, Key.K2, Key.K3, Key.K4, Key.K5, Key.K6, Key.K7, Key.K8, Key.K9, Key.K10, Key.K11];",
        "Key.K12 Key.K13 Key.K14"
    )]
    [InlineData(
        "_ = new Dictionary<Type, int> { [typeof(Heads)] = 1, [typeof(Bike)] = 2, [typeof(Car)] = 3 }; Use(new Dictionary<Type, int> { [typeof(Saw)] = 1, [typeof(Drill)] = 2 });",
        "Awl"
    )]
    [InlineData("if (h.Read() == Light.Go) n = 1; else if (h.Read() == Light.Stop) n = 2;", "Light.Wait")]
    [InlineData("if (h?.Kind == Light.Go) n = 1; else if (h?.Kind is Light.Stop) n = 2;", "Light.Wait")]
    [InlineData("if (many[n].Kind == Light.Go) n = 1; else if (many[n].Kind == Light.Stop) n = 2;", "Light.Wait")]
    [InlineData("if (Holder.Current == Light.Go) n = 1; else if (Holder.Current == Light.Stop) n = 2;", "Light.Wait")]
    [InlineData("if (Light.Go == l) n = 1; else if (l == Light.Stop) n = 2;", "Light.Wait")]
    public async Task A_member_that_mentions_nearly_all_cases_is_a_list_but_not_with_a_file_in_the_first_format(
        string body,
        string missing
    )
    {
        var recorded = await Method(body).Knowing("").RecordAllAsync();

        Assert.Equal(
            $"version 2\n\n{string.Concat(missing.Split(' ').Select(name => $"Use.M skips {name}\n"))}",
            recorded
        );
        await Verify.WarningsAsync(Method(body).Knowing(recorded), "");
        await Verify.WarningsAsync(Method(body).Knowing("Other"), "");
        await Verify.WarningsAsync(Method(body).Knowing("") with { Options = "watch_lists = false" }, "");
    }

    [Theory]
    [InlineData("object all = new Dictionary<Light, int> [|{|] [Light.Go] = 1, [Light.Stop] = 2 };", "'Light.Wait'")]
    [InlineData(
        "SortedDictionary<Light, int> all = new(Comparer<Light>.Default) [|{|] { Light.Go, 1 }, { Light.Stop, 2 } };",
        "'Light.Wait'"
    )]
    [InlineData("_ = new Holder { Table = [|{|] [Light.Go] = 1, [Light.Stop] = 2 } };", "'Light.Wait'")]
    [InlineData("[|if|] (l == Light.Go) n = 1; else if (l is Light.Stop) n = 2;", "'Light.Wait'")]
    [InlineData(
        "if (v is null) n = 0; else if (v is Bike b) n = 1; else if (v is Car && n > 0) n = 2; [|else|] n = 3;",
        "'Truck'"
    )]
    [InlineData("[|if|] (t is Saw) n = 1; else if (t is Drill) n = 2;", "'Awl'")]
    public async Task Two_cases_make_a_dictionary_or_an_if_chain_a_list_in_both_formats(string body, string missing)
    {
        await Verify.ReportsAsync(Method(body).Knowing(""), $"PAT012 {missing}");
        await Verify.ReportsAsync(Method(body).Knowing("Other"), $"PAT012 {missing}");
        await Verify.ReportsAsync(Method(body).Knowing("Light.Wait\nTruck\nAwl"), "");
        await Verify.ReportsAsync(Method(body).Knowing("") with { Options = "ignored_cases = *.Wait, Truck, Awl" }, "");
        await Verify.ReportsAsync(Method(body), "");
    }

    [Theory]
    [InlineData("Add<A>(); Add<B>(); Add<C>(); Add<D>();")]
    [InlineData("Add<Nightly>(); Add<C>(); Add<D>(); Add<E>(); Add<F>();")]
    [InlineData(FiveJobs + " Add<F>();")]
    [InlineData(FiveJobs + " switch (o) { case F: break; }")]
    [InlineData("Add<A>(); Add<C>(); Add<D>(); Add<E>(); Add<F>(); switch (o) { case Nightly: break; }")]
    [InlineData("Day[] all = [" + FiveDays + ", Day.Sat];")]
    [InlineData(
        "Key[] all = [Key.K0, Key.K1, Key.K2, Key.K3, Key.K4, Key.K5, Key.K6, Key.K7, Key.K8, Key.K9, Key.K10];"
    )]
    [InlineData("_ = l switch { Light.Go => new[] { " + FiveDays + " }, Light => null };")]
    [InlineData("switch (v) { case Bike: " + FiveJobs + " break; case Motor: break; }")]
    [InlineData("_ = new Dictionary<Light, Day[]> { [Light.Go] = [" + FiveDays + "] };")]
    [InlineData(
        "DayOfWeek[] all = [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Wednesday, DayOfWeek.Thursday, DayOfWeek.Friday];"
    )]
    [InlineData("_ = new Dictionary<Light, int> { [Light.Go] = 1 };")]
    [InlineData("_ = new Dictionary<Key, int> { [Key.K0] = 1, [Key.K1] = 2 };")]
    [InlineData("_ = new Dictionary<Light, int> { [Light.Go] = 1, [Light.Stop] = 2, [l] = 3 };")]
    [InlineData("_ = new Dictionary<Light, int>(h.Table) { [Light.Go] = 1, [Light.Stop] = 2 };")]
    [InlineData("var all = new Dictionary<Light, int> { [Light.Go] = 1, [Light.Stop] = 2 }; all.Add(Light.Wait, 3);")]
    [InlineData("_ = new Dictionary<Sides, int> { [Sides.Left] = 1, [Sides.Right] = 2 };")]
    [InlineData("if (v is Bike) return; if (v is Car) return;")]
    [InlineData("if (v is Bike) n = 1; else if (v is Motor) n = 2;")]
    [InlineData("if (v is Bike or Car) n = 1; else if (n > 0) n = 2;")]
    [InlineData("if (v is Bike) n = 1; else if (l == Light.Go) n = 2;")]
    [InlineData("if (o is Bike) n = 1; else if (o is Car) n = 2;")]
    [InlineData("if (v is not (Bike or Car)) return; if (v is Bike) n = 1; else if (v is Car) n = 2;")]
    [InlineData("if (l == Light.Go) n = 1; else if (l == Light.Stop) n = 2; else if (l != Light.Go) n = 3;")]
    [InlineData(
        "if (l == Light.Go) n = 1; else if (l == Light.Stop) n = 2; switch (l) { case Light.Wait: case Light: break; }"
    )]
    public Task Code_that_picks_a_few_cases_or_handles_the_rest_elsewhere_is_quiet(string body) =>
        Verify.WarningsAsync(Method(body).Knowing(""), "");

    [Theory]
    [InlineData(
        "enum Mode { none, UNKNOWN, A, B, C }",
        "Mode v",
        "if (v == Mode.A) { } else if (v is Mode.B or Mode.C) { }"
    )]
    [InlineData(
        "interface INode; abstract class Expr : INode; class X1 : Expr; class X2 : Expr; class X3 : Expr; class X4 : Expr; class X5 : Expr; class X6 : Expr; class X7 : Expr; class X8 : Expr; class Name : INode; class Word : INode;",
        "INode v",
        "if (v is Expr) { } else if (v is Name) { }"
    )]
    public Task An_if_chain_is_not_reported_for_a_member_named_None_or_for_cases_that_only_a_base_type_mentions(
        string types,
        string parameter,
        string body
    ) => Verify.WarningsAsync(new Build($"class Use {{ void M({parameter}) {{ {body} }} }} {types}").Knowing(""), "");

    [Theory]
    [InlineData("class Use { static Day[] Other = [], All = [DAYS]; }", "Use.All")]
    [InlineData("class Use { Day[] All { get; } = [DAYS]; }", "Use.All")]
    [InlineData("class Base(params Day[] all); class Use() : Base(DAYS);", "Use.Use")]
    [InlineData("class On(params Day[] all) : Attribute; [On(DAYS)] record Use(int N);", "Use")]
    [InlineData("class On(params Day[] all) : Attribute; class Use { [On(DAYS)] void M() { } }", "Use.M")]
    [InlineData(
        "Day[] some = [[|Day.Mon|], Day.Tue]; Day[] all = [Day.Wed, Day.Thu, Day.Fri]; class Other;",
        "Program.Main"
    )]
    public async Task Any_kind_of_member_can_be_a_list_and_gets_one_report(string code, string member)
    {
        var build = new Build(code.Replace("DAYS", FiveDays.Replace("Day.Mon", "[|Day.Mon|]")), Model.Source + Types);

        await Verify.WarningsAsync(build.Knowing(""), "PAT012 'Day.Sat'");
        await Verify.WarningsAsync(build.Knowing($"version 2\n{member} skips Day.Sat"), "");
    }

    [Fact]
    public async Task A_list_with_skips_lines_stays_watched_when_it_mentions_too_few_cases()
    {
        var build = Method(
            "Key[] all = [[|Key.K0|], Key.K1, Key.K2, Key.K3, Key.K4, Key.K5, Key.K6, Key.K7, Key.K8, Key.K9, Key.K10];"
        );

        await Verify.ReportsAsync(
            build.Knowing("version 2\nUse.M skips Key.K11\nUse.M skips Key.K12"),
            "PAT012 'Key.K13', 'Key.K14'"
        );
    }

    [Theory]
    [InlineData(
        "Add<[|A|]>(); Add<B>(); Add<C>(); Add<D>(); Add<E>();",
        "This member mentions 5 of the 6 implementations of 'IJob', but not 'F'; handle it here, or add 'Use.M skips F' to KnownCases.txt"
    )]
    [InlineData(
        "_ = new Dictionary<Day, int> [|{|] [Day.Mon] = 1, [Day.Tue] = 2, [Day.Wed] = 3, [Day.Thu] = 4 };",
        "No entry names 'Fri', 'Sat', so they get no value from this dictionary; handle them here, or add lines such as 'Use.M skips Day.Fri' to KnownCases.txt"
    )]
    public async Task The_message_for_a_list_says_what_it_has_and_what_it_leaves_out(string body, string message)
    {
        var reports = await Verify.ReportsAsync(Method(body).Knowing(""), "PAT012");

        Assert.Equal(message, reports[0].GetMessage(CultureInfo.InvariantCulture));
    }

    [Fact]
    public Task An_if_chain_past_the_work_limit_gets_PAT009_at_its_member()
    {
        var build = new Build(
            "class Use { void [|M|](Light l, int n) { if (l == Light.Go) n = 1; else if (l == Light.Stop) n = 2; } }",
            Model.Source
        );
        return Verify.ReportsAsync(build.Knowing("") with { Options = "work_limit = 3" }, "PAT009");
    }

    [Theory]
    [InlineData(FiveJobs + "|", " Add<F>();")]
    [InlineData("\n  Add<A>();\n  Add<B>();\n  Add<C>();\n  Add<D>();\n  Add<E>(); // last\n|  n++;", "  Add<F>();\n")]
    [InlineData("Day[] all = [" + FiveDays + "|];", ", Day.Sat")]
    [InlineData("Day[] all = {\n\tMon, Tue, Wed, Thu,\n\tFri,\n|};", "\tSat,\n")]
    [InlineData("List<IJob> all = new()\n{\n  new A(), new B(), new C(), new D(),\n  new E()|\n};", ",\n  new F()")]
    public async Task The_fix_extends_a_list_whose_items_differ_only_in_their_case(string body, string added)
    {
        var (before, after) = (Method(body.Replace("|", "")).Knowing(""), Method(body.Replace("|", added)).Knowing(""));

        Assert.Equal(after.Sources[0], (await before.HandleAsync()).Text);
        await Verify.ReportsAsync(after, "");
    }

    [Theory]
    [InlineData("_ = new Dictionary<Light, int> { [Light.Go] = 0, [Light.Stop] = 0 };")]
    [InlineData("if (l == Light.Go) n = 1; else if (l == Light.Stop) n = 2;")]
    [InlineData("Use((Day.Mon, 1)); Use((Day.Tue, 2)); Use((Day.Wed, 3)); Use((Day.Thu, 4)); Use((Day.Fri, 5));")]
    [InlineData("_ = o is A or B or C or D or E;")]
    [InlineData(
        "Use(new A()); Use(new B()); Use(new C()); Use(new D()); Use(new E()); Use(new F()); } class G(int size) : IJob {"
    )]
    public async Task Where_a_new_item_would_need_something_made_up_recording_is_the_only_action(string body) =>
        Assert.True(
            Recording.IsRecording(Assert.Single(await Lightbulb.ApplyAsync(Method(body).Knowing(""), "PAT012")).Title)
        );

    private static Build Method(string body) =>
        new(
            $"using static Services; using static Day; class Use {{ void M(Light l, Vehicle v, Tool t, Holder h, Holder[] many, object o, int n) {{ {body.Replace("Use(", "Services.Use(")} }} }}",
            Model.Source + Types
        );
}
