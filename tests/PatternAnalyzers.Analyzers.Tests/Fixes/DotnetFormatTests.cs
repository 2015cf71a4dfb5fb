using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.Analyzers.Tests.Fixes;

public class DotnetFormatTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("analyzers App.csproj --severity info", "")]
    [InlineData("--diagnostics PAT003 PAT012 --no-restore PAT001.csproj", "PAT003 PAT012")]
    [InlineData("--diagnostics=CS8509", "CS8509")]
    [InlineData("--diagnostics:CS8509 PAT001 --diagnostics PAT002", "CS8509 PAT001 PAT002")]
    [InlineData("--exclude-diagnostics PAT001 --exclude-diagnostics=PAT002 --include PAT003", "")]
    [InlineData("@outer.rsp", "PAT005 PAT006")]
    public void The_IDs_given_to_dotnet_format_are_read_in_every_spelling(string arguments, string ids) =>
        Assert.Equal(
            ids,
            string.Join(
                " ",
                DotnetFormat
                    .ReadNamedIds(
                        ["/sdk/dotnet-format.dll", .. arguments.Split(' ')],
                        file =>
                            file == "outer.rsp" ? ["# PAT001", "--diagnostics \"PAT005\"", "@inner.rsp"] : ["PAT006"]
                    )
                    .Order(StringComparer.Ordinal)
            )
        );

    [Fact]
    public void A_host_other_than_dotnet_format_is_not_restricted_to_named_IDs() =>
        Assert.Null(DotnetFormat.ReadNamedIds(["devenv.exe", "--diagnostics", "PAT001"], _ => []));
}
