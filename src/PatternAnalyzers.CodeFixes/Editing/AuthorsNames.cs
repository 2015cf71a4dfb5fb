using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>Learns from a switch's patterns how its author qualifies names.</summary>
internal static class AuthorsNames
{
    public static Names In(Analysis analysis, CancellationToken cancellation)
    {
        const int clausesRead = 50;
        var qualifiers = new Dictionary<ISymbol, string>(SymbolEqualityComparer.Default);
        var written = analysis
            .Match.Clauses.Take(clausesRead)
            .SelectMany(clause => clause.Pattern.DescendantNodesAndSelf(node => !IsName(node)))
            .Where(IsName);
        foreach (var name in written)
        {
            var symbol = analysis.Model.GetSymbolInfo(name, cancellation).Symbol;
            var last = (name as QualifiedNameSyntax)?.Right
                ?? (name as MemberAccessExpressionSyntax)?.Name
                ?? (name as AliasQualifiedNameSyntax)?.Name
                ?? name;
            if (
                symbol is INamedTypeSymbol or IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum }
                && !qualifiers.ContainsKey(symbol.ContainingSymbol.OriginalDefinition)
            )
                qualifiers[symbol.ContainingSymbol.OriginalDefinition] = name.ToString()
                    .Substring(0, last.SpanStart - name.SpanStart);
        }

        return new(analysis.Model, analysis.Match.Syntax, qualifiers);
    }

    private static bool IsName(SyntaxNode node) => node is NameSyntax or MemberAccessExpressionSyntax;
}
