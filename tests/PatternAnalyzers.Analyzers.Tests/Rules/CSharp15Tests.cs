namespace PatternAnalyzers.Analyzers.Tests.Rules;

public class CSharp15Tests
{
    private const string Declarations = """
        public closed class Door;
        public sealed class Open : Door;
        public sealed class Shut : Door;
        public union Prize(Coin, int, Light);
        public union Spare(Coin?, int);
        public union Count(Coin, int?);
        public union Either<T>(T, string);
        internal interface IGift;
        internal union Bundle(Coin, string) : IGift;
        public union Nested(Prize, string);

        [System.Runtime.CompilerServices.Union]
        public sealed class Delegating : Delegating.IUnionMembers
        {
            public interface IUnionMembers
            {
                static Delegating Create(bool value) => new();
                static Delegating Create(Coin value) => new();
                object? Value { get; }
            }

            public object Value => false;
            object? IUnionMembers.Value => new Heads();
        }

        [System.Runtime.CompilerServices.Union]
        public readonly struct Optional
        {
            public Optional(Coin? value) => Value = value;
            public Optional(int value) => Value = value;
            public object? Value { get; }
            public bool HasValue => Value is not null;
        }

        namespace System.Runtime.CompilerServices
        {
            public sealed class IsClosedTypeAttribute : Attribute;
            public sealed class UnionAttribute : Attribute;
            public interface IUnion { object? Value { get; } }
        }
        """;

    [Theory]
    [InlineData("Door d", "d [|switch|] { Open => 0 }", "PAT001 'Shut'; CS8509")]
    [InlineData("Either<int> e", "e is int ? 0 : e switch { string => 1 }", "")]
    [InlineData("Spare s", "s switch { null and null => 0, Coin or int => 1 }", "")]
    [InlineData("Prize p", "p [|switch|] { }", "PAT001 'Heads', 'Tails', 'int', 'Light'; CS8509")]
    [InlineData("Prize p", "p switch { Heads or Tails => 0, int => 1, Light.Stop or Light.Wait or Light.Go => 2 }", "")]
    [InlineData(
        "Prize p",
        "p [|switch|] { Coin => 0, > 0 => 1, Light and not Light.Go => 2 }",
        "PAT001 '<= 0', 'Light.Go'; CS8509"
    )]
    [InlineData(
        "Prize p",
        "p switch { { Value: Coin } => 0, int and < 0 => 1, int and >= 0 => 2, [|_|] => throw new UnreachableException() }",
        "PAT003 'Light'"
    )]
    [InlineData(
        "Optional o",
        "o switch { { HasValue: false } => 0, Coin or int => 1, _ => throw new UnreachableException() }",
        ""
    )]
    [InlineData("Optional o", "o switch { { HasValue: true } => 0, null => 1 }", "")]
    [InlineData(
        "Optional o",
        "o switch { { HasValue: false } => 0, Coin => 1, [|_|] => throw new UnreachableException() }",
        "PAT003 'int'"
    )]
    [InlineData("Prize p", "p switch { not Coin => 0, Heads => 1, Tails => 2, [|_|] => 3 }", "PAT007")]
    [InlineData("Prize p", "p switch { Coin or int or Light => 0, _ => 1 }", "")]
    [InlineData(
        "Delegating d",
        "d [|switch|] { bool or { Value: Coin } => 0 }",
        "PAT001 '{ Value: not (Heads or Tails) } and Heads', '{ Value: not (Heads or Tails) } and Tails'; CS8509"
    )]
    [InlineData("Prize? p", "p [|switch|] { Heads or Tails or int or Light => 0 }", "PAT001 'null'; CS8509")]
    [InlineData("Spare s", "s [|switch|] { Heads or Tails or int => 0 }", "PAT001 'null'; CS8509")]
    [InlineData("IGift g", "g [|switch|] { }", "PAT001 'Bundle'; CS8509")]
    [InlineData("<T>(Either<T> e) where T : class", "e switch { T => 0, string => 1 }", "")]
    [InlineData("<T>(Either<T> e) where T : struct", "e [|switch|] { string => 1 }", "PAT001 'T'; CS8509")]
    [InlineData("Count s", "s [|switch|] { Heads or Tails or int => 0 }", "PAT001 'null'; CS8509")]
    [InlineData("Either<Coin?> s", "s [|switch|] { Heads or Tails or string => 0 }", "PAT001 'null'; CS8509")]
    [InlineData("Either<Coin> s", "s switch { Heads or Tails or string => 0 }", "")]
    [InlineData("Spare s", "s [|switch|] { Coin or int => 0 }", "CS8655")]
    [InlineData(
        "Maybe<Prize> m",
        "m [|switch|] { Nothing<Prize> or Just<Prize>(Coin or Light) => 0 }",
        "PAT001 'Just<Prize>(int)'; CS8509"
    )]
    [InlineData(
        "Nested n",
        "n [|switch|] { string => 0, Prize and (Coin or int) => 1 }",
        "PAT001 'Prize and Light'; CS8509"
    )]
    public Task A_closed_class_and_a_union_are_closed_over_their_cases(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Build.Of(parameters, code, Declarations), expected);

    [Fact]
    public async Task A_closed_class_and_a_union_of_another_assembly_are_closed()
    {
        var user = new Build(
            "class C { int M(Door d, Prize p) => (d, p) [|switch|] { (Open, _) => 0, (_, Coin or int) => 1 }; }"
        );
        foreach (var library in new Build(Declarations, Model.Source) { Name = "Library" }.EachFormOfReference())
            await Verify.ReportsAsync(user with { References = [library] }, "PAT001 '(Shut, Light)'; CS8509");
    }
}
