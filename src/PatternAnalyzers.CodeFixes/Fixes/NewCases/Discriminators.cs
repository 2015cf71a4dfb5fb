using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Infers the discriminator of a new <c>[JsonDerivedType]</c> from the existing ones. If <c>CardPayment</c> has
/// <c>"card"</c>, then <c>CashPayment</c> gets <c>"cash"</c>; after <c>(int)Kind.Card</c> comes <c>(int)Kind.Cash</c>.
/// </summary>
/// <remarks>
/// A discriminator becomes part of a wire format, so none is guessed. One is written only if some naming convention
/// explains all the existing ones, and all such conventions give the same result.
/// </remarks>
internal sealed class Discriminators
{
    /// <summary>
    /// The ways to join the words of a name: <c>BankCard</c>, <c>bankCard</c>, and all in lower or upper case with each
    /// separator, such as <c>bank-card</c> and <c>BANK_CARD</c>.
    /// </summary>
    private static readonly Func<string[], string>[] Casings =
    [
        string.Concat,
        words => ToLower(words[0]) + string.Concat(words.Skip(1)),
        .. new[] { "", "-", "_", "." }.SelectMany(separator =>
            new Func<string[], string>[]
            {
                words => ToLower(string.Join(separator, words)),
                words => string.Join(separator, words).ToUpperInvariant(),
            }
        ),
    ];

    private readonly List<Convention> conventions;
    private readonly HashSet<string> usedDiscriminators;

    private Discriminators(List<Convention> conventions, HashSet<string> usedDiscriminators)
    {
        this.conventions = conventions;
        this.usedDiscriminators = usedDiscriminators;
    }

    /// <summary>
    /// Returns the last literal or name in the discriminator of a <c>[JsonDerivedType]</c>, such as the <c>Card</c> of
    /// <c>nameof(Kind.Card)</c>. Returns null if the item is no such attribute, or has no discriminator.
    /// </summary>
    public static SyntaxToken? FindToken(SyntaxNode item)
    {
        if (item is not AttributeSyntax { ArgumentList.Arguments: { Count: 2 } arguments } attribute)
            return null;
        if (!JsonDerivedTypes.MayBeJsonDerivedType(attribute))
            return null;
        return arguments[1]
            .Expression.DescendantTokens()
            .Where(token => !token.IsKind(SyntaxKind.CloseParenToken))
            .Cast<SyntaxToken?>()
            .LastOrDefault();
    }

    /// <summary>Finds the conventions that turn the name of each item's type into its discriminator.</summary>
    public static Discriminators InferFrom(List<ListItem> items)
    {
        var examples = items.ConvertAll(item =>
            (TypeName: item.Case.Name, Discriminator: FindToken(item.Node)?.ValueText ?? "")
        );
        var words = SplitIntoWords(examples[0].TypeName);
        var conventions =
            from prefixLength in Enumerable.Range(0, words.Length)
            from suffixLength in Enumerable.Range(0, words.Length - prefixLength)
            from casing in Casings
            let convention = new Convention(
                [.. words.Take(prefixLength)],
                [.. words.Skip(words.Length - suffixLength)],
                casing
            )
            where examples.TrueForAll(example => convention.TryApply(example.TypeName) == example.Discriminator)
            select convention;
        return new([.. conventions], [.. examples.Select(example => example.Discriminator)]);
    }

    /// <summary>
    /// Returns the change that turns a token from <see cref="FindToken"/> into the discriminator of a new type, which
    /// then counts as used. Returns null unless the conventions agree on one that is not used yet.
    /// </summary>
    public TextChange? TryReplace(SyntaxToken token, ISymbol newType)
    {
        var candidates = conventions.Select(convention => convention.TryApply(newType.Name)).Distinct().ToList();
        if (candidates.Count != 1 || candidates[0] is not { } discriminator)
            return null;
        if (!usedDiscriminators.Add(discriminator))
            return null;

        var text = token.IsKind(SyntaxKind.IdentifierToken)
            ? NamePrinter.EscapeIdentifier(discriminator)
            : SymbolDisplay.FormatLiteral(discriminator, quote: true);
        return new(token.Span, text);
    }

    /// <summary>Splits <c>SEPABankCard</c> into <c>SEPA</c>, <c>Bank</c> and <c>Card</c>.</summary>
    private static string[] SplitIntoWords(string name) =>
        Regex.Split(name, @"(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})");

    private static string ToLower(string text) => string.Concat(text.Select(char.ToLowerInvariant));

    /// <summary>
    /// A way to make a discriminator from a type's name: drop the words that all the names begin and end with, and join
    /// the rest in some casing.
    /// </summary>
    private sealed record Convention(string[] Prefix, string[] Suffix, Func<string[], string> Casing)
    {
        /// <summary>
        /// Returns the discriminator, or null if the name lacks the prefix, the suffix or a word between.
        /// </summary>
        public string? TryApply(string typeName)
        {
            var words = SplitIntoWords(typeName);
            var keptCount = words.Length - Prefix.Length - Suffix.Length;
            if (keptCount <= 0)
                return null;

            var hasPrefix = words.Take(Prefix.Length).SequenceEqual(Prefix);
            var hasSuffix = words.Skip(Prefix.Length + keptCount).SequenceEqual(Suffix);
            return hasPrefix && hasSuffix ? Casing([.. words.Skip(Prefix.Length).Take(keptCount)]) : null;
        }
    }
}
