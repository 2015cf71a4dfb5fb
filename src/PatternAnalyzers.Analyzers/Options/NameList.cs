using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Options;

/// <summary>Full type names without type arguments, in which <c>*</c> matches any run of characters.</summary>
internal sealed class NameList
{
    private static readonly SymbolDisplayFormat FullName = new(
        typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces
    );

    // Each name, cut at its stars.
    private readonly string[][] names;

    private NameList(string[][] names) => this.names = names;

    public static NameList Empty { get; } = new([]);

    public bool MatchesEverything => names.Any(pieces => pieces.Length > 1 && pieces.All(piece => piece.Length == 0));

    /// <summary>Null if some entry could be the name of no type.</summary>
    public static NameList? Parse(string text)
    {
        var entries = text.Split(',').Select(entry => entry.Trim()).Where(entry => entry.Length > 0).ToList();
        var isReadable = entries.All(entry =>
            entry.Split('.').All(part => SyntaxFacts.IsValidIdentifier(part.Replace('*', '_')))
        );
        return isReadable ? new([.. entries.Select(entry => entry.Split('*'))]) : null;
    }

    public static string NameOf(ITypeSymbol type) => type.ToDisplayString(FullName);

    public bool Contains(ITypeSymbol type)
    {
        if (names.Length == 0)
            return false;
        var name = NameOf(type);
        return names.Any(pieces => Matches(pieces, name));
    }

    private static bool Matches(string[] pieces, string name)
    {
        if (pieces.Length == 1)
            return name == pieces[0];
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
