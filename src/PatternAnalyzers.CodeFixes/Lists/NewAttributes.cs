using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Cases;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Known.Lists;

namespace PatternAnalyzers.CodeFixes.Lists;

/// <summary><c>[JsonDerivedType]</c> attributes after the last one, each with an unused discriminator in the style of the others.</summary>
internal static class NewAttributes
{
    private static readonly Func<ISymbol, string>[] Styles =
    [
        type => type.Name,
        FreeNames.CamelCase,
        type => Lower(type.Name),
        type => Lower(Regex.Replace(type.Name, "(?<=[a-z0-9])(?=[A-Z])", "-")),
        type => Lower(Regex.Replace(type.Name, "(?<=[a-z0-9])(?=[A-Z])", "_")),
    ];

    public static TextChange For(
        AttributeSyntax first,
        IReadOnlyList<UnlistedCase> cases,
        Layout layout,
        ListContext context
    )
    {
        var all = JsonDerivedTypes.Beside(first, context);
        var last = all.Select(one => one.ApplicationSyntaxReference?.GetSyntax(context.Cancellation))
            .OfType<AttributeSyntax>()
            .Last(one => one.Parent?.Parent == first.Parent?.Parent);
        var tagged = all.Where(one => one.ConstructorArguments.Length == 2)
            .Select(one => (Type: one.ConstructorArguments[0].Value as ISymbol, Tag: one.ConstructorArguments[1].Value))
            .ToList();
        var style = Styles
            .OrderByDescending(spell => tagged.Count(one => one.Type is not null && spell(one.Type).Equals(one.Tag)))
            .First();
        var (names, number) = (
            new FreeNames(new HashSet<string>(tagged.Select(one => one.Tag).OfType<string>())),
            tagged.Select(one => one.Tag).OfType<int>().DefaultIfEmpty().Max()
        );
        var written = last.ArgumentList?.Arguments.ElementAtOrDefault(1);
        var texts = cases.Select(one =>
            $"{last.Name}(typeof({one.Text}){(tagged.Count == 0 ? "" : $", {written?.NameColon}{(written?.NameColon is null ? "" : " ")}{TagOf(one)}")})"
        );
        if (last.Parent is not AttributeListSyntax { Attributes.Count: 1 } list)
            return Layout.Insert(last.Span.End, string.Concat(texts.Select(text => ", " + text)));
        return layout.StartsLine(list.SpanStart) && Layout.EndsLine(list.CloseBracketToken)
            ? Layout.Insert(
                list.FullSpan.End,
                string.Concat(texts.Select(text => $"{layout.IndentAt(list.SpanStart)}[{text}]{layout.NewLine}"))
            )
            : Layout.Insert(list.Span.End, string.Concat(texts.Select(text => $" [{text}]")));

        string TagOf(UnlistedCase one)
        {
            if (tagged[tagged.Count - 1].Tag is int)
                return (++number).ToString(CultureInfo.InvariantCulture);
            var name = names.Take(style(one.Symbol));
            return written?.Expression is InvocationExpressionSyntax && name == one.Symbol.Name
                ? $"nameof({one.Text})"
                : SymbolDisplay.FormatLiteral(name, quote: true);
        }
    }

    private static string Lower(string name) => string.Concat(name.Select(char.ToLowerInvariant));
}
