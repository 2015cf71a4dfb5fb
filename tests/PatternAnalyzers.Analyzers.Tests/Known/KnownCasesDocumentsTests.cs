using Microsoft.CodeAnalysis.LanguageServer.HostWorkspace;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Fixes;

namespace PatternAnalyzers.Analyzers.Tests.Known;

public class KnownCasesDocumentsTests
{
    private const string SharedPath = "/shop/KnownCases.txt";

    [Theory]
    [InlineData(false, 2)]
    [InlineData(true, 1)]
    public void A_file_that_two_projects_share_is_written_once_in_the_language_server_and_in_each_copy_elsewhere(
        bool isLanguageServer,
        int copiesChanged
    )
    {
        using Workspace workspace = isLanguageServer ? new LanguageServerWorkspace() : new AdhocWorkspace();
        var before = workspace.CurrentSolution;
        foreach (
            var (name, path) in new[]
            {
                ("Domain", SharedPath),
                ("App", SharedPath),
                ("Other", "/other/KnownCases.txt"),
            }
        )
            before = before
                .AddProject(name, name, LanguageNames.CSharp)
                .AddAdditionalDocument("KnownCases.txt", "", filePath: path)
                .Project.Solution;

        var after = new KnownCasesDocuments(before, SharedPath).WithText(before, SourceText.From("version 2"));

        Assert.Equal(
            Enumerable.Repeat(SharedPath, copiesChanged),
            after
                .GetChanges(before)
                .GetProjectChanges()
                .SelectMany(project => project.GetChangedAdditionalDocuments())
                .Select(id => after.GetAdditionalDocument(id).FilePath)
        );
    }
}
