using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Known.Lists;

namespace PatternAnalyzers.CodeFixes.Lists;

/// <summary>Entries for a dictionary's initializer, in the form of its last. A value that threw would stop the whole initializer.</summary>
internal static class NewEntries
{
    public static IEnumerable<TextChange> For(
        InitializerExpressionSyntax initializer,
        IReadOnlyList<UnlistedCase> cases,
        Layout layout,
        ListContext context
    )
    {
        var (items, close) = (initializer.Expressions, initializer.CloseBraceToken.SpanStart);
        var (last, hasTrailingComma) = (items.Last(), items.SeparatorCount == items.Count);
        var mayWarn =
            DictionaryEntries.TypesOf(initializer, context)?[1]
                is { IsValueType: false, NullableAnnotation: not NullableAnnotation.Annotated }
            && context.Model.GetNullableContext(close).WarningsEnabled();
        var value = $"default{(mayWarn ? "!" : "")} /* TODO */";
        var texts = cases.Select(
            (one, i) =>
                (last is AssignmentExpressionSyntax ? $"[{one.Text}] = {value}" : $"{{ {one.Text}, {value} }}")
                + (hasTrailingComma || i < cases.Count - 1 ? "," : "")
        );
        if (!hasTrailingComma)
            yield return Layout.Insert(last.Span.End, ",");
        yield return layout.StartsLine(close)
            ? Layout.Insert(
                layout.LineStart(close),
                string.Concat(texts.Select(text => layout.IndentAt(last.SpanStart) + text + layout.NewLine))
            )
            : Layout.Insert(
                initializer.CloseBraceToken.GetPreviousToken().Span.End,
                string.Concat(texts.Select(text => " " + text))
            );
    }
}
