using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Symbols;

/// <summary>
/// Finds the direct subtypes of a type, in every assembly that a compilation can see. An assembly is indexed only when
/// it is first searched.
/// </summary>
internal sealed class SubtypeIndex(Compilation compilation)
{
    // A referenced assembly's symbols outlive the compilation, so its index is kept for later compilations too.
    private static readonly ConditionalWeakTable<IAssemblySymbol, IAssemblySubtypes[]> ModuleIndexesByAssembly = new();

    private readonly ConcurrentDictionary<IAssemblySymbol, List<IAssemblySymbol>> assembliesThatCanSee = new(
        SymbolEqualityComparer.Default
    );

    public Compilation Compilation => compilation;

    /// <summary>Returns the direct subtypes that one assembly declares, in declaration order.</summary>
    public static IEnumerable<INamedTypeSymbol> DirectSubtypesInAssembly(
        IAssemblySymbol assembly,
        INamedTypeSymbol definition,
        CancellationToken cancellation
    )
    {
        if (!ModuleIndexesByAssembly.TryGetValue(assembly, out var indexes))
            indexes = GetOrCreateModuleIndexes(assembly, cancellation);
        var subtypes = indexes[0].DirectSubtypesOf(definition);
        for (var i = 1; i < indexes.Length; i++)
            subtypes = subtypes.Concat(indexes[i].DirectSubtypesOf(definition));
        return subtypes;
    }

    /// <summary>Returns a type's direct subtypes in all assemblies, beginning with those in its own.</summary>
    public IEnumerable<INamedTypeSymbol> DirectSubtypesOf(INamedTypeSymbol definition, CancellationToken cancellation)
    {
        // No referenced assembly can derive from a type of the assembly that is being compiled.
        var assembly = definition.ContainingAssembly;
        return SymbolEqualityComparer.Default.Equals(assembly, compilation.Assembly)
            ? DirectSubtypesInAssembly(assembly, definition, cancellation)
            : DirectSubtypesInAllAssemblies(definition, cancellation);
    }

    /// <summary>
    /// Returns those of a type's direct bases that pass a filter. The direct bases are its base class, and the
    /// interfaces that it does not also inherit through another base.
    /// </summary>
    /// <remarks>
    /// Metadata does not record which interfaces were written in the base list, so that is ignored for source too, and
    /// both give the same answer. The filter runs first, because the check for an inherited interface is not cheap.
    /// </remarks>
    public static IEnumerable<INamedTypeSymbol> DirectBases(INamedTypeSymbol type, Func<INamedTypeSymbol, bool> filter)
    {
        if (type.BaseType is { } baseType && filter(baseType))
            yield return baseType;
        foreach (var candidate in type.Interfaces)
        {
            if (filter(candidate) && !IsInherited(candidate, type))
                yield return candidate;
        }

        static bool IsInherited(INamedTypeSymbol @interface, INamedTypeSymbol type) =>
            type.BaseType?.AllInterfaces.Any(@interface.IsSameAs) == true
            || type.Interfaces.Any(other => other.AllInterfaces.Any(@interface.IsSameAs));
    }

    /// <summary>
    /// Returns a definition and all that <paramref name="getSubtypes"/> leads to from it, each once, depth first. The
    /// walk is over definitions, so it ends even if the constructed types would grow without end.
    /// </summary>
    public static IEnumerable<INamedTypeSymbol> WalkDepthFirst(
        INamedTypeSymbol root,
        Func<INamedTypeSymbol, IEnumerable<INamedTypeSymbol>> getSubtypes,
        CancellationToken cancellation
    )
    {
        var seen = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<INamedTypeSymbol>([root]);
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var type = pending.Pop();
            if (!seen.Add(type))
                continue;
            yield return type;
            foreach (var subtype in getSubtypes(type).Reverse())
                pending.Push(subtype);
        }
    }

    private IEnumerable<INamedTypeSymbol> DirectSubtypesInAllAssemblies(
        INamedTypeSymbol definition,
        CancellationToken cancellation
    ) =>
        assembliesThatCanSee
            .GetOrAdd(definition.ContainingAssembly, FindAssembliesThatCanSee)
            .SelectMany(assembly => DirectSubtypesInAssembly(assembly, definition, cancellation));

    // This is a method of its own so that the closure is allocated only when the cache has no entry.
    private static IAssemblySubtypes[] GetOrCreateModuleIndexes(
        IAssemblySymbol assembly,
        CancellationToken cancellation
    ) => ModuleIndexesByAssembly.GetValue(assembly, assembly => CreateModuleIndexes(assembly, cancellation));

    /// <summary>
    /// Creates one index for a compiled assembly. An assembly with source gets one for the source, and one for each
    /// compiled module that the build adds to it.
    /// </summary>
    private static IAssemblySubtypes[] CreateModuleIndexes(IAssemblySymbol assembly, CancellationToken cancellation)
    {
        if (assembly is not ISourceAssemblySymbol source)
            return [new MetadataSubtypes(assembly.GlobalNamespace, cancellation)];
        return
        [
            new SourceSubtypes(source.Compilation, cancellation),
            .. assembly.Modules.Skip(1).Select(module => new MetadataSubtypes(module.GlobalNamespace, cancellation)),
        ];
    }

    /// <summary>
    /// Finds the assemblies that could derive from the types of a referenced assembly: first that assembly itself, then
    /// those that reference it, and last the one being compiled.
    /// </summary>
    private List<IAssemblySymbol> FindAssembliesThatCanSee(IAssemblySymbol declaring)
    {
        // An assembly of .NET itself derives only from types of .NET.
        var remaining = compilation
            .SourceModule.ReferencedAssemblySymbols.Where(assembly =>
                !SymbolEqualityComparer.Default.Equals(assembly, declaring)
                && (declaring.IsFramework() || !assembly.IsFramework())
            )
            .ToList();

        // An assembly may reach a type through facades that forward it, so indirect references count too.
        var assemblies = new List<IAssemblySymbol> { declaring };
        for (var i = 0; i < assemblies.Count; i++)
        {
            var name = assemblies[i].Name;
            var byHasReference = remaining.ToLookup(other =>
                other.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == name))
            );
            assemblies.AddRange(byHasReference[true]);
            remaining = [.. byHasReference[false]];
        }

        return [.. assemblies, compilation.Assembly];
    }
}
