using Basic.Reference.Assemblies;

namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>The part of .NET 10 that the code in these tests uses. Add an assembly here if a new test needs it.</summary>
/// <remarks>
/// The compiler searches every reference for each well-known type, which is slow beside a test of a few lines. The other
/// suites compile against the whole framework.
/// </remarks>
internal static class Framework
{
    public static IEnumerable<MetadataReference> References { get; } =
    [
        Net100.References.MicrosoftCSharp,
        Net100.References.netstandard,
        Net100.References.SystemCollections,
        Net100.References.SystemCollectionsImmutable,
        Net100.References.SystemConsole,
        Net100.References.SystemDiagnosticsTraceSource,
        Net100.References.SystemLinq,
        Net100.References.SystemLinqExpressions,
        Net100.References.SystemMemory,
        Net100.References.SystemRuntime,
        Net100.References.SystemRuntimeInteropServices,
        Net100.References.SystemTextJson,
        Net100.References.SystemThreading,
    ];
}
