namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>A user's project file. The defaults are those of <c>dotnet new classlib</c>, less implicit usings.</summary>
internal sealed record UserProject(string Name)
{
    private const string Package =
        """<PackageReference Include="PatternAnalyzers" Version="*" PrivateAssets="all" />""";

    public string Sdk { get; init; } = "Microsoft.NET.Sdk";

    /// <summary>One target framework, or several separated by semicolons.</summary>
    public string Framework { get; init; } = "net10.0";
    public string Nullable { get; init; } = "enable";
    public string Language { get; init; }

    /// <summary>A version of Microsoft.Net.Compilers.Toolset, or null for the SDK's compiler.</summary>
    public string Compiler { get; init; }
    public string Reference { get; init; }
    public string Properties { get; init; }
    public string Items { get; init; }

    private string Plural => Framework.Contains(';') ? "s" : "";

    public void WriteTo(Folder user) =>
        user.Write(
            $"{Name}/{Name}.csproj",
            $"""
            <Project Sdk="{Sdk}">
              <PropertyGroup>
                <TargetFramework{Plural}>{Framework}</TargetFramework{Plural}>
                <Nullable>{Nullable}</Nullable>
                <LangVersion>{Language}</LangVersion>
                <!-- Without this, the SDK ignores an older toolset and uses its own compiler. -->
                <RoslynCompilerType Condition="'{Compiler}' != ''">Custom</RoslynCompilerType>
                <!-- The machine's server is the SDK's compiler, and would stop if another one asked it. -->
                <UseSharedCompilation Condition="'{Compiler}' != ''">false</UseSharedCompilation>
                <!-- They are slow to load. The test of the strictest settings turns them on. -->
                <EnableNETAnalyzers>false</EnableNETAnalyzers>
                {Properties}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Condition="'{Compiler}' != ''" Include="Microsoft.Net.Compilers.Toolset" Version="{Compiler}" PrivateAssets="all" />
                <ProjectReference Condition="'{Reference}' != ''" Include="../{Reference}/{Reference}.csproj" />
                {Items}
              </ItemGroup>
              <!-- The frameworks' own source generators and analyzers are as slow to load, so they follow the same setting. -->
              <Target Name="RemoveFrameworkAnalyzers" AfterTargets="ResolveTargetingPackAssets" Condition="'$(EnableNETAnalyzers)' == 'false'">
                <ItemGroup>
                  <Analyzer Remove="@(Analyzer->WithMetadataValue('NuGetPackageId', 'Microsoft.NETCore.App.Ref'))" />
                  <Analyzer Remove="@(Analyzer->WithMetadataValue('NuGetPackageId', 'Microsoft.AspNetCore.App.Ref'))" />
                </ItemGroup>
              </Target>
            </Project>
            """
        );

    /// <summary>Writes the project with a reference to the package.</summary>
    public void InstallIn(Folder user) => (this with { Items = Package + Items }).WriteTo(user);
}
