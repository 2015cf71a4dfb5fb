using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CodeRefactorings;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Testing;
using Microsoft.CodeAnalysis.Testing;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>Microsoft's test harness, with the model beside the marked-up source and nothing downloaded.</summary>
internal static class Verify
{
    public static Task ReportsAsync(string marked) =>
        Prepare(new CSharpAnalyzerTest<SwitchAnalyzer, DefaultVerifier>(), marked).RunAsync();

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
        test.ReferenceAssemblies = new("net10.0");
        test.TestState.AdditionalReferences.AddRange(Net100.References.All);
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
