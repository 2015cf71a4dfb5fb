using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// Each type that one slot is tested for, as a pattern. Where <see cref="TypeTestResult"/> leaves it open whether a variant has the type,
/// a flag decides. That admits too many values, which can neither hide a gap nor make a live arm look dead.
/// </summary>
internal sealed class TestedTypes
{
    private readonly TypeColumn column;
    private readonly ITypeSymbol slotType;
    private readonly TypeContext context;

    // Most slots are tested for nothing but their own type, which gets no entry.
    private List<Entry>? entries;
    private Dictionary<ITypeSymbol, Entry>? firstOfHead;
    private List<UndecidedTestColumn>? flags;
    private bool hasAddableType;
    private ITypeSymbol? lastHolding;

    public TestedTypes(TypeColumn column, ITypeSymbol slotType, IReadOnlyList<ITypeSymbol> tested, TypeContext context)
    {
        (this.column, this.slotType, this.context) = (column, slotType, context);
        for (var i = 0; i < tested.Count; i++)
            Add(tested[i], expands: true);
        if (entries is null)
            return;
        for (var constructor = 0; constructor < column.Variants.Count; constructor++)
            CompareWithEntries(constructor, entries);
        foreach (var entry in entries)
        {
            if (entry.LeftOpen is { } constructors)
                AddFlag(entry, constructors, ifPassed: null, known: []);
        }
    }

    public IReadOnlyList<UndecidedTestColumn> UndecidedTests => flags ?? (IReadOnlyList<UndecidedTestColumn>)[];

    /// <summary>Whether no tested type tells two values apart, but for null.</summary>
    public bool AreAllAlways => entries is null;

    private Pattern NotNull => field ??= new Pattern.Is(column, ConstructorSet.Range(0, column.Variants.Count));

    /// <summary>The variants that have a supertype of each head.</summary>
    private Dictionary<ITypeSymbol, List<int>> VariantsBelow => field ??= IndexVariants();

    /// <summary>Whether every value that is not null has a type.</summary>
    public bool IsAlways(ITypeSymbol type) =>
        slotType.IsSameAs(type)
        || (
            type is not { TypeKind: TypeKind.Class, IsSealed: true }
            && EntryOf(type) is null
            && context.Compilation.IsAlways(slotType, type)
        );

    /// <summary>For a type that no arm tests for, this is only the variants that surely have it.</summary>
    public Pattern PatternOf(ITypeSymbol type) =>
        EntryOf(type) is { } entry
            ? entry.Pattern ??= entry is { Flags: null, OpenCases: null } ? Own(entry) : WithFlags(entry)
        : HoldsOfAll(type) ? NotNull
        : SurelyOf(type);

    /// <summary>Whether any constructor stands for a type. None does for a subclass that no arm tests for.</summary>
    public bool Knows(ITypeSymbol type) =>
        EntryOf(type) is not null || IsAlways(type) || VariantsBelow.ContainsKey(type);

    /// <summary>Whether <see cref="PatternOf"/> has all the values of a type. A subclass of any unsealed case could add an interface.</summary>
    public bool Decides(ITypeSymbol type) =>
        EntryOf(type) is not null
        || IsAlways(type)
        || (
            VariantsBelow.ContainsKey(type)
            && (
                type.TypeKind != TypeKind.Interface
                || Enumerable
                    .Range(0, column.Variants.Count)
                    .Except(VariantsBelow[type])
                    .All(i => column.Variants[i].IsExact)
            )
        );

    /// <summary>The tested types that a variant surely has not.</summary>
    public IEnumerable<ITypeSymbol> FailedBy(int constructor) =>
        from entry in entries ?? []
        where entry.OpenCases is null && TypeTestResult.Of(column.Variants[constructor], entry.Type).Kind == TypeTestOutcome.Never
        select entry.Type;

