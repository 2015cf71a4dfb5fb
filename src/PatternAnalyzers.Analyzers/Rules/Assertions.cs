using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Rules;

/// <summary>Tells a catch-all that means "this cannot happen" from one that handles or rejects a value on purpose.</summary>
internal static class Assertions
{
    public static bool Asserts(this Clause catchAll, Settings settings)
    {
        if (Last(catchAll.Body) is not IThrowOperation thrown)
            return false;
        var exception = thrown.Exception;
        while (exception is IConversionOperation { IsImplicit: true } conversion)
            exception = conversion.Operand;
        return settings.AssertionExceptions is { } listed
            ? listed.MatchesEverything || (exception?.Type is { } type && listed.Contains(type))
            : exception?.Type?.Name is { } name && IsAssertionByDefault(name);
    }

    private static bool IsAssertionByDefault(string name) =>
        name
            is "SwitchExpressionException"
                or "InvalidEnumArgumentException"
                or "NotImplementedException"
                or "ArgumentOutOfRangeException"
        || name.Contains("Unreachable")
        || name.Contains("Exhaustive");

    // A break after the throw is never run, and a local function is not run where it stands.
    private static IOperation? Last(IEnumerable<IOperation> body) =>
        body.LastOrDefault(operation =>
            operation
                is not (IBranchOperation { BranchKind: BranchKind.Break } or ILocalFunctionOperation or IEmptyOperation)
        ) switch
        {
            IBlockOperation block => Last(block.Operations),
            IConversionOperation conversion => Last([conversion.Operand]),
            ILabeledOperation { Operation: { } labeled } => Last([labeled]),
            var last => last,
        };
}
