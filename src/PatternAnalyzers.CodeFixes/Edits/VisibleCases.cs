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
        coverage.Analysis is var analysis && analysis.Root.Type.Unwrapped().TypeKind == TypeKind.Enum
            ? MissingCases.Of(coverage, OfSlot(analysis.Root, analysis))
            : MissingCases.Of(
                coverage,
                NewCases.Missed(coverage, new WatchedCases(analysis, _ => true).UnnamedOfOpenRoot())
            );

    /// <summary>The members of an enum or the leaves of a closed type, as far as they can be named.</summary>
    public static IEnumerable<CaseAtSlot> OfSlot(Slot slot, SwitchAnalysis analysis)
    {
        var type = slot.Type.Unwrapped();
        var symbols =
            type.TypeKind != TypeKind.Enum
                ? slot
                    .Variants.Where(variant => variant.Subclass is null)
                    .Select(variant =>
                        variant.TestProperty is not null && type.IsSameAs(variant.Leaf.Type)
                            ? variant.TestProperty
                            : (ISymbol?)variant.Leaf.Type
                    )
                    .Where(symbol => symbol is IPropertySymbol || analysis.Scope.CanWrite(symbol as ITypeSymbol))
                    .OfType<ISymbol>()
            : slot.Values.ContainsKey(type)
                ? EnumMembers.Of(type).Values.Select(EnumMembers.Of(type).CaseOf).Where(analysis.Scope.CanName)
            : [];
        return symbols.Select(symbol => new CaseAtSlot(slot, symbol));
    }
}
