using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>Detects a switched member that flow analysis calls "not null" only because it lost the <c>?</c>.</summary>
/// <remarks>
/// Flow analysis gives a member its initial state where it first meets it. A plain read takes that state from the
/// inferred type, with its annotations. A pattern takes it from the type as it was first bound, which has none:
/// <code>
/// byId.Sum(pair => pair.Value.Area);                   // CS8602: Value is a Shape?
/// byId.Sum(pair => pair.Value switch { Shape => 1 });  // No CS8655, and the flow state is "not null".
/// </code>
/// </remarks>
internal static class InferredNullability
{
    /// <summary>
    /// Whether a "not null" flow state is unreliable for a value. That is so for a member of a local or parameter, if
    /// its type was inferred to be nullable and flow analysis may have met it first in a pattern.
    /// </summary>
    public static bool MayHaveLostNull(IOperation value, ExpressionAnnotations annotations)
    {
        if (value is not IMemberReferenceOperation { Member: var member, Type.IsValueType: false })
            return false;
        var declaredType = ExpressionAnnotations.DeclaredTypeOf(value);
        if (declaredType is null || NullAnnotations.RequirementOf(declaredType, member) != NullRequirement.Required)
            return false;
        if (annotations.IsTopLevelAnnotationExplicit(value))
            return false;

        // Split "pair.Value.Shape" into the variable "pair" and the path "Value", "Shape".
        var root = value;
        var memberPath = new Stack<string>();
        while (root is IMemberReferenceOperation { Instance: { } instance } access)
        {
            memberPath.Push(access.Member.Name);
            root = instance;
        }

        return VariableOf(root) is { } variable && !IsFirstMetInPlainRead(variable, [.. memberPath], value);
    }

    /// <summary>Returns the local or parameter that an expression refers to, or null.</summary>
    private static ISymbol? VariableOf(IOperation value) =>
        (value as ILocalReferenceOperation)?.Local ?? (ISymbol?)(value as IParameterReferenceOperation)?.Parameter;

    /// <summary>
    /// Whether code before the switch reads the same members of the variable, and does so before any pattern tests the
    /// variable or a member of it. Flow analysis then has the right state for the switched value.
    /// </summary>
    private static bool IsFirstMetInPlainRead(ISymbol variable, List<string> memberPath, IOperation switched)
    {
        var body = switched;
        while (body.Parent is { } parent)
            body = parent;

        var earlierMentions = body.Descendants()
            .Where(mention =>
                mention.Syntax.SpanStart < switched.Syntax.SpanStart
                && SymbolEqualityComparer.Default.Equals(VariableOf(mention), variable)
            );
        foreach (var mention in earlierMentions)
        {
            // Widen the mention "pair" to the whole access "pair.Value.Area".
            var wholeAccess = mention;
            var pathRead = new List<string>();
            while (wholeAccess.Parent is IMemberReferenceOperation access && access.Instance == wholeAccess)
            {
                pathRead.Add(access.Member.Name);
                wholeAccess = access;
            }

            if (IsInputOfPattern(wholeAccess))
                return false;
            if (pathRead.Take(memberPath.Count).SequenceEqual(memberPath) && IsVisitedBefore(mention, switched))
                return true;
        }

        return false;
    }

    /// <summary>Whether a value is what an <c>is</c> or a switch tests, perhaps through a cast or <c>?.</c>.</summary>
    private static bool IsInputOfPattern(IOperation value)
    {
        while (value.Parent is IConversionOperation or IConditionalAccessOperation)
            value = value.Parent;
        return value.Parent is IIsPatternOperation or ISwitchOperation or ISwitchExpressionOperation;
    }

    /// <summary>
    /// Whether flow analysis visits an earlier mention on its way to the switch. It visits a lambda or local function
    /// separately from the code around it, and the argument of <c>nameof</c> not at all.
    /// </summary>
    private static bool IsVisitedBefore(IOperation mention, IOperation switched)
    {
        var outer = mention.Parent;
        while (outer is not (null or INameOfOperation or IAnonymousFunctionOperation or ILocalFunctionOperation))
            outer = outer.Parent;
        return outer is null || outer.Syntax.Contains(switched.Syntax);
    }
}
