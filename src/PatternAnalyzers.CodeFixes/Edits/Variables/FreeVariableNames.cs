using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Names for the variables of one new arm, which clash with no local and hide nothing that its body reads.
/// </summary>
internal sealed class FreeVariableNames(ISet<string> inScope)
{
    private readonly HashSet<string> given = [];

    /// <param name="analysis">The switch.</param>
    /// <param name="body">The code that the new arms will copy.</param>
    public static ISet<string> TakenAt(SwitchAnalysis analysis, IEnumerable<SyntaxNode> body)
    {
        var node = analysis.Match.Syntax;
        var inside = node.ChildTokens().First(token => token.IsKind(SyntaxKind.OpenBraceToken)).Span.End;

        // The locals of all sections share one scope, and so do the variables of the switched expression.
        var ofSections = node.ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .SelectMany(section => section.Statements)
            .Where(statement => statement is not BlockSyntax);
        return new HashSet<string>([
            "_",
            .. analysis
                .Model.LookupSymbols(inside)
                .Where(symbol =>
                    symbol
                        is ILocalSymbol
                            or IParameterSymbol
                            or IRangeVariableSymbol
                            or ITypeParameterSymbol
                            or IMethodSymbol { MethodKind: MethodKind.LocalFunction }
                )
                .Select(symbol => symbol.Name),
            .. ofSections
                .OfType<LocalDeclarationStatementSyntax>()
                .SelectMany(local => local.Declaration.Variables)
                .Select(variable => variable.Identifier.ValueText),
            .. body.SelectMany(code => code.DescendantTokens())
                .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
                .Select(token => token.ValueText),
        ]);
    }

    /// <summary><c>HTTPError</c> becomes <c>httpError</c>, and <c>IShape</c> <c>shape</c>.</summary>
    public static string CamelCase(ISymbol symbol)
    {
        var name = symbol.Name.TrimStart('_');
        if (
            symbol is ITypeSymbol { TypeKind: TypeKind.Interface }
            && name.Length > 1
            && name[0] == 'I'
            && char.IsUpper(name[1])
        )
            name = name.Substring(1);
        var capitals = name.TakeWhile(char.IsUpper).Count();
        var lowered = capitals > 1 && capitals < name.Length && char.IsLower(name[capitals]) ? capitals - 1 : capitals;
        name = string.Concat(name.Select((letter, i) => i < lowered ? char.ToLowerInvariant(letter) : letter));
        return SyntaxFacts.IsValidIdentifier(name) ? name : "value";
    }

    /// <summary>The name, with a number after it if it is taken.</summary>
    public string Take(string wanted)
    {
        var name = wanted;
        for (var number = 2; inScope.Contains(name) || !given.Add(name); number++)
            name = FormattableString.Invariant($"{wanted}{number}");
        return name;
    }
}
