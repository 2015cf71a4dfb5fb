using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Rules;

/// <summary>PAT011, once for each bad option value and each bad line of <c>KnownCases.txt</c>.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OptionsAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.UnreadableOption, Descriptors.UnreadableKnownCases);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics
        );
        context.RegisterCompilationStartAction(AnalyzeOptions);
        context.RegisterAdditionalFileAction(AnalyzeKnownCases);
    }

    private static void AnalyzeKnownCases(AdditionalFileAnalysisContext context)
    {
        var file = context.AdditionalFile;
        if (!KnownCasesFile.IsAt(file.Path))
            return;
        foreach (var problem in KnownCasesFile.Of(file, context.CancellationToken).Problems)
            context.ReportDiagnostic(
                Diagnostic.Create(
                    Descriptors.UnreadableKnownCases,
                    Location.Create(file.Path, problem.Span, problem.Position),
                    MessageFor(problem)
                )
            );
    }

    private static string MessageFor(FileProblem problem)
    {
        var line = Quotation.Of(SymbolDisplay.FormatLiteral(problem.Line, quote: false));
        var version = KnownCasesLine.CurrentVersion;
        return problem.Kind switch
        {
            FileProblemKind.UnreadableLine =>
                $"The line '{line}' cannot be read, so it is ignored; a line is 'MEMBER skips CASE', the full name of a case, 'partial MEMBER', '{version}' or a # comment, and names have no type arguments",
            FileProblemKind.MissingVersion =>
                $"The line '{line}' is ignored, because the file has no line '{version}'; add that line, or empty the file and record again",
            FileProblemKind.LaterVersion =>
                $"This file has '{line}', but this version of PatternAnalyzers knows only '{version}', so it reads the lines as that and records nothing; update the package",
            FileProblemKind.TooLarge => FormattableString.Invariant(
                $"This file is ignored, because it has more than {KnownCasesFile.MostCharacters:N0} characters; give each project a file of its own, or join lines with *"
            ),
            FileProblemKind.NotText => "This file is ignored, because it cannot be read as text; save it as UTF-8",
            FileProblemKind.PartlyDecoded =>
                "This file has bytes that cannot be decoded, so names may be misread and nothing is recorded in it; save it as UTF-8",
            _ => throw new ArgumentOutOfRangeException(nameof(problem)),
        };
    }

    // An editor shows only what is reported for one file at a time.
    private static void AnalyzeOptions(CompilationStartAnalysisContext context)
    {
        if (UnreadableOptions(context.Compilation, context.Options) is not { Count: > 0 } reports)
            return;
        context.RegisterSyntaxTreeAction(file =>
            reports.FindAll(report => report.Location.SourceTree == file.Tree).ForEach(file.ReportDiagnostic)
        );
        context.RegisterAdditionalFileAction(file =>
            reports
                .FindAll(report => report.Location.GetLineSpan().Path == file.AdditionalFile.Path)
                .ForEach(file.ReportDiagnostic)
        );
    }

    // A config file has no locations, so the report stands on the first file that the value applies to.
    private static List<Diagnostic> UnreadableOptions(Compilation compilation, AnalyzerOptions settings)
    {
        var reports = new List<Diagnostic>();
        var reported = new HashSet<UnreadableOption>();
        var provider = settings.AnalyzerConfigOptionsProvider;
        AnalyzerConfigOptions? previous = null;
        foreach (var tree in compilation.SyntaxTrees)
            Report(provider.GetOptions(tree), () => tree.GetLocation(default));
        foreach (var file in settings.AdditionalFiles)
            Report(provider.GetOptions(file), () => Location.Create(file.Path, default, default));
        return reports;

        void Report(AnalyzerConfigOptions options, Func<Location> locate)
        {
            // Neighbouring files mostly share their options.
            if (options == previous)
                return;
            previous = options;
            foreach (var option in Settings.From(options, null).Unreadable.Where(reported.Add))
                reports.Add(
                    Diagnostic.Create(Descriptors.UnreadableOption, locate(), option.Name, option.Value, option.Accepts)
                );
        }
    }
}
