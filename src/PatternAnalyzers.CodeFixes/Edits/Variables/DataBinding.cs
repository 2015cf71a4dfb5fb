using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>The pass that makes a new arm for a whole case bind its data as its neighbours do.</summary>
/// <param name="analysis">The switch.</param>
/// <param name="body">The code that the new arms will copy.</param>
internal sealed class DataBinding(SwitchAnalysis analysis, IEnumerable<SyntaxNode> body)
{
    private const int MostProperties = 6;

    private readonly ILookup<Slot, BindingStyle> habits = BindingStyles.In(analysis);
    private readonly ISet<string> taken = FreeVariableNames.TakenAt(analysis, body);
    private readonly Dictionary<Slot, BindingForm> usual = [];

    public Witness Applied(Witness witness) => Bind(witness, analysis.Root, new(taken));

    private static bool IsData(ISymbol member) =>
        member is IPropertySymbol { IsIndexer: false } or IFieldSymbol
        && !member.IsStatic
        && member.CanBeReferencedByName
        && member.DeclaredAccessibility >= Accessibility.Internal;

    private static bool HasOwnData(ITypeSymbol type) =>
        type.GetMembers().Any(IsData) || type.SpecialType != SpecialType.None;

    private static bool IsWorthAName(ITypeSymbol type) =>
        type.SelfAndBases()
            .Any(super =>
                super.SpecialType != SpecialType.System_Object
                && super
                    .GetMembers()
                    .Any(member =>
                        IsData(member)
                        || member
                            is IMethodSymbol
                        {
                            MethodKind: MethodKind.Ordinary,
                            IsImplicitlyDeclared: false,
                            IsStatic: false
                        }
                    )
            );

    // C# allows no variable under "or" or "not".
    private Witness Bind(Witness witness, Slot slot, FreeVariableNames names) =>
        witness is Witness.AnyOf or Witness.Not ? witness
        : witness is Witness.Recursive { Type: { } type, HasParts: false, Variable: null } whole
            ? Bound(whole, type, slot, names)
        : witness.MapChildren((child, inner) => inner is null ? child : Bind(child, inner, names));

    private Witness.Recursive Bound(Witness.Recursive whole, ITypeSymbol type, Slot slot, FreeVariableNames names)
    {
        // A clause with no syntax of its own is not written in the switch, and shows no habit.
        if (analysis.Match.Clauses.All(clause => clause.Syntax == analysis.Match.Syntax))
            return type.IsRecord && PositionsOf(type) is { Count: > 0 } own
                ? whole with
                {
                    Positions = Variables(own),
                }
                : whole;
        var unpacking = usual.TryGetValue(slot, out var known) ? known : usual[slot] = Commonest(habits[slot]);
        return unpacking == BindingForm.Positions && PositionsOf(type) is { Count: > 0 } positions
                ? whole with
                {
                    Positions = Variables(positions),
                }
            : unpacking == BindingForm.Properties
            && PropertiesOf(type) is { Count: > 0 and <= MostProperties } properties
                ? whole with
                {
                    Properties = Variables(properties),
                }
            : (
                unpacking == BindingForm.Variable
                    ? IsWorthAName(type)
                    : unpacking != BindingForm.None && HasOwnData(type)
            )
                ? whole with
                {
                    Variable = names.Take(NameFor(type, habits[slot])),
                }
            : whole;

        EquatableList<WitnessPart> Variables(List<ISymbol> members) =>
            new(
                members.Select(
                    (member, i) =>
                        new WitnessPart(
                            new(type, member, i),
                            null,
                            new Witness.Var(names.Take(FreeVariableNames.CamelCase(member)))
                        )
                )
            );
    }

    // A case without data is bare under any habit.
    private static BindingForm Commonest(IEnumerable<BindingStyle> habits) =>
        habits
            .Where(habit => habit.Unpacking != BindingForm.None || HasOwnData(habit.Type))
            .GroupBy(habit => habit.Unpacking)
            .OrderByDescending(same => same.Count())
            .ThenBy(same => same.Key == BindingForm.None)
            .Select(same => same.Key)
            .FirstOrDefault();

    /// <summary>
    /// The one name that the author gives every case; or an initial, if the author uses those; or else the type's.
    /// </summary>
    private static string NameFor(ITypeSymbol type, IEnumerable<BindingStyle> habits)
    {
        var named = habits.Where(habit => habit.Name is not null).ToList();
        var name = FreeVariableNames.CamelCase(type);
        return named.Count > 0
            && named.TrueForAll(habit => habit.Name == FreeVariableNames.CamelCase(habit.Type).Substring(0, 1))
                ? name.Substring(0, 1)
            : named.Select(habit => habit.Type).Distinct(RuntimeTypeComparer.ByDefinition).Count() > 1
            && named.TrueForAll(habit => habit.Name == named[0].Name)
                ? named[0].Name ?? name
            : name;
    }

    /// <summary>The outputs of the type's own longest <c>Deconstruct</c>, if no other is as long.</summary>
    private List<ISymbol> PositionsOf(ITypeSymbol type) =>
        type.GetMembers(WellKnownMemberNames.DeconstructMethodName)
            .OfType<IMethodSymbol>()
            .Where(method =>
                method is { IsStatic: false, IsGenericMethod: false, ReturnsVoid: true }
                && method.Parameters.All(parameter => parameter.RefKind == RefKind.Out)
            )
            .GroupBy(method => method.Parameters.Length)
            .OrderByDescending(same => same.Key)
            .FirstOrDefault()
            ?.ToList()
            is { Count: 1 } longest
        && IsUsable(longest[0])
            ? [.. longest[0].Parameters]
            : [];

    // A getter with code could throw, where the catch-all that the arm copies did not.
    private List<ISymbol> PropertiesOf(ITypeSymbol type) =>
        [
            .. type.GetMembers()
                .Where(member =>
                    IsData(member)
                    && MemberMutability.IsStored(member, type)
                    && IsUsable(member)
                    && (member is not IPropertySymbol { GetMethod: { } getter } || IsUsable(getter))
                ),
        ];

    private bool IsUsable(ISymbol member) =>
        member.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal
        && analysis.Model.IsAccessible(analysis.Match.Syntax.SpanStart, member)
        && !member.GetAttributes().HasAttribute(nameof(ObsoleteAttribute));
}
