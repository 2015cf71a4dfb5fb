using System.Text.RegularExpressions;

namespace PatternAnalyzers.Package.Tests;

[Collection(nameof(Machine))]
public sealed class PackageTests(Machine machine)
{
    private static string Readme => File.ReadAllText(Path.Combine(TestBuild.Checkout, "README.md"));

    [Fact]
    public void The_package_holds_the_three_assemblies_the_targets_the_icon_and_the_manual()
    {
        Assert.Equal(
            [
                "CHANGELOG.md",
                "CONTRIBUTING.md",
                "PatternAnalyzers.nuspec",
                "README.md",
                "analyzers/dotnet/cs/PatternAnalyzers.Analyzers.dll",
                "analyzers/dotnet/cs/PatternAnalyzers.CodeFixes.dll",
                "analyzers/dotnet/cs/PatternAnalyzers.Core.dll",
                "build/PatternAnalyzers.targets",
                "buildTransitive/PatternAnalyzers.targets",
                "icon.png",
            ],
            machine.Package.Contents.Where(file => !file.StartsWith("docs/", StringComparison.Ordinal))
        );
        Assert.Equal("icon.png", machine.Package.Manifest("icon").Single().Value);
        Assert.Equal("README.md", machine.Package.Manifest("readme").Single().Value);
        Assert.Equal(Readme, machine.Package.Read("README.md").ReplaceLineEndings("\n"));
        Assert.Subset(machine.Package.Contents.ToHashSet(), LinksIn(machine.Package));
    }

    [Fact]
    public void The_package_is_a_development_dependency_with_no_dependencies_of_its_own()
    {
        Assert.StartsWith("Exhaustiveness checking", machine.Package.Manifest("description").Single().Value);
        Assert.Contains("analyzer", machine.Package.Manifest("tags").Single().Value.Split(' '));
        Assert.Equal("true", machine.Package.Manifest("developmentDependency").Single().Value);
        Assert.Empty(machine.Package.Manifest("dependency"));
    }

    [Fact]
    public void The_changelog_starts_with_the_version_of_the_package()
    {
        var newest = Regex.Match(machine.Package.Read("CHANGELOG.md"), @"(?m)^## (\S+)").Groups[1].Value;

        Assert.Equal(machine.Package.Manifest("version").Single().Value, newest);
    }

    [Fact]
    public void A_clone_in_another_folder_packs_the_same_bytes()
    {
        Assert.Equal(machine.Package.Hash, machine.Pack(machine.Clone()).Hash);
    }

    [Fact]
    public void Without_a_repository_URL_no_rule_has_a_help_link()
    {
        var ide = new Ide(machine.Unpack(machine.Package));

        Assert.NotEmpty(ide.Rules);
        Assert.All(ide.Rules, rule => Assert.Empty(rule.HelpLinkUri));
    }

    [Fact]
    public void With_a_repository_URL_each_rule_and_the_README_link_to_the_pages_there()
    {
        var package = machine.Pack(machine.Clone(), "-p:RepositoryUrl=https://example.com/team/analyzers.git");
        var ide = new Ide(machine.Unpack(package));

        Assert.NotEmpty(ide.Rules);
        Assert.All(ide.Rules, rule =>
            Assert.Equal($"https://example.com/team/analyzers/blob/main/docs/rules/{rule.Id}.md", rule.HelpLinkUri)
        );
        Assert.Equal(
            LinksIn(machine.Package).Select(page => $"https://example.com/team/analyzers/blob/main/{page}"),
            LinksIn(package)
        );
    }

    private static SortedSet<string> LinksIn(PackedPackage package) =>
        new(
            Regex.Matches(package.Read("README.md"), @"\]\(([^)#]+)").Select(link => link.Groups[1].Value),
            StringComparer.Ordinal
        );
}
