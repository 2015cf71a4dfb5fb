namespace PatternAnalyzers.Analyzers.Tests.Known;

/// <summary>Every kind of member that can hold a switch, with the name that KnownCases.txt gives it.</summary>
public static class MemberKinds
{
    /// <summary>
    /// The code, in which SWITCH stands for a switch expression, and the member's name in the second format.
    /// </summary>
    public static TheoryData<string, string> All =>
        new()
        {
            { "namespace A.B { class C<T> { class D { int M<U>(int n) => SWITCH; } } }", "A.B.C.D.M" },
            { "class C { int M() { int Local() => ((Func<int>)(() => SWITCH))(); return Local(); } }", "C.M" },
            { "class C { int P { get { return SWITCH; } } }", "C.P" },
            { "class C { int P { get; } = SWITCH; }", "C.P" },
            { "class C { public Func<int> E = () => 0, F = () => SWITCH; }", "C.F" },
            { "class C { int this[int i] => SWITCH; }", "C.this" },
            { "class C { public Func<int> F = () => SWITCH; }", "C.F" },
            { "class C { C() => _ = SWITCH; }", "C.C" },
            { "class C { int this[int i] => SWITCH; int this[string s] => 0; }", "C.this(int)" },
            { "class C { event Action E { add { _ = SWITCH; } remove { } } }", "C.E" },
            { "class C { C() => _ = SWITCH; C(int n) { } }", "C.C()" },
            { "class B(int n); class C() : B(SWITCH);", "C.C" },
            { "class C { public static int operator -(C c) => SWITCH; }", "C.op_UnaryNegation" },
            {
                "class C : IComparable<List<int>> { int IComparable<List<int>>.CompareTo(List<int>? o) => SWITCH; }",
                "C.CompareTo"
            },
            { "static class C { extension(int n) { public int P => SWITCH; } }", "C.P" },
            { "partial class C { public partial int P { get; } public partial int P => SWITCH; }", "C.P" },
            { "partial class C { private partial int M(); private partial int M() => SWITCH; }", "C.M" },
            { "file class @class { int @if() => SWITCH; }", "class.if" },
            {
                "class C { int M(ref int? a, List<(int, string)>? b) => SWITCH; void M() { } }",
                "C.M(ref int?, List<(int, string)>)"
            },
            {
                "namespace A { class X; } namespace B { class X; } class C { int M(A.X x) => SWITCH; void M(B.X x) { } }",
                "C.M(A.X)"
            },
            { "_ = SWITCH;", "Program.Main" },
        };

    /// <summary>Replaces SWITCH with a switch on a coin that has an arm for Heads and one more.</summary>
    internal static Build WithSwitch(string code, string lastArm) =>
        new(
            code.Replace("SWITCH", $"Get.Coin switch {{ Heads => 0, {lastArm} }}", StringComparison.Ordinal),
            Model.Source + "static class Get { public static Coin Coin => new Heads(); }"
        );
}
