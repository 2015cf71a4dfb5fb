using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Configuration;

/// <summary>Full names without type arguments, in which <c>*</c> matches any run of characters.</summary>
internal sealed class NameList
{
    private readonly HashSet<string> exact = new(StringComparer.Ordinal);

    // Each name that has stars, cut at them.
    private readonly List<string[]> starred = [];

    /// <param name="names">Results of <see cref="ReadName"/>.</param>
    public NameList(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            if (name.IndexOf('*') < 0)
                exact.Add(name);
            else
                starred.Add(name.Split('*'));
        }
    }

    public static NameList Empty { get; } = new([]);

    public bool IsEmpty => exact.Count + starred.Count == 0;

    /// <summary>Those without a star, sorted.</summary>
    public IEnumerable<string> ExactNames => exact.OrderBy(name => name, StringComparer.Ordinal);

    public bool MatchesEverything => starred.Exists(pieces => pieces.All(piece => piece.Length == 0));

    /// <summary>Reads names between commas. Null if some entry could be the name of nothing.</summary>
    public static NameList? Parse(string text)
    {
        var names = text.Split(',')
            .Select(entry => entry.Trim())
            .Where(entry => entry.Length > 0)
            .Select(ReadName)
            .ToList();
        return names.Contains(null) ? null : new(names.OfType<string>());
    }

    /// <summary>The name without the <c>@</c> that C# puts before a keyword, or null if the text is no name.</summary>
    public static string? ReadName(string text)
    {
        var name = (text.StartsWith("@", StringComparison.Ordinal) ? text.Substring(1) : text).Replace(".@", ".");
        var startsPart = true;
        foreach (var character in name)
        {
            var isValid =
                character == '*'
                || (
                    startsPart
                        ? SyntaxFacts.IsIdentifierStartCharacter(character)
                        : character == '.' || SyntaxFacts.IsIdentifierPartCharacter(character)
                );
            if (!isValid)
                return null;
            startsPart = character == '.';
        }

        return startsPart ? null : name;
    }

    /// <summary>The full name of a type or an enum member. An extension block has no name, and adds none.</summary>
    public static string NameOf(ISymbol symbol) =>
        symbol switch
        {
            IArrayTypeSymbol => "System.Array",
            ITypeParameterSymbol or { ContainingSymbol: null or INamespaceSymbol { IsGlobalNamespace: true } } =>
                symbol.Name,
            ISymbol => symbol.Name.Length == 0
                ? NameOf(symbol.ContainingSymbol)
                : NameOf(symbol.ContainingSymbol) + "." + symbol.Name,
        };

    public bool Contains(ISymbol symbol) => !IsEmpty && Contains(NameOf(symbol));

    public bool Contains(string name)
    {
        foreach (var pieces in starred)
        {
            if (Matches(pieces, name))
                return true;
        }

        return exact.Contains(name);
    }

    private static bool Matches(string[] pieces, string name)
    {
        if (!name.StartsWith(pieces[0], StringComparison.Ordinal))
            return false;
        var position = pieces[0].Length;
        for (var i = 1; i < pieces.Length - 1; i++)
        {
            position = name.IndexOf(pieces[i], position, StringComparison.Ordinal);
            if (position < 0)
                return false;
            position += pieces[i].Length;
        }

        var last = pieces[pieces.Length - 1];
        return name.Length - last.Length >= position && name.EndsWith(last, StringComparison.Ordinal);
    }
}
