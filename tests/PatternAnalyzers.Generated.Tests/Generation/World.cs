using Microsoft.CodeAnalysis.CSharp;

namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>The random declarations that a batch of switches is about, and the dialect that all of it is in.</summary>
internal sealed class World
{
    public static readonly ScalarType Bool = new("bool")
    {
        Named = [new("false", 0), new("true", 1)],
        Min = 0,
        Max = 1,
        IsValueType = true,
    };

    public static readonly ScalarType Int = new(
        "int",
        new("-1", -1),
        new("0", 0),
        new("1", 1),
        new("3", 3),
        new("int.MaxValue", int.MaxValue)
    )
    {
        IsValueType = true,
    };

    private static readonly DataType[] Primitives =
    [
        Bool,
        Bool,
        Int,
        new StringType(),
        new ScalarType("byte", new("0", 0), new("1", 1), new("254", 254))
        {
            Min = 0,
            Max = 255,
            IsValueType = true,
        },
        new ScalarType("double", new("0", 0), new("1.5", 1.5), new("double.NaN", double.NaN)) { IsValueType = true },
    ];

    private readonly Random random;
    private readonly List<Composite> roots = [];
    private readonly List<Composite> structs = [];

    public World(Random random, bool hasLateCases)
    {
        this.random = random;
        Version = random.Pick([
            LanguageVersion.CSharp8,
            LanguageVersion.CSharp14,
            LanguageVersion.CSharp14,
            LanguageVersion.Latest,
            LanguageVersion.Latest,
        ]);
        IsInMetadata = random.Percent(30);
        HasAnnotations = random.Percent(85);
        Enums = [NewEnum("Color", isFlags: false), NewEnum("Mode", isFlags: random.Percent(30))];
        Generics = new(random, IsModern && random.Percent(80) ? CompositeKind.Record : CompositeKind.Class);

        var hierarchies = new HierarchyGenerator(random, IsModern);
        roots.AddRange([
            hierarchies.Classes("Expr", IsModern ? CompositeKind.Record : CompositeKind.Class),
            hierarchies.Classes("Shape", IsModern && random.Percent(30) ? CompositeKind.Record : CompositeKind.Class),
            hierarchies.Interfaces("INode"),
        ]);
        if (Version == LanguageVersion.Latest)
            roots.Add(hierarchies.Union("Choice"));
        if (hasLateCases)
        {
            roots.ForEach(hierarchies.AddLateCase);
            Enums[0].Late = new($"{Enums[0].Name}.Late", Enums[0].Named.Max(member => member.Number) + 1);
        }

        structs.Add(hierarchies.Struct("Point"));
        Composites = [.. roots.SelectMany(root => root.SelfAndDescendants), .. structs];
        foreach (var composite in Composites.Where(composite => !composite.IsHidden && !composite.IsUnion))
            AddMembers(composite);
    }

    public LanguageVersion Version { get; }

    public bool IsModern => Version != LanguageVersion.CSharp8;

    public bool HasAnnotations { get; }

    /// <summary>Whether the declarations are in an assembly of their own.</summary>
    public bool IsInMetadata { get; }

    /// <summary>Whether each class and struct has the method that <see cref="CopyMethods"/> writes.</summary>
    public bool HasCopyMethods { get; init; }

    public IReadOnlyList<ScalarType> Enums { get; }

    public IReadOnlyList<Composite> Composites { get; }

    public GenericFamilies Generics { get; }

    public TypeUse SwitchedType(bool isGeneric) =>
        isGeneric ? IndexedByTypeParameter()
        : random.Percent(25) ? new(Tuple([.. Enumerable.Range(0, random.Percent(80) ? 2 : 3).Select(_ => AnyType(1))]))
        : random.Percent(40) ? Use(random.Pick(roots))
        : AnyType(2);

