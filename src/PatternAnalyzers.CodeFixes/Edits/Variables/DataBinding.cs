using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Adds variables to the pattern of a new arm, in the form that most of its neighbours have. Beside
/// <c>Circle(var radius)</c>, <c>Rect</c> becomes <c>Rect(var width, var height)</c>. Beside <c>Circle circle</c>, it
/// becomes <c>Rect rect</c>.
/// </summary>
/// <param name="analysis">The switch whose clauses set the style.</param>
/// <param name="copiedBody">The code that the new arms will copy, whose names the variables must not hide.</param>
internal sealed class DataBinding(SwitchAnalysis analysis, IEnumerable<SyntaxNode> copiedBody)
{
    private const int MaxBoundProperties = 6;

    private readonly ILookup<Slot, BindingStyle> stylesBySlot = BindingStyles.ReadBySlot(analysis);
    private readonly ISet<string> takenNames = FreeVariableNames.FindTakenNames(analysis, copiedBody);
    private readonly Dictionary<Slot, BindingForm> usualFormBySlot = [];

    // A clause that is not in the source has the whole switch as its syntax, and shows no style.
    private bool HasWrittenClause => analysis.Match.Clauses.Any(clause => clause.Syntax != analysis.Match.Syntax);

    /// <summary>Returns a witness with variables added to each bare type pattern in it that should have them.</summary>
    public Witness AddVariables(Witness witness) => AddVariables(witness, analysis.Root, new(takenNames));

    /// <summary>Whether a member is an instance property or field that is at least internal.</summary>
    private static bool IsData(ISymbol member) =>
        member is IPropertySymbol { IsIndexer: false } or IFieldSymbol
        && !member.IsStatic
        && member.CanBeReferencedByName
        && member.DeclaredAccessibility >= Accessibility.Internal;

    /// <summary>Whether a type itself declares data, or is a built-in type such as <c>int</c>.</summary>
    private static bool HasOwnData(ITypeSymbol type) =>
        type.GetMembers().Any(IsData) || type.SpecialType != SpecialType.None;

    /// <summary>
    /// Whether a variable of a type would be of use: it has data or a method that <c>object</c> lacks.
    /// </summary>
    private static bool IsWorthAVariable(ITypeSymbol type) =>
        type.SelfAndBases()
            .Where(selfOrBase => selfOrBase.SpecialType != SpecialType.System_Object)
            .SelectMany(selfOrBase => selfOrBase.GetMembers())
            .Any(member => IsData(member) || IsDeclaredInstanceMethod(member));

    private static bool IsDeclaredInstanceMethod(ISymbol member) =>
        member is IMethodSymbol { MethodKind: MethodKind.Ordinary, IsImplicitlyDeclared: false, IsStatic: false };

    /// <summary>
    /// Returns the form that most patterns have, and in a tie one that binds something. A bare case without data does
    /// not count, since it would be bare in any style.
    /// </summary>
    private static BindingForm FindCommonestForm(IEnumerable<BindingStyle> styles) =>
        styles
            .Where(style => style.Form != BindingForm.None || HasOwnData(style.Type))
            .GroupBy(style => style.Form)
            .OrderByDescending(group => group.Count())
            .ThenBy(group => group.Key == BindingForm.None)
            .Select(group => group.Key)
            .FirstOrDefault();

    /// <summary>
    /// Returns the name for a variable that holds a whole case. It is the type's initial if the author always uses
    /// initials, the author's name if several cases all have the same one, and otherwise the type's name in camel case.
    /// </summary>
    private static string ChooseVariableName(ITypeSymbol type, IEnumerable<BindingStyle> styles)
    {
        var named = styles.Where(style => style.VariableName is not null).ToList();
        if (named.Count > 0 && named.TrueForAll(style => style.VariableName == InitialOf(style.Type)))
            return InitialOf(type);

        var namesSeveralCases =
            named.Select(style => style.Type).Distinct(RuntimeTypeComparer.ByDefinition).Count() > 1;
        if (
            namesSeveralCases
            && named[0].VariableName is { } name
            && named.TrueForAll(style => style.VariableName == name)
        )
            return name;
        return FreeVariableNames.ToCamelCase(type);
    }

    private static string InitialOf(ITypeSymbol type) => FreeVariableNames.ToCamelCase(type).Substring(0, 1);

