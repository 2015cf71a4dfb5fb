using System.Collections.Immutable;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>A test's project: its files, references and options.</summary>
/// <remarks>
/// A test of which reports appear hands it to <see cref="Verify.ReportsAsync"/>. The members that compile it here
/// serve the tests of fixes, and what Microsoft's harness cannot do, such as editing a compilation between two runs.
/// </remarks>
internal sealed partial record Build(params string[] Sources)
{
    public static ImmutableArray<DiagnosticAnalyzer> Analyzers { get; } =
    [
        .. typeof(SwitchAnalyzer)
            .Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(DiagnosticAnalyzer)))
            .Select(type => (DiagnosticAnalyzer)Activator.CreateInstance(type)),
    ];

    public string Name { get; init; } = "App";

    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public MetadataReference[] References { get; init; } = [];

    /// <summary>Lines such as "infer_closed = false".</summary>
    public string Options { get; init; } = "";

    /// <summary>The options as the text of a .globalconfig file.</summary>
    public string GlobalConfig =>
        "is_global = true"
        + string.Concat(
            Options.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => $"\npattern_analyzers.{line}")
        );

    /// <summary>Null for a project that has no such file.</summary>
    public TextFile KnownCases { get; init; }

    /// <summary>Whether our generator runs, which adds PatternAnalyzers.ClosedAttribute to the project.</summary>
    public bool HasPackage { get; init; }

    /// <summary>A method with these parameters and this switch expression or statement, beside the model.</summary>
    public static Build Of(string parameters, string code, string declarations = "")
    {
        var method = StartsWithSwitch().IsMatch(code)
            ? $"void M{Signature(parameters)} {{ {code} }}"
            : $"object M{Signature(parameters)} => {code};";
        return new(
            $$"""
            {{declarations}}
            unsafe partial class Use
            {
                static {{method}}
            }
            """,
            Model.Source
        );
    }

    /// <summary>The same project with these lines as its KnownCases.txt.</summary>
    public Build Knowing(string lines) => this with { KnownCases = TextFile.KnownCases(lines) };

    public CSharpCompilation Compile()
    {
        var compilation = Compilations
            .Of(Sources, Language)
            .WithAssemblyName(Name)
            .WithReferences([.. Framework.References, .. References]);
        if (!HasPackage)
            return compilation;
        CSharpGeneratorDriver
            .Create([new ClosedAttributeGenerator().AsSourceGenerator()], parseOptions: new(Language))
            .RunGeneratorsAndUpdateCompilation(compilation, out var generated, out _);
        return (CSharpCompilation)generated;
    }

    /// <summary>
    /// Three references to this project: to its source, as in an IDE; to its image; and to its reference assembly.
    /// </summary>
    public IEnumerable<MetadataReference> EachFormOfReference()
    {
        var compilation = Compile();
        yield return compilation.ToMetadataReference();
        foreach (var isReferenceOnly in new[] { false, true })
        {
            using var image = new MemoryStream();
            var result = compilation.Emit(
                image,
                options: new(metadataOnly: isReferenceOnly, includePrivateMembers: !isReferenceOnly)
            );
            Assert.True(result.Success, string.Join("\n", result.Diagnostics));
            yield return MetadataReference.CreateFromImage(image.ToArray());
        }
    }

    public CompilationWithAnalyzers WithAnalyzers(Compilation compilation = null) =>
        (compilation ?? Compile()).WithAnalyzers(
            Analyzers,
            new CompilationWithAnalyzersOptions(
                new(KnownCases is null ? [] : [KnownCases], new Config(Options)),
                null,
                concurrentAnalysis: true,
                logAnalyzerExecutionTime: false
            )
        );

    /// <summary>Our diagnostics, the exhaustiveness warnings that are left, and any error, in source order.</summary>
    public async Task<List<Diagnostic>> DiagnosticsAsync() =>
        [
            .. (await WithAnalyzers().GetAllDiagnosticsAsync())
                .Where(diagnostic =>
                    !diagnostic.IsSuppressed
                    && (diagnostic.Severity == DiagnosticSeverity.Error || Relevant().IsMatch(diagnostic.Id))
                )
                .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
                .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start)
                .ThenByDescending(diagnostic => diagnostic.Id[0])
                .ThenBy(diagnostic => diagnostic.Id, StringComparer.Ordinal),
        ];

    /// <summary>Such as "PAT001 'Car', 'Truck'; CS8509": each ID, with the patterns that its message quotes.</summary>
    public async Task<string> SummaryAsync() => string.Join("; ", (await DiagnosticsAsync()).Select(Summarize));

    public async Task ExpectAsync(string summary)
    {
        var actual = await SummaryAsync();
        Assert.True(summary == actual, $"Expected: {summary}\nActual:   {actual}");
    }

    private static string Summarize(Diagnostic diagnostic)
    {
        var message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        if (diagnostic.Properties.TryGetValue(nameof(Exception), out var failure))
            return $"AD0001 {failure}";
        if (diagnostic.Id.StartsWith("AD", StringComparison.Ordinal))
            return diagnostic.Descriptor.Description + message;
        if (diagnostic.Id is "PAT001" or "PAT002" or "PAT003" or "PAT004" or "PAT005" or "PAT006" or "PAT012")
            return $"{diagnostic.Id} {Quoted().Match(Explanation().Replace(message, ""))}";
        return diagnostic.Id;
    }

    /// <summary>
    /// Puts "Coin c" in parentheses. A generic signature, "&lt;T&gt;(T c) where T : Coin", has its own.
    /// </summary>
    private static string Signature(string parameters) =>
        parameters.Contains('(') && parameters[0] == '<' ? parameters : $"({parameters})";

    /// <summary>Matches a switch statement, with or without a mark on its keyword.</summary>
    [GeneratedRegex(@"^(\[\||\{\|\w+:)?switch")]
    private static partial Regex StartsWithSwitch();

    [GeneratedRegex("^(PAT|AD|CS(8509|8524|8655|8846|8847|0436))")]
    private static partial Regex Relevant();

    [GeneratedRegex(@"'.*'( and [\w, ]*more)?")]
    private static partial Regex Quoted();

    [GeneratedRegex(
        @" \(the case [^']*\)|: 'not' applies.*|; (handle|if that is intended).*|^This member mentions.*but not |, so .*"
    )]
    private static partial Regex Explanation();
}
