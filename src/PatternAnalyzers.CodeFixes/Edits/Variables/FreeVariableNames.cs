using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Gives out names for the variables of one new arm, which clash with no local and hide nothing that its body reads.
/// </summary>
/// <param name="takenNames">The names to avoid, from <see cref="FindTakenNames"/>. The set is not changed.</param>
internal sealed class FreeVariableNames(ISet<string> takenNames)
{
    private readonly HashSet<string> reservedNames = [];

    /// <summary>
    /// Returns the names that no variable of a new arm may have: those of the locals and parameters in scope, and every
    /// identifier in the body that the arm will copy.
    /// </summary>
    public static ISet<string> FindTakenNames(SwitchAnalysis analysis, IEnumerable<SyntaxNode> copiedBody)
    {
        var switchNode = analysis.Match.Syntax;

        // Looking from inside the braces also finds the variables that the switched expression declares.
        var openBrace = switchNode.ChildTokens().First(token => token.IsKind(SyntaxKind.OpenBraceToken));
        var namesInScope = analysis
            .Model.LookupSymbols(openBrace.Span.End)
            .Where(IsDeclaredLocally)
            .Select(symbol => symbol.Name);

        // The locals of all sections share one scope, unless they are in a block.
        var sectionLocals = switchNode
            .ChildNodes()
            .OfType<SwitchSectionSyntax>()
            .SelectMany(section => section.Statements)
            .OfType<LocalDeclarationStatementSyntax>()
            .SelectMany(statement => statement.Declaration.Variables)
            .Select(variable => variable.Identifier.ValueText);
        var namesInBody = copiedBody
            .SelectMany(code => code.DescendantTokens())
            .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
            .Select(token => token.ValueText);
        return new HashSet<string>(["_", .. namesInScope, .. sectionLocals, .. namesInBody]);
    }

    /// <summary>
    /// Returns a variable name for a symbol: <c>httpError</c> for <c>HTTPError</c>, and <c>shape</c> for <c>IShape</c>.
    /// Returns <c>value</c> if the symbol's name gives no identifier.
    /// </summary>
    public static string ToCamelCase(ISymbol symbol)
    {
        var name = symbol.Name.TrimStart('_');
        var isInterface = symbol is ITypeSymbol { TypeKind: TypeKind.Interface };
        if (isInterface && name.Length > 1 && name[0] == 'I' && char.IsUpper(name[1]))
            name = name.Substring(1);

        // In "HTTPError", the last of the leading capitals starts the next word, and stays a capital.
        var capitalCount = name.TakeWhile(char.IsUpper).Count();
        var startsWithAcronym = capitalCount > 1 && capitalCount < name.Length && char.IsLower(name[capitalCount]);
        var countToLower = startsWithAcronym ? capitalCount - 1 : capitalCount;
        name = string.Concat(name.Select((letter, i) => i < countToLower ? char.ToLowerInvariant(letter) : letter));
        return SyntaxFacts.IsValidIdentifier(name) ? name : "value";
    }

    /// <summary>
    /// Returns the preferred name, with a number after it if it is taken, and never returns it again.
    /// </summary>
    public string Reserve(string preferredName)
    {
        var name = preferredName;
        for (var number = 2; takenNames.Contains(name) || reservedNames.Contains(name); number++)
            name = FormattableString.Invariant($"{preferredName}{number}");
        reservedNames.Add(name);
        return name;
    }

    private static bool IsDeclaredLocally(ISymbol symbol) =>
        symbol
            is ILocalSymbol
                or IParameterSymbol
                or IRangeVariableSymbol
                or ITypeParameterSymbol
                or IMethodSymbol { MethodKind: MethodKind.LocalFunction };
}
