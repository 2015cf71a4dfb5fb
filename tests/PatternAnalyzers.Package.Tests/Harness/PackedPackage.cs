using System.IO.Compression;
using System.Security.Cryptography;
using System.Xml.Linq;

namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>A <c>.nupkg</c> file.</summary>
internal sealed record PackedPackage(string FullName)
{
    public string Feed => Path.GetDirectoryName(FullName);

    /// <summary>Its files, without those that the format itself requires.</summary>
    public IReadOnlyList<string> Contents
    {
        get
        {
            using var archive = ZipFile.OpenRead(FullName);
            return
            [
                .. archive
                    .Entries.Select(entry => entry.FullName)
                    .Where(name =>
                        Path.GetExtension(name) is not (".rels" or ".psmdcp") && name != "[Content_Types].xml"
                    )
                    .Order(StringComparer.Ordinal),
            ];
        }
    }

    public string Hash => Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(FullName)));

    /// <summary>The manifest's elements of this name, at any depth.</summary>
    public IEnumerable<XElement> Manifest(string name) =>
        XDocument
            .Parse(Read(Contents.Single(file => Path.GetExtension(file) == ".nuspec")))
            .Descendants()
            .Where(element => element.Name.LocalName == name);

    public string Read(string file)
    {
        using var archive = ZipFile.OpenRead(FullName);
        using var reader = new StreamReader(archive.GetEntry(file).Open());
        return reader.ReadToEnd();
    }
}
