using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>The members and subtypes that the compilation can see of a type, closed or not.</summary>
internal static class VisibleCases
{
    /// <summary>Those of an open switched type that get past the clauses.</summary>
    public static MissingCases OfOpenRoot(SwitchCoverage coverage) =>
        coverage.Analysis is var analysis && analysis.Root.Type.UnwrapNullable().TypeKind == TypeKind.Enum
            ? MissingCases.Of(coverage, OfSlot(analysis.Root, analysis))
            : MissingCases.Of(coverage, coverage.MissingAmong(OpenTypeCases.FindUnnamedAtRoot(analysis)));

    /// <summary>The members of an enum or the leaves of a closed type, as far as they can be named.</summary>
    public static IEnumerable<CaseToWrite> OfSlot(Slot slot, SwitchAnalysis analysis)
    {
        var type = slot.Type.UnwrapNullable();
        var cases = type.TypeKind == TypeKind.Enum ? EnumMembersAt(slot, type) : SlotCases.TypesAt(slot);
        return from @case in cases
               where !@case.IsTestedSubclass
               let symbol = @case.WritableSymbol
               where
                   symbol is ITypeSymbol leaf
                       ? analysis.Scope.CanWriteAsTypePattern(leaf)
                       : symbol is not null && analysis.Scope.CanName(symbol)
               select new CaseToWrite(slot, symbol);
    }

    private static IEnumerable<SlotCase> EnumMembersAt(Slot slot, ITypeSymbol type) =>
        slot.ValueColumns.TryGetValue(type, out var column) ? SlotCases.EnumMembersAt(slot, column) : [];
}
