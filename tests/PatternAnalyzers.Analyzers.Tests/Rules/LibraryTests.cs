namespace PatternAnalyzers.Analyzers.Tests.Rules;

/// <summary>
/// These use the libraries' real assemblies. Only Spire and ExhaustiveMatching are replaced by stand-ins.
/// </summary>
public class LibraryTests
{
    private const string Usings = """
        using Google.Protobuf.WellKnownTypes;
        using Microsoft.AspNetCore.Http.HttpResults;
        using Microsoft.FSharp.Collections;
        using Microsoft.FSharp.Core;
        using OneOf;
        [ProtoBuf.ProtoContract] enum Hue { Red, Blue }
        enum Tint { Pale, [ProtoBuf.ProtoEnum(Name = "DEEP")] Deep }
        sealed class Id(OneOf<int, string?> value) : OneOfBase<int, string?>(value);
        """;

    private static readonly MetadataReference[] Libraries =
    [
        .. new[]
        {
            typeof(OneOf.IOneOf),
            typeof(Google.Protobuf.IMessage),
            typeof(ProtoBuf.ProtoContractAttribute),
            typeof(Microsoft.FSharp.Core.Unit),
            typeof(Microsoft.AspNetCore.Http.IResult),
            typeof(Microsoft.AspNetCore.Http.TypedResults),
        }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)),
    ];

    [Theory]
    [InlineData("OneOf<int, string> x", "x.Value switch { int => 1, string => 2 }", "")]
    [InlineData("OneOf<int, string> x", "x.Value switch { int => 1, string => 2, _ => 3 }", "")]
    [InlineData("OneOf<int, string> x", "x.Value switch { int => 1, string => 2, [|Guid|] => 3 }", "PAT005 'Guid'")]
    [InlineData(
        "OneOf<int?, Coin, Light> x",
        "x.Value [|switch|] { int => 1, Heads => 2, Light.Go or Light.Stop => 3 }",
        "PAT001 'Tails', 'Light.Wait', 'null'; CS8509"
    )]
    [InlineData("Id x", "x.Value [|switch|] { int => 1, string => 2 }", "PAT001 'null'; CS8509")]
    [InlineData("Id x", "x.Value is null ? 0 : x.Value switch { int => 1, string => 2 }", "")]
    [InlineData("OneOf<int, string> x", "x [|switch|] { { Value: int } => 1 }", "PAT001 '{ Value: string }'; CS8509")]
    [InlineData("OneOf<int, string> x", "(x.Value, 1) switch { (int, _) => 1, (string, _) => 2 }", "")]
    [InlineData("<T>(OneOf<T, Heads> x) where T : notnull", "x.Value [|switch|] { Heads => 1 }", "PAT001 'T'; CS8509")]
    [InlineData("IOneOf x", "x.Value [|switch|] { int => 1 }", "CS8509")]
    [InlineData("Results<Ok<int>, NotFound> r", "r.Result switch { Ok<int> => 1, NotFound => 2 }", "")]
    [InlineData(
        "Results<Ok<int>, NotFound> r",
        "r.Result switch { NotFound => 2, [|_|] => throw new UnreachableException() }",
        "PAT003 'Ok<int>'"
    )]
    public Task The_value_of_a_OneOf_or_Results_is_closed_over_its_type_arguments(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Of(parameters, code), expected);

    [Theory]
    [InlineData("NullValue n", "n [|switch|] { NullValue.NullValue => 0 }", "CS8524")]
    [InlineData("NullValue n, Coin c", "(n, c) [|switch|] { (NullValue.NullValue, Heads or Tails) => 0 }", "CS8524")]
    [InlineData(
        "NullValue n, Coin c",
        "(n, c) switch { (NullValue.NullValue, Heads) => 0, (_, Heads or Tails) => 1 }",
        ""
    )]
    [InlineData(
        "Syntax s",
        "s switch { Syntax.Proto2 or Syntax.Proto3 => 0, [|_|] => throw new UnreachableException() }",
        "PAT003 'Syntax.Editions'"
    )]
    [InlineData("Hue h", "h [|switch|] { Hue.Red => 0, Hue.Blue => 1 }", "CS8524")]
    [InlineData("Hue h", "h [|switch|] { Hue.Red => 0 }", "PAT001 'Hue.Blue'; CS8509")]
    [InlineData("Tint t", "t [|switch|] { Tint.Pale => 0, Tint.Deep => 1 }", "CS8524")]
    [InlineData("Value v", "v.KindCase switch { <= Value.KindOneofCase.ListValue and >= 0 => 0 }", "")]
    public Task A_protobuf_enum_keeps_the_compilers_warning_about_unnamed_values(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Of(parameters, code), expected);

    [Theory]
    [InlineData(
        "FSharpChoice<int, string> c",
        "c switch { { IsChoice1Of2: true } => 0, FSharpChoice<int, string>.Choice2Of2 => 1 }",
        ""
    )]
    [InlineData(
        "FSharpChoice<int, string> c",
        "c [|switch|] { { IsChoice1Of2: false } => 0 }",
        "PAT001 'FSharpChoice<int, string>.Choice1Of2'; CS8509"
    )]
    [InlineData("FSharpResult<int, string> r", "r switch { { IsOk: true } => 0, { IsError: true } => 1 }", "")]
    [InlineData(
        "FSharpResult<int, string> r",
        "r switch { _ when r.IsOk => 0, [|_|] => throw new UnreachableException() }",
        "PAT003 '{ IsError: true }'"
    )]
    [InlineData(
        "FSharpList<int> l",
        "l [|switch|] { { IsCons: true, Head: 0 } => 0, { IsCons: true } => 1 }",
        "PAT001 '{ IsEmpty: true }'; CS8509"
    )]
    [InlineData("FSharpValueOption<int> o", "o switch { { IsNone: true } => 0, { IsSome: true } => 1 }", "")]
    [InlineData("FSharpValueOption<int> o", "o switch { { IsValueNone: true } => 0, _ when o.IsSome => 1 }", "")]
    [InlineData(
        "FSharpValueOption<int> o",
        "o [|switch|] { { IsNone: true } => 0 }",
        "PAT001 '{ IsValueSome: true }'; CS8509"
    )]
    [InlineData("FSharpOption<int>? o", "o [|switch|] { null => 0, { Value: 0 } => 1 }", "CS8509")]
    public Task An_FSharp_case_is_tested_by_its_class_or_its_Is_property(
        string parameters,
        string code,
        string expected
    ) => Verify.ReportsAsync(Of(parameters, code), expected);

    [Theory]
    [InlineData(
        "OneOf<int, string, Heads> x",
        "x.Value switch { int n => n }",
        "PAT001",
        "string @string => throw new NotImplementedException(), Heads => throw"
    )]
    [InlineData(
        "OneOf<int, string> x",
        "x.Value switch { int => 1, _ => 2 }",
        "PAT012",
        "int => 1, string => 2, _ => 2"
    )]
    [InlineData(
        "FSharpResult<int, string> r",
        "r switch { { IsOk: true } => 0, _ => 2 }",
        "PAT012",
        "{ IsError: true } => 2, _ => 2"
    )]
    public async Task The_fixes_write_the_cases_of_a_OneOf_and_of_an_FSharp_union(
        string parameters,
        string code,
        string id,
        string expected
    ) =>
        Assert.Contains(
            expected,
            (await Lightbulb.ApplyAsync(Of(parameters, code).Knowing(""), id))
                .Last(action => !Known.Recording.IsRecording(action.Title))
                .Text
        );

    [Fact]
    public async Task The_catch_all_of_a_switch_on_a_OneOf_can_be_split_into_cases() =>
        Assert.Contains(
            "{ int => 1, string => 1, _ => 1 }",
            Assert
                .Single(await Lightbulb.RefactorAsync(Of("OneOf<int, string> x", "x.Value switch { _ => 1 }"), "_ =>"))
                .Text
        );

    [Theory]
    [InlineData(
        "FSharpChoice<int, string> x",
        "(FSharpChoice<int, string>.Choice1Of2, 1) => 0, (FSharpChoice<int, string>.Choice2Of2, 1) => 0, _ => 1"
    )]
    [InlineData("FSharpResult<int, string> x", "({ IsOk: true }, 1) => 0, ({ IsError: true }, 1) => 0, _ => 1")]
    public async Task A_wildcard_for_an_FSharp_union_inside_a_pattern_is_split_into_its_cases(
        string parameter,
        string expected
    )
    {
        var build = Of($"{parameter}, int n", "(x, n) switch { (_, 1) => 0, _ => 1 }");

        Assert.Contains(expected, Assert.Single(await Lightbulb.RefactorAsync(build, "_, 1")).Text);
    }

    [Theory]
    [InlineData("Houtamelo.Spire", "PAT001 'B'; CS8509")]
    [InlineData("Elsewhere", "CS8509")]
    public Task Spires_attribute_closes_a_type(string space, string expected) =>
        Verify.ReportsAsync(
            Build.Of(
                "Base b",
                "b [|switch|] { A => 0 }",
                $"namespace {space} {{ class EnforceExhaustivenessAttribute : Attribute; }} [{space}.EnforceExhaustiveness] public abstract class Base; class A : Base; class B : Base;"
            ),
            expected
        );

    [Fact]
    public Task ExhaustiveMatchings_attribute_and_helper_work_unchanged()
    {
        var library = new Build(
            """
            namespace ExhaustiveMatching;
            public class ClosedAttribute(params System.Type[] cases) : System.Attribute { public object Cases => cases; }
            public class ExhaustiveMatchFailedException : System.Exception;
            public static class ExhaustiveMatch { public static ExhaustiveMatchFailedException Failed<T>(T value) => new(); }
            """
        )
        {
            Name = "Library",
        };
        var user = Build.Of(
            "Base b",
            "b switch { A => 0, [|_|] => throw ExhaustiveMatch.Failed(b) }",
            "using ExhaustiveMatching; [Closed(typeof(A))] public abstract class Base; class A : Base; class B : Base;"
        );
        return Verify.ReportsAsync(user with { References = [library.EachFormOfReference().Last()] }, "PAT003 'B'");
    }

    private static Build Of(string parameters, string code) =>
        Build.Of(parameters, code, Usings) with
        {
            References = Libraries,
        };
}
