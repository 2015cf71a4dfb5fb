using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>Learns from a switch's patterns how its author writes names and constants.</summary>
internal static class NamingStyleReader
{
    public static WitnessPrinter PrinterFor(SwitchAnalysis analysis) =>
        new(analysis, new(Qualifiers(analysis, analysis.Cancellation), Constants(analysis, analysis.Cancellation)));

    private static Dictionary<(string Type, object Value), string> Constants(
        SwitchAnalysis analysis,
        CancellationToken cancellation
    )
    {
        var constants = new Dictionary<(string, object), string>();
        var written = Match
            .PatternsOf(analysis.Match.Syntax)
            .SelectMany(pattern => pattern.DescendantNodesAndSelf(node => node is not ExpressionSyntax))
            .OfType<ExpressionSyntax>()
            .Where(expression =>
                expression.Parent is ConstantPatternSyntax or RelationalPatternSyntax or CaseSwitchLabelSyntax
            );
        foreach (var expression in written)
        {
            if (
                analysis.Model.GetConstantValue(expression, cancellation).Value is not { } constant
                || analysis.Model.GetTypeInfo(expression, cancellation).ConvertedType?.UnwrapNullable() is not { } type
            )
            {
                continue;
            }

            // An operator that binds looser than a relational pattern would not survive behind one.
            var value = constant is string ? constant : NumberScale.Of(type)?.PositionOf(constant);
            if (value is not null && !constants.ContainsKey((NameList.GetFullName(type), value)))
                constants[(NameList.GetFullName(type), value)] = expression
                    is BinaryExpressionSyntax
                        or ConditionalExpressionSyntax
                    ? $"({expression})"
                    : expression.ToString();
        }

        return constants;
    }

    /// <summary>For each namespace or type, what the author writes most often before its members.</summary>
    private static Dictionary<ISymbol, string> Qualifiers(SwitchAnalysis analysis, CancellationToken cancellation)
    {
        const int clausesRead = 50;
        var written =
            from pattern in Match.PatternsOf(analysis.Match.Syntax).Take(clausesRead)
            from name in pattern.DescendantNodesAndSelf(node => !IsName(node)).Where(IsName)
            let symbol = analysis.Model.GetSymbolInfo(name, cancellation).Symbol
            where symbol is INamedTypeSymbol or IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum }
            let last = (name as QualifiedNameSyntax)?.Right
                ?? (name as MemberAccessExpressionSyntax)?.Name
                ?? (name as AliasQualifiedNameSyntax)?.Name
                ?? name
            select (
                Owner: symbol.ContainingSymbol.OriginalDefinition,
                Qualifier: name.ToString().Substring(0, last.SpanStart - name.SpanStart)
            );
        return written
            .GroupBy<(ISymbol Owner, string Qualifier), ISymbol, string>(
                use => use.Owner,
                use => use.Qualifier,
                SymbolEqualityComparer.Default
            )
            .ToDictionary<IGrouping<ISymbol, string>, ISymbol, string>(
                uses => uses.Key,
                uses => uses.GroupBy(text => text).OrderByDescending(same => same.Count()).First().Key,
                SymbolEqualityComparer.Default
            );
    }

    private static bool IsName(SyntaxNode node) => node is NameSyntax or MemberAccessExpressionSyntax;
}
