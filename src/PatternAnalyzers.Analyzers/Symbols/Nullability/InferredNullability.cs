using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Symbols;

/// <summary>Finds the switched members for which the compiler's "not null" proves nothing.</summary>
/// <remarks>
/// Flow analysis gives a member its starting state when it first meets it. A plain read takes that state from the
/// inferred type, annotations included. A pattern takes it from the type as first bound, which has none:
/// <code>
/// byId.Sum(pair => pair.Value.Area);                   // CS8602: Value is a Shape?
/// byId.Sum(pair => pair.Value switch { Shape => 1 });  // No CS8655, and the flow state is "not null".
/// </code>
/// </remarks>
internal static class InferredNullability
{
    public static bool MayHaveLostNull(IOperation value, ExpressionAnnotations declared)
    {
        if (
            value is not IMemberReferenceOperation { Member: var member, Type.IsValueType: false }
            || ExpressionAnnotations.TypeOf(value) is not { } type
            || NullAnnotations.Of(type, member) != NullRequirement.Required
            || declared.IsWritten(value, withArguments: false)
        )
            return false;

        var (root, members) = (value, new Stack<string>());
        for (; root is IMemberReferenceOperation { Instance: { } instance } step; root = instance)
            members.Push(step.Member.Name);
        return VariableOf(root) is { } variable && !IsFirstMetInPlainRead(variable, [.. members], value);
    }

    private static ISymbol? VariableOf(IOperation value) =>
        (value as ILocalReferenceOperation)?.Local ?? (ISymbol?)(value as IParameterReferenceOperation)?.Parameter;

    private static bool IsFirstMetInPlainRead(ISymbol variable, List<string> members, IOperation switched)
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
            var (whole, read) = (mention, new List<string>());
            for (; whole.Parent is IMemberReferenceOperation step && step.Instance == whole; whole = step)
                read.Add(step.Member.Name);
            if (IsInputOfPattern(whole))
                return false;
            if (read.Take(members.Count).SequenceEqual(members) && IsVisitedBefore(mention, switched))
                return true;
        }

        return false;
    }

    private static bool IsInputOfPattern(IOperation value)
    {
        while (value.Parent is IConversionOperation or IConditionalAccessOperation)
            value = value.Parent;
        return value.Parent is IIsPatternOperation or ISwitchOperation or ISwitchExpressionOperation;
    }

    // Flow analysis visits a function apart from the code around it, and the argument of nameof not at all.
    private static bool IsVisitedBefore(IOperation mention, IOperation switched)
    {
        var outer = mention.Parent;
        while (outer is not (null or INameOfOperation or IAnonymousFunctionOperation or ILocalFunctionOperation))
            outer = outer.Parent;
        return outer is null || outer.Syntax.Contains(switched.Syntax);
    }
}
