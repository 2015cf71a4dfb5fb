using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Symbols;

/// <summary>The direct subtypes that one assembly declares.</summary>
internal interface IAssemblySubtypes
{
    IEnumerable<INamedTypeSymbol> Of(INamedTypeSymbol definition);
}

/// <summary>The direct subtypes of a type, in every assembly that a compilation sees. Nothing is read until it is asked for.</summary>
internal sealed class SubtypeIndex(Compilation compilation)
{
    // A referenced assembly's symbols outlive the compilation, and so does what is learned of them.
    private static readonly ConditionalWeakTable<IAssemblySymbol, IAssemblySubtypes[]> ByAssembly = new();

    private readonly ConcurrentDictionary<IAssemblySymbol, List<IAssemblySymbol>> assembliesThatSee = new(
        SymbolEqualityComparer.Default
    );

    public Compilation Compilation => compilation;

    /// <summary>Those that one assembly declares, in declaration order.</summary>
    public static IEnumerable<INamedTypeSymbol> In(
        IAssemblySymbol assembly,
        INamedTypeSymbol definition,
        CancellationToken cancellation
    )
    {
        var parts = ByAssembly.TryGetValue(assembly, out var known) ? known : Indexed(assembly, cancellation);
        var subtypes = parts[0].Of(definition);
        for (var i = 1; i < parts.Length; i++)
            subtypes = subtypes.Concat(parts[i].Of(definition));
        return subtypes;
    }

    /// <summary>Those of the type's own assembly come first.</summary>
    public IEnumerable<INamedTypeSymbol> Of(INamedTypeSymbol definition, CancellationToken cancellation)
    {
        // No other assembly can see the types of this one.
        var home = definition.ContainingAssembly;
        return SymbolEqualityComparer.Default.Equals(home, compilation.Assembly)
            ? In(home, definition, cancellation)
            : InEveryAssembly(definition, cancellation);
    }

    /// <summary>
    /// Metadata cannot tell a listed interface from an inherited one, so neither is source asked to: an interface is a
    /// direct base if it comes through no other base.
    /// </summary>
    /// <param name="type">The type.</param>
    /// <param name="isWanted">Which bases to list. It is asked first, since telling an inherited interface is not cheap.</param>
    public static IEnumerable<INamedTypeSymbol> DirectBases(
        INamedTypeSymbol type,
        Func<INamedTypeSymbol, bool> isWanted
    )
    {
        if (type.BaseType is { } baseType && isWanted(baseType))
            yield return baseType;
        foreach (var candidate in type.Interfaces)
        {
            if (isWanted(candidate) && !IsInherited(candidate, type))
                yield return candidate;
        }

        static bool IsInherited(INamedTypeSymbol contract, INamedTypeSymbol type) =>
            type.BaseType?.AllInterfaces.Any(contract.IsSameAs) == true
            || type.Interfaces.Any(other => other.AllInterfaces.Any(contract.IsSameAs));
    }

    /// <summary>
    /// A declaration and those below it, each once, depth first. The descent is over declarations, not instantiations, so
    /// it ends even where instantiations grow without end.
    /// </summary>
    public static IEnumerable<INamedTypeSymbol> Descend(
        INamedTypeSymbol root,
        Func<INamedTypeSymbol, IEnumerable<INamedTypeSymbol>> below,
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
            foreach (var subtype in below(type).Reverse())
                pending.Push(subtype);
        }
    }

    private IEnumerable<INamedTypeSymbol> InEveryAssembly(
        INamedTypeSymbol definition,
        CancellationToken cancellation
    ) =>
        assembliesThatSee
            .GetOrAdd(definition.ContainingAssembly, AssembliesThatSee)
            .SelectMany(assembly => In(assembly, definition, cancellation));

    private static IAssemblySubtypes[] Indexed(IAssemblySymbol assembly, CancellationToken cancellation) =>
        ByAssembly.GetValue(assembly, assembly => PartsOf(assembly, cancellation));

    // After its source, an assembly has any modules that the build adds to it.
    private static IAssemblySubtypes[] PartsOf(IAssemblySymbol assembly, CancellationToken cancellation) =>
        assembly is ISourceAssemblySymbol source
            ?
            [
                new SourceSubtypes(source.Compilation, cancellation),
                .. assembly
                    .Modules.Skip(1)
                    .Select(module => new MetadataSubtypes(module.GlobalNamespace, cancellation)),
            ]
            : [new MetadataSubtypes(assembly.GlobalNamespace, cancellation)];

    private List<IAssemblySymbol> AssembliesThatSee(IAssemblySymbol home)
    {
        // An assembly may reach a type through facades that forward it, so references count at any distance.
        var seeing = new List<IAssemblySymbol> { home };
        var others = compilation
            .SourceModule.ReferencedAssemblySymbols.Where(assembly =>
                !SymbolEqualityComparer.Default.Equals(assembly, home)
                && (home.IsFramework() || !assembly.IsFramework())
            )
            .ToList();
        for (var i = 0; i < seeing.Count; i++)
        {
            var name = seeing[i].Name;
            var split = others.ToLookup(other =>
                other.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == name))
            );
            seeing.AddRange(split[true]);
            others = [.. split[false]];
        }

        return [.. seeing, compilation.Assembly];
    }
}
