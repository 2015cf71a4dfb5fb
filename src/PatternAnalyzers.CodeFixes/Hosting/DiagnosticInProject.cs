namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// A diagnostic, and the project that it was reported in. Roslyn has a separate project for each target framework, so
/// one line of code may have several of these.
/// </summary>
internal sealed record DiagnosticInProject(Project Project, Diagnostic Diagnostic)
{
    /// <summary>
    /// The source file that the diagnostic is in. It is null in the output of a source generator, which cannot be
    /// edited.
    /// </summary>
    public Document? Document { get; } = FindEditableDocument(Project, Diagnostic.Location);

    private static Document? FindEditableDocument(Project project, Location location)
    {
        var document =
            project.GetDocument(location.SourceTree)
            ?? project.Documents.FirstOrDefault(file => (file.FilePath ?? file.Name) == location.GetLineSpan().Path);
        return document is SourceGeneratedDocument ? null : document;
    }
}
