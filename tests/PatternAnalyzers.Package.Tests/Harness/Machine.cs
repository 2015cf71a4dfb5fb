using System.IO.Compression;
using System.Xml.Linq;

namespace PatternAnalyzers.Package.Tests.Harness;

[CollectionDefinition(nameof(Machine))]
public sealed class SharedMachine : ICollectionFixture<Machine>;

/// <summary>
/// A new user's machine, in one temporary folder: its own home, package cache and feeds, and no remote source. It has a
/// git repository that holds the checkout as it is now, and the package that a clone of that repository packs.
/// </summary>
public sealed class Machine : IDisposable
{
    // Source Link adds to the assemblies only when it knows the host of a clone's origin. The host is never contacted.
    // Analyzers are off in the clone, because the build of these tests has already run them on the same source.
    private const string CloneSettings = """
        <Project>
          <ItemGroup><SourceLinkGitHubHost Include="example.com" /></ItemGroup>
          <PropertyGroup Condition="$(MSBuildProjectName.StartsWith('PatternAnalyzers'))"><RunAnalyzers>false</RunAnalyzers></PropertyGroup>
        </Project>
        """;

    private const string CloneSettingsFile = "Clone.targets";

    private static readonly string[] NotSource = [".git", ".idea", ".vs", "artifacts", "bin", "obj"];

    private readonly Folder root;
    private readonly Lazy<Uri> repository;
    private readonly Lazy<PackedPackage> package;
    private int folders;

    public Machine()
    {
        var path = Directory.CreateTempSubdirectory("pat").FullName;
        root = new(path, Isolation(path));
        // These end the search for settings, which would otherwise go on into the folders above.
        root.Write("Directory.Build.props", "<Project />");
        root.Write("Directory.Build.targets", "<Project />");
        root.Write(CloneSettingsFile, CloneSettings);
        root.Write("Directory.Packages.props", "<Project />");
        root.Write(".editorconfig", "root = true");
        WriteSources(root);
        var downloads = root.Subfolder("downloads");
        foreach (var download in TestBuild.Downloads)
            File.Copy(download, downloads[Path.GetFileName(download)], overwrite: true);
        repository = new(CommitCheckout);
        package = new(() => Pack(Clone()));
    }

    internal PackedPackage Package => package.Value;

    /// <summary>A fresh clone. Only a clone may read the real package cache, which supplies its dependencies.</summary>
    internal Folder Clone()
    {
        var clone = NewFolder()
            .With("NUGET_FALLBACK_PACKAGES", string.Join(';', TestBuild.PackageFolders))
            .With("CustomAfterDirectoryBuildTargets", root[CloneSettingsFile]);
        clone.Git("clone", repository.Value.AbsoluteUri, ".");
        clone.Git("remote", "set-url", "origin", "https://example.com/origin/analyzers.git");
        return clone;
    }

    internal PackedPackage Pack(Folder clone, params string[] options)
    {
        var feed = NewFolder();
        // The archive records the time of packing, unless it is given one.
        clone
            .With("SOURCE_DATE_EPOCH", "1700000000")
            .Dotnet(["pack", "src/PatternAnalyzers.Package", "-o", feed.FullName, .. options])
            .IsClean();
        return new(Assert.Single(Directory.GetFiles(feed.FullName)));
    }

    /// <summary>An empty folder whose NuGet sources hold the package and the downloads.</summary>
    internal Folder NewUser()
    {
        var user = NewFolder();
        WriteSources(user, Package.Feed, root["downloads"]);
        return user;
    }

    /// <summary>An empty folder with no NuGet source and an empty package cache.</summary>
    internal Folder NewUserWithoutSources()
    {
        var user = NewFolder();
        WriteSources(user);
        return WithEmptyCache(user);
    }

    internal Folder WithEmptyCache(Folder user) => user.With("NUGET_PACKAGES", NewFolder().FullName);

    /// <summary>The paths of a package's assemblies, unpacked.</summary>
    internal string[] Unpack(PackedPackage packed)
    {
        var folder = NewFolder();
        ZipFile.ExtractToDirectory(packed.FullName, folder.FullName);
        return Directory.GetFiles(folder["analyzers/dotnet/cs"]);
    }

