using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>
/// A C# pattern with its sugar taken out: a few kinds of test on one value. A member or an element is tested only
/// beside the tests that make it exist.
/// </summary>
internal abstract class PatternTest
{
    private PatternTest() { }

    public static PatternTest Anything { get; } = new All([]);

    public static PatternTest Nothing { get; } = new AnyOf([]);

    /// <summary>The one <c>bool</c> that passes, if this is <c>true</c>, <c>false</c> or the negation of one.</summary>
    public bool? AsTruthValue => this is Not not ? !not.Operand.AsTruthValue : (this as Compare)?.Constant as bool?;

    /// <summary>
    /// A test of one member. A position brings a discard for each of the others, as in the pattern <c>(_, Letter)</c>,
    /// since a witness has to write them all.
    /// </summary>
    public static PatternTest OfMember(MemberAccess access, PatternTest inner) =>
        access.Positions is { } positions
            ? new All([.. positions.Select(position => new Member(position, position == access ? inner : Anything))])
            : new Member(access, inner);

    public sealed class IsNull : PatternTest;

    /// <summary>Not null, and of this type.</summary>
    public sealed class IsType(ITypeSymbol type) : PatternTest
    {
        public ITypeSymbol Type { get; } = type;

        /// <summary>Whether it is written <c>{ }</c>, which has no purpose but to test for null.</summary>
        public bool IsNullTest { get; init; }

        /// <summary>Whether it is written as a type with no subpatterns, such as <c>Problem other</c>.</summary>
        public bool IsBare { get; init; }
    }

    /// <summary>Of this type, and related so to a constant.</summary>
    public sealed class Compare(ITypeSymbol type, BinaryOperatorKind relation, object constant) : PatternTest
    {
        public ITypeSymbol Type { get; } = type;

        public BinaryOperatorKind Relation { get; } = relation;

        public object Constant { get; } = constant;
    }

    public sealed class Member(MemberAccess access, PatternTest inner) : PatternTest
    {
        public MemberAccess Access { get; } = access;

        public PatternTest Inner { get; } = inner;

        /// <summary>The subpattern as written; null for a test that no subpattern spells.</summary>
        public SyntaxNode? Syntax { get; init; }
    }

    /// <summary>Tests a list at a position, where -1 is the last.</summary>
    public sealed class Element(ListAccess list, int position, PatternTest inner) : PatternTest
    {
        public ListAccess List { get; } = list;

        public int Position { get; } = position;

        public PatternTest Inner { get; } = inner;
    }

    /// <summary>Always passes, and gives the value a name.</summary>
    public sealed class Bind(ILocalSymbol variable) : PatternTest
    {
        public ILocalSymbol Variable { get; } = variable;
    }

    /// <summary>Something that is not modelled. It may pass or fail for any value.</summary>
    public sealed class Opaque : PatternTest;

    public sealed class Not(PatternTest operand) : PatternTest
    {
        public PatternTest Operand { get; } = operand;
    }

    public sealed class All(IReadOnlyList<PatternTest> parts) : PatternTest
    {
        public IReadOnlyList<PatternTest> Parts { get; } = parts;
    }

    /// <param name="parts">The alternatives.</param>
    /// <param name="syntax">Where each is written, if a dead one is to be reported.</param>
    public sealed class AnyOf(IReadOnlyList<PatternTest> parts, IReadOnlyList<SyntaxNode>? syntax = null) : PatternTest
    {
        public IReadOnlyList<PatternTest> Parts { get; } = parts;

        public IReadOnlyList<SyntaxNode>? Syntax { get; } = syntax;
    }
}
