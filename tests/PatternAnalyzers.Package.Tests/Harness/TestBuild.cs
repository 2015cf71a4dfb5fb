using System.Reflection;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>Paths that MSBuild recorded when it built this test project.</summary>
internal static class TestBuild
{
    public static string Checkout => Recorded("Checkout");

    public static string CompilerFolder => Recorded("CompilerFolder");

    /// <summary>Where its restore put packages. The tests only read from there.</summary>
    public static string[] PackageFolders => Recorded("PackageFolders").Split(';');

    /// <summary>The <c>.nupkg</c> files of its <c>PackageDownload</c> items.</summary>
    public static IEnumerable<string> Downloads =>
        from id in Recorded("Downloads").Split(';')
        from versions in Restored(id)
        from version in Directory.GetDirectories(versions)
        from package in Directory.GetFiles(version, "*.nupkg")
        select package;

    public static IEnumerable<string> Restored(string id, string inside = "") =>
        PackageFolders.Select(folder => Path.Combine(folder, id.ToLowerInvariant(), inside)).Where(Path.Exists);

    private static string Recorded(string key) =>
        typeof(TestBuild)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(item => item.Key == key)
            .Value;
}