    // Each member of a tuple asks this of its owner, and comparing wide tuples is slow.
    private bool HoldsOfAll(ITypeSymbol type)
    {
        lastHolding =
            ReferenceEquals(type, lastHolding) || context.Compilation.IsAlways(slotType, type) ? type : lastHolding;
        return ReferenceEquals(type, lastHolding);
    }

    private Entry? FirstOfHead(ITypeSymbol type) =>
        firstOfHead is not null && firstOfHead.TryGetValue(type, out var first) ? first : null;

    private Entry? EntryOf(ITypeSymbol type)
    {
        var entry = FirstOfHead(type);
        while (entry is not null && !entry.Type.IsSameAs(type))
            entry = entry.NextOfHead;
        return entry;
    }

    private void Add(ITypeSymbol type, bool expands)
    {
        if (EntryOf(type) is not null || IsAlways(type))
            return;
        context.Budget.Spend(1);
        var entry = new Entry(type);
        (entries ??= []).Add(entry);
        hasAddableType |= type.TypeKind is TypeKind.Interface or TypeKind.TypeParameter;
        if (FirstOfHead(type) is { } sibling)
            sibling.Append(entry);
        else
            (firstOfHead ??= new(RuntimeTypeComparer.Head))[type] = entry;
        if (expands && type.TypeKind == TypeKind.Interface && context.IsSumOfCases(type))
            Expand(entry);
    }

    // The classes among a closed interface's cases are variants already, which leaves its open interfaces.
    private void Expand(Entry closed)
    {
        var cases = context.CasesOf(closed.Type).FindAll(leaf => leaf.Term.Type.TypeKind == TypeKind.Interface);
        if (column.Variants.All(variant => variant.IsExact) || cases.Exists(leaf => leaf.Type is null || leaf.Teaches))
            return;
        closed.OpenCases = [.. cases.Select(leaf => leaf.Type).OfType<ITypeSymbol>()];
        foreach (var openCase in closed.OpenCases)
            Add(openCase, expands: false);
    }

    /// <summary>Looks the entries up by a variant's supertypes, which keeps a switch over many types linear.</summary>
    private void CompareWithEntries(int constructor, List<Entry> all)
    {
        var variant = column.Variants[constructor];
        CompareWithSupertypes(variant.Narrowest.Term.Type, constructor);
        if (variant.Subclass is not null)
            CompareWithSupertypes(variant.Leaf.Term.Type, constructor);
        if (variant.Parameter is null && !hasAddableType)
            return;
        foreach (var entry in all)
        {
            if (variant.Parameter is not null)
                Compare(entry, constructor);
            else if (entry.LastCompared != constructor)
                Record(entry, constructor, TypeTestResult.OfUnrelated(variant, entry.Type));
        }
    }

    private void CompareWithSupertypes(ITypeSymbol type, int constructor)
    {
        for (var super = type; super is not null; super = super.BaseType)
            CompareWithHead(super, constructor);
        if (!hasAddableType)
            return;
        foreach (var contract in type.AllInterfaces)
            CompareWithHead(contract, constructor);
    }

    private void CompareWithHead(ITypeSymbol super, int constructor)
    {
        context.Budget.Spend(1);
        for (var entry = FirstOfHead(super); entry is not null; entry = entry.NextOfHead)
            Compare(entry, constructor);
    }

    private void Compare(Entry entry, int constructor)
    {
        if (entry.LastCompared != constructor)
            Record(entry, constructor, TypeTestResult.Of(column.Variants[constructor], entry.Type));
    }

    private void Record(Entry entry, int constructor, TypeTestResult fit)
    {
        entry.LastCompared = constructor;
        if (fit.Kind == TypeTestOutcome.Always)
            entry.Always.Add(constructor);
        else if (fit.Kind == TypeTestOutcome.ByTypeArguments)
            AddFlag(entry, [constructor], fit.IfSo, column.Variants[constructor].Terms);
        else if (fit.Kind == TypeTestOutcome.ByRunTimeType && entry.OpenCases is null)
            (entry.LeftOpen ??= []).Add(constructor);
    }