    private static Composite Tuple(params TypeUse[] elements)
    {
        var name = $"({string.Join(", ", elements.Select(element => element.Name))})";
        var tuple = new Composite(name, CompositeKind.Tuple) { IsValueType = true, IsSealed = true };
        return elements.Index().Aggregate(tuple, (_, element) => tuple.With($"Item{element.Index + 1}", element.Item));
    }

    private TypeUse IndexedByTypeParameter()
    {
        var term = Generics.Term(TypeParameter.Instance);
        return random.Next(5) switch
        {
            0 => Use(term),
            1 => new(Tuple(Use(term), AnyType(0), Use(term))),
            2 when IsModern => Use(List(new(term))),
            _ => new(Tuple(Use(term), Use(term))),
        };
    }

    private TypeUse Use(DataType type) =>
        new(type, !type.IsUnion && (type.IsValueType || HasAnnotations) && random.Percent(18));

    private TypeUse AnyType(int depth, bool mayHoldStruct = true) =>
        Use(
            random.Next(depth > 0 ? 20 : 15) switch
            {
                < 4 => random.Pick(Primitives),
                < 8 => random.Pick(Enums),
                < 12 => random.Pick(roots),
                12 => random.Pick([.. Composites.Where(type => !type.IsHidden && !type.IsValueType)]),
                13 when mayHoldStruct => random.Pick(structs),
                < 15 => Generics.Term(random.Percent(50) ? Int : Bool),
                15 => Tuple(AnyType(depth - 1, mayHoldStruct), AnyType(depth - 1, mayHoldStruct)),
                < 19 when IsModern => List(AnyType(0)),
                _ => Generics.Option(AnyType(depth - 1)),
            }
        );

    private ListType List(TypeUse element) =>
        random.Next(4) switch
        {
            0 => new($"List<{element.Name}>", element, "Count") { CanBeSliced = true },
            1 => new($"IReadOnlyList<{element.Name}>", element, "Count"),
            _ => new($"{element.Name}[]", element, "Length") { CanBeSliced = true },
        };

    private ScalarType NewEnum(string name, bool isFlags)
    {
        var named = new List<Literal>();
        for (var i = random.Next(2, 5); i > 0; i--)
        {
            var step = named.Count == 0 ? 0 : random.Pick([0, 1, 1, 1, 1, 2]);
            named.Add(new($"{name}.{(char)('A' + named.Count)}", (named.LastOrDefault()?.Number ?? 0) + step));
        }

        return new(name, new Literal($"({name})9", 9))
        {
            Named = random.Percent(25) ? random.Shuffled(named) : named,
            IsClosed = !isFlags,
            IsValueType = true,
        };
    }

    private void AddMembers(Composite composite)
    {
        // An unseen subclass could reimplement an interface's property, and no generated value models that.
        if (
            composite.Kind == CompositeKind.Interface
            && composite.SelfAndDescendants.Any(type => type is { IsAbstract: false, IsSealed: false })
        )
            return;
        var count =
            composite.IsAbstract ? random.Pick([0, 0, 0, 1])
            : composite.Bases.Count == 0 ? 2
            : random.Next(composite.IsValueType ? 1 : 0, 3);
        var prefix = composite.Name.Split('.')[^1];
        while (composite.OwnMembers.Count < count)
        {
            // A record whose one member is of its own type would clash with its copy constructor.
            var use = AnyType(1, mayHoldStruct: !composite.IsValueType && !composite.IsAbstract);
            if (!composite.SelfAndDescendants.Contains(use.Type))
                composite.With($"{prefix}P{composite.OwnMembers.Count}", use);
        }

        var inheritsDeconstruct = composite.Bases.Exists(super => !super.IsAbstract);
        if (
            composite is { Kind: CompositeKind.Class or CompositeKind.Struct, IsAbstract: false }
            && !inheritsDeconstruct
            && random.Percent(50)
        )
        {
            composite.OwnMembers.AddRange([
                .. composite.OwnMembers.Select(property => new Member(property.Name, property.Type, isProperty: false)),
            ]);
        }
    }
}
