using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Testing;

public static class Compilations
{
    /// <summary>A library for .NET 10, with a file for each source.</summary>
    public static CSharpCompilation Of(
        IEnumerable<string> sources,
        LanguageVersion language = LanguageVersion.Latest
    ) => Of(sources.Select((source, i) => CSharpSyntaxTree.ParseText(source, new(language), $"File{i}.cs")));

    public static CSharpCompilation Of(IEnumerable<SyntaxTree> trees, bool hasAnnotations = true) =>
        CSharpCompilation.Create(
            "App",
            trees,
            Net100.References.All,
            new(
                OutputKind.DynamicallyLinkedLibrary,
                allowUnsafe: true,
                concurrentBuild: false,
                nullableContextOptions: hasAnnotations ? NullableContextOptions.Enable : NullableContextOptions.Disable
            )
        );
}
