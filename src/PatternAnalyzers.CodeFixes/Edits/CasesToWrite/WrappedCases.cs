using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// The cases of an empty switch on a record that only wraps one closed value. <c>record Badge(Tier Tier)</c> is no
/// closed type, but whoever switches on it means <c>Badge(Tier.Bronze)</c>, <c>Badge(Tier.Silver)</c> and so on.
/// </summary>
internal static class WrappedCases
{
    /// <summary>Null for any other switch.</summary>
    public static MissingCases? In(SwitchAnalysis analysis)
    {
        if (
            Match.PatternsOf(analysis.Match.Syntax).Any()
            || analysis.Root.IsClosed
            || analysis.Root.Type.UnwrapNullable() is not INamedTypeSymbol { IsRecord: true, IsAbstract: false } wrapper
            || WrappedBy(wrapper) is not { } wrapped
            || !analysis.Catalog.IsClosed(wrapped.Type, analysis.Cancellation)
            || UnwrittenPatterns.Read(Probe(wrapper, wrapped, analysis), analysis) is not { } probe
        )
            return null;

        // This clause takes no value. It only makes the analysis look inside.
        var looking = UnwrittenPatterns.AsClause(new PatternTest.All([probe, PatternTest.Nothing]), analysis.Match);
        var coverage = SwitchCoverage.Create(analysis.WithClauses([looking], catchAll: null));
        if (coverage.Analysis.Root.Members is not { Count: > 0 } members)
            return null;

        // A null that is missing there, or around it, is then named too.
        members[0].Slot.Plan.IsAlwaysNamed = true;
        return MissingCases.ByCaseOf(members[0].Slot, coverage);
    }

    /// <summary>The one public property of a record and its bases; null if there are none or several.</summary>
    private static IPropertySymbol? WrappedBy(INamedTypeSymbol record)
    {
        var data = record
            .SelfAndBases()
            .SelectMany(type => type.GetMembers())
            .Where(member =>
                member is IPropertySymbol or IFieldSymbol
                && member is { IsStatic: false, DeclaredAccessibility: Accessibility.Public or Accessibility.Internal }
            )
            .ToList();
        return data.Count == 1 && data[0] is IPropertySymbol { IsIndexer: false } property ? property : null;
    }

    /// <summary>A pattern that tests the wrapped value, in the style that the new arms are to have.</summary>
    private static string Probe(INamedTypeSymbol wrapper, IPropertySymbol wrapped, SwitchAnalysis analysis)
    {
        var inner = wrapped.Type.UnwrapNullable().TypeKind == TypeKind.Enum ? "0" : "{ }";
        var isPositional = wrapper
            .GetMembers(WellKnownMemberNames.DeconstructMethodName)
            .Any(method => method is IMethodSymbol { Parameters.Length: 1 });
        return isPositional && NamingStyleReader.PrinterFor(analysis).Names.PrintType(wrapper) is { } name
            ? $"{name}({inner})"
            : $"{{ {NamePrinter.EscapeIdentifier(wrapped.Name)}: {inner} }}";
    }
}
