using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Coverage;

/// <summary>The cases in <c>ignored_cases</c>.</summary>
internal static class IgnoredCases
{
    /// <summary>A value is ignored only under all its names: <c>Last = Feet</c> must not hide <c>Feet</c>.</summary>
    public static bool Ignores(this Settings settings, ISymbol @case) =>
        !settings.IgnoredCases.IsEmpty
        && (
            @case is IFieldSymbol member
                ? EnumMembers.AliasesOf(member).All(settings.IgnoredCases.Contains)
                : settings.IgnoredCases.Contains(@case)
        );

    public static IEnumerable<Pattern> In(SwitchAnalysis analysis) =>
        analysis.Catalog.Settings is var settings && settings.IgnoredCases.IsEmpty
            ? []
            : SomeCases.In(analysis, (slot, column, constructor) =>
                SomeCases.SymbolOf(slot, column, constructor) is { } symbol && settings.Ignores(symbol)
            );
}
