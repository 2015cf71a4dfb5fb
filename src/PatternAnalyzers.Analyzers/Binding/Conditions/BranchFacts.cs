// How a condition becomes facts about the switched value
//
// A guard, or an `if` before a switch, often tests the very value that is switched on. To use that, ConditionReader
// turns the condition into two PatternTests: IfTrue, which the value passes whenever the condition is true, and
// IfFalse, which it passes whenever the condition is false. Take a switch on `shape`:
//
//     condition                        IfTrue      IfFalse       IsExact
//     shape is Circle                  Circle      not Circle    yes
//     Verbose()                        _           _             no
//     shape is Circle && Verbose()     Circle      _             no
//     shape is Circle || Verbose()     _           not Circle    no
//
// The first condition is exactly a pattern, so one test is the negation of the other. The second says nothing about
// `shape`, so any value may take either branch. The last two show why one test would not be enough. If `a && b` is
// true, both operands are, so their IfTrue tests are joined by `and`. If it is false, either may be the reason, so
// their IfFalse tests are joined by `or`, and `not Circle or _` is `_`. The operator `!` swaps the two tests, and
// `a || b` is `!(!a && !b)`.
//
// The one rule is that each test may pass too many values, but never too few. A value that fails the test is taken to
// be impossible in that branch, and the compiler's warning about it may be suppressed. So whatever cannot be read is
// Unknown, as in the second row.
//
// The facts are used in two ways:
//
// - EarlierCode takes the test of the branch that leads to the switch. After
//   `if (shape is Circle || Verbose()) return;` that is IfFalse, so the switch needs no arm for Circle.
// - Guards adds IfTrue to the pattern of a clause, but only if the facts are exact. An arm covers a value only if its
//   guard is sure to be true, and an inexact IfTrue says no more than that it may be.

namespace PatternAnalyzers.Binding;

/// <summary>What a condition implies about the switched value, in each of its two branches.</summary>
/// <param name="IfTrue">Passes for every value for which the condition can be true, and perhaps for others.</param>
/// <param name="IfFalse">Passes for every value for which the condition can be false, and perhaps for others.</param>
/// <param name="IsExact">Whether no value passes both, so that the condition is the same as <c>IfTrue</c>.</param>
internal sealed record BranchFacts(PatternTest IfTrue, PatternTest IfFalse, bool IsExact)
{
    /// <summary>The facts of a condition that may be true or false for any value. This is always safe.</summary>
    public static BranchFacts Unknown { get; } = new(PatternTest.Anything, PatternTest.Anything, IsExact: false);

    /// <summary>The facts of a condition that is always true.</summary>
    public static BranchFacts True { get; } = new(PatternTest.Anything, PatternTest.Nothing, IsExact: true);

    /// <summary>The facts of a condition that is always false.</summary>
    public static BranchFacts False { get; } = True.Negated;

    /// <summary>The facts of <c>!condition</c>.</summary>
    public BranchFacts Negated => new(IfFalse, IfTrue, IsExact);

    /// <summary>Returns the facts of a condition that is true if, and only if, the value passes a test.</summary>
    public static BranchFacts Exactly(PatternTest test) => new(test, new PatternTest.Not(test), IsExact: true);

    /// <summary>Returns the facts of <c>a &amp;&amp; b &amp;&amp; …</c>, given those of its operands.</summary>
    public static BranchFacts And(IReadOnlyList<BranchFacts> operands) =>
        new(
            PatternTest.And(operands.Select(operand => operand.IfTrue)),
            PatternTest.Or(operands.Select(operand => operand.IfFalse)),
            operands.All(operand => operand.IsExact)
        );

    /// <summary>Returns the facts of <c>a || b || …</c>, given those of its operands.</summary>
    public static BranchFacts Or(IReadOnlyList<BranchFacts> operands) =>
        And([.. operands.Select(operand => operand.Negated)]).Negated;

    /// <summary>
    /// Returns the facts of a whole pattern. This method handles <c>not</c>, <c>and</c>, <c>or</c> and variables, and
    /// calls <paramref name="readLeaf"/> for every other test.
    /// </summary>
    public static BranchFacts FromPattern(PatternTest test, Func<PatternTest, BranchFacts> readLeaf) =>
        test switch
        {
            PatternTest.Not not => FromPattern(not.Operand, readLeaf).Negated,
            PatternTest.All all => And([.. all.Parts.Select(part => FromPattern(part, readLeaf))]),
            PatternTest.AnyOf any => Or([.. any.Parts.Select(part => FromPattern(part, readLeaf))]),
            PatternTest.Bind => True,
            PatternTest => readLeaf(test),
        };

    /// <summary>
    /// Turns facts about a member into facts about its owner: "State is Paid" becomes "order is { State: Paid }". The
    /// function does that for one test.
    /// </summary>
    public BranchFacts ToFactsOfOwner(Func<PatternTest, PatternTest> toTestOfOwner) =>
        new(WrapUnlessTrivial(IfTrue, toTestOfOwner), WrapUnlessTrivial(IfFalse, toTestOfOwner), IsExact);

    private static PatternTest WrapUnlessTrivial(PatternTest test, Func<PatternTest, PatternTest> wrap) =>
        test == PatternTest.Anything || test == PatternTest.Nothing ? test : wrap(test);
}