    private void AddFlag(Entry entry, List<int> constructors, Substitution? ifPassed, IEnumerable<TypeTerm> known)
    {
        context.Budget.Spend(constructors.Count);
        List<TypeTerm> terms = [new(slotType), .. known];
        var isGeneric = entry.Type.MentionsTypeParameter() || terms.Exists(term => term.Type.MentionsTypeParameter());
        var equations = constructors.Count == 1 ? column.Variants[constructors[0]].Equations : context.NoEquations;
        var flag = new UndecidedTestColumn(
            entry.Type,
            ifPassed is null ? null : new(ifPassed),
            isGeneric ? new(equations, known => terms.Exists(term => known.IsAlways(term, entry.Type))) : null
        );
        (flags ??= []).Add(flag);
        (entry.Flags ??= []).Add(new Pattern.And([column.Is(constructors), flag.Passes]));
    }

    private Pattern Own(Entry entry) =>
        entry.Flags is null ? column.Is(entry.Always) : new Pattern.Or([column.Is(entry.Always), .. entry.Flags]);

    /// <summary>Flags are independent, so a type's pattern says itself that it fails whenever that of a supertype does.</summary>
    private Pattern.Or WithFlags(Entry entry)
    {
        var implied = entry
            .Type.Bounds()
            .SelectMany(bound => bound.Supertypes())
            .SelectMany(super => FirstOfHead(super)?.SelfAndNext ?? [])
            .Distinct()
            .Where(other =>
                other != entry && other.OpenCases is null && context.Compilation.IsAlways(entry.Type, other.Type)
            );
        return new([
            new Pattern.And([Own(entry), .. implied.Select(Own)]),
            .. (entry.OpenCases ?? []).Select(PatternOf),
        ]);
    }

    private Dictionary<ITypeSymbol, List<int>> IndexVariants()
    {
        var below = new Dictionary<ITypeSymbol, List<int>>(RuntimeTypeComparer.Head);
        for (var i = 0; i < column.Variants.Count; i++)
        {
            foreach (var super in column.Variants[i].Supertypes)
                (below.TryGetValue(super, out var known) ? known : below[super] = []).Add(i);
        }

        return below;
    }

    private Pattern SurelyOf(ITypeSymbol type) =>
        VariantsBelow.TryGetValue(type, out var below)
            ? column.Is(below.FindAll(i => IsWrittenAs(column.Variants[i], type)))
            : Pattern.Nothing;

    // A case whose type arguments are unknown is written as a base with those of the position.
    private bool IsWrittenAs(Variant variant, ITypeSymbol type) =>
        type.IsSameAs(variant.Parameter)
        || variant.Narrowest.Type is not { } own
        || context.Compilation.IsAlways(own, type)
        || (variant.Leaf.Type is { } leaf && context.Compilation.IsAlways(leaf, type));

    private sealed class Entry(ITypeSymbol type)
    {
        public ITypeSymbol Type { get; } = type;

        /// <summary>Another instantiation of the same generic type.</summary>
        public Entry? NextOfHead { get; private set; }

        public IEnumerable<Entry> SelfAndNext
        {
            get
            {
                for (var entry = this; entry is not null; entry = entry.NextOfHead)
                    yield return entry;
            }
        }

        public int LastCompared { get; set; } = -1;

        /// <summary>The variants that have the type.</summary>
        public List<int> Always { get; } = new(1);

        /// <summary>The variants that share one flag, because nothing ties them to the type.</summary>
        public List<int>? LeftOpen { get; set; }

        public List<Pattern>? Flags { get; set; }

        /// <summary>For a closed interface, the cases that are interfaces in turn.</summary>
        public List<ITypeSymbol>? OpenCases { get; set; }

        public Pattern? Pattern { get; set; }

        public void Append(Entry sibling)
        {
            var last = this;
            while (last.NextOfHead is { } next)
                last = next;
            last.NextOfHead = sibling;
        }
    }
}
