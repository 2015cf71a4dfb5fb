using System.Collections.Concurrent;
using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Symbols;

// Closed types and their cases
//
// A type is "closed" if all its cases are known. Only then can a switch that names each case be complete without a
// catch-all. There are three kinds of closed type:
//
// - An enum, unless it has [Flags] or no members. Its cases are its distinct values (see EnumMembers).
// - A union: C# 15's (see NewerRoslynApis), or one that a library provides (see Library).
// - A hierarchy: an abstract class or interface that has a subtype in its own assembly, and a ClosedReason to expect no
//   unknown ones. The reason is proven (no other assembly can derive from the type), declared (with "closed", [Closed]
//   or the closed_types option), or inferred (it is a record, or its subtypes are nested in it).
//
// The open_types option overrides all of these. Most of this class is about hierarchies. Take this one:
//
//     public abstract record Shape;                    // Closed: inferred, as a record with concrete subtypes.
//     public record Circle : Shape;
//     public record Ring : Circle;
//     public abstract record Polygon : Shape;          // Closed for the same reason.
//     public sealed record Square : Polygon;
//     public sealed record Triangle : Polygon;
//     internal abstract record Unused : Shape;         // Not closed, since it has no subtype.
//
// To find the cases of Shape, start with its direct subtypes (see SubtypeIndex), and treat each as follows:
//
// 1. A subtype that is closed itself is replaced by its own cases. Polygon gives way to Square and Triangle.
// 2. An abstract subtype is dropped if nothing derives from it and no other assembly can. No value is an Unused.
// 3. Any other subtype is a "leaf case", whether it is sealed or not. Circle is one. Ring is not: an arm for Circle
//    takes every Ring, but an arm for Ring does not take every Circle.
//
// So the leaf cases of Shape are Circle, Square and Triangle.
//
// The catalog deals in declarations, such as Some<T>, so its answers can be cached and shared by many switches.
// TypeContext adapts them to one switch: it works out each case's type arguments, as in Some<int>, drops the cases that
// cannot have the switched type (see Substitution), and takes account of what can be named there.

/// <summary>Decides which types are closed under one file's options, and finds their cases.</summary>
/// <param name="subtypes">The index of the subtypes that the compilation can see.</param>
/// <param name="settings">The options of the file that holds the switch.</param>
/// <param name="assumedClosed">A type to treat as if the <c>closed_types</c> option listed it, or null.</param>
internal class TypeCatalog(SubtypeIndex subtypes, Settings settings, INamedTypeSymbol? assumedClosed = null)
{
    private readonly ConcurrentDictionary<INamedTypeSymbol, ClosedReason> closedReasons = new(
        SymbolEqualityComparer.Default
    );
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> leafCases = new(
        SymbolEqualityComparer.Default
    );
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> concreteSubtypes = new(
        SymbolEqualityComparer.Default
    );
    private readonly ConcurrentDictionary<INamedTypeSymbol, List<INamedTypeSymbol>> subtypesThatMayHideCases = new(
        SymbolEqualityComparer.Default
    );

    public Compilation Compilation => subtypes.Compilation;

    public Settings Settings { get; } = settings;

    /// <summary>Creates a catalog in which only the types that the C# compiler treats as closed are closed.</summary>
    public TypeCatalog AsCompilerKnowsIt() => new CompilerTypeCatalog(subtypes);

    /// <summary>Creates a catalog that treats one more type as closed, to see what that would change.</summary>
    public TypeCatalog AssumingClosed(INamedTypeSymbol type) => new(subtypes, Settings, type.OriginalDefinition);

    /// <summary>
    /// Whether a type is a closed enum, union or hierarchy, a <c>Nullable</c> of one, or a type parameter that is
    /// constrained to one. A union with test properties does not count as a constraint.
    /// </summary>
    public bool IsClosed(ITypeSymbol type, CancellationToken cancellation)
    {
        var unwrapped = type.UnwrapNullable();
        if (unwrapped is ITypeParameterSymbol)
            return unwrapped.Bounds().Any(bound => IsClosedEnumUnionOrHierarchy(bound, cancellation));
        return IsClosedEnumUnionOrHierarchy(unwrapped, cancellation) || PropertyTestedCasesOf(unwrapped) is not null;
    }

    /// <summary>Whether a type is a C# 15 union that the options do not list as open.</summary>
    public bool IsClosedUnion(ITypeSymbol type) => type.IsUnion() && !Settings.OpenTypes.Contains(type);

    /// <summary>
    /// Whether a type that is known to be one of the <see cref="TypeArgumentUnions"/>, such as
    /// <c>OneOf&lt;int, string&gt;</c>, is treated as closed over its type arguments.
    /// </summary>
    public virtual bool IsClosedTypeArgumentUnion(ITypeSymbol union) => !Settings.OpenTypes.Contains(union);

