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
    public void Each_folder_uses_only_those_that_the_manual_lists_before_it()
    {
        var row = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "manual/docs/architecture.md"))
            .Single(line => line.StartsWith("| `PatternAnalyzers.Analyzers`", StringComparison.Ordinal));
        List<string> layers = ["Core", .. Regex.Matches(row, @"`(\w+)`").Select(match => match.Groups[1].Value)];
        var folders = new DirectoryInfo(Source).GetDirectories();

        Assert.Equal(layers.Skip(1).Order(), folders.Select(folder => folder.Name).Order());
        Assert.Empty(
            from folder in folders
            from file in folder.GetFiles("*.cs", SearchOption.AllDirectories)
            from used in Regex.Matches(File.ReadAllText(file.FullName), @"using (?:static )?PatternAnalyzers\.(\w+)")
            where layers.IndexOf(used.Groups[1].Value) > layers.IndexOf(folder.Name)
            select $"{folder.Name}/{file.Name} uses {used.Groups[1].Value}"
        );
    }
}
