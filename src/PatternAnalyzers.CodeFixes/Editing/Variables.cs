using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Lowering;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>How a clause uses its pattern variables, which decides what a rewritten pattern must declare.</summary>
internal static class Variables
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

    /// <summary>Whether a narrower type would change nothing. Anywhere but in a string it could pick another overload or member.</summary>
    public static bool MayNarrow(IEnumerable<ILocalReferenceOperation> uses) =>
        uses.All(use =>
            use.Syntax.Parent is InterpolationSyntax
            && use.Parent is IInterpolationOperation or IConversionOperation { Parent: IInterpolationOperation }
        );

    /// <summary>Whether a rewritten clause gives each variable the type that it had, where that matters.</summary>
    public static bool KeepTypes(Clause before, Clause after)
    {
        var types = Uses(after).ToDictionary(uses => uses.Key.Name, uses => Verification.Signature(uses.Key.Type));
        return Uses(before)
            .All(uses =>
                types.TryGetValue(uses.Key.Name, out var type)
                && (type == Verification.Signature(uses.Key.Type) || MayNarrow(uses))
            );
    }
}
