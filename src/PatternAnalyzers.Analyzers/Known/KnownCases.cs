using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Options;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Known;

/// <summary>What a project's <c>KnownCases.txt</c> lets through. A project that is given several takes them all.</summary>
internal sealed class KnownCases
{
    private static readonly ConditionalWeakTable<AnalyzerOptions, KnownCases> ByProject = new();

    private readonly List<KnownCasesFile> files;

    private KnownCases(List<KnownCasesFile> files) => this.files = files;

    public static KnownCases None { get; } = new([]);

    public bool IsInUse => files.Count > 0;

    public static KnownCases For(AnalyzerOptions options, CancellationToken cancellation) =>
        ByProject.TryGetValue(options, out var known) ? known : Read(options, cancellation);

    /// <param name="case">A type, or any of the names of an enum's value.</param>
    public bool Lists(ISymbol @case) =>
        @case is IFieldSymbol member ? EnumMembers.AliasesOf(member).Any(ListsName) : ListsName(@case);

    public bool IsPartial(string member) => files.Exists(file => file.PartialMembers.Contains(member));

    private static KnownCases Read(AnalyzerOptions options, CancellationToken cancellation)
    {
        var files = options
            .AdditionalFiles.Where(file => KnownCasesFile.IsAt(file.Path))
            .Select(file => KnownCasesFile.Of(file, cancellation))
            .ToList();
        return ByProject.GetValue(options, _ => files.Count == 0 ? None : new(files));
    }

    private bool ListsName(ISymbol symbol)
    {
        var name = NameList.NameOf(symbol);
        return files.Exists(file => file.Cases.Contains(name));
    }
}
