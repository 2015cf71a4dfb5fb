using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// The <c>KnownCases.txt</c> at one path. Roslyn has a separate document for it, here called a copy, in each project
/// and target that uses it.
/// </summary>
internal sealed class KnownCasesDocuments(Solution solution, string? path)
{
    private const string LanguageServerNamespace = "Microsoft.CodeAnalysis.LanguageServer";

    private readonly List<TextDocument> copies =
    [
        .. solution
            .Projects.SelectMany(project => project.AdditionalDocuments)
            .Where(file => (file.FilePath ?? file.Name) == path),
    ];

    /// <summary>Returns the path of each of a project's <c>KnownCases.txt</c> files that a fix may write to.</summary>
    public static IEnumerable<string> FindEditablePaths(Project project) =>
        project
            .AnalyzerOptions.AdditionalFiles.Where(file =>
                KnownCasesFile.HasKnownCasesName(file.Path) && KnownCasesFile.Read(file, default).CanBeEdited
            )
            .Select(file => file.Path);

    /// <summary>Returns the path of the file that gets a project's new lines: its last editable one, or null.</summary>
    public static string? FindPathToRecordInto(Project project) => FindEditablePaths(project).LastOrDefault();

    public Task<SourceText> GetTextAsync(CancellationToken cancellation) => copies[0].GetTextAsync(cancellation);

    /// <summary>Gives this file a new text, in a solution that may already have other edits.</summary>
    /// <remarks>
    /// Roslyn's language server sends its client one edit for each changed copy, and the client applies them all to the
    /// one file, so there only one copy is changed. Other hosts want every copy to agree, and <c>dotnet format</c>
    /// saves the file only then.
    /// </remarks>
    public Solution WithText(Solution edited, SourceText text)
    {
        var hostNamespace = solution.Workspace.GetType().Namespace ?? "";
        var isLanguageServer = hostNamespace.StartsWith(LanguageServerNamespace, StringComparison.Ordinal);
        foreach (var copy in isLanguageServer ? copies.Take(1) : copies)
            edited = edited.WithAdditionalDocumentText(copy.Id, text);
        return edited;
    }

    /// <summary>
    /// Returns those of the candidate lines that can be removed. The line's type must be declared in a loaded project,
    /// and no project or target that declares it may need the line. A line about any other type stays, since it may
    /// belong to another solution.
    /// </summary>
    public async Task<HashSet<KnownCasesLine>> FindUnneededLinesAsync(
        Func<KnownCasesLine, bool> isCandidate,
        CancellationToken cancellation
    )
    {
        var file = new KnownCasesFile(await GetTextAsync(cancellation).ConfigureAwait(false), cancellation);

        // A line about a type's own attributes has the type's name where others have a member's, so both are tried.
        var candidates = file.LinesByType.SelectMany(lines => lines).Where(isCandidate);
        var typeNames = new HashSet<string>(candidates.SelectMany(line => new[] { line.TypeName, line.Text }));
        if (typeNames.Count == 0 || file.Format is not { HasLinesForEachMember: true })
            return [];

        var unneeded = new HashSet<KnownCasesLine>();
        var neededSomewhere = new HashSet<KnownCasesLine>();
        foreach (var project in copies.Select(copy => copy.Project))
        {
            var compilation = await project.GetCompilationAsync(cancellation).ConfigureAwait(false);
            if (compilation is not { Language: LanguageNames.CSharp })
                continue;

            var globalNamespace = compilation.SourceModule.GlobalNamespace;
            foreach (var type in typeNames.SelectMany(name => SymbolsByName.FindTypes(globalNamespace, name).Take(1)))
            {
                var finder = new UnneededLineFinder(type, compilation, project.AnalyzerOptions, cancellation);
                var unneededHere = finder.FindUnneeded(_ => true).Select(result => result.Line).ToList();
                unneeded.UnionWith(unneededHere.Where(isCandidate));
                neededSomewhere.UnionWith(finder.Lines.Except(unneededHere));
            }
        }

        unneeded.ExceptWith(neededSomewhere);
        return unneeded;
    }
}
