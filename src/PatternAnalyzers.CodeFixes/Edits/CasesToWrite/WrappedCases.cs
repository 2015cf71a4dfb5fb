using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Finds the cases for an empty switch on a record that only wraps one closed value. <c>record Badge(Tier Tier)</c> is
/// not a closed type, but whoever switches on it means <c>Badge(Tier.Bronze)</c>, <c>Badge(Tier.Silver)</c> and so on.
/// </summary>
internal static class WrappedCases
{
    /// <summary>Returns the cases, or null if the switch has a clause or is not on such a record.</summary>
    public static MissingCases? Find(SwitchAnalysis analysis)
    {
        if (Match.PatternsOf(analysis.Match.Syntax).Any() || analysis.Root.IsClosed)
            return null;
        if (analysis.Root.Type.UnwrapNullable() is not INamedTypeSymbol { IsRecord: true, IsAbstract: false } wrapper)
            return null;
        if (FindOnlyProperty(wrapper) is not { } wrapped || !analysis.Types.IsClosed(wrapped.Type))
            return null;
        if (UnwrittenPatterns.Read(PrintTestOfProperty(wrapper, wrapped, analysis), analysis) is not { } test)
            return null;

        // This clause matches no value. It only makes the analysis create a slot for the property.
        var clause = UnwrittenPatterns.CreateClause(new PatternTest.All([test, PatternTest.Nothing]), analysis.Match);
        var coverage = SwitchCoverage.Create(analysis.WithClauses([clause], catchAll: null));
        if (coverage.Analysis.Root.Members is not { Count: > 0 } members)
            return null;

        // This makes the witnesses name a missing null too, whether of the property or of the record.
        var wrappedSlot = members[0].Slot;
        wrappedSlot.Plan.IsAlwaysNamed = true;
        return MissingCases.ByCaseOf(wrappedSlot, coverage);
    }

    /// <summary>
    /// Returns the one public or internal instance property of a record and its bases. Returns null if there are none
    /// or several, or if there is such a field.
    /// </summary>
    private static IPropertySymbol? FindOnlyProperty(INamedTypeSymbol record)
    {
        var members = record
            .SelfAndBases()
            .SelectMany(type => type.GetMembers())
            .Where(member =>
                member is IPropertySymbol or IFieldSymbol
                && member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public or Accessibility.Internal }
            )
            .ToList();
        return members.Count == 1 && members[0] is IPropertySymbol { IsIndexer: false } property ? property : null;
    }

    /// <summary>
    /// Returns a pattern that tests the wrapped value in the style that the new arms are to have: <c>Badge(0)</c> or
    /// <c>{ Tier: 0 }</c>.
    /// </summary>
    private static string PrintTestOfProperty(
        INamedTypeSymbol wrapper,
        IPropertySymbol wrapped,
        SwitchAnalysis analysis
    )
    {
        var subpattern = wrapped.Type.UnwrapNullable().TypeKind == TypeKind.Enum ? "0" : "{ }";
        var isPositional = wrapper
            .GetMembers(WellKnownMemberNames.DeconstructMethodName)
            .Any(method => method is IMethodSymbol { Parameters.Length: 1 });
        return isPositional && NamingStyleReader.PrinterFor(analysis).Names.PrintType(wrapper) is { } name
            ? $"{name}({subpattern})"
            : $"{{ {NamePrinter.EscapeIdentifier(wrapped.Name)}: {subpattern} }}";
    }
}
