using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace PatternAnalyzers.Types;

/// <summary>The direct subtypes of a type, in every assembly that a compilation sees. Nothing is read until it is asked for.</summary>
internal sealed class SubtypeIndex(Compilation compilation)
{
    // A referenced assembly's symbols outlive the compilation, and so does the walk over its types.
    private static readonly ConditionalWeakTable<IAssemblySymbol, ILookup<ISymbol?, INamedTypeSymbol>> Referenced =
        new();

    private readonly ConcurrentDictionary<INamedTypeSymbol, IReadOnlyList<INamedTypeSymbol>> known = new(
        SymbolEqualityComparer.Default
    );
    private readonly object gate = new();
    private SourceSubtypes? source;

    public Compilation Compilation => compilation;

    /// <summary>Those of the type's own assembly come first, in declaration order.</summary>
    public IReadOnlyList<INamedTypeSymbol> Of(INamedTypeSymbol definition, CancellationToken cancellation) =>
        known.TryGetValue(definition, out var subtypes)
            ? subtypes
            : known.GetOrAdd(definition, Find(definition, cancellation));

    /// <summary>
    /// Metadata cannot tell a listed interface from an inherited one, so neither is source asked to: an interface is a
    /// direct base if it comes through no other base.
    /// </summary>
    public static IEnumerable<INamedTypeSymbol> DirectBases(INamedTypeSymbol type)
    {
        if (type.BaseType is { } baseType)
            yield return baseType;
        foreach (var candidate in type.Interfaces)
        {
            var isInherited =
                type.BaseType?.AllInterfaces.Any(candidate.IsSameAs) == true
                || type.Interfaces.Any(other => other.AllInterfaces.Any(candidate.IsSameAs));
            if (!isInherited)
                yield return candidate;
        }
    }

    private static ILookup<ISymbol?, INamedTypeSymbol> Walk(IAssemblySymbol assembly, CancellationToken cancellation)
    {
        var containers = new List<INamespaceOrTypeSymbol> { assembly.GlobalNamespace };
        for (var i = 0; i < containers.Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            containers.AddRange(
                containers[i] is INamespaceSymbol space ? space.GetMembers() : containers[i].GetTypeMembers()
            );
        }

        return containers
            .OfType<INamedTypeSymbol>()
            .OrderBy(type => type.MetadataToken)
            .SelectMany(type => DirectBases(type).Select(baseType => (Base: baseType.OriginalDefinition, Type: type)))
            .ToLookup(edge => (ISymbol?)edge.Base, edge => edge.Type, SymbolEqualityComparer.Default);
    }

    private List<INamedTypeSymbol> Find(INamedTypeSymbol definition, CancellationToken cancellation)
    {
        var subtypes = new List<INamedTypeSymbol>();
        foreach (var assembly in AssembliesThatSee(definition.ContainingAssembly))
            subtypes.AddRange(
                Referenced
                    .GetValue(assembly, assembly => Walk(assembly, cancellation))[definition]
                    .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            );
        lock (gate)
            source ??= new(compilation, cancellation);
        subtypes.AddRange(
            source.Candidates(definition.Name).Where(type => DirectBases(type).Any(definition.HasHeadOf))
        );
        return subtypes;
    }

    private List<IAssemblySymbol> AssembliesThatSee(IAssemblySymbol home)
    {
        if (SymbolEqualityComparer.Default.Equals(home, compilation.Assembly))
            return [];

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

        return seeing;
    }
}
