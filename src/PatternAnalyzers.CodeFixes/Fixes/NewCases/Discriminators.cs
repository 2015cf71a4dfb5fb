using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// The rules that turn the name of each listed type into its <c>[JsonDerivedType]</c> discriminator, as
/// <c>CardPayment</c> becomes <c>"card"</c> or <c>(int)Kind.Card</c>. A discriminator becomes a wire format, so one is
/// written only if some rule explains all the existing ones, and all such rules give the same.
/// </summary>
internal sealed class Discriminators
{
    private static readonly Func<string[], string>[] Spellings =
    [
        string.Concat,
        words => Lower(words[0]) + string.Concat(words.Skip(1)),
        .. new[] { "", "-", "_", "." }.SelectMany(separator =>
            new Func<string[], string>[]
            {
                words => Lower(string.Join(separator, words)),
                words => string.Join(separator, words).ToUpperInvariant(),
            }
        ),
    ];

    private readonly List<Func<string, string?>> rules;
    private readonly HashSet<string> taken;

    private Discriminators(List<Func<string, string?>> rules, IEnumerable<string> taken) =>
        (this.rules, this.taken) = (rules, [.. taken]);

    /// <summary>The last string or name in the discriminator of an attribute; null if the node has none.</summary>
    public static SyntaxToken? TokenOf(SyntaxNode item) =>
        item is AttributeSyntax { ArgumentList.Arguments: { Count: 2 } arguments } attribute
        && JsonDerivedTypes.MayBeJsonDerivedType(attribute)
            ? arguments[1]
                .Expression.DescendantTokens()
                .Cast<SyntaxToken?>()
                .LastOrDefault(token => token?.Kind() is not SyntaxKind.CloseParenToken)
            : null;

    public static Discriminators Of(List<ListItem> run)
    {
        var examples = run.Select(item => (Type: item.Case.Name, Tag: TokenOf(item.Node)?.ValueText ?? "")).ToList();
        var first = WordsOf(examples[0].Type);
        var rules =
            from before in Enumerable.Range(0, first.Length)
            from after in Enumerable.Range(0, first.Length - before)
            from spelling in Spellings
            let rule = RuleFor([.. first.Take(before)], [.. first.Skip(first.Length - after)], spelling)
            where examples.TrueForAll(example => rule(example.Type) == example.Tag)
            select rule;
        return new([.. rules], examples.Select(example => example.Tag));
    }

    /// <summary>
    /// Turns the last attribute's discriminator into that of another type; null if no one rule gives an unused one.
    /// </summary>
    /// <param name="type">The other type.</param>
    /// <param name="token">The last attribute's <see cref="TokenOf"/>.</param>
    public TextChange? ChangeFor(ISymbol type, SyntaxToken token)
    {
        if (
            rules.Select(rule => rule(type.Name)).Distinct().ToList() is not { Count: 1 } tags
            || tags[0] is not { } tag
            || !taken.Add(tag)
        )
            return null;
        return new(
            token.Span,
            token.IsKind(SyntaxKind.IdentifierToken)
                ? NamePrinter.EscapeIdentifier(tag)
                : SymbolDisplay.FormatLiteral(tag, quote: true)
        );
    }

    /// <summary>
    /// A rule drops some words that all the names share, and spells the rest. It gives null for a name without them.
    /// </summary>
    private static Func<string, string?> RuleFor(string[] prefix, string[] suffix, Func<string[], string> spelling) =>
        name =>
        {
            var words = WordsOf(name);
            var count = words.Length - prefix.Length - suffix.Length;
            return
                count > 0
                && words.Take(prefix.Length).SequenceEqual(prefix)
                && words.Skip(prefix.Length + count).SequenceEqual(suffix)
                ? spelling([.. words.Skip(prefix.Length).Take(count)])
                : null;
        };

    private static string[] WordsOf(string name) =>
        Regex.Split(name, @"(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})");

    private static string Lower(string text) => string.Concat(text.Select(char.ToLowerInvariant));
}