    public void Dispose()
    {
        root.Dotnet("build-server", "shutdown", "--msbuild");
        root.Dotnet(
            Path.Combine(TestBuild.CompilerFolder, "VBCSCompiler.dll"),
            "-shutdown",
            $"-pipename:{root.Variables["SharedCompilationId"]}"
        );

        // Git makes its objects read-only, which on Windows forbids deleting them.
        foreach (var file in new DirectoryInfo(root.FullName).EnumerateFiles("*", SearchOption.AllDirectories))
            file.IsReadOnly = false;
        Directory.Delete(root.FullName, recursive: true);
    }

    private static Dictionary<string, string> Isolation(string root)
    {
        var temp = Directory.CreateDirectory(Path.Combine(root, "tmp")).FullName;
        var home = Directory.CreateDirectory(Path.Combine(root, "home")).FullName;
        return new()
        {
            ["TMPDIR"] = temp,
            ["TMP"] = temp,
            ["DOTNET_CLI_HOME"] = home,
            ["NUGET_PACKAGES"] = Path.Combine(home, "packages"),
            ["GIT_CONFIG_GLOBAL"] = Path.Combine(home, "gitconfig"),
            ["GIT_CONFIG_NOSYSTEM"] = "1",
            // A new home makes the SDK repeat its first run, which must change nothing outside.
            ["DOTNET_ADD_GLOBAL_TOOLS_TO_PATH"] = "false",
            ["DOTNET_GENERATE_ASPNET_CERTIFICATE"] = "false",
            ["DOTNET_NOLOGO"] = "true",
            // No use of the network.
            ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "true",
            ["DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE"] = "true",
            ["DOTNET_SKIP_WORKLOAD_INTEGRITY_CHECK"] = "true",
            ["NUGET_CERT_REVOCATION_MODE"] = "offline",
            // The restore of this test project has already verified every download.
            ["DOTNET_NUGET_SIGNATURE_VERIFICATION"] = "false",
            // The builds share a compiler server and MSBuild processes that are theirs alone.
            // On Unix this ID names a socket in /tmp, so it must differ from the name of our folder there.
            ["SharedCompilationId"] = $"{Path.GetFileName(root)}-compiler",
            ["MSBUILDNODEHANDSHAKESALT"] = Path.GetFileName(root),
            ["DOTNET_CLI_USE_MSBUILD_SERVER"] = "1",
            ["UseRazorBuildServer"] = "false",
            ["DOTNET_CLI_UI_LANGUAGE"] = "en",
            // These processes end before optimizing their code would pay.
            ["DOTNET_TieredPGO"] = "0",
            ["DOTNET_TC_CallCountThreshold"] = "1000",
            ["DOTNET_gcServer"] = "0",
            ["DOTNET_gcConcurrent"] = "0",
            ["DOTNET_GCgen0size"] = "4000000",
        };
    }

    private static void WriteSources(Folder folder, params string[] feeds) =>
        new XElement(
            "configuration",
            new XElement(
                "packageSources",
                new XElement("clear"),
                feeds.Select(feed => new XElement(
                    "add",
                    new XAttribute("key", Path.GetFileName(feed)),
                    new XAttribute("value", feed)
                ))
            ),
            new XElement("packageSourceMapping", new XElement("clear")),
            new XElement("auditSources", new XElement("clear"))
        ).Save(folder["nuget.config"]);

    private static void CopySource(DirectoryInfo source, Folder target)
    {
        foreach (var entry in source.EnumerateFileSystemInfos().Where(entry => !NotSource.Contains(entry.Name)))
        {
            if (entry is DirectoryInfo inner)
                CopySource(inner, target.Subfolder(entry.Name));
            else
                File.Copy(entry.FullName, target[entry.Name]);
        }
    }

    private Folder NewFolder() => root.Subfolder($"{++folders}");

    // A copy, so that uncommitted work is tested and no build here touches the files of the running one.
    private Uri CommitCheckout()
    {
        var origin = NewFolder();
        CopySource(new(TestBuild.Checkout), origin);
        origin.Git("init");
        origin.Git("add", "--all");
        origin.Git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "-m", "Copy the checkout");
        return new UriBuilder(Uri.UriSchemeFile, "") { Path = origin.FullName }.Uri;
    }
}
