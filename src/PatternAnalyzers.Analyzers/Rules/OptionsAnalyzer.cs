using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Rules;

/// <summary>
/// PAT011: the value of an option, or a line of <c>KnownCases.txt</c>, cannot be read. Each is reported once.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class OptionsAnalyzer : DiagnosticAnalyzer
{
    private const string Title = "Option or known case cannot be read";

    private static readonly DiagnosticDescriptor OptionDescriptor = new(
        "PAT011",
        Title,
        "The value '{1}' of {0} cannot be read, so the default is used; it accepts {2}",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT011")
    );

    private static readonly DiagnosticDescriptor KnownCasesDescriptor = new(
        "PAT011",
        Title,
        "{0}",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT011")
    );

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(OptionDescriptor, KnownCasesDescriptor);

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
        if (!KnownCasesFile.HasKnownCasesName(file.Path))
            return;

        foreach (var problem in KnownCasesFile.Read(file, context.CancellationToken).Problems)
        {
            var location = Location.Create(file.Path, problem.Span, problem.Position);
            context.ReportDiagnostic(Diagnostic.Create(KnownCasesDescriptor, location, MessageFor(problem)));
        }
    }

    private static string MessageFor(FileProblem problem)
    {
        var line = Quotation.Shorten(SymbolDisplay.FormatLiteral(problem.Line, quote: false));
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
                $"This file is ignored, because it has more than {KnownCasesFile.MaxCharacters:N0} characters; give each project a file of its own, or join lines with *"
            ),
            FileProblemKind.NotText => "This file is ignored, because it cannot be read as text; save it as UTF-8",
            FileProblemKind.PartlyDecoded =>
                "This file has bytes that cannot be decoded, so names may be misread and nothing is recorded in it; save it as UTF-8",
            _ => throw new ArgumentOutOfRangeException(nameof(problem)),
        };
    }

    // An editor shows only what an action reports on the file that it was called for, so each file reports its own.
    private static void AnalyzeOptions(CompilationStartAnalysisContext context)
    {
        var diagnostics = FindUnreadableOptions(context.Compilation, context.Options);
        if (diagnostics.Count == 0)
            return;

        context.RegisterSyntaxTreeAction(file =>
        {
            foreach (var diagnostic in diagnostics.Where(diagnostic => diagnostic.Location.SourceTree == file.Tree))
                file.ReportDiagnostic(diagnostic);
        });
        context.RegisterAdditionalFileAction(file =>
        {
            var path = file.AdditionalFile.Path;
            foreach (var diagnostic in diagnostics.Where(diagnostic => diagnostic.Location.GetLineSpan().Path == path))
                file.ReportDiagnostic(diagnostic);
        });
    }

    // Roslyn gives no locations in a config file, so each diagnostic stands on the first file that its value applies
    // to.
    private static List<Diagnostic> FindUnreadableOptions(Compilation compilation, AnalyzerOptions analyzerOptions)
    {
        var diagnostics = new List<Diagnostic>();
        var alreadyReported = new HashSet<UnreadableOption>();
        var provider = analyzerOptions.AnalyzerConfigOptionsProvider;
        AnalyzerConfigOptions? optionsOfPreviousFile = null;
        foreach (var tree in compilation.SyntaxTrees)
            AddUnreadable(provider.GetOptions(tree), () => tree.GetLocation(default));
        foreach (var file in analyzerOptions.AdditionalFiles)
            AddUnreadable(provider.GetOptions(file), () => Location.Create(file.Path, default, default));
        return diagnostics;

        void AddUnreadable(AnalyzerConfigOptions options, Func<Location> getStartOfFile)
        {
            // Neighbouring files mostly share their options, which then need not be read again.
            if (options == optionsOfPreviousFile)
                return;

            optionsOfPreviousFile = options;
            foreach (var option in Settings.From(options, null).UnreadableOptions)
            {
                if (alreadyReported.Add(option))
                    diagnostics.Add(
                        Diagnostic.Create(
                            OptionDescriptor,
                            getStartOfFile(),
                            option.Name,
                            option.Value,
                            option.AcceptedValues
                        )
                    );
            }
        }
    }
}
