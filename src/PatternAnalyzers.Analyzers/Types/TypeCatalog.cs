using System.Collections.Concurrent;
using PatternAnalyzers.Options;

namespace PatternAnalyzers.Types;

/// <summary>Which types are closed under one file's options, and what their cases are.</summary>
internal sealed class TypeCatalog
{
    private readonly SubtypeIndex subtypes;
    private readonly INamedTypeSymbol? assumedClosed;
    private readonly ConcurrentDictionary<INamedTypeSymbol, Closure> closures = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> leaves = new(
        SymbolEqualityComparer.Default
    );
    private TypeCatalog? compilersView;

    public TypeCatalog(SubtypeIndex subtypes, Settings settings)
        : this(subtypes, settings, isCompilersView: false, assumedClosed: null) { }

    private TypeCatalog(SubtypeIndex subtypes, Settings settings, bool isCompilersView, INamedTypeSymbol? assumedClosed)
    {
        this.subtypes = subtypes;
        this.assumedClosed = assumedClosed;
        Settings = settings;
        IsCompilersView = isCompilersView;
    }

    public Compilation Compilation => subtypes.Compilation;

    public Settings Settings { get; }

    public bool IsCompilersView { get; }

    /// <summary>What the compiler knows when it decides on CS8509: only what C# 15 closes, and nothing of null.</summary>
    public TypeCatalog CompilersView => compilersView ??= new(subtypes, Settings.Default, isCompilersView: true, null);

    public TypeCatalog AssumingClosed(INamedTypeSymbol type) =>
        new(subtypes, Settings, IsCompilersView, type.OriginalDefinition);

    /// <summary>Whether a type is a closed enum, union or hierarchy, or a type parameter constrained to one.</summary>
    public bool IsClosed(ITypeSymbol type, CancellationToken cancellation) =>
        type.Unwrapped()
            .Bounds()
            .Any(bound => IsClosedEnum(bound) || IsClosedUnion(bound) || IsClosedHierarchy(bound, cancellation));

    public bool IsClosedUnion(ITypeSymbol type) => type.IsUnion() && !Settings.OpenTypes.Contains(type);

    /// <summary>An enum with no members is a number with a type of its own, and has no cases to be complete over.</summary>
    public bool IsClosedEnum(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum
        && !IsCompilersView
        && (Settings.ClosedEnums || Settings.ClosedTypes.Contains(type))
        && !Settings.OpenTypes.Contains(type)
        && !type.GetAttributes().HasAttribute(nameof(FlagsAttribute))
        && EnumMembers.Of(type).Count > 0;

    public bool IsClosedHierarchy(ITypeSymbol type, CancellationToken cancellation) =>
        type is INamedTypeSymbol named && ClosureOf(named, cancellation) != Closure.None;

    public Closure ClosureOf(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (!type.CanBeClosed())
            return Closure.None;
        var definition = type.OriginalDefinition;
        return closures.TryGetValue(definition, out var closure)
            ? closure
            : closures.GetOrAdd(definition, FindClosure(definition, cancellation));
    }

    /// <summary>The leaf cases of a closed hierarchy in declaration order. Any other type is its own one case.</summary>
    public IEnumerable<Case> CasesOf(ITypeSymbol type, Substitution none, CancellationToken cancellation)
    {
        if (type is not INamedTypeSymbol named || !IsClosedHierarchy(named, cancellation))
            return [Case.Whole(type, none)];
        var definition = named.OriginalDefinition;
        var declarations = leaves.TryGetValue(definition, out var known)
            ? known
            : leaves.GetOrAdd(definition, FindLeaves(definition, cancellation));
        return declarations.SelectMany(leaf =>
            named.IsGenericType || leaf.IsGenericType ? Case.Of(leaf, type, none) : [Case.Whole(leaf, none)]
        );
    }

    private Closure FindClosure(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (Settings.OpenTypes.Contains(type))
            return Closure.None;
        var isListed = Settings.ClosedTypes.Contains(type) || type.IsSameAs(assumedClosed);
        if (!isListed && type.ContainingAssembly.IsFramework() && !IsHome(type, Compilation.Assembly))
            return Closure.None;
        var closure = IsCompilersView
            ? (type.HasClosedModifier() ? Closure.Declared : Closure.None)
            : ClosureReasons.Stated(type) | (isListed ? Closure.Declared : Closure.None);

        // Most open types are known to be so without any search for subtypes.
        var mayBeInferred =
            Settings.InferClosed && !IsCompilersView && (type.IsRecord || !type.GetTypeMembers().IsEmpty);
        if (closure == Closure.None && !mayBeInferred)
            return closure;
        var own = OwnSubtypes(type, cancellation);
        if (own.Count == 0)
            return Closure.None;
        var isInferred =
            mayBeInferred
            && ((type.IsRecord && HasConcreteType(own, cancellation)) || ClosureReasons.AreNestedCases(type, own));
        return closure | (isInferred ? Closure.Inferred : Closure.None);
    }

    private static bool IsHome(INamedTypeSymbol type, IAssemblySymbol assembly) =>
        SymbolEqualityComparer.Default.Equals(type.ContainingAssembly, assembly);

    private static List<INamedTypeSymbol> OwnSubtypes(INamedTypeSymbol type, CancellationToken cancellation) =>
        [.. SubtypeIndex.In(type.ContainingAssembly, type, cancellation)];

    private static bool HasConcreteType(List<INamedTypeSymbol> level, CancellationToken cancellation)
    {
        while (level.Count > 0 && level.TrueForAll(type => type.IsAbstract))
            level = [.. level.SelectMany(type => OwnSubtypes(type, cancellation))];
        return level.Count > 0;
    }

    // The descent is over declarations, not instantiations, so it ends even where instantiations grow without end.
    private List<INamedTypeSymbol> FindLeaves(INamedTypeSymbol root, CancellationToken cancellation)
    {
        var found = new List<INamedTypeSymbol>();
        var seen = new HashSet<INamedTypeSymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<INamedTypeSymbol>([root]);
        while (pending.Count > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            var type = pending.Pop();
            if (!seen.Add(type))
                continue;
            if (!IsClosedHierarchy(type, cancellation))
            {
                found.Add(type);
                continue;
            }

            foreach (var subtype in subtypes.Of(type, cancellation).Reverse())
                pending.Push(subtype);
        }

        return found;
    }
}
