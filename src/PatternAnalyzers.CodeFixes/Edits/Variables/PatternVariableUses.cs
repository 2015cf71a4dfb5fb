using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Finds how a clause uses its pattern variables, which decides what a rewritten pattern must declare.
/// </summary>
internal static class PatternVariableUses
{
    /// <summary>Returns the uses, in a clause's guard and body, of each variable that its pattern declares.</summary>
    public static ILookup<ILocalSymbol, ILocalReferenceOperation> FindUses(Clause clause) =>
        clause
            .Body.Concat(clause.Guard is null ? [] : [clause.Guard])
            .SelectMany(operation => operation.DescendantsAndSelf())
            .OfType<ILocalReferenceOperation>()
            .Where(use => use.Local.Locations.Any(location => clause.Pattern.Span.Contains(location.SourceSpan)))
            .ToLookup<ILocalReferenceOperation, ILocalSymbol>(use => use.Local, SymbolEqualityComparer.Default);

    /// <summary>Whether a clause's guard or body uses a variable that its pattern declares.</summary>
    public static bool IsAnyUsed(Clause clause) => FindUses(clause).Count > 0;

    /// <summary>
    /// Returns the variables that a copy of a clause must declare, because the clause uses them. A variable that has no
    /// slot is left out.
    /// </summary>
    public static List<WantedVariable> FindWantedVariables(Clause clause, SwitchAnalysis analysis)
    {
        var usesByVariable = FindUses(clause);
        return
        [
            .. analysis
                .VariablesOf(clause)
                .Where(declared => usesByVariable.Contains(declared.Variable))
                .Select(declared => new WantedVariable(
                    declared,
                    narrowerType => VariableNarrowing.IsSafe(usesByVariable[declared.Variable], narrowerType)
                )),
        ];
    }

    /// <summary>Whether a rewritten clause gives each variable the type that it had, where that could matter.</summary>
    /// <param name="before">The clause as it was.</param>
    /// <param name="after">The rewritten clause, in another compilation.</param>
    /// <param name="narrowedVariable">A variable that was given a narrower type on purpose, or null.</param>
    public static bool AreTypesKept(Clause before, Clause after, ISymbol? narrowedVariable)
    {
        // The symbols belong to two compilations, so variables are compared by name and types by signature.
        var newTypeByName = FindUses(after)
            .ToDictionary(uses => uses.Key.Name, uses => EditVerification.GetFullName(uses.Key.Type));
        return FindUses(before).All(IsTypeKept);

        bool IsTypeKept(IGrouping<ILocalSymbol, ILocalReferenceOperation> uses)
        {
            var variable = uses.Key;
            if (!newTypeByName.TryGetValue(variable.Name, out var newType))
                return false;
            return newType == EditVerification.GetFullName(variable.Type)
                || SymbolEqualityComparer.Default.Equals(variable, narrowedVariable)
                || uses.All(VariableNarrowing.IsOnlyFormatted);
        }
    }
}
