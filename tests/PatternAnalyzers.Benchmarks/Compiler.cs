using System.Reflection;
using PatternAnalyzers.CodeFixes.Fixes;
using PatternAnalyzers.Core;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Benchmarks;

/// <summary>The SDK's compiler as a process of its own, and the arguments that load analyzers into it.</summary>
internal static class Compiler
{
    // What any package with an analyzer and a generator costs, before it does anything.
    private const string IdleSource = """
        using System.Collections.Immutable;
        using Microsoft.CodeAnalysis;
        using Microsoft.CodeAnalysis.CSharp;
        using Microsoft.CodeAnalysis.Diagnostics;

        [DiagnosticAnalyzer(LanguageNames.CSharp)]
        public sealed class IdleAnalyzer : DiagnosticAnalyzer
        {
            public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics =>
                [new("IDLE001", "Idle", "Idle", "Idle", DiagnosticSeverity.Warning, true)];

            public override void Initialize(AnalysisContext context)
            {
                context.EnableConcurrentExecution();
                context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
                context.RegisterSyntaxNodeAction(_ => { }, SyntaxKind.SwitchExpression, SyntaxKind.SwitchStatement);
            }
        }

        [Generator]
        public sealed class IdleGenerator : IIncrementalGenerator
        {
            public void Initialize(IncrementalGeneratorInitializationContext context) =>
                context.RegisterPostInitializationOutput(output => output.AddSource("Idle.g.cs", "class Idle { }"));
        }
        """;

    private static readonly string Folder = Recorded("CompilerFolder");

    public static string[] Package { get; } =
    [
        .. new[] { typeof(Verdict), typeof(SwitchAnalyzer), typeof(NameCasesFix) }.Select(type =>
            $"/analyzer:{type.Assembly.Location}"
        ),
    ];

    public static string[] SdkAnalyzers { get; } =
    [
        .. Directory
            .GetFiles(Path.Combine(Folder, "../../Sdks/Microsoft.NET.Sdk/analyzers"), "*NetAnalyzers.dll")
            .Select(path => $"/analyzer:{path}"),
    ];

    /// <summary>The reference pack that a project for the current framework is compiled against.</summary>
    public static string[] Framework { get; } =
    [.. Directory.GetFiles(Recorded("ReferenceFolder"), "*.dll").Select(path => $"/r:{path}")];

    public static Child Run(string folder, IEnumerable<string> arguments) =>
        Child.Run("dotnet", [Path.Combine(Folder, "csc.dll"), "/noconfig", .. arguments], folder);

    /// <summary>Builds an analyzer and a generator that do nothing, and returns the argument that loads them.</summary>
    public static string BuildIdlePackage(string folder)
    {
        File.WriteAllText(Path.Combine(folder, "Idle.cs"), IdleSource);
        var roslyn = new[] { "Microsoft.CodeAnalysis.dll", "Microsoft.CodeAnalysis.CSharp.dll" }.Select(name =>
            $"/r:{Path.Combine(Folder, name)}"
        );
        var output = Run(folder, ["/target:library", "/optimize", "Idle.cs", .. Framework, .. roslyn]).Output;
        var path = Path.Combine(folder, "Idle.dll");
        return File.Exists(path) ? $"/analyzer:{path}" : throw new InvalidOperationException(output);
    }

    private static string Recorded(string key) =>
        typeof(Compiler)
            .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(attribute => attribute.Key == key)
            .Value;
}
