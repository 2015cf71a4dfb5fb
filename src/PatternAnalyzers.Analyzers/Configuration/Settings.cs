using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Configuration;

internal sealed record UnreadableOption(string Name, string Value, string Accepts);

/// <summary>The options of one file. Equal options are one object, so that files can share what follows from them.</summary>
internal sealed class Settings
{
    private const int DefaultWatchThreshold = 20;
    private const string TrueOrFalse = "true or false";
    private const string TypeNames =
        "full type names without type arguments, separated by commas, where * matches any text";

    private static readonly string[] Keys =
    [
        "pattern_analyzers.infer_closed",
        "pattern_analyzers.closed_enums",
        "pattern_analyzers.closed_types",
        "pattern_analyzers.open_types",
        "pattern_analyzers.assertion_exceptions",
        "pattern_analyzers.work_limit",
        "pattern_analyzers.ignored_cases",
        "pattern_analyzers.watch_threshold",
        "pattern_analyzers.watch_lists",
    ];

    private static readonly ConcurrentDictionary<string, Settings> ByText = new();

    private readonly List<UnreadableOption> unreadable = [];

    private Settings(string?[] values)
    {
        InferClosed = Read(0, ParseFlag, TrueOrFalse) ?? true;
        ClosedEnums = Read(1, ParseFlag, TrueOrFalse) ?? true;
        ClosedTypes = Read(2, NameList.Parse, TypeNames) ?? NameList.Empty;
        OpenTypes = Read(3, NameList.Parse, TypeNames) ?? NameList.Empty;
        AssertionExceptions = Read(4, NameList.Parse, TypeNames);
        WorkLimit = Read(5, ParseCount, "a whole number above zero") ?? WorkBudget.DefaultLimit;
        IgnoredCases = Read(
            6,
            NameList.Parse,
            "full names of enum members and types, separated by commas, where * matches any text"
        ) ?? NameList.Empty;
        WatchThreshold = Read(7, ParsePercentage, "a whole number from 0 to 100") ?? DefaultWatchThreshold;
        WatchLists = Read(8, ParseFlag, TrueOrFalse) ?? true;

        T? Read<T>(int key, Func<string, T?> parse, string accepts)
        {
            if (values[key] is not { } text || text.Equals("unset", StringComparison.OrdinalIgnoreCase))
                return default;
            var value = parse(text);
            if (value is null)
                unreadable.Add(new(Keys[key], text, accepts));
            return value;
        }
    }

    public static Settings Default { get; } = new(new string?[Keys.Length]);

    public bool InferClosed { get; }

    public bool ClosedEnums { get; }

    public NameList ClosedTypes { get; }

    public NameList OpenTypes { get; }

    public NameList IgnoredCases { get; }

    /// <summary>Null for the built-in list.</summary>
    public NameList? AssertionExceptions { get; }

    public long WorkLimit { get; }

    /// <summary>The percentage of a type's cases below which a place is selective.</summary>
    public int WatchThreshold { get; }

    public bool WatchLists { get; }

    public IReadOnlyList<UnreadableOption> Unreadable => unreadable;

    public static Settings For(SyntaxTree tree, AnalyzerOptions options) =>
        From(options.AnalyzerConfigOptionsProvider.GetOptions(tree), null);

    /// <summary>Code that <c>#line</c> maps to a file such as Razor's has that file's options, and else its generated file's.</summary>
    public static Settings For(SyntaxToken place, AnalyzerOptions options)
    {
        if (place.SyntaxTree is not { } tree)
            return Default;
        var provider = options.AnalyzerConfigOptionsProvider;
        var mapped =
            tree.GetRoot().ContainsDirectives
            && tree.GetMappedLineSpan(place.Span) is { HasMappedPath: true, Path: var path }
                ? FileAt(path, options)
                : null;
        return mapped is null ? For(tree, options) : From(provider.GetOptions(mapped), provider.GetOptions(tree));
    }

    public static Settings From(AnalyzerConfigOptions options, AnalyzerConfigOptions? fallback)
    {
        string?[]? values = null;
        for (var key = 0; key < Keys.Length; key++)
        {
            if (
                options.TryGetValue(Keys[key], out var value)
                || (fallback is not null && fallback.TryGetValue(Keys[key], out value))
            )
                (values ??= new string?[Keys.Length])[key] = value.Trim();
        }

        return values is null ? Default : Shared(values);
    }

    private static Settings Shared(string?[] values) =>
        ByText.GetOrAdd(string.Join("\n", values.Select(value => value ?? "unset")), _ => new(values));

    private static AdditionalText? FileAt(string path, AnalyzerOptions options) =>
        options.AdditionalFiles.FirstOrDefault(file => file.Path == path);

    private static bool? ParseFlag(string text) => bool.TryParse(text, out var flag) ? flag : null;

    private static int? ParsePercentage(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var share) && share <= 100
            ? share
            : null;

    private static long? ParseCount(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0 ? count : null;
}
