using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>Checks reports, fixes and refactorings with Microsoft's test harness.</summary>
internal static class Verify
{
    /// <summary>Every build is a library, so a test with top-level statements gets this error.</summary>
    public const string TopLevelCodeInLibrary = "CS8805";

    /// <summary>
    /// Names no package, so the harness downloads none. Each test adds the framework's assemblies itself.
    /// </summary>
    public static ReferenceAssemblies NothingToDownload { get; } = new("net10.0");

    /// <summary>
    /// Checks that a build gets the expected reports at the marked places, and no others. Compiler errors count as
    /// reports, and so do the warnings that we can suppress: a test that lists no CS8509 checks that none is left.
    /// </summary>
    /// <example>
    /// The code <c>c [|switch|] { Heads => 0 }</c> gets <c>"PAT001 'Tails'; CS8509"</c>.
    /// </example>
    /// <param name="marked">
    /// The build. A report stands at the next <c>{|ID:mark|}</c> with its ID, or else at the only <c>[|mark|]</c>.
    /// A mark with an ID expects its report even if that is not listed. A mark without one expects nothing by itself.
    /// </param>
    /// <param name="expected">Each report's ID, followed by the witnesses that its message lists.</param>
    /// <param name="ignoring">The IDs that this test says nothing about. "CS" stands for all of the compiler's.</param>
    /// <returns>The reports in the order of <paramref name="expected"/>, for a test that has more to check.</returns>
    public static async Task<List<Diagnostic>> ReportsAsync(Build marked, string expected, params string[] ignoring)
    {
        var wanted = ExpectedReport.Parse(expected, marked.MarkedPlaces());
        var found = new List<Diagnostic>();
        var test = new ReportTest(marked.WithoutMarkup(), ignoring);
        test.ExpectedDiagnostics.AddRange(wanted.Select(report => report.ToResult()));
        test.DiagnosticVerifier = (report, _, _) => found.Add(report);

        await test.RunAsync();

        foreach (var report in wanted)
            report.AssertWitnessesOf(found.Single(report.IsAt));
        return wanted.ConvertAll(report => found.Single(report.IsAt));
    }

    /// <summary>
    /// Like <see cref="ReportsAsync"/>, but ignores the hints on switches: PAT002, PAT004, PAT007 and PAT010.
    /// </summary>
    public static Task<List<Diagnostic>> WarningsAsync(Build marked, string expected) =>
        ReportsAsync(marked, expected, ignoring: ["PAT002", "PAT004", "PAT007", "PAT010", TopLevelCodeInLibrary]);

    /// <summary>Checks the fix applied one diagnostic at a time, and as Fix All in the project.</summary>
    public static Task FixAsync<TFix>(
        string marked,
        string expected,
        string title = null,
        int action = 0,
        LanguageVersion language = LanguageVersion.Latest
    )
        where TFix : CodeFixProvider, new()
    {
        var test = Prepare(new CSharpCodeFixTest<SwitchAnalyzer, TFix, DefaultVerifier>(), marked, language);
        test.FixedState.Sources.Add(expected);
        test.FixedState.Sources.AddRange(test.TestState.Sources.Skip(1));
        test.FixedState.MarkupHandling = MarkupMode.Allow;
        test.CodeActionIndex = action;

        // One provider serves every scope, and the tests of the rules cover generated code and pragmas.
        test.CodeFixTestBehaviors =
            CodeFixTestBehaviors.SkipFixAllInDocumentCheck | CodeFixTestBehaviors.SkipFixAllInSolutionCheck;
        test.TestBehaviors = TestBehaviors.SkipGeneratedCodeCheck | TestBehaviors.SkipSuppressionCheck;
        test.NumberOfIncrementalIterations = -10;
        test.NumberOfFixAllIterations = marked == expected ? 0 : 1;
        test.CodeActionVerifier = title is null ? null : (offered, verifier) => verifier.Equal(title, offered.Title);
        test.DisabledDiagnostics.AddRange(
            new[] { "PAT004", "PAT007" }.Where(id => !marked.Contains(id, StringComparison.Ordinal))
        );
        return test.RunAsync();
    }

    /// <summary>The cursor is marked "$$". With no expected text, nothing is to be offered.</summary>
    public static Task RefactoringAsync<TRefactoring>(
        string marked,
        string expected,
        LanguageVersion language = LanguageVersion.Latest
    )
        where TRefactoring : CodeRefactoringProvider, new()
    {
        var test = Prepare(new CSharpCodeRefactoringTest<TRefactoring, DefaultVerifier>(), marked, language);
        test.SolutionTransforms.Add((solution, id) => Lightbulb.WithoutReports(solution.GetProject(id)).Solution);
        test.FixedState.Sources.Add(expected ?? marked);
        test.FixedState.Sources.AddRange(test.TestState.Sources.Skip(1));
        return test.RunAsync();
    }

    /// <summary>A class with one method, whose body is the given expression.</summary>
    public static string Method(string parameters, string expression, string members = "") =>
        $"class Use {{ static object M({parameters}) => {expression}; {members} }}";

    private static T Prepare<T>(T test, string marked, LanguageVersion language = LanguageVersion.Latest)
        where T : AnalyzerTest<DefaultVerifier>
    {
        test.ReferenceAssemblies = NothingToDownload;
        test.TestState.AdditionalReferences.AddRange(Framework.References);
        test.TestState.Sources.Add(marked);
        if (language >= LanguageVersion.CSharp10)
            test.TestState.Sources.Add(Model.Source);
        test.SolutionTransforms.Add(
            (solution, id) =>
            {
                var project = solution.GetProject(id);
                return project
                    .WithParseOptions(((CSharpParseOptions)project.ParseOptions).WithLanguageVersion(language))
                    .WithCompilationOptions(
                        ((CSharpCompilationOptions)project.CompilationOptions).WithNullableContextOptions(
                            NullableContextOptions.Enable
                        )
                    )
                    .Solution;
            }
        );
        return test;
    }
}
