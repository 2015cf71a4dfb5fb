using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Testing;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>
/// Reads the marks <c>[|text|]</c> and <c>{|ID:text|}</c> in a build's files, with the harness's parser.
/// </summary>
internal static class Markup
{
    /// <summary>The name of a <c>[|text|]</c> mark.</summary>
    public const string Unnamed = "";

    public static Build WithoutMarkup(this Build build)
    {
        var plain = build with { Sources = [.. build.Sources.Select(source => Parse(source).Plain)] };
        if (build.KnownCases is not { } file)
            return plain;
        return plain with { KnownCases = new(file.Path, SourceText.From(Parse(file.GetText().ToString()).Plain)) };
    }

    /// <summary>The marked places by the name of their mark, in the order of the text.</summary>
    public static ILookup<string, FileLinePositionSpan> MarkedPlaces(this Build build)
    {
        var marks = build.Sources.SelectMany((source, i) => MarksIn(ReportTest.PathOfSource(i), source));
        if (build.KnownCases is { } file)
            marks = marks.Concat(MarksIn(file.Path, file.GetText().ToString()));
        return marks.ToLookup(mark => mark.Name, mark => mark.Place);
    }

    private static IEnumerable<(string Name, FileLinePositionSpan Place)> MarksIn(string path, string marked)
    {
        var (plain, spansByName) = Parse(marked);
        var lines = SourceText.From(plain).Lines;
        return from named in spansByName
               from span in named.Value.Order()
               select (named.Key, new FileLinePositionSpan(path, lines.GetLinePositionSpan(span)));
    }

    private static (string Plain, ImmutableDictionary<string, ImmutableArray<TextSpan>> Spans) Parse(string marked)
    {
        // Most files have no mark, and the parser would scan each of them several times.
        if (!marked.Contains('|'))
            return (marked, ImmutableDictionary<string, ImmutableArray<TextSpan>>.Empty);
        TestFileMarkupParser.GetPositionsAndSpans(marked, out var plain, out _, out var spans);
        return (plain, spans);
    }
}
