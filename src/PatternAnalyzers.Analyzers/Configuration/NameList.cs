using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Configuration;

/// <summary>
/// A set of names from an option or from <c>KnownCases.txt</c>, such as <c>Shop.Order, Shop.Plugins.*</c>. Types are
/// written without type arguments, and <c>*</c> matches any run of characters, including dots.
/// </summary>
internal sealed class NameList
{
    private readonly HashSet<string> exactNames = new(StringComparer.Ordinal);

    // The names that have a star, each split at its stars: "Shop.*.Order" is ["Shop.", ".Order"].
    private readonly List<string[]> starredNames = [];

    /// <summary>Creates a list of names that are taken as they are. <see cref="Parse"/> checks them first.</summary>
    public NameList(IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            if (name.IndexOf('*') < 0)
                exactNames.Add(name);
            else
                starredNames.Add(name.Split('*'));
        }
    }

    public static NameList Empty { get; } = new([]);

    public bool IsEmpty => exactNames.Count + starredNames.Count == 0;

    /// <summary>The names that have no star, in ordinal order.</summary>
    public IEnumerable<string> ExactNames => exactNames.OrderBy(name => name, StringComparer.Ordinal);

    /// <summary>Whether one of the names is nothing but stars.</summary>
    public bool MatchesEverything => starredNames.Exists(pieces => pieces.All(piece => piece.Length == 0));

    /// <summary>Parses names that are separated by commas. Returns null if any of them is not a valid name.</summary>
    public static NameList? Parse(string text)
    {
        var names = text.Split(',')
            .Select(entry => entry.Trim())
            .Where(entry => entry.Length > 0)
            .Select(TryParseName)
            .ToList();
        return names.Contains(null) ? null : new(names.OfType<string>());
    }

    /// <summary>
    /// Returns a dotted name without the <c>@</c> that C# puts before a keyword: <c>Shop.@event</c> gives
    /// <c>Shop.event</c>. Returns null unless every part is an identifier, in which stars are allowed.
    /// </summary>
    public static string? TryParseName(string text)
    {
        var name = (text.StartsWith("@", StringComparison.Ordinal) ? text.Substring(1) : text).Replace(".@", ".");
        var isAtStartOfPart = true;
        foreach (var character in name)
        {
            var isValid = character switch
            {
                '*' => true,
                '.' => !isAtStartOfPart,
                _ when isAtStartOfPart => SyntaxFacts.IsIdentifierStartCharacter(character),
                _ => SyntaxFacts.IsIdentifierPartCharacter(character),
            };
            if (!isValid)
                return null;
            isAtStartOfPart = character == '.';
        }

        // A name must not be empty or end in a dot.
        return isAtStartOfPart ? null : name;
    }

    /// <summary>
    /// Returns the name by which users list a type or an enum member: <c>Shop.Result.Ok</c> for
    /// <c>Shop.Result&lt;T&gt;.Ok</c>, and <c>System.Array</c> for any array. An extension block has no name, so it is
    /// left out.
    /// </summary>
    public static string GetFullName(ISymbol symbol) =>
        symbol switch
        {
            IArrayTypeSymbol => "System.Array",
            ITypeParameterSymbol or { ContainingSymbol: null or INamespaceSymbol { IsGlobalNamespace: true } } =>
                symbol.Name,
            ISymbol => symbol.Name.Length == 0
                ? GetFullName(symbol.ContainingSymbol)
                : GetFullName(symbol.ContainingSymbol) + "." + symbol.Name,
        };

    /// <summary>Whether the symbol's full name is listed, exactly or through a star.</summary>
    public bool Contains(ISymbol symbol) => !IsEmpty && Contains(GetFullName(symbol));

    /// <summary>Whether the name is listed, exactly or through a star.</summary>
    public bool Contains(string name)
    {
        foreach (var pieces in starredNames)
        {
            if (MatchesStarredName(pieces, name))
                return true;
        }

        return exactNames.Contains(name);
    }

    /// <summary>
    /// Whether the name starts with the first piece, ends with the last, and has the others between them in order, with
    /// no two pieces overlapping.
    /// </summary>
    private static bool MatchesStarredName(string[] pieces, string name)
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

        var lastPiece = pieces[pieces.Length - 1];
        return name.Length - lastPiece.Length >= position && name.EndsWith(lastPiece, StringComparison.Ordinal);
    }
}
