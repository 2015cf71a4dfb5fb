// How a C# pattern becomes tests
//
// C# has many ways to write one question. `Circle`, `Circle _` and `Circle { }` match the same values, and on a record
// so do `Circle(> 0)` and `Circle { Radius: > 0 }`. PatternReader reduces every pattern to a tree of the few tests in
// this file, so that the code which builds the matrix need not know each form. For example,
//
//     Circle { Radius: > 0 } circle
//
// becomes
//
//     All
//       All
//         IsType(Circle)
//         Member(Radius, Compare(int, >, 0))
//       Bind(circle)
//
// Every test is about one value. IsNull, IsType and Compare look at that value itself. Not, All and AnyOf combine tests
// of the same value. Only Member and Element move on to another: the Compare above is about the radius.
//
// A Member or an Element does not check that what it reads exists. It always comes with the tests that do, as
// IsType(Circle) does above. In the same way, the list pattern `[1, .., 9]` on an array becomes
//
//     All
//       IsType(int[])
//       All
//         Member(Length, Compare(int, >=, 2))
//         Element(0, Compare(int, ==, 1))
//         Element(-1, Compare(int, ==, 9))
//
// The discard `_` is Anything, an All with no parts. A form that the reader does not model is Opaque, which may pass or
// fail for any value: an arm that depends on it can be reached, but does not make a switch complete.
//
// Guards, and the `if` statements before a switch, are read into the same tests. BranchFacts.cs explains how.

using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>A test of one value, in the small language that every C# pattern is reduced to.</summary>
internal abstract class PatternTest
{
    private PatternTest() { }

    /// <summary>The test that every value passes, even null. Callers recognize it by reference.</summary>
    public static PatternTest Anything { get; } = new All([]);

    /// <summary>The test that no value passes. Callers recognize it by reference.</summary>
    public static PatternTest Nothing { get; } = new AnyOf([]);

    /// <summary>
    /// The one <c>bool</c> that passes this test: true for the patterns <c>true</c> and <c>not false</c>. It is null
    /// unless the test is a <c>bool</c> constant or a negation of one.
    /// </summary>
    public bool? MatchedBool =>
        this switch
        {
            Not not => !not.Operand.MatchedBool,
            Compare compare => compare.Constant as bool?,
            PatternTest => null,
        };

    /// <summary>
    /// Returns a test that passes if all of <paramref name="tests"/> do. It flattens one level of <see cref="All"/>,
    /// and is <see cref="Anything"/> or <see cref="Nothing"/> itself where the parts make that plain.
    /// </summary>
    public static PatternTest And(IEnumerable<PatternTest> tests)
    {
        var parts = tests.SelectMany(test => (test as All)?.Parts ?? [test]).ToList();
        if (parts.Count == 0)
            return Anything;
        if (parts.Contains(Nothing))
            return Nothing;
        return parts.Count == 1 ? parts[0] : new All(parts);
    }

    /// <summary>
    /// Returns a test that passes if any of <paramref name="tests"/> does. It flattens one level of
    /// <see cref="AnyOf"/>, and is <see cref="Anything"/> or <see cref="Nothing"/> itself where the parts make that
    /// plain.
    /// </summary>
    public static PatternTest Or(IEnumerable<PatternTest> tests)
    {
        var parts = tests.SelectMany(test => (test as AnyOf)?.Parts ?? [test]).ToList();
        if (parts.Count == 0)
            return Nothing;
        if (parts.Contains(Anything))
            return Anything;
        return parts.Count == 1 ? parts[0] : new AnyOf(parts);
    }

    /// <summary>
    /// Creates a test that applies <paramref name="inner"/> to one member. If the member is a position, the other
    /// positions get discards, as in the pattern <c>(_, Letter)</c>, since a witness has to write them all.
    /// </summary>
    public static PatternTest ForMember(MemberAccess access, PatternTest inner) =>
        access.Positions is { } positions
            ? new All([.. positions.Select(position => new Member(position, position == access ? inner : Anything))])
            : new Member(access, inner);

    public sealed class IsNull : PatternTest;

    /// <summary>Passes for a value that is not null and has the given type.</summary>
    public sealed class IsType(ITypeSymbol type) : PatternTest
    {
        public ITypeSymbol Type { get; } = type;

        /// <summary>Whether the pattern is written <c>{ }</c>, whose only purpose is to test for null.</summary>
        public bool IsNullTest { get; init; }

        /// <summary>Whether the pattern is a type with no subpatterns, such as <c>Problem other</c>.</summary>
        public bool IsBare { get; init; }
    }

    /// <summary>
    /// Passes for a value that has the given type and the given relation to a constant, as in the patterns <c>"a"</c>
    /// and <c>&gt; 0</c>. The relation is never <c>!=</c>, which is written with <see cref="Not"/>.
    /// </summary>
    public sealed class Compare(ITypeSymbol type, BinaryOperatorKind relation, object constant) : PatternTest
    {
        public ITypeSymbol Type { get; } = type;

        public BinaryOperatorKind Relation { get; } = relation;

        public object Constant { get; } = constant;
    }

    /// <summary>Applies a test to a property, a field, a position or the contents of a union.</summary>
    public sealed class Member(MemberAccess access, PatternTest inner) : PatternTest
    {
        public MemberAccess Access { get; } = access;

        public PatternTest Inner { get; } = inner;

        /// <summary>The subpattern as written, or null for an implied test such as that of a list's length.</summary>
        public SyntaxNode? Syntax { get; init; }
    }

    /// <summary>Applies a test to one element of a list.</summary>
    public sealed class Element(ListAccess list, int position, PatternTest inner) : PatternTest
    {
        public ListAccess List { get; } = list;

        /// <summary>The element's index. A negative one counts from the end, so -1 is the last element.</summary>
        public int Position { get; } = position;

        public PatternTest Inner { get; } = inner;
    }

    /// <summary>Always passes, and stores the value in a pattern variable, as <c>var x</c> does.</summary>
    public sealed class Bind(ILocalSymbol variable) : PatternTest
    {
        public ILocalSymbol Variable { get; } = variable;
    }

    /// <summary>
    /// A test that is not modelled, and so may pass or fail for any value. One instance gives the same answer wherever
    /// it is applied to the same value; two instances are independent.
    /// </summary>
    public sealed class Opaque : PatternTest;

    public sealed class Not(PatternTest operand) : PatternTest
    {
        public PatternTest Operand { get; } = operand;
    }

    /// <summary>Passes if every part does, like an <c>and</c> pattern.</summary>
    public sealed class All(IReadOnlyList<PatternTest> parts) : PatternTest
    {
        public IReadOnlyList<PatternTest> Parts { get; } = parts;
    }

    /// <summary>Passes if some part does, like an <c>or</c> pattern.</summary>
    public sealed class AnyOf(IReadOnlyList<PatternTest> parts, IReadOnlyList<SyntaxNode>? syntax = null) : PatternTest
    {
        public IReadOnlyList<PatternTest> Parts { get; } = parts;

        /// <summary>The syntax of each part, or null if dead alternatives are not to be reported here.</summary>
        public IReadOnlyList<SyntaxNode>? Syntax { get; } = syntax;
    }
}
