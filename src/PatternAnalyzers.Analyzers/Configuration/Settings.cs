using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Configuration;

/// <summary>
/// The <c>pattern_analyzers.*</c> options that apply to one source file; docs/options.md describes them. Files whose
/// options are written the same get the same object, so that they can share what is computed from it.
/// </summary>
internal sealed class Settings
{
    private const string InferClosedKey = "pattern_analyzers.infer_closed";
    private const string ClosedEnumsKey = "pattern_analyzers.closed_enums";
    private const string ClosedTypesKey = "pattern_analyzers.closed_types";
    private const string OpenTypesKey = "pattern_analyzers.open_types";
    private const string AssertionExceptionsKey = "pattern_analyzers.assertion_exceptions";
    private const string WorkLimitKey = "pattern_analyzers.work_limit";
    private const string IgnoredCasesKey = "pattern_analyzers.ignored_cases";
    private const string WatchThresholdKey = "pattern_analyzers.watch_threshold";
    private const string WatchListsKey = "pattern_analyzers.watch_lists";

    private const int DefaultWatchThreshold = 20;

    // The value by which an .editorconfig restores an option's default.
    private const string Unset = "unset";

    // How PAT011 describes the values that an option accepts.
    private const string TrueOrFalse = "true or false";
    private const string PositiveNumber = "a whole number above zero";
    private const string Percentage = "a whole number from 0 to 100";
    private const string TypeNames =
        "full type names without type arguments, separated by commas, where * matches any text";
    private const string CaseNames =
        "full names of enum members and types, separated by commas, where * matches any text";

    // Every option that the constructor reads must be listed here.
    private static readonly string[] Keys =
    [
        InferClosedKey,
        ClosedEnumsKey,
        ClosedTypesKey,
        OpenTypesKey,
        AssertionExceptionsKey,
        WorkLimitKey,
        IgnoredCasesKey,
        WatchThresholdKey,
        WatchListsKey,
    ];

    // The instances created so far, by the values of all options joined into one string.
    private static readonly ConcurrentDictionary<string, Settings> Instances = new();

    private readonly List<UnreadableOption> unreadableOptions = [];

    /// <summary>Parses one value for each of <see cref="Keys"/>. Null stands for an option that is not set.</summary>
    private Settings(string?[] values)
    {
        InferClosed = Read(InferClosedKey, ParseBoolean, TrueOrFalse) ?? true;
        ClosedEnums = Read(ClosedEnumsKey, ParseBoolean, TrueOrFalse) ?? true;
        ClosedTypes = Read(ClosedTypesKey, NameList.Parse, TypeNames) ?? NameList.Empty;
        OpenTypes = Read(OpenTypesKey, NameList.Parse, TypeNames) ?? NameList.Empty;
        AssertionExceptions = Read(AssertionExceptionsKey, NameList.Parse, TypeNames);
        WorkLimit = Read(WorkLimitKey, ParsePositiveNumber, PositiveNumber) ?? WorkBudget.DefaultLimit;
        IgnoredCases = Read(IgnoredCasesKey, NameList.Parse, CaseNames) ?? NameList.Empty;
        WatchThreshold = Read(WatchThresholdKey, ParsePercentage, Percentage) ?? DefaultWatchThreshold;
        WatchLists = Read(WatchListsKey, ParseBoolean, TrueOrFalse) ?? true;

        // Returns null if the option is not set or cannot be parsed, and records the latter.
        T? Read<T>(string key, Func<string, T?> parse, string acceptedValues)
        {
            var text = values[Array.IndexOf(Keys, key)];
            if (text is null || text.Equals(Unset, StringComparison.OrdinalIgnoreCase))
                return default;
            var value = parse(text);
            if (value is null)
                unreadableOptions.Add(new(key, text, acceptedValues));
            return value;
        }
    }

    /// <summary>The settings of a file for which no option is set.</summary>
    public static Settings Default { get; } = new(new string?[Keys.Length]);

    /// <summary>
    /// Whether a hierarchy may count as closed because of its shape, as an abstract record does. If not, it must be
    /// proven or declared closed.
    /// </summary>
    public bool InferClosed { get; }

