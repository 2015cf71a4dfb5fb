using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>A variable and the members read from it in turn, such as <c>order.Payment</c>.</summary>
/// <param name="Root">A local or a parameter; the type of <c>this</c>; or null for the switched value.</param>
/// <param name="Steps">The members.</param>
internal sealed record ValuePath(ISymbol? Root, IReadOnlyList<MemberAccess> Steps)
{
    private const int MostSteps = 16;

    public static ValuePath Switched { get; } = new(null, []);

    /// <summary>Null for any other expression.</summary>
    public static ValuePath? Of(IOperation value) => Of(value, depth: 0);

    public static ISymbol? VariableOf(IOperation value) =>
        (value as ILocalReferenceOperation)?.Local
        ?? (value as IParameterReferenceOperation)?.Parameter
        ?? (ISymbol?)(
            value is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }
                ? value.Type
                : null
        );

    /// <summary>A test of the value at the end of some steps, as a test of the value at their start.</summary>
    public static PatternTest Along(IEnumerable<MemberAccess> steps, PatternTest test) =>
        steps
            .Reverse()
            .Aggregate(test, (inner, step) => new PatternTest.All([new PatternTest.IsType(step.Owner), PatternTest.OfMember(step, inner)]));

    public ValuePath Then(MemberAccess step) => new(Root, [.. Steps, step]);

    public bool StartsWith(ValuePath start) =>
        SymbolEqualityComparer.Default.Equals(Root, start.Root)
        && Steps.Count >= start.Steps.Count
        && start.Steps.Select((step, i) => step.Keys().Last().Equals(Steps[i].Keys().Last())).All(isSame => isSame);

    public bool Equals(ValuePath? other) => other?.Steps.Count == Steps.Count && StartsWith(other);

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Root) ^ Steps.Count;

    private static ValuePath? Of(IOperation value, int depth) =>
        value.Type is not { TypeKind: not TypeKind.Dynamic } type || type.MentionsError() || depth > MostSteps ? null
        : VariableOf(value) is { } variable ? new(variable, [])
        : value
            is not IMemberReferenceOperation
            {
                Member: (IFieldSymbol or IPropertySymbol { IsIndexer: false }) and var member,
                Instance: { Type: { } owner } instance
            }
            ? null
        : owner.IsNullableValue() ? (member.Name == nameof(Nullable<>.Value) ? Of(instance, depth + 1) : null)
        : Of(instance, depth + 1)?.Then(PatternReader.PropertyAccess(owner, member, namesOwner: false));
}
