using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Finds the enum members or subtypes of a type that the compilation can see, closed or not.</summary>
internal static class VisibleCases
{
    /// <summary>
    /// Returns the visible cases that get past the clauses of a switch on an open type, such as a <c>[Flags]</c> enum
    /// or a class that anyone can derive from.
    /// </summary>
    public static MissingCases FindMissingOfOpenType(SwitchCoverage coverage)
    {
        var analysis = coverage.Analysis;
        if (analysis.Root.Type.UnwrapNullable().TypeKind == TypeKind.Enum)
            return MissingCases.ForCases(coverage, FindAt(analysis.Root, analysis));
        return MissingCases.ForCases(coverage, coverage.MissingAmong(OpenTypeCases.FindUnnamedAtRoot(analysis)));
    }

    /// <summary>
    /// Returns the enum members or the leaf cases of a slot that a pattern at the switch can name, whether or not a
    /// clause handles them.
    /// </summary>
    public static IEnumerable<CaseToWrite> FindAt(Slot slot, SwitchAnalysis analysis)
    {
        foreach (var @case in SlotCases.EnumMembersOrTypesAt(slot))
        {
            if (!@case.IsTestedSubclass && @case.WritableSymbol is { } symbol && CanBeWritten(symbol, analysis.Scope))
                yield return new(slot, symbol);
        }
    }

    private static bool CanBeWritten(ISymbol symbol, NameScope scope) =>
        symbol is ITypeSymbol type ? scope.CanWriteAsTypePattern(type) : scope.CanName(symbol);
}
