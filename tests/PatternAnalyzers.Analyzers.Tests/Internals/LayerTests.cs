using System.Reflection;
using System.Text.RegularExpressions;

namespace PatternAnalyzers.Analyzers.Tests.Internals;

public class LayerTests
{
    private static readonly string Source = typeof(LayerTests)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(item => item.Key == nameof(Source))
        .Value;

    [Fact]
    public void Each_folder_of_the_analyzers_uses_only_those_that_the_manual_lists_above_it()
    {
        var layers = FoldersListedUnder("## The analyzers");
        var folders = new DirectoryInfo(Path.Combine(Source, "PatternAnalyzers.Analyzers")).GetDirectories();

        Assert.Equal(layers.Order(), folders.Select(folder => folder.Name).Order());
        Assert.Empty(
            from folder in folders
            from file in folder.GetFiles("*.cs", SearchOption.AllDirectories)
            from used in Regex.Matches(File.ReadAllText(file.FullName), @"using (?:static )?PatternAnalyzers\.(\w+)")
            where layers.IndexOf(used.Groups[1].Value) > layers.IndexOf(folder.Name)
            select $"{folder.Name}/{file.Name} uses {used.Groups[1].Value}"
        );
    }

    [Fact]
    public void The_manual_lists_every_folder_of_the_fixes()
    {
        var folders = new DirectoryInfo(Path.Combine(Source, "PatternAnalyzers.CodeFixes")).GetDirectories();

        Assert.Equal(FoldersListedUnder("## The fixes").Order(), folders.Select(folder => folder.Name).Order());
    }

    /// <summary>Returns the first column of the first table below a heading of the architecture page.</summary>
    private static List<string> FoldersListedUnder(string heading) =>
        [
            .. File.ReadLines(Path.Combine(Source, "../docs/architecture.md"))
                .SkipWhile(line => line != heading)
                .SkipWhile(line => !line.StartsWith("| `", StringComparison.Ordinal))
                .TakeWhile(line => line.StartsWith("| `", StringComparison.Ordinal))
                .Select(line => line.Split('`')[1]),
        ];
}
