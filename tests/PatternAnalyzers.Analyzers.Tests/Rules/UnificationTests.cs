namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class UnificationTests
{
    [Theory]
    [InlineData("Tag<int> t", "t switch { IntTag => 0 }", "")]
    [InlineData("Tag<bool> t", "t switch { }", "")]
    [InlineData("<T>(Tag<T> t)", "t [|switch|] { IntTag => 0 }", "PAT001 'TextTag'; CS8509")]
    [InlineData("<T>(Tag<T> t) where T : struct", "t switch { IntTag => 0 }", "")]
    [InlineData("<T>(Tag<List<T>> t)", "t switch { }", "")]
    [InlineData("<N>(Same<N, S<N>> p)", "p switch { }", "")]
    [InlineData("<A, B>(Same<A, B> p)", "p switch { Refl<B> => 0 }", "")]
    [InlineData("Grow<List<int>[]> g", "g [|switch|] { Stop<List<int>[]> => 0 }", "PAT001 'Most<int>'; CS8509")]
    [InlineData("Grow<int[]> g", "g switch { Stop<int[]> => 0 }", "")]
    [InlineData("Same<(int A, int B), (int C, int D)> p", "p [|switch|] { }", "PAT001 'Refl<(int A, int B)>'; CS8509")]
    [InlineData("Same<dynamic, object> p", "p [|switch|] { }", "PAT001 'Refl<dynamic>'; CS8509")]
    [InlineData("Same<nint, IntPtr> p", "p [|switch|] { }", "PAT001 'Refl<nint>'; CS8509")]
    [InlineData("Tag<string?> t", "t [|switch|] { }", "PAT001 'TextTag'; CS8509")]
    [InlineData("<T>(Maybe<T> m)", "m [|switch|] { Just<int> => 0, Nothing<T> => 1 }", "PAT001 'Just<T>'; CS8509")]
    public Task A_case_that_cannot_be_unified_is_no_case(string parameters, string code, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                public sealed class Z; public sealed class S<N>;
                public abstract record Same<A, B>;
                public sealed record Refl<X> : Same<X, X>;
                public abstract record Grow<T>;
                public sealed record Stop<T> : Grow<T>;
                public abstract record More<T> : Grow<T[]>;
                public sealed record Most<T> : More<List<T>>;
                """
            ),
            expected
        );

    [Theory]
    [InlineData("<T>(Tag<T> a, Tag<T> b)", "(a, b) switch { (IntTag, IntTag) => 0, (TextTag, TextTag) => 1 }", "")]
    [InlineData(
        "<T>(Tag<T> a, Tag<T> b)",
        "(a, b) switch { {|PAT005:(IntTag, TextTag)|} => 0, {|PAT004:_|} => 1 }",
        "PAT005 '(IntTag, TextTag)'; PAT004 '(IntTag, IntTag)', '(TextTag, _)'"
    )]
    [InlineData(
        "<T, U>(Tag<T> a, Tag<U> b)",
        "(a, b) [|switch|] { (IntTag, IntTag) => 0, (TextTag, _) => 1 }",
        "PAT001 '(IntTag, TextTag)'; CS8509"
    )]
    [InlineData("<N>(Row<N> a, Row<N> b)", "(a, b) switch { (End, End) => 0, (IMore, IMore) => 1 }", "")]
    [InlineData(
        "<N, K>(Row<N> a, Row<K> b)",
        "(a, b) [|switch|] { (End, _) or (_, End) => 0, (More<Z>, More<Z>) => 1 }",
        "PAT001 '(Row<N> and More<Z>, Row<K>)', '(Row<N> and not More<Z>, Row<K>)'; CS8509"
    )]
    [InlineData("<N>(Row<N> a, Same<N, Z> proof)", "(a, proof) switch { (End, _) => 0 }", "")]
    [InlineData(
        "<T>(Tag<T> tag, T value) where T : notnull",
        "(tag, value) switch { (IntTag, int) => 0, (TextTag, string) => 1 }",
        ""
    )]
    [InlineData(
        "<T>(Tag<T> tag, T value)",
        "(tag, value) [|switch|] { (IntTag, int) => 0, (TextTag, string) => 1 }",
        "PAT001 '(TextTag, null)'; CS8509"
    )]
    [InlineData(
        "<T>(Tag<T> tag, Maybe<T> m)",
        "(tag, m) switch { (IntTag, Just<int> or Nothing<int>) => 0, (TextTag, _) => 1 }",
        ""
    )]
    public Task A_type_argument_implied_by_one_position_holds_in_the_others(
        string parameters,
        string code,
        string expected
    ) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                public sealed class Z; public sealed class S<N>;
                public interface IMore;
                public abstract record Row<N>;
                public sealed record End : Row<Z>;
                public sealed record More<M> : Row<S<M>>, IMore;
                public abstract record Same<A, B>;
                public sealed record Refl<X> : Same<X, X>;
                """
            ),
            expected
        );

    [Theory]
    [InlineData("IFeed<Coin> f", "f [|switch|] { Feed<Coin> => 0 }", "PAT001 'IFeed<Coin>'; CS8509")]
    [InlineData("IFeed<int> f", "f switch { Feed<int> => 0 }", "")]
    [InlineData("IMake<object> m", "m [|switch|] { }", "PAT001 'MakeHeads', 'MakeText'; CS8509")]
    [InlineData("ITake<Coin> t", "t [|switch|] { }", "PAT001 'TakeAll'; CS8509")]
    [InlineData(
        "<T>(IMake<T> a, IMake<T> b)",
        "(a, b) switch { (MakeHeads, MakeText) => 0, [|_|] => 1 }",
        "PAT004 '(MakeHeads, MakeHeads)', '(MakeHeads, MakeInt)', '(MakeInt, _)', '(MakeText, _)'"
    )]
    [InlineData("<T>(IKey<T> k, Tag<T> t)", "(k, t) [|switch|] { (_, IntTag) => 0 }", "PAT001 '(_, TextTag)'; CS8509")]
    [InlineData("IKey<string> k", "k switch { Both => 0 }", "")]
    [InlineData("object[] a", "a switch { string[] => 0, not string[] => 1 }", "")]
    public Task A_case_of_a_variant_interface_implies_nothing_about_the_type_argument(
        string parameters,
        string code,
        string expected
    ) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                internal interface IFeed<out T>;
                internal sealed class Feed<T> : IFeed<T>;
                internal interface IMake<out T>;
                internal sealed class MakeHeads : IMake<Heads>;
                internal sealed class MakeInt : IMake<int>;
                internal sealed class MakeText : IMake<string>;
                internal interface ITake<in T>;
                internal sealed class TakeAll : ITake<object>;
                internal sealed class TakeHeads : ITake<Heads>;
                internal interface IKey<T>;
                internal sealed class Both : IKey<int>, IKey<string>;
                internal sealed class OnlyInt : IKey<int>;
                """
            ),
            expected
        );

    [Theory]
    [InlineData("Lease<Cursor> l", "l [|switch|] { }", "PAT001 'Held<Cursor>'; CS8509")]
    [InlineData("Cell<Light> c", "c switch { Empty<Light> => 0 }", "")]
    [InlineData(
        "Cell<string> c",
        "c [|switch|] { Empty<string> => 0 }",
        "PAT001 'Boxed<string>', 'Sorted<string>'; CS8509"
    )]
    [InlineData("<T>(Cell<T> c)", "c [|switch|] { Empty<T> => 0 }", "PAT001 'Cell<T>'; CS8509")]
    [InlineData(
        "<T>(Cell<T> c) where T : struct, IComparable<T>",
        "c [|switch|] { Empty<T> => 0 }",
        "PAT001 'Sorted<T>'; CS8509"
    )]
    public Task A_violated_constraint_rules_a_case_out_and_a_doubtful_one_makes_it_unnameable(
        string parameters,
        string code,
        string expected
    ) =>
        Verify.ReportsAsync(
            Build.Of(
                parameters,
                code,
                """
                public ref struct Cursor : IDisposable { public void Dispose() { } }
                public abstract record Lease<T> where T : allows ref struct;
                public sealed record Held<T> : Lease<T> where T : IDisposable, allows ref struct;
                public abstract record Cell<T>;
                public sealed record Empty<T> : Cell<T>;
                public sealed record Boxed<T> : Cell<T> where T : class;
                public sealed record Sorted<T> : Cell<T> where T : IComparable<T>;
                """
            ),
            expected
        );

    [Fact]
    public Task A_cases_own_type_parameter_is_not_that_of_another_value() =>
        Verify.ReportsAsync(
            new Build(
                """
                public abstract record Tree;
                public sealed record Leaf : Tree;
                public sealed record Node<T> : Tree
                {
                    int M(Tree other) => other [|switch|] { Leaf => 0, Node<T> => 1 };
                }
                """
            ),
            "PAT001 'Tree'; CS8509"
        );
}
