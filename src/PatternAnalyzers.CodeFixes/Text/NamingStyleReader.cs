using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Text;

/// <summary>Learns from the patterns of a switch how its author writes names, constants and subpatterns.</summary>
internal static class NamingStyleReader
{
    // Each name has to be bound, and the first clauses of a long switch are enough to show a habit.
    private const int MaxClausesReadForQualifiers = 50;

    /// <summary>Returns a printer whose patterns look like those that the switch already has.</summary>
    public static WitnessPrinter PrinterFor(SwitchAnalysis analysis)
    {
        var subpatterns = Match
            .PatternsOf(analysis.Match.Syntax)
            .SelectMany(pattern => pattern.DescendantNodes(node => node is not ExpressionSyntax))
            .OfType<SubpatternSyntax>()
            .ToList();
        var positionNames = subpatterns
            .Where(subpattern => subpattern.Parent is PositionalPatternClauseSyntax)
            .Select(subpattern => subpattern.NameColon?.Name.Identifier.ValueText)
            .OfType<string>();
        var style = new NamingStyle(
            ReadQualifiers(analysis),
            ReadConstants(analysis),
            new HashSet<string>(positionNames),
            UsesDottedProperties: subpatterns.Exists(subpattern =>
                subpattern.ExpressionColon?.Expression is MemberAccessExpressionSyntax
            )
        );
        return new(analysis, style);
    }

    /// <summary>
    /// Returns the first text that the author has written for each constant, such as <c>0x10</c> for 16.
    /// </summary>
    private static Dictionary<(string Type, object Value), string> ReadConstants(SwitchAnalysis analysis)
    {
        var textByConstant = new Dictionary<(string, object), string>();
        var expressions = Match
            .PatternsOf(analysis.Match.Syntax)
            .SelectMany(pattern => pattern.DescendantNodesAndSelf(node => node is not ExpressionSyntax))
            .OfType<ExpressionSyntax>()
            .Where(expression =>
                expression.Parent is ConstantPatternSyntax or RelationalPatternSyntax or CaseSwitchLabelSyntax
            );
        foreach (var expression in expressions)
        {
            if (FindConstantKey(expression, analysis) is not { } key || textByConstant.ContainsKey(key))
                continue;

            // The text may be written after a relational operator, where "> A | B" would not parse as it is meant.
            var needsParentheses = expression is BinaryExpressionSyntax or ConditionalExpressionSyntax;
            textByConstant.Add(key, needsParentheses ? $"({expression})" : expression.ToString());
        }

        return textByConstant;
    }

    /// <summary>Returns an expression's key in <see cref="NamingStyle.Constants"/>, or null if it has none.</summary>
    private static (string Type, object Value)? FindConstantKey(ExpressionSyntax expression, SwitchAnalysis analysis)
    {
        if (analysis.Model.GetConstantValue(expression, analysis.Cancellation).Value is not { } constant)
            return null;
        if (
            analysis.Model.GetTypeInfo(expression, analysis.Cancellation).ConvertedType?.UnwrapNullable()
            is not { } type
        )
            return null;

        var value = constant is string ? constant : NumberScale.Of(type)?.PositionOf(constant);
        return value is null ? null : (NameList.GetFullName(type), value);
    }

    /// <summary>Returns, for each namespace or type, what the author writes most often before its members.</summary>
    private static Dictionary<ISymbol, string> ReadQualifiers(SwitchAnalysis analysis)
    {
        var uses =
            from pattern in Match.PatternsOf(analysis.Match.Syntax).Take(MaxClausesReadForQualifiers)
            from name in pattern.DescendantNodesAndSelf(node => !IsName(node)).Where(IsName)
            let symbol = analysis.Model.GetSymbolInfo(name, analysis.Cancellation).Symbol
            where symbol is INamedTypeSymbol or IFieldSymbol { ContainingType.TypeKind: TypeKind.Enum }
            select (Container: symbol.ContainingSymbol.OriginalDefinition, Qualifier: QualifierOf(name));

        var qualifiers = new Dictionary<ISymbol, string>(SymbolEqualityComparer.Default);
        foreach (var usesOfContainer in uses.GroupBy(use => use.Container, SymbolEqualityComparer.Default))
        {
            var commonest = usesOfContainer
                .GroupBy(use => use.Qualifier)
                .OrderByDescending(same => same.Count())
                .First();
            qualifiers.Add(commonest.First().Container, commonest.Key);
        }

        return qualifiers;
    }

    /// <summary>Returns the <c>Shop.Tier.</c> of <c>Shop.Tier.Gold</c>, or "" for a bare name.</summary>
    private static string QualifierOf(SyntaxNode name)
    {
        var lastPart = name switch
        {
            QualifiedNameSyntax qualified => qualified.Right,
            MemberAccessExpressionSyntax access => access.Name,
            AliasQualifiedNameSyntax aliased => aliased.Name,
            SyntaxNode => name,
        };
        return name.ToString().Substring(0, lastPart.SpanStart - name.SpanStart);
    }

    private static bool IsName(SyntaxNode node) => node is NameSyntax or MemberAccessExpressionSyntax;
}
