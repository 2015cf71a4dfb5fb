using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Testing;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>
/// Microsoft's analyzer test, set up to run all our analyzers and suppressors on a <see cref="Build"/>.
/// </summary>
internal sealed class ReportTest : CSharpAnalyzerTest<SwitchAnalyzer, DefaultVerifier>
{
    private static readonly string[] WarningsThatWeSuppress =
    [
        "CS8509",
        "CS8524",
        "CS8655",
        "CS8846",
        "CS8847",
        "CS0436",
    ];

    private readonly Build build;
    private readonly string[] ignoredIds;

    /// <param name="build">The project, without markup.</param>
    /// <param name="ignoredIds">
    /// IDs, or their first letters, of the reports that are left out of the comparison.
    /// </param>
    public ReportTest(Build build, string[] ignoredIds)
    {
        this.build = build;
        this.ignoredIds = ignoredIds;

        ReferenceAssemblies = Support.Verify.NothingToDownload;
        TestState.AdditionalReferences.AddRange([.. Framework.References, .. build.References]);
        TestState.MarkupHandling = MarkupMode.None;
        foreach (var (i, source) in build.Sources.Index())
            TestState.Sources.Add((PathOfSource(i), source));
        if (build.KnownCases is { } file)
            TestState.AdditionalFiles.Add((file.Path, file.GetText()));
        if (build.Options.Length > 0)
            TestState.AnalyzerConfigFiles.Add(("/.globalconfig", build.GlobalConfig));
        SolutionTransforms.Add((solution, id) => solution.WithProjectAssemblyName(id, build.Name));

        // The first two checks would each compile every test again. LocationTests covers generated code.
        TestBehaviors =
            TestBehaviors.SkipGeneratedCodeCheck
            | TestBehaviors.SkipSuppressionCheck
            | TestBehaviors.SkipGeneratedSourcesCheck;
    }

    public static string PathOfSource(int index) => $"/0/Test{index}.cs";

    protected override IEnumerable<DiagnosticAnalyzer> GetDiagnosticAnalyzers() => Build.Analyzers;

    protected override IEnumerable<Type> GetSourceGenerators() =>
        build.HasPackage ? [typeof(ClosedAttributeGenerator)] : [];

    protected override ParseOptions CreateParseOptions() => new CSharpParseOptions(build.Language);

    protected override CompilationOptions CreateCompilationOptions() => Compilations.Of(sources: []).Options;

    // The harness would compose a new set of host services for each test. This shares the default one.
    protected override Task<Workspace> CreateWorkspaceImplAsync() => Task.FromResult<Workspace>(new AdhocWorkspace());

    protected override bool IsCompilerDiagnosticIncluded(
        Diagnostic diagnostic,
        CompilerDiagnostics compilerDiagnostics
    ) => diagnostic.Severity == DiagnosticSeverity.Error || WarningsThatWeSuppress.Contains(diagnostic.Id);

    protected override ImmutableArray<(Project project, Diagnostic diagnostic)> FilterDiagnostics(
        ImmutableArray<(Project project, Diagnostic diagnostic)> diagnostics
    )
    {
        // The product catches its own exceptions and reports them as PAT009, which must not pass for the work limit.
        foreach (var (_, diagnostic) in diagnostics)
            Assert.False(diagnostic.Properties.TryGetValue(nameof(Exception), out var failure), failure);
        return diagnostics.RemoveAll(found => found.diagnostic.IsSuppressed || IsIgnored(found.diagnostic));
    }

    private bool IsIgnored(Diagnostic diagnostic) =>
        ignoredIds.Any(id => diagnostic.Id.StartsWith(id, StringComparison.Ordinal));
}
