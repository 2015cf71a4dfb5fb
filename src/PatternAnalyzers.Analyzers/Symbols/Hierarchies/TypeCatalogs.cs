using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Keeps one <see cref="TypeCatalog"/> for each compilation and set of options, so that the analyzers, the suppressors
/// and the fixes search for each type's subtypes only once. The catalogs are collected with their compilation.
/// </summary>
internal sealed class TypeCatalogs
{
    private static readonly ConditionalWeakTable<Compilation, TypeCatalogs> ByCompilation = new();

    private readonly SubtypeIndex subtypes;
    private readonly ConcurrentDictionary<Settings, TypeCatalog> bySettings = new();

    private TypeCatalogs(Compilation compilation) => subtypes = new(compilation);

    public static TypeCatalog For(Compilation compilation, Settings settings)
    {
        var catalogs = ByCompilation.GetValue(compilation, static key => new(key));
        if (catalogs.bySettings.TryGetValue(settings, out var catalog))
            return catalog;

        return catalogs.bySettings.GetOrAdd(settings, new TypeCatalog(catalogs.subtypes, settings));
    }
}
