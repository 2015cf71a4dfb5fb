using System.Collections.Immutable;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// Names members as <c>skips</c> and <c>partial</c> lines do, such as <c>Shop.Printer.Visit(Order)</c>.
/// </summary>
internal static class MemberNames
{
    /// <summary>The name of top-level code.</summary>
    public const string Main = "Main";

    private static readonly SymbolDisplayFormat WithoutNamespaces = CreateFormat(
        SymbolDisplayTypeQualificationStyle.NameAndContainingTypes
    );
    private static readonly SymbolDisplayFormat WithNamespaces = CreateFormat(
        SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces
    );

    // A line that is typed by hand may have the "?" of a nullable reference type, which recording leaves out.
    private static readonly SymbolDisplayFormat[] AcceptedFormats =
    [
        WithoutNamespaces,
        WithNamespaces,
        WithoutNamespaces.AddMiscellaneousOptions(
            SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
        ),
        WithNamespaces.AddMiscellaneousOptions(SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier),
    ];

    /// <summary>
    /// Returns the full name, without parameters. The attributes on a type go by the name of that type.
    /// </summary>
    public static string FullNameOf(ISymbol member) =>
        member is ITypeSymbol
            ? NameList.GetFullName(member)
            : $"{NameList.GetFullName(member.ContainingType)}.{SimpleNameOf(member)}";

    /// <summary>
    /// Returns the parameter list that tells a member from its overloads, such as <c>(Order, int)</c>. It is empty if
    /// there are no overloads, and has namespaces only if two overloads would look alike without them.
    /// </summary>
    public static string ParametersIfOverloaded(ISymbol member)
    {
        if (member is not (IMethodSymbol or IPropertySymbol { IsIndexer: true }))
            return "";

        var name = SimpleNameOf(member);
        var overloads = member
            .ContainingType.GetMembers()
            .Where(other => !other.IsImplicitlyDeclared && SimpleNameOf(other) == name)
            .ToList();
        if (overloads.Count < 2)
            return "";

        var shortList = FormatParameters(member, WithoutNamespaces);
        var fullList = FormatParameters(member, WithNamespaces);
        var isAmbiguous = overloads.Exists(other =>
            FormatParameters(other, WithoutNamespaces) == shortList
            && FormatParameters(other, WithNamespaces) != fullList
        );
        return isAmbiguous ? fullList : shortList;
    }

    /// <summary>
    /// Whether the parameter list of a line is that of a member. A line without one is about every overload.
    /// </summary>
    public static bool MatchesParameterList(ISymbol member, string parameterList)
    {
        if (parameterList.Length == 0)
            return true;

        // The list may have a "*" in it, as any name in the file may.
        var accepted = new NameList([WithoutSpaces(parameterList)]);
        return AcceptedFormats.Any(format => accepted.Contains(WithoutSpaces(FormatParameters(member, format))));
    }

    private static SymbolDisplayFormat CreateFormat(SymbolDisplayTypeQualificationStyle style) =>
        new(
            typeQualificationStyle: style,
            genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters,
            miscellaneousOptions: SymbolDisplayMiscellaneousOptions.UseSpecialTypes
        );

    private static string WithoutSpaces(string text) =>
        string.Concat(text.Where(character => !char.IsWhiteSpace(character)));

    private static string FormatParameters(ISymbol member, SymbolDisplayFormat format)
    {
        var parameters = member switch
        {
            IMethodSymbol method => method.Parameters,
            IPropertySymbol indexer => indexer.Parameters,
            ISymbol => ImmutableArray<IParameterSymbol>.Empty,
        };
        var types = parameters.Select(parameter => ModifierOf(parameter) + parameter.Type.ToDisplayString(format));
        return $"({string.Join(", ", types)})";
    }

    private static string ModifierOf(IParameterSymbol parameter) =>
        parameter.RefKind switch
        {
            RefKind.None => "",
            RefKind.Out => "out ",
            RefKind.In => "in ",
            RefKind => "ref ",
        };

    private static string SimpleNameOf(ISymbol member)
    {
        if (member is IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor })
            return member.ContainingType.Name;
        if (member is IMethodSymbol { Name: WellKnownMemberNames.TopLevelStatementsEntryPointMethodName })
            return Main;
        if (member is IPropertySymbol { IsIndexer: true })
            return "this";

        // The name of an explicit implementation starts with that of its interface, type arguments and all.
        return member.Name.Substring(member.Name.LastIndexOf('.') + 1);
    }
}
