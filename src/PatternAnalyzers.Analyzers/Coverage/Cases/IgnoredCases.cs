using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>The cases that the option <c>ignored_cases</c> lists, such as <c>*.Count</c>.</summary>
internal static class IgnoredCases
{
    /// <summary>
    /// Whether a case is ignored. An enum value is ignored only if all its names are, because ignoring <c>Last</c> in
    /// <c>Last = Feet</c> must not hide <c>Feet</c>.
    /// </summary>
    public static bool Ignores(this Settings settings, ISymbol @case)
    {
        if (settings.IgnoredCases.IsEmpty)
            return false;

        return @case is IFieldSymbol member
            ? EnumMembers.AliasesOf(member).All(settings.IgnoredCases.Contains)
            : settings.IgnoredCases.Contains(@case);
    }

    /// <summary>Returns patterns for the switched values that have an ignored case anywhere in them.</summary>
    public static IEnumerable<Pattern> Patterns(SwitchAnalysis analysis)
    {
        var settings = analysis.Catalog.Settings;
        if (settings.IgnoredCases.IsEmpty)
            return [];

        return SlotCases.PatternsOfChosen(analysis, @case => settings.Ignores(@case.Symbol));
    }
}