    /// <summary>
    /// Returns the cases of a union that has a test property for each, as F#'s do. Returns null for any other type, and
    /// for one that the options list as open.
    /// </summary>
    public virtual IReadOnlyList<PropertyTestedCase>? PropertyTestedCasesOf(ITypeSymbol type)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct })
            return null;
        if (type.SpecialType != SpecialType.None || type.IsTupleType)
            return null;
        var cases = Library.PropertyTestedCasesOf(type);
        return cases is null || Settings.OpenTypes.Contains(type) ? null : cases;
    }

    /// <summary>
    /// Whether a type is an enum that is closed over its named values. A <c>[Flags]</c> enum is not. Nor is an enum
    /// with no members, which is only a number with a type of its own.
    /// </summary>
    public virtual bool IsClosedEnum(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum
        && (Settings.ClosedEnums || Settings.ClosedTypes.Contains(type))
        && !Settings.OpenTypes.Contains(type)
        && !type.GetAttributes().HasAttribute(nameof(FlagsAttribute))
        && EnumMembers.Of(type).Count > 0;

    /// <summary>Whether a type is an abstract class or an interface that is closed over its subtypes.</summary>
    public bool IsClosedHierarchy(ITypeSymbol type, CancellationToken cancellation) =>
        type is INamedTypeSymbol named && WhyClosed(named, cancellation) != ClosedReason.None;

    /// <summary>Returns every reason why a type is a closed hierarchy, or <see cref="ClosedReason.None"/>.</summary>
    public ClosedReason WhyClosed(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (!type.CanBeClosed())
            return ClosedReason.None;
        var definition = type.OriginalDefinition;
        return closedReasons.TryGetValue(definition, out var cached)
            ? cached
            : closedReasons.GetOrAdd(definition, FindWhyClosed(definition, cancellation));
    }

    /// <summary>
    /// Returns the definitions of a closed hierarchy's leaf cases, depth first and in declaration order. A subtype that
    /// is closed itself is replaced by its own cases, and one that can have no value is left out.
    /// </summary>
    public IReadOnlyList<INamedTypeSymbol> LeafCasesOf(INamedTypeSymbol definition, CancellationToken cancellation) =>
        leafCases.TryGetValue(definition, out var cached)
            ? cached
            : leafCases.GetOrAdd(definition, FindLeafCases(definition, cancellation));

    /// <summary>
    /// Returns the closed subtypes within a closed hierarchy whose own cases may all be impossible to name at some
    /// switch, for example because they are private. These are the candidates for <see cref="HiddenImplementations"/>.
    /// Nearly always there are none.
    /// </summary>
    public IReadOnlyList<INamedTypeSymbol> SubtypesThatMayHideTheirCases(
        INamedTypeSymbol definition,
        CancellationToken cancellation
    ) =>
        subtypesThatMayHideCases.TryGetValue(definition, out var cached)
            ? cached
            : subtypesThatMayHideCases.GetOrAdd(definition, FindSubtypesThatMayHideCases(definition, cancellation));

    /// <summary>
    /// Returns the definitions of a type's non-abstract subtypes, at any depth, in all the assemblies that the
    /// compilation can see. The type need not be closed.
    /// </summary>
    public IReadOnlyList<INamedTypeSymbol> ConcreteSubtypesOf(
        INamedTypeSymbol definition,
        CancellationToken cancellation
    ) =>
        concreteSubtypes.TryGetValue(definition, out var cached)
            ? cached
            : concreteSubtypes.GetOrAdd(
                definition,
                [.. SelfAndSubtypes(definition, cancellation).Skip(1).Where(subtype => !subtype.IsAbstract)]
            );

    /// <summary>Returns a definition and then those of all its subtypes, closed or not, depth first.</summary>
    public IEnumerable<INamedTypeSymbol> SelfAndSubtypes(INamedTypeSymbol definition, CancellationToken cancellation) =>
        SubtypeIndex.WalkDepthFirst(
            definition,
            type => type.IsSealed ? [] : subtypes.DirectSubtypesOf(type, cancellation),
            cancellation
        );

    /// <summary>
    /// Whether code that leaves out a case of this type may be checked against <c>KnownCases.txt</c>. That excludes
    /// .NET's own types and those that the options list as open, whose new cases are not the user's concern.
    /// </summary>
    public bool MayWatch(ITypeSymbol type) =>
        type is INamedTypeSymbol named && !IsFrameworkType(named) && !Settings.OpenTypes.Contains(type);

    /// <summary>Whether a type belongs to an assembly of .NET itself, other than the one being compiled.</summary>
    public bool IsFrameworkType(INamedTypeSymbol type) =>
        type.ContainingAssembly is { } assembly
        && assembly.IsFramework()
        && !SymbolEqualityComparer.Default.Equals(assembly, Compilation.Assembly);

    private bool IsClosedEnumUnionOrHierarchy(ITypeSymbol type, CancellationToken cancellation) =>
        IsClosedEnum(type) || IsClosedUnion(type) || IsClosedHierarchy(type, cancellation);

    /// <summary>Computes <see cref="WhyClosed"/> for the definition of an abstract class or interface.</summary>
    protected virtual ClosedReason FindWhyClosed(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (Settings.OpenTypes.Contains(type))
            return ClosedReason.None;

        // .NET's reference assemblies leave out internal subtypes, so its hierarchies are open unless they are listed.
        var isListed = Settings.ClosedTypes.Contains(type) || type.IsSameAs(assumedClosed);
        if (!isListed && IsFrameworkType(type))
            return ClosedReason.None;

        var reasons = ClosedReasonReader.ReadFromDeclaration(type, cancellation);
        if (isListed)
            reasons |= ClosedReason.Declared;

        // Most open types are rejected here, without any search for subtypes.
        var mayBeInferred = Settings.InferClosed && (type.IsRecord || !type.GetTypeMembers().IsEmpty);
        if (reasons == ClosedReason.None && !mayBeInferred)
            return ClosedReason.None;

        var directSubtypes = DirectSubtypesInSameAssembly(type, cancellation);
        if (directSubtypes.Count == 0)
            return ClosedReason.None;
        if (mayBeInferred && IsInferredClosed(type, directSubtypes, cancellation))
            reasons |= ClosedReason.Inferred;
        return reasons;
    }

    /// <summary>Returns the direct subtypes that are declared in the same assembly as a type.</summary>
    protected static List<INamedTypeSymbol> DirectSubtypesInSameAssembly(
        INamedTypeSymbol type,
        CancellationToken cancellation
    ) => [.. SubtypeIndex.DirectSubtypesInAssembly(type.ContainingAssembly, type, cancellation)];

    /// <summary>Whether a hierarchy has one of the shapes that <see cref="ClosedReason.Inferred"/> describes.</summary>
    private static bool IsInferredClosed(
        INamedTypeSymbol type,
        List<INamedTypeSymbol> directSubtypes,
        CancellationToken cancellation
    ) =>
        (type.IsRecord && IsAnyConcreteAtAnyDepth(directSubtypes, cancellation))
        || ClosedReasonReader.AreNestedCases(type, directSubtypes);

    /// <summary>Whether one of these types, or a descendant in the same assembly, is not abstract.</summary>
    private static bool IsAnyConcreteAtAnyDepth(List<INamedTypeSymbol> types, CancellationToken cancellation)
    {
        var level = types;
        while (level.Count > 0 && level.TrueForAll(type => type.IsAbstract))
            level = [.. level.SelectMany(type => DirectSubtypesInSameAssembly(type, cancellation))];
        return level.Count > 0;
    }

    /// <summary>Returns a closed type and its subtypes, descending only into those that are closed too.</summary>
    private IEnumerable<INamedTypeSymbol> SelfAndCases(INamedTypeSymbol root, CancellationToken cancellation) =>
        SubtypeIndex.WalkDepthFirst(
            root,
            type => IsClosedHierarchy(type, cancellation) ? subtypes.DirectSubtypesOf(type, cancellation) : [],
            cancellation
        );

    private List<INamedTypeSymbol> FindLeafCases(INamedTypeSymbol root, CancellationToken cancellation) =>
        [
            .. SelfAndCases(root, cancellation)
                .Where(type => !IsClosedHierarchy(type, cancellation) && !IsUninhabited(type, cancellation)),
        ];

    private List<INamedTypeSymbol> FindSubtypesThatMayHideCases(INamedTypeSymbol root, CancellationToken cancellation)
    {
        return [.. SelfAndCases(root, cancellation).Skip(1).Where(MayHideAllCases)];

        bool MayHideAllCases(INamedTypeSymbol type) =>
            IsClosedHierarchy(type, cancellation)
            && subtypes.DirectSubtypesOf(type, cancellation).All(MayBeHiddenOrHasNoValue);

        bool MayBeHiddenOrHasNoValue(INamedTypeSymbol type) =>
            HiddenImplementations.MayBeHidden(type, Compilation) || IsUninhabited(type, cancellation);
    }

    /// <summary>
    /// Whether no value can have a type: it is abstract, nothing derives from it, and no other assembly can. This is
    /// never concluded for .NET's own types, whose reference assemblies leave subtypes out.
    /// </summary>
    protected virtual bool IsUninhabited(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (!type.CanBeClosed() || IsFrameworkType(type) || Settings.OpenTypes.Contains(type))
            return false;
        var reasons = ClosedReasonReader.ReadFromDeclaration(type, cancellation);
        var isProvenClosed = (reasons & (ClosedReason.Internal | ClosedReason.Underivable)) != 0;
        return isProvenClosed && !subtypes.DirectSubtypesOf(type, cancellation).Any();
    }
}
