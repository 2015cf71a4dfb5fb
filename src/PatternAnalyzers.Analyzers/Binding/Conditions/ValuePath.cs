using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>A variable and the members that are read from it in turn, such as <c>order.Payment.Method</c>.</summary>
/// <param name="Root">
/// A local or a parameter; the containing type, which stands for <c>this</c>; or null for the switched value.
/// </param>
/// <param name="Steps">The members, starting with the one that is read from the root.</param>
internal sealed record ValuePath(ISymbol? Root, IReadOnlyList<MemberAccess> Steps)
{
    private const int MaxSteps = 16;

    /// <summary>The path of the switched value itself.</summary>
    public static ValuePath Switched { get; } = new(Root: null, Steps: []);

    /// <summary>
    /// Returns the path of an expression, or null if it is anything but a variable followed by fields and properties.
    /// </summary>
    public static ValuePath? FromExpression(IOperation expression) => ReadPath(expression, depth: 0);

    /// <summary>
    /// Returns the local or parameter that an expression is, or the containing type if it is <c>this</c>. Returns null
    /// for any other expression.
    /// </summary>
    public static ISymbol? VariableOf(IOperation expression) =>
        expression switch
        {
            ILocalReferenceOperation reference => reference.Local,
            IParameterReferenceOperation reference => reference.Parameter,
            IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance } =>
                expression.Type,
            IOperation => null,
        };

    /// <summary>
    /// Turns a test of the value at the end of some steps into a test of the value at their start. The steps
    /// <c>Payment.Method</c> and the test <c>Card</c> give <c>Order { Payment: Payment { Method: Card } }</c>.
    /// </summary>
    public static PatternTest CreateNestedTest(IReadOnlyList<MemberAccess> steps, PatternTest test)
    {
        for (var i = steps.Count - 1; i >= 0; i--)
            test = new PatternTest.All([new PatternTest.IsType(steps[i].Owner), PatternTest.ForMember(steps[i], test)]);
        return test;
    }

    /// <summary>Returns this path with one more member at its end.</summary>
    public ValuePath Append(MemberAccess step) => new(Root, [.. Steps, step]);

    /// <summary>
    /// Whether this path is the given one or continues it. An override counts as the member that it overrides.
    /// </summary>
    public bool StartsWith(ValuePath prefix)
    {
        if (!SymbolEqualityComparer.Default.Equals(Root, prefix.Root) || Steps.Count < prefix.Steps.Count)
            return false;

        for (var i = 0; i < prefix.Steps.Count; i++)
        {
            if (!prefix.Steps[i].Keys().Last().Equals(Steps[i].Keys().Last()))
                return false;
        }

        return true;
    }

    public bool Equals(ValuePath? other) => other?.Steps.Count == Steps.Count && StartsWith(other);

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Root) ^ Steps.Count;

    private static ValuePath? ReadPath(IOperation expression, int depth)
    {
        if (expression.Type is not { TypeKind: not TypeKind.Dynamic } type || type.MentionsError() || depth > MaxSteps)
            return null;
        if (VariableOf(expression) is { } variable)
            return new(variable, Steps: []);
        if (expression is not IMemberReferenceOperation { Member: var member, Instance: { Type: { } owner } instance })
            return null;
        if (member is not (IFieldSymbol or IPropertySymbol { IsIndexer: false }))
            return null;

        // Patterns see through Nullable<T>, so "size.Value" has the same path as "size".
        if (owner.IsNullableValueType())
            return member.Name == nameof(Nullable<>.Value) ? ReadPath(instance, depth + 1) : null;
        return ReadPath(instance, depth + 1)?.Append(MemberAccess.ForProperty(owner, member, namesOwner: false));
    }
}
