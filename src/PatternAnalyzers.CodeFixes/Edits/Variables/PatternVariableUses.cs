using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>How a clause uses its pattern variables, which decides what a rewritten pattern must declare.</summary>
internal static class PatternVariableUses
{
    /// <summary>The uses of each variable that the clause's pattern declares, in its guard and its body.</summary>
    public static ILookup<ILocalSymbol, ILocalReferenceOperation> Uses(Clause clause) =>
        clause
            .Body.Concat(clause.Guard is null ? [] : [clause.Guard])
            .SelectMany(operation => operation.DescendantsAndSelf())
            .OfType<ILocalReferenceOperation>()
            .Where(use => use.Local.Locations.Any(location => clause.Pattern.Span.Contains(location.SourceSpan)))
            .ToLookup<ILocalReferenceOperation, ILocalSymbol>(use => use.Local, SymbolEqualityComparer.Default);

    public static bool IsAnyUsed(Clause clause) => Uses(clause).Count > 0;

    /// <summary>Those that the clause uses, of the ones that have a slot.</summary>
    public static List<WantedVariable> Wanted(Clause clause, SwitchAnalysis analysis)
    {
        var uses = Uses(clause);
        return
        [
            .. analysis
                .VariablesOf(clause)
                .Where(binding => uses.Contains(binding.Variable))
                .Select(binding => new WantedVariable(
                    binding,
                    narrower => VariableNarrowing.ChangesNothing(uses[binding.Variable], narrower)
                )),
        ];
    }

    /// <summary>Whether a rewritten clause gives each variable the type that it had, where that could matter.</summary>
    /// <param name="before">The clause as it was.</param>
    /// <param name="after">The clause in another compilation.</param>
    /// <param name="narrowed">A variable that was narrowed on purpose, or null.</param>
    public static bool KeepTypes(Clause before, Clause after, ISymbol? narrowed)
    {
        var types = Uses(after).ToDictionary(uses => uses.Key.Name, uses => EditVerification.Signature(uses.Key.Type));
        return Uses(before)
            .All(uses =>
                types.TryGetValue(uses.Key.Name, out var type)
                && (
                    type == EditVerification.Signature(uses.Key.Type)
                    || SymbolEqualityComparer.Default.Equals(uses.Key, narrowed)
                    || uses.All(VariableNarrowing.IsOnlyFormatted)
                )
            );
    }
}
