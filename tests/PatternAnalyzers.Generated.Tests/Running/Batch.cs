using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Generated.Tests.Generation;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.Generated.Tests.Running;

/// <summary>A switch in its file.</summary>
internal sealed record Subject(SwitchSource Source, SyntaxTree Tree, int Offset)
{
    public Switch Switch => Source.Switch;

    public List<Input> Inputs => field ??= Values.InputsOf(Switch);

    public TextSpan SpanOf(Pattern pattern) => new(Offset + Source.Spans[pattern].Start, Source.Spans[pattern].Length);

    public bool Holds(Diagnostic diagnostic) =>
        diagnostic.Location.SourceTree?.FilePath == Tree.FilePath
        && new TextSpan(Offset, Source.Text.Length).Contains(diagnostic.Location.SourceSpan.Start);
}

/// <summary>One world and many switches that compile in it. The seed decides all of it.</summary>
internal sealed class Batch
{
    private const int SwitchesInAFile = 5;

    // Patterns that are subsumed or impossible, or whose type or null does not fit what "and" has narrowed to.
    public static readonly string[] Rejections = ["CS8510", "CS8120", "CS0152", "CS8121", "CS8518", "CS0037"];

    private readonly CSharpCompilation declarations;

    public Batch(int seed, int size, bool hasLateCases = false)
    {
        Seed = seed;
        var random = new Random(seed);
        World = new(random, hasLateCases);
        declarations = Declare(withLateCases: true, out var image);
        WorldImage = image;

        var generator = new SwitchGenerator(random, World);
        var accepted = new List<Switch>();
        var pending = new List<Switch>();
        for (var made = 0; accepted.Count < size;)
        {
            while (accepted.Count + pending.Count < size)
                pending.Add(generator.Next($"Switch{made++}"));
            pending = Sift(pending, accepted);
        }

        Subjects = InFiles(accepted);
        Compilation = With(Subjects);
    }

    public int Seed { get; }

    public World World { get; }

    public IReadOnlyList<Subject> Subjects { get; }

    public CSharpCompilation Compilation { get; }

    /// <summary>The assembly of the declarations, if they have one of their own.</summary>
    public byte[] WorldImage { get; }

    public CSharpCompilation BeforeLateCases =>
        Declare(withLateCases: false, out _).AddSyntaxTrees(Compilation.SyntaxTrees.Skip(1));

    /// <summary>What the compiler and the analyzer report, with what is suppressed marked so.</summary>
    public static Task<ImmutableArray<Diagnostic>> AnalyzeAsync(Compilation compilation, string knownCases = null) =>
        AnalyzeAsync(compilation, knownCases, [new SwitchAnalyzer(), new CompleteSwitchSuppressor()]);

    public static Task<ImmutableArray<Diagnostic>> AnalyzeAsync(
        Compilation compilation,
        string knownCases,
        ImmutableArray<DiagnosticAnalyzer> analyzers
    ) =>
        compilation
            .WithAnalyzers(
                analyzers,
                new CompilationWithAnalyzersOptions(
                    new(knownCases is null ? [] : [TextFile.KnownCases(knownCases)]),
                    onAnalyzerException: null,
                    concurrentAnalysis: false,
                    logAnalyzerExecutionTime: false,
                    reportSuppressedDiagnostics: true
                )
            )
            .GetAllDiagnosticsAsync();

    /// <summary>
    /// On a few incomplete switches, the compiler throws while it looks for an example for its warning.
    /// </summary>
    public static bool IsCompilersCrash(Exception exception) =>
        exception.Message.Contains("PatternExplainer.cs", StringComparison.Ordinal);

    public SyntaxTree Parse(string name, string text) =>
        CSharpSyntaxTree.ParseText(text, new CSharpParseOptions(World.Version), name + ".cs");

    /// <summary>Null if the compiler crashes on the file.</summary>
    public static List<Diagnostic> ErrorsIn(Compilation compilation, SyntaxTree tree)
    {
        try
        {
            var diagnostics = compilation.GetSemanticModel(tree).GetDiagnostics();
            return [.. diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)];
        }
        catch (InvalidOperationException crash) when (IsCompilersCrash(crash))
        {
            return null;
        }
    }

    /// <summary>The first file has the declarations, or nothing if they are referenced.</summary>
    private CSharpCompilation Declare(bool withLateCases, out byte[] image)
    {
        var source = Compilations.Of([Parse("World", WorldWriter.Write(World, withLateCases))], World.HasAnnotations);
        image = null;
        if (!World.IsInMetadata)
            return source;
        using var stream = new MemoryStream();
        var result = source.WithAssemblyName("World").Emit(stream);
        Assert.True(
            result.Success,
            $"Seed {Seed} is not valid C#: {result.Diagnostics.FirstOrDefault(one => one.Severity == DiagnosticSeverity.Error)}"
        );
        image = stream.ToArray();
        return Compilations
            .Of([Parse("World", "")], World.HasAnnotations)
            .AddReferences(MetadataReference.CreateFromImage(image));
    }

    private CSharpCompilation With(IEnumerable<Subject> subjects) =>
        declarations.AddSyntaxTrees(subjects.Select(subject => subject.Tree).Distinct());

    private List<Subject> InFiles(List<Switch> switches)
    {
        var subjects = new List<Subject>();
        foreach (var file in switches.Select(one => new SwitchSource(one, World)).Chunk(SwitchesInAFile))
        {
            var tree = Parse(file[0].Switch.Name, WorldWriter.Usings + string.Concat(file.Select(one => one.Text)));
            var offset = WorldWriter.Usings.Length;
            foreach (var source in file)
            {
                subjects.Add(new(source, tree, offset));
                offset += source.Text.Length;
            }
        }

        return subjects;
    }

    /// <summary>
    /// Adds the switches that compile, and returns the others without the arms that the compiler rejected.
    /// </summary>
    private List<Switch> Sift(List<Switch> switches, List<Switch> accepted)
    {
        var subjects = InFiles(switches);
        var compilation = With(subjects);
        var errors = compilation.SyntaxTrees.Skip(1).ToDictionary(tree => tree, tree => ErrorsIn(compilation, tree));
        var again = new List<Switch>();
        foreach (var subject in subjects)
        {
            if (errors[subject.Tree]?.FindAll(subject.Holds) is not { } own)
                continue;
            var kept = subject
                .Switch.Arms.Where(arm =>
                    !own.Exists(error => error.Location.SourceSpan.IntersectsWith(subject.SpanOf(arm.Pattern)))
                )
                .ToList();
            if (own.Count == 0)
                accepted.Add(subject.Switch);
            else if (kept.TrueForAll(arm => arm.Asserts) || subject.Switch.Form == Form.IsPattern)
                continue;
            else if (kept.Count < subject.Switch.Arms.Count && own.Exists(error => Rejections.Contains(error.Id)))
                again.Add(subject.Switch with { Arms = kept });
            else
                throw new InvalidOperationException($"Seed {Seed} is not valid C#: {own[0]}\n{subject.Source.Text}");
        }

        return again;
    }
}
