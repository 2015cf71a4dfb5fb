using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Recognizes the ways to write a catch-all: <c>default:</c>, <c>_</c>, <c>var x</c>, and on a tuple <c>(_, var y)</c>
/// or <c>var (x, y)</c>.
/// </summary>
internal static class CatchAllSyntax
{
    /// <summary>
    /// Returns the first unguarded catch-all, and removes it and all later clauses from the list. Returns null if there
    /// is none.
    /// </summary>
    public static Clause? CutAtCatchAll(List<Clause> clauses, ITypeSymbol switchedType)
    {
        for (var i = 0; i < clauses.Count; i++)
        {
            var clause = clauses[i];
            if (!clause.IsGuarded && TakesEverything(clause.Pattern, switchedType))
            {
                clauses.RemoveRange(i, clauses.Count - i);
                return clause;
            }
        }

        return null;
    }

    /// <summary>Whether a pattern, a label or a designation is written as a catch-all for a value of a type.</summary>
    public static bool TakesEverything(SyntaxNode pattern, ITypeSymbol type) =>
        pattern switch
        {
            DefaultSwitchLabelSyntax
            or DiscardPatternSyntax
            or DiscardDesignationSyntax
            or SingleVariableDesignationSyntax => true,
            SubpatternSyntax element => TakesEverything(element.Pattern, type),
            ParenthesizedPatternSyntax parenthesized => TakesEverything(parenthesized.Pattern, type),
            VarPatternSyntax varPattern => TakesEverything(varPattern.Designation, type),
            ParenthesizedVariableDesignationSyntax tuple => TakesEveryTuple(tuple.Variables, type),
            RecursivePatternSyntax { Type: null, PropertyPatternClause: null, PositionalPatternClause: { } tuple } =>
                TakesEveryTuple(tuple.Subpatterns, type),
            SyntaxNode => false,
        };

    /// <summary>Whether the type is a tuple, and there is a catch-all for each of its elements.</summary>
    private static bool TakesEveryTuple<T>(SeparatedSyntaxList<T> patterns, ITypeSymbol type)
        where T : SyntaxNode
    {
        if (type is not INamedTypeSymbol { IsTupleType: true, TupleElements: var elements })
            return false;
        if (elements.Length != patterns.Count)
            return false;

        for (var i = 0; i < patterns.Count; i++)
        {
            if (!TakesEverything(patterns[i], elements[i].Type))
                return false;
        }

        return true;
    }
}
