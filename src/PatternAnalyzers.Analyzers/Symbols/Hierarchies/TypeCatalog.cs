using System.Collections.Concurrent;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Symbols;

/// <summary>Which types are closed under one file's options, and what their cases are.</summary>
/// <param name="subtypes">The compilation's hierarchies.</param>
/// <param name="settings">The options.</param>
/// <param name="assumedClosed">A type to take as closed, whatever it declares.</param>
internal class TypeCatalog(SubtypeIndex subtypes, Settings settings, INamedTypeSymbol? assumedClosed = null)
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, ClosedReason> closures = new(SymbolEqualityComparer.Default);
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> leaves = new(
        SymbolEqualityComparer.Default
    );
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> concreteSubtypes = new(
        SymbolEqualityComparer.Default
    );

    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> hidingGroups = new(
        SymbolEqualityComparer.Default
    );

    public Compilation Compilation => subtypes.Compilation;

    public Settings Settings { get; } = settings;

    public TypeCatalog AsCompilerKnowsIt() => new CompilerTypeCatalog(subtypes);

    public TypeCatalog AssumingClosed(INamedTypeSymbol type) => new(subtypes, Settings, type.OriginalDefinition);

    /// <summary>Whether a type is a closed enum, union or hierarchy, or a type parameter constrained to one.</summary>
    public bool IsClosed(ITypeSymbol type, CancellationToken cancellation) =>
        type.Unwrapped() is var own && own is ITypeParameterSymbol
            ? own.Bounds().Any(bound => IsClosedByDeclaration(bound, cancellation))
            : IsClosedByDeclaration(own, cancellation) || PropertyTestedCasesOf(own) is not null;

    public bool IsClosedUnion(ITypeSymbol type) => type.IsUnion() && !Settings.OpenTypes.Contains(type);

    /// <summary>Whether what a library's holder gives is closed over its type arguments.</summary>
    public virtual bool IsClosedHolder(ITypeSymbol holder) => !Settings.OpenTypes.Contains(holder);

    /// <summary>Null unless the type is a library's union whose cases are tested by properties.</summary>
    public virtual IReadOnlyList<PropertyTestedCase>? PropertyTestedCasesOf(ITypeSymbol type) =>
        type
            is INamedTypeSymbol
        {
            SpecialType: SpecialType.None,
            TypeKind: TypeKind.Class or TypeKind.Struct,
            IsTupleType: false
        }
        && Library.PropertyTestedCasesOf(type) is { } cases
        && !Settings.OpenTypes.Contains(type)
            ? cases
            : null;

    /// <summary>An enum with no members is a number with a type of its own, and has no cases to be complete over.</summary>
    public virtual bool IsClosedEnum(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum
        && (Settings.ClosedEnums || Settings.ClosedTypes.Contains(type))
        && !Settings.OpenTypes.Contains(type)
        && !type.GetAttributes().HasAttribute(nameof(FlagsAttribute))
        && EnumMembers.Of(type).Count > 0;

    public bool IsClosedHierarchy(ITypeSymbol type, CancellationToken cancellation) =>
        type is INamedTypeSymbol named && WhyClosed(named, cancellation) != ClosedReason.None;

    public ClosedReason WhyClosed(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (!type.CanBeClosed())
            return ClosedReason.None;
        var definition = type.OriginalDefinition;
        return closures.TryGetValue(definition, out var closure)
            ? closure
            : closures.GetOrAdd(definition, FindWhyClosed(definition, cancellation));
    }

    /// <summary>The declarations of a closed hierarchy's leaf cases.</summary>
    public IReadOnlyList<INamedTypeSymbol> LeavesOf(INamedTypeSymbol definition, CancellationToken cancellation) =>
        leaves.TryGetValue(definition, out var known)
            ? known
            : leaves.GetOrAdd(definition, FindLeaves(definition, cancellation));

    /// <summary>The closed types below a closed type to which <see cref="HiddenImplementations"/> may apply. Nearly always there is none.</summary>
    public IReadOnlyList<INamedTypeSymbol> GroupsThatMayHideTheirCases(
        INamedTypeSymbol definition,
        CancellationToken cancellation
    ) =>
        hidingGroups.TryGetValue(definition, out var known)
            ? known
            : hidingGroups.GetOrAdd(definition, FindHidingGroups(definition, cancellation));

    /// <summary>The declarations in sight that are below a type, at any depth, and can have instances.</summary>
    public IReadOnlyList<INamedTypeSymbol> ConcreteBelow(INamedTypeSymbol definition, CancellationToken cancellation) =>
        concreteSubtypes.TryGetValue(definition, out var known)
            ? known
            : concreteSubtypes.GetOrAdd(
                definition,
                [.. SelfAndSubtypes(definition, cancellation).Skip(1).Where(sub => !sub.IsAbstract)]
            );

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

    private bool IsClosedByDeclaration(ITypeSymbol type, CancellationToken cancellation) =>
        IsClosedEnum(type) || IsClosedUnion(type) || IsClosedHierarchy(type, cancellation);

    protected virtual ClosedReason FindWhyClosed(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (Settings.OpenTypes.Contains(type))
            return ClosedReason.None;
        var isListed = Settings.ClosedTypes.Contains(type) || type.IsSameAs(assumedClosed);
        if (!isListed && IsFrameworks(type))
            return ClosedReason.None;
        var closure = ClosedReasonReader.Stated(type, cancellation) | (isListed ? ClosedReason.Declared : ClosedReason.None);

        // Most open types are known to be so without any search for subtypes.
        var mayBeInferred = Settings.InferClosed && (type.IsRecord || !type.GetTypeMembers().IsEmpty);
        if (closure == ClosedReason.None && !mayBeInferred)
            return closure;
        var own = OwnSubtypes(type, cancellation);
        if (own.Count == 0)
            return ClosedReason.None;
        var isInferred =
            mayBeInferred
            && ((type.IsRecord && HasConcreteType(own, cancellation)) || ClosedReasonReader.AreNestedCases(type, own));
        return closure | (isInferred ? ClosedReason.Inferred : ClosedReason.None);
    }

    protected static List<INamedTypeSymbol> OwnSubtypes(INamedTypeSymbol type, CancellationToken cancellation) =>
        [.. SubtypeIndex.In(type.ContainingAssembly, type, cancellation)];

    private static bool HasConcreteType(List<INamedTypeSymbol> level, CancellationToken cancellation)
    {
        while (level.Count > 0 && level.TrueForAll(type => type.IsAbstract))
            level = [.. level.SelectMany(type => OwnSubtypes(type, cancellation))];
        return level.Count > 0;
    }

    /// <summary>A closed type and its cases, at any depth.</summary>
    private IEnumerable<INamedTypeSymbol> SelfAndCases(INamedTypeSymbol root, CancellationToken cancellation) =>
        SubtypeIndex.Descend(
            root,
            type => IsClosedHierarchy(type, cancellation) ? subtypes.Of(type, cancellation) : [],
            cancellation
        );

    private List<INamedTypeSymbol> FindLeaves(INamedTypeSymbol root, CancellationToken cancellation) =>
        [
            .. SelfAndCases(root, cancellation)
                .Where(type => !IsClosedHierarchy(type, cancellation) && !CanHaveNoValue(type, cancellation)),
        ];

    private List<INamedTypeSymbol> FindHidingGroups(INamedTypeSymbol root, CancellationToken cancellation) =>
        [
            .. SelfAndCases(root, cancellation)
                .Skip(1)
                .Where(group =>
                    IsClosedHierarchy(group, cancellation)
                    && subtypes
                        .Of(group, cancellation)
                        .All(one =>
                            HiddenImplementations.MayBeHidden(one, Compilation) || CanHaveNoValue(one, cancellation)
                        )
                ),
        ];

    /// <summary>Whether a type is abstract, nothing derives from it, and no other assembly can. The framework's reference packs hide subtypes.</summary>
    protected virtual bool CanHaveNoValue(INamedTypeSymbol type, CancellationToken cancellation) =>
        type.CanBeClosed()
        && !IsFrameworks(type)
        && !Settings.OpenTypes.Contains(type)
        && (ClosedReasonReader.Stated(type, cancellation) & (ClosedReason.Internal | ClosedReason.Underivable)) != 0
        && !subtypes.Of(type, cancellation).Any();
}