    /// <summary>Whether enums count as closed without being listed in <see cref="ClosedTypes"/>.</summary>
    public bool ClosedEnums { get; }

    /// <summary>The types that the user declares closed.</summary>
    public NameList ClosedTypes { get; }

    /// <summary>The types that the user declares open. This wins over every reason to call a type closed.</summary>
    public NameList OpenTypes { get; }

    /// <summary>The enum members and subtypes, such as <c>*.Count</c>, that only PAT001 reports as missing.</summary>
    public NameList IgnoredCases { get; }

    /// <summary>
    /// The exceptions that a catch-all throws to say "this cannot happen", or null to use the built-in list.
    /// </summary>
    public NameList? AssertionExceptions { get; }

    /// <summary>The limit of the <see cref="WorkBudget"/> for one switch, in steps.</summary>
    public long WorkLimit { get; }

    /// <summary>
    /// A percentage. A switch or list that names a smaller share of a type's cases is selective: it is taken to pick
    /// out a few on purpose, and is not watched for new cases unless its member already has <c>skips</c> lines for it.
    /// </summary>
    public int WatchThreshold { get; }

    /// <summary>Whether lists of cases, such as an array of nearly all enum members, are watched too.</summary>
    public bool WatchLists { get; }

    /// <summary>The options that have their defaults because their values could not be parsed.</summary>
    public IReadOnlyList<UnreadableOption> UnreadableOptions => unreadableOptions;

    /// <summary>Returns the settings of a source file, without regard to <c>#line</c> directives.</summary>
    public static Settings For(SyntaxTree tree, AnalyzerOptions options) =>
        From(options.AnalyzerConfigOptionsProvider.GetOptions(tree), fallback: null);

    /// <summary>
    /// Returns the settings at a token. If <c>#line</c> maps it to an additional file, as in code generated from a
    /// <c>.razor</c> file, that file's options apply, and those of the generated file fill in the rest.
    /// </summary>
    public static Settings For(SyntaxToken token, AnalyzerOptions options)
    {
        if (token.SyntaxTree is not { } tree)
            return Default;
        if (FindMappedFile(tree, token, options) is not { } mappedFile)
            return For(tree, options);
        var provider = options.AnalyzerConfigOptionsProvider;
        return From(provider.GetOptions(mappedFile), fallback: provider.GetOptions(tree));
    }

    /// <summary>Returns the settings for Roslyn's options. A key that they lack is looked up in the fallback.</summary>
    public static Settings From(AnalyzerConfigOptions options, AnalyzerConfigOptions? fallback)
    {
        // The array is created only when some option is set, so a file without options allocates nothing.
        string?[]? values = null;
        for (var i = 0; i < Keys.Length; i++)
        {
            var value = FindValue(options, Keys[i]) ?? FindValue(fallback, Keys[i]);
            if (value is null)
                continue;
            values ??= new string?[Keys.Length];
            values[i] = value.Trim();
        }

        return values is null ? Default : GetOrCreate(values);
    }

    private static string? FindValue(AnalyzerConfigOptions? options, string key) =>
        options is not null && options.TryGetValue(key, out var value) ? value : null;

    private static Settings GetOrCreate(string?[] values) =>
        Instances.GetOrAdd(string.Join("\n", values.Select(value => value ?? Unset)), _ => new(values));

    /// <summary>Returns the additional file that a <c>#line</c> directive maps the token to, if any.</summary>
    private static AdditionalText? FindMappedFile(SyntaxTree tree, SyntaxToken token, AnalyzerOptions options)
    {
        if (!tree.GetRoot().ContainsDirectives)
            return null;
        var mappedSpan = tree.GetMappedLineSpan(token.Span);
        return mappedSpan.HasMappedPath ? FindAdditionalFile(mappedSpan.Path, options) : null;
    }

    private static AdditionalText? FindAdditionalFile(string path, AnalyzerOptions options) =>
        options.AdditionalFiles.FirstOrDefault(file => file.Path == path);

    private static bool? ParseBoolean(string text) => bool.TryParse(text, out var value) ? value : null;

    private static int? ParsePercentage(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value <= 100
            ? value
            : null;

    private static long? ParsePositiveNumber(string text) =>
        long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) && value > 0 ? value : null;
}
