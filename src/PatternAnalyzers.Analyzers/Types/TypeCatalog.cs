using System.Collections.Concurrent;
using PatternAnalyzers.Libraries;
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
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> concreteSubtypes = new(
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
            .Any(bound => IsClosedEnum(bound) || IsClosedUnion(bound) || IsClosedHierarchy(bound, cancellation))
        || FlaggedCasesOf(type.Unwrapped()) is not null;

    public bool IsClosedUnion(ITypeSymbol type) => type.IsUnion() && !Settings.OpenTypes.Contains(type);

    /// <summary>Null unless the type is a library's union whose cases are tested by properties.</summary>
    public IReadOnlyList<FlaggedCase>? FlaggedCasesOf(ITypeSymbol type) =>
        type
            is INamedTypeSymbol
        {
            SpecialType: SpecialType.None,
            TypeKind: TypeKind.Class or TypeKind.Struct,
            IsTupleType: false
        }
        && !IsCompilersView
        && Library.First(library => library.FlaggedCasesOf(type)) is { } cases
        && !Settings.OpenTypes.Contains(type)
            ? cases
            : null;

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
        return AsCases(declarations, named, none);
    }

    /// <summary>The classes and structs in sight that are below a type, at any depth, and can have instances.</summary>
    public IEnumerable<Case> ConcreteSubtypesOf(ITypeSymbol type, Substitution none, CancellationToken cancellation)
    {
        if (type is not INamedTypeSymbol { OriginalDefinition: var definition } named)
            return [];
        var declarations = concreteSubtypes.TryGetValue(definition, out var known)
            ? known
            : concreteSubtypes.GetOrAdd(
                definition,
                [.. SelfAndSubtypes(definition, cancellation).Skip(1).Where(sub => !sub.IsAbstract)]
            );
        return AsCases(declarations, named, none);
    }

    public IEnumerable<INamedTypeSymbol> SelfAndSubtypes(INamedTypeSymbol definition, CancellationToken cancellation) =>
        SubtypeIndex.Descend(definition, super => super.IsSealed ? [] : subtypes.Of(super, cancellation), cancellation);

    /// <summary>Whether a new case of a type is the user's concern.</summary>
    public bool MayWatch(ITypeSymbol type) =>
        type is INamedTypeSymbol named && !IsFrameworks(named) && !Settings.OpenTypes.Contains(type);

    /// <summary>Whether a type is one of .NET's own, unless that is what is being compiled.</summary>
    public bool IsFrameworks(INamedTypeSymbol type) =>
        type.ContainingAssembly is { } home
        && home.IsFramework()
        && !SymbolEqualityComparer.Default.Equals(home, Compilation.Assembly);

    private static IEnumerable<Case> AsCases(
        List<INamedTypeSymbol> declarations,
        INamedTypeSymbol of,
        Substitution none
    ) =>
        declarations.SelectMany(declaration =>
            of.IsGenericType || declaration.IsGenericType
                ? Case.Of(declaration, of, none)
                : [Case.Whole(declaration, none)]
        );

    private Closure FindClosure(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (Settings.OpenTypes.Contains(type))
            return Closure.None;
        var isListed = Settings.ClosedTypes.Contains(type) || type.IsSameAs(assumedClosed);
        if (!isListed && IsFrameworks(type))
            return Closure.None;
        var closure = IsCompilersView
            ? (type.HasClosedModifier() ? Closure.Declared : Closure.None)
            : ClosureReasons.Stated(type, cancellation) | (isListed ? Closure.Declared : Closure.None);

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

    private static List<INamedTypeSymbol> OwnSubtypes(INamedTypeSymbol type, CancellationToken cancellation) =>
        [.. SubtypeIndex.In(type.ContainingAssembly, type, cancellation)];

    private static bool HasConcreteType(List<INamedTypeSymbol> level, CancellationToken cancellation)
    {
        while (level.Count > 0 && level.TrueForAll(type => type.IsAbstract))
            level = [.. level.SelectMany(type => OwnSubtypes(type, cancellation))];
        return level.Count > 0;
    }

    private List<INamedTypeSymbol> FindLeaves(INamedTypeSymbol root, CancellationToken cancellation) =>
        [
            .. SubtypeIndex
                .Descend(
                    root,
                    type => IsClosedHierarchy(type, cancellation) ? subtypes.Of(type, cancellation) : [],
                    cancellation
                )
                .Where(type => !IsClosedHierarchy(type, cancellation) && !CanHaveNoValue(type, cancellation)),
        ];

    /// <summary>Whether a type is abstract, nothing derives from it, and no other assembly can. The framework's reference packs hide subtypes.</summary>
    private bool CanHaveNoValue(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.CanBeClosed()
        && !IsCompilersView
        && !IsFrameworks(type)
        && !Settings.OpenTypes.Contains(type)
        && (ClosureReasons.Stated(type, cancellation) & (Closure.Internal | Closure.Underivable)) != 0
        && !subtypes.Of(type, cancellation).Any();
}