    /// <summary>Returns a subpattern such as <c>var radius</c> for each member or <c>Deconstruct</c> output.</summary>
    private static EquatableList<WitnessPart> CreateVarPatterns(
        ITypeSymbol type,
        List<ISymbol> members,
        FreeVariableNames names
    )
    {
        return new(members.Select(CreatePart));

        WitnessPart CreatePart(ISymbol member, int index) =>
            new(new(type, member, index), null, new Witness.Var(names.Reserve(FreeVariableNames.ToCamelCase(member))));
    }

    private Witness AddVariables(Witness witness, Slot slot, FreeVariableNames names)
    {
        // C# allows no variable under "or" or "not".
        if (witness is Witness.AnyOf or Witness.Not)
            return witness;
        if (witness is Witness.Recursive { Type: { } type, HasParts: false, Variable: null } bareType)
            return AddVariablesToBareType(bareType, type, slot, names);
        return witness.MapChildren(
            (child, childSlot) => childSlot is null ? child : AddVariables(child, childSlot, names)
        );
    }

    private Witness.Recursive AddVariablesToBareType(
        Witness.Recursive pattern,
        ITypeSymbol type,
        Slot slot,
        FreeVariableNames names
    )
    {
        // With no neighbour to follow, a positional record is deconstructed, and any other case stays bare.
        if (!HasWrittenClause)
        {
            if (type.IsRecord && FindDeconstructOutputs(type) is { Count: > 0 } recordOutputs)
                return pattern with { Positions = CreateVarPatterns(type, recordOutputs, names) };
            return pattern;
        }

        var form = GetUsualForm(slot);
        if (form == BindingForm.None)
            return pattern;
        if (form == BindingForm.Positions && FindDeconstructOutputs(type) is { Count: > 0 } outputs)
            return pattern with { Positions = CreateVarPatterns(type, outputs, names) };
        if (
            form == BindingForm.Properties
            && FindStoredMembers(type) is { Count: > 0 and <= MaxBoundProperties } members
        )
            return pattern with { Properties = CreateVarPatterns(type, members, names) };

        // A case that cannot be taken apart as its neighbours are gets a variable instead, if it has data.
        var needsVariable = form == BindingForm.Variable ? IsWorthAVariable(type) : HasOwnData(type);
        if (!needsVariable)
            return pattern;
        return pattern with { Variable = names.Reserve(ChooseVariableName(type, stylesBySlot[slot])) };
    }

    private BindingForm GetUsualForm(Slot slot)
    {
        if (!usualFormBySlot.TryGetValue(slot, out var form))
        {
            form = FindCommonestForm(stylesBySlot[slot]);
            usualFormBySlot[slot] = form;
        }

        return form;
    }

    /// <summary>
    /// Returns the parameters of the longest <c>Deconstruct</c> that a type itself declares. Returns none if another is
    /// as long, or if new code should not use it.
    /// </summary>
    private List<ISymbol> FindDeconstructOutputs(ITypeSymbol type)
    {
        var longest = type.GetMembers(WellKnownMemberNames.DeconstructMethodName)
            .OfType<IMethodSymbol>()
            .Where(method =>
                method is { IsStatic: false, IsGenericMethod: false, ReturnsVoid: true }
                && method.Parameters.All(parameter => parameter.RefKind == RefKind.Out)
            )
            .GroupBy(method => method.Parameters.Length)
            .OrderByDescending(group => group.Key)
            .FirstOrDefault()
            ?.ToList();
        return longest is { Count: 1 } && IsUsable(longest[0]) ? [.. longest[0].Parameters] : [];
    }

    /// <summary>
    /// Returns the type's own fields and properties that a new pattern may read. A getter with code is left out: it
    /// could throw, where the catch-all that the arm copies did not.
    /// </summary>
    private List<ISymbol> FindStoredMembers(ITypeSymbol type) =>
        [
            .. type.GetMembers()
                .Where(member =>
                    IsData(member)
                    && MemberMutability.IsStored(member, type)
                    && IsUsable(member)
                    && (member is not IPropertySymbol { GetMethod: { } getter } || IsUsable(getter))
                ),
        ];

    /// <summary>Whether a member is public or internal, accessible at the switch, and not obsolete.</summary>
    private bool IsUsable(ISymbol member) =>
        member.DeclaredAccessibility is Accessibility.Public or Accessibility.Internal
        && analysis.Model.IsAccessible(analysis.Match.Syntax.SpanStart, member)
        && !member.GetAttributes().HasAttribute(nameof(ObsoleteAttribute));
}
