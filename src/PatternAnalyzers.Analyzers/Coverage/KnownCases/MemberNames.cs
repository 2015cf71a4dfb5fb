using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Coverage;

/// <summary>The names that <c>skips</c> and <c>partial</c> lines give to members.</summary>
internal static class MemberNames
{
    /// <summary>The name of top-level code. Every project that has some shares it.</summary>
    public const string Main = "Main";

    private static readonly SymbolDisplayFormat Short = TypesAs(
        SymbolDisplayTypeQualificationStyle.NameAndContainingTypes
    );

    private static readonly SymbolDisplayFormat Qualified = TypesAs(
        SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces
    );

    private static readonly SymbolDisplayFormat[] Accepted =
    [
        Short,
        Qualified,
        Short.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier),
        Qualified.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier),
    ];

    /// <summary>The full name, without parameters. A type's own attributes go by the name of the type.</summary>
    public static string Of(ISymbol member) =>
        member is ITypeSymbol ? NameList.NameOf(member) : $"{NameList.NameOf(member.ContainingType)}.{OwnName(member)}";

    /// <summary>The parameter list that tells a member from its overloads, such as <c>(Order, int)</c>; empty if it has none.</summary>
    public static string ParametersIfOverloaded(ISymbol member)
    {
        if (member is not (IMethodSymbol or IPropertySymbol { IsIndexer: true }))
            return "";
        var name = OwnName(member);
        var overloads = member
            .ContainingType.GetMembers()
            .Where(other => !other.IsImplicitlyDeclared && OwnName(other) == name)
            .ToList();
        if (overloads.Count < 2)
            return "";

        var (brief, full) = (ParametersOf(member, Short), ParametersOf(member, Qualified));
        return overloads.Exists(other => ParametersOf(other, Short) == brief && ParametersOf(other, Qualified) != full)
            ? full
            : brief;
    }

    /// <summary>Whether a line's parameter list is that of a member. A line without one is about every overload.</summary>
    public static bool HasParameters(ISymbol member, string written)
    {
        if (written.Length == 0)
            return true;
        var wanted = new NameList([WithoutSpaces(written)]);
        return Accepted.Any(format => wanted.Contains(WithoutSpaces(ParametersOf(member, format))));
    }

    private static SymbolDisplayFormat TypesAs(SymbolDisplayTypeQualificationStyle style) =>
        new(
            typeQualificationStyle: style,
            genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
            miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
        );

    private static string WithoutSpaces(string text) =>
        string.Concat(text.Where(character => !char.IsWhiteSpace(character)));

    private static string ParametersOf(ISymbol member, SymbolDisplayFormat format)
    {
        IEnumerable<IParameterSymbol>? parameters =
            (member as IMethodSymbol)?.Parameters ?? (member as IPropertySymbol)?.Parameters;
        return $"({string.Join(", ", (parameters ?? []).Select(parameter => ModifierOf(parameter) + parameter.Type.ToDisplayString(format)))})";
    }

    private static string ModifierOf(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.None => "",
            RefKind.Out => "out ",
            RefKind.In => "in ",
            RefKind => "ref ",
        };

    private static string OwnName(ISymbol member) =>
        member switch
        {
            IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor } => member
                .ContainingType
                .Name,
            IMethodSymbol { Name: WellKnownMemberNames.TopLevelStatementsEntryPointMethodName } => Main,
            IPropertySymbol { IsIndexer: true } => "this",
            // An explicit implementation's name starts with that of its interface, type arguments and all.
            ISymbol => member.Name.Substring(member.Name.LastIndexOf('.') + 1),
        };
}
