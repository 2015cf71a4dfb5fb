namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>
/// Makes families of types, without members. Every open abstract type gets a subtype that no pattern names, which
/// stands for the subtypes in other assemblies.
/// </summary>
internal sealed class HierarchyGenerator(Random random, bool hasRecords)
{
    private int count;

    public Composite Classes(string name, CompositeKind kind)
    {
        var root = new Composite(name, kind) { IsAbstract = true, IsClosed = IsClosed(kind, percent: 85) };
        AddSubclasses(root, root.IsClosed && random.Percent(30) ? root : null, depth: 2);
        return root;
    }

    public Composite Interfaces(string name)
    {
        var root = Interface(name, isClosed: random.Percent(75));
        List<Composite> parts =
        [
            .. Enumerable
                .Range(0, random.Next(3))
                .Select(i => Interface(Next("IPart"), isClosed: i > 0 || random.Percent(60)).Extending(root)),
        ];
        var kind = hasRecords && random.Percent(60) ? CompositeKind.Record : CompositeKind.Class;
        foreach (var super in parts.Append(root).Append(root))
        {
            var implementation = random.Percent(25)
                ? Struct(Next("Val"))
                : new(Next("Impl"), kind) { IsSealed = random.Percent(70) };
            implementation.Extending(super);
        }

        if (parts.Count == 2 && random.Percent(60))
            new Composite(Next("Both"), kind) { IsSealed = true }.Extending([.. parts]);
        var unsealed = parts
            .Append(root)
            .SelectMany(super => super.Subtypes)
            .Where(type => type is { IsAbstract: false, IsSealed: false })
            .ToList();
        if (unsealed.Count > 0 && random.Percent(30))
            new Composite(Next("Again"), kind) { IsSealed = true }.Extending(unsealed[0], root);
        foreach (var open in parts.Append(root).Where(super => !super.IsClosed))
        {
            Stranger(kind).Extending(open);
            foreach (var overlapping in unsealed.Where(type => !type.Is(open)))
                Stranger(kind).Extending(overlapping, open);
        }

        return root;
    }

    public Composite Union(string name)
    {
        var union = new Composite(name, CompositeKind.Union)
        {
            IsAbstract = true,
            IsClosed = true,
            IsValueType = true,
        };
        for (var i = random.Next(2, 4); i > 0; i--)
            (
                random.Percent(30) ? Struct(Next("Held")) : new(Next("Held"), CompositeKind.Record) { IsSealed = true }
            ).Extending(union);
        return union;
    }

    /// <summary>Gives the root or one of its abstract subtypes a case that no pattern names.</summary>
    public void AddLateCase(Composite root)
    {
        var super = random.Pick([root, .. root.Subtypes.Where(subtype => subtype.IsAbstract)]);
        var kind = super.Kind is CompositeKind.Interface or CompositeKind.Union ? CompositeKind.Class : super.Kind;
        new Composite(Next("Late"), kind)
        {
            IsSealed = true,
            IsHidden = true,
            IsLate = true,
        }.Extending(super);
    }

    public Composite Struct(string name) =>
        new(name, hasRecords && random.Percent(60) ? CompositeKind.RecordStruct : CompositeKind.Struct)
        {
            IsSealed = true,
            IsValueType = true,
        };

    private static Composite Interface(string name, bool isClosed) =>
        new(name, CompositeKind.Interface) { IsAbstract = true, IsClosed = isClosed };

    private bool IsClosed(CompositeKind kind, int percent) => kind == CompositeKind.Record || random.Percent(percent);

    private string Next(string stem) => stem + ++count;

    private Composite Stranger(CompositeKind kind) => new(Next("Stranger"), kind) { IsSealed = true, IsHidden = true };

    private void AddSubclasses(Composite super, Composite container, int depth)
    {
        var prefix = container is null ? "" : container.Name + ".";
        for (var i = depth == 2 ? random.Next(2, 5) : random.Next(1, 3); i > 0; i--)
        {
            var isAbstract = depth > 0 && super.IsAbstract && random.Percent(20);
            var subclass = new Composite(prefix + Next(isAbstract ? "Group" : "Case"), super.Kind)
            {
                IsAbstract = isAbstract,
                IsClosed = isAbstract && IsClosed(super.Kind, percent: 60),
                IsSealed = !isAbstract && random.Percent(60),
                Container = container,
            }.Extending(super);
            if (isAbstract || (depth > 0 && !subclass.IsSealed && random.Percent(50)))
                AddSubclasses(subclass, container, depth - 1);
        }

        if (super is { IsAbstract: true, IsClosed: false })
            Stranger(super.Kind).Extending(super);
    }
}
