using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Recognizes assertions: code that means "this cannot happen", such as <c>throw new UnreachableException()</c> or
/// <c>Debug.Fail("…")</c>. A catch-all with an assertion claims that the other clauses are complete, whereas any other
/// catch-all handles or rejects the remaining values on purpose.
/// </summary>
internal sealed class Assertions
{
    private static readonly ConditionalWeakTable<TypeCatalog, Assertions> ByCatalog = new();

    private readonly AssertionNames names;
    private readonly AssertionThrows throws;

    private Assertions(TypeCatalog catalog)
    {
        names = new(catalog.Settings.AssertionExceptions);
        throws = new(catalog.Compilation, names);
    }

    /// <summary>Returns the shared instance for a catalog's compilation and settings.</summary>
    public static Assertions For(TypeCatalog catalog) => ByCatalog.GetValue(catalog, catalog => new(catalog));

    /// <summary>Whether a statement is of a kind that can be an assertion. This is cheap: it binds nothing.</summary>
    public static bool MayBeAssertion(StatementSyntax statement) =>
        statement is ThrowStatementSyntax or ReturnStatementSyntax or ExpressionStatementSyntax;

    /// <summary>Whether a clause's body, which is an arm's value or a section's statements, has an assertion.</summary>
    public bool HasAssertion(IEnumerable<IOperation> body, CancellationToken cancellation) =>
        body.Any(code => IsAssertion(code, cancellation));

    /// <summary>
    /// Whether a statement or an expression is an assertion, or a block with one. An assertion under a condition, such
    /// as an <c>if</c>, does not count.
    /// </summary>
    public bool IsAssertion(IOperation code, CancellationToken cancellation) =>
        UnconditionalSteps.Any(
            code,
            step => IsDebugFailure(step) || throws.ThrowsAssertion(step, depth: 0, cancellation)
        );

    /// <summary>
    /// Returns the assertion that follows a switch statement in place of a <c>default</c>, or null. It counts only if
    /// no <c>break</c> leaves the switch, since a value that a section has handled would then reach it too.
    /// </summary>
    public IOperation? FindAssertionAfter(
        ISwitchOperation statement,
        SemanticModel model,
        CancellationToken cancellation
    )
    {
        var nextSyntax = SwitchLocator.FindStatementAfter(statement.Syntax);
        if (nextSyntax is null || !MayBeAssertion(nextSyntax))
            return null;

        var next = model.GetOperation(nextSyntax, cancellation);
        if (next is null || !IsAssertion(next, cancellation))
            return null;
        return statement.IsLeftByBreakIn(statement) ? null : next;
    }

    /// <inheritdoc cref="AssertionNames.IsAssertionException(string)"/>
    public bool IsAssertionException(string fullName) => names.IsAssertionException(fullName);

    /// <summary>Whether a step calls <c>Fail(…)</c> or <c>Assert(false)</c> on <c>Debug</c> or <c>Trace</c>.</summary>
    private static bool IsDebugFailure(IOperation step)
    {
        if (step is not IInvocationOperation { TargetMethod: { ContainingType: { } type } method } call)
            return false;
        if (!type.HasFullName("System.Diagnostics", "Debug") && !type.HasFullName("System.Diagnostics", "Trace"))
            return false;
        if (method.Name == "Fail")
            return true;
        return method.Name == "Assert"
            && call.Arguments.Any(argument => argument is { Parameter.Ordinal: 0, Value.ConstantValue.Value: false });
    }
}
