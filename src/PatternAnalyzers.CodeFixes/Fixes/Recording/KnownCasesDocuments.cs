using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>One <c>KnownCases.txt</c>, of which each project and target in a solution has its own copy.</summary>
internal sealed class KnownCasesDocuments(Solution solution, string? path)
{
    private readonly List<TextDocument> copies =
    [
        .. solution.Projects.SelectMany(project => project.AdditionalDocuments).Where(file => PathOf(file) == path),
    ];

    /// <summary>The paths of a project's files that a fix can edit.</summary>
    public static IEnumerable<string> PathsIn(Project project) =>
        project
            .AnalyzerOptions.AdditionalFiles.Where(file =>
                KnownCasesFile.HasKnownCasesName(file.Path) && KnownCasesFile.Read(file, default).CanBeEdited
            )
            .Select(file => file.Path);

    /// <summary>The path of the file that a project's lines are added to, or null.</summary>
    public static string? RecordedInto(Project project) => PathsIn(project).LastOrDefault();

    public Task<SourceText> TextAsync(CancellationToken cancellation) => copies[0].GetTextAsync(cancellation);

    /// <summary>
    /// Roslyn's language server sends its client one edit for each changed copy, and the client applies them all to the
    /// one file. Other hosts want every copy to agree, and <c>dotnet format</c> saves the file only then.
    /// </summary>
    public Solution WithText(Solution edited, SourceText text)
    {
        var isLanguageServer =
            solution
                .Workspace.GetType()
                .Namespace?.StartsWith("Microsoft.CodeAnalysis.LanguageServer", StringComparison.Ordinal) == true;
        return copies
            .Take(isLanguageServer ? 1 : copies.Count)
            .Aggregate(edited, (current, copy) => current.WithAdditionalDocumentText(copy.Id, text));
    }

    /// <summary>
    /// Those of some lines whose type is declared in a loaded project, and that no project or target which declares it
    /// needs. A line about any other type may be another solution's.
    /// </summary>
    public async Task<HashSet<KnownCasesLine>> UnneededLinesAsync(
        Func<KnownCasesLine, bool> isCandidate,
        CancellationToken cancellation
    )
    {
        var (unneeded, needed) = (new HashSet<KnownCasesLine>(), new HashSet<KnownCasesLine>());
        var file = new KnownCasesFile(await TextAsync(cancellation).ConfigureAwait(false), cancellation);

        // A line about a type's own attributes has the type's name where others have a member's.
        var candidates = file.LinesByType.SelectMany(lines => lines).Where(isCandidate);
        var typeNames = new HashSet<string>(candidates.SelectMany(line => new[] { line.TypeName, line.Text }));
        if (typeNames.Count == 0 || file.Format?.HasLinesForEachMember != true)
            return unneeded;

        foreach (var project in copies.Select(copy => copy.Project))
        {
            if (
                await project.GetCompilationAsync(cancellation).ConfigureAwait(false)
                is not { Language: LanguageNames.CSharp } compilation
            )
                continue;
            foreach (
                var type in typeNames.SelectMany(name =>
                    SymbolsByName.FindTypes(compilation.SourceModule.GlobalNamespace, name).Take(1)
                )
            )
            {
                var lines = new UnneededLineFinder(type, compilation, project.AnalyzerOptions, cancellation);
                var unneededHere = lines.FindUnneeded(_ => true).Select(one => one.Line).ToList();
                unneeded.UnionWith(unneededHere.Where(isCandidate));
                needed.UnionWith(lines.Lines.Except(unneededHere));
            }
        }

        unneeded.ExceptWith(needed);
        return unneeded;
    }

    private static string PathOf(TextDocument file) => file.FilePath ?? file.Name;
}
