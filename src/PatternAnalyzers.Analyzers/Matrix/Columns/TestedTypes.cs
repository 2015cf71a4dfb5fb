using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>Translates the type tests on one slot into patterns over the slot's columns.</summary>
/// <remarks>
/// <para>
/// Most tests are a set of variants: <c>Dog</c> is "a <c>Puppy</c>, or any other <c>Dog</c>". Where a
/// <see cref="TypeTestResult"/> leaves the answer open, this class creates an <see cref="UndecidedTestColumn"/>:
/// <c>IQuiet</c> may be "a <c>Bike</c>, or a <c>Car</c> that passes the undecided test". Those columns admit too many
/// values, which can neither hide a gap nor make a live arm look dead.
/// </para>
/// <para>
/// Types are looked up by their definition, that is, without their type arguments: <c>Box&lt;int&gt;</c> and
/// <c>Box&lt;T&gt;</c> have the same one.
/// </para>
/// </remarks>
internal sealed class TestedTypes
{
    private readonly TypeColumn column;
    private readonly ITypeSymbol slotType;
    private readonly TypeContext context;

    // A type that every value has gets no entry. Most slots are tested for no other, so these start as null.
    private List<Entry>? entries;
    private Dictionary<ITypeSymbol, Entry>? firstEntryByDefinition;
    private List<UndecidedTestColumn>? undecidedTests;

    // Whether some entry is for a type that a variant can have without deriving from it.
    private bool testsInterfaceOrTypeParameter;
    private ITypeSymbol? lastSupertypeOfSlot;

    public TestedTypes(TypeColumn column, ITypeSymbol slotType, IReadOnlyList<ITypeSymbol> types, TypeContext context)
    {
        this.column = column;
        this.slotType = slotType;
        this.context = context;
        for (var i = 0; i < types.Count; i++)
        {
            var entry = TryAddEntry(types[i]);
            if (entry is { Type.TypeKind: TypeKind.Interface } && context.IsEquivalentToItsCases(entry.Type))
                AddInterfaceCases(entry);
        }

        if (entries is null)
            return;
        for (var constructor = 0; constructor < column.Variants.Count; constructor++)
            EvaluateAllEntries(constructor, entries);
        foreach (var entry in entries)
        {
            if (entry.DecidedByRunTimeType is { } constructors)
                AddUndecidedTest(entry, constructors, equationsIfPassed: null, variantTerms: []);
        }
    }

    /// <summary>The columns for the type tests that the slot's variants do not decide.</summary>
    public IReadOnlyList<UndecidedTestColumn> UndecidedTests =>
        undecidedTests ?? (IReadOnlyList<UndecidedTestColumn>)[];

    /// <summary>Whether every value but null passes every type test, so that none singles out a case.</summary>
    public bool AllAlwaysMatch => entries is null;

    private Pattern NotNull => field ??= new Pattern.Is(column, ConstructorSet.Range(0, column.Variants.Count));

    /// <summary>For the definition of each type, the variants that are, derive from or implement it.</summary>
    private Dictionary<ITypeSymbol, List<int>> VariantsBySupertype => field ??= IndexVariantsBySupertype();

    /// <summary>Whether every value of the slot, other than null, has a type.</summary>
    public bool AlwaysMatches(ITypeSymbol type)
    {
        if (slotType.IsSameAs(type))
            return true;

        // No other type derives from a sealed class, and only a type that some values lack has an entry.
        if (type is { TypeKind: TypeKind.Class, IsSealed: true } || FindEntry(type) is not null)
            return false;
        return context.Compilation.AlwaysPassesTypeTest(slotType, type);
    }

    /// <summary>
    /// Returns the pattern for <c>value is type</c>. For a type that no arm tests for, it may match too little: it has
    /// only the variants that belong to the type as a whole.
    /// </summary>
    public Pattern PatternOf(ITypeSymbol type)
    {
        if (FindEntry(type) is not { } entry)
            return IsSupertypeOfSlot(type) ? NotNull : CreatePatternForUntestedType(type);

        var isDecidedByVariants = entry is { UndecidedPatterns: null, InterfaceCases: null };
        entry.Pattern ??= isDecidedByVariants ? CreateDirectPattern(entry) : CreatePatternWithRelatedTests(entry);
        return entry.Pattern;
    }

    /// <summary>
    /// Whether the columns say anything about a type: it is tested for, or some variant has it. They say nothing about
    /// a subclass of a leaf that no arm tests for.
    /// </summary>
    public bool IsRepresented(ITypeSymbol type) =>
        FindEntry(type) is not null || AlwaysMatches(type) || VariantsBySupertype.ContainsKey(type);

    /// <summary>Whether <see cref="PatternOf"/> matches all the values of a type, and not only some of them.</summary>
    public bool IsFullyRepresented(ITypeSymbol type)
    {
        if (FindEntry(type) is not null || AlwaysMatches(type))
            return true;
        if (!VariantsBySupertype.TryGetValue(type, out var variantsOfType))
            return false;
        if (type.TypeKind != TypeKind.Interface)
            return true;

        // A subclass of any other variant could add the interface, unless that variant is sealed.
        var otherVariants = Enumerable.Range(0, column.Variants.Count).Except(variantsOfType);
        return otherVariants.All(constructor => column.Variants[constructor].IsExact);
    }

    /// <summary>Returns the tested types that no value of a variant has.</summary>
    public IEnumerable<ITypeSymbol> FindFailedTypes(int constructor) =>
        from entry in entries ?? []
        where
            entry.InterfaceCases is null
            && TypeTestResult.Evaluate(column.Variants[constructor], entry.Type).Outcome == TypeTestOutcome.Never
        select entry.Type;

    /// <summary>
    /// Whether a type is the slot's own or a supertype of it. The last such type is remembered, because this is asked
    /// about a tuple once for each of its elements, and comparing wide tuples is slow.
    /// </summary>
    private bool IsSupertypeOfSlot(ITypeSymbol type)
    {
        if (ReferenceEquals(type, lastSupertypeOfSlot))
            return true;
        if (!context.Compilation.AlwaysPassesTypeTest(slotType, type))
            return false;
        lastSupertypeOfSlot = type;
        return true;
    }

    private Entry? FindFirstEntryOfDefinition(ITypeSymbol type) =>
        firstEntryByDefinition is not null && firstEntryByDefinition.TryGetValue(type, out var first) ? first : null;

    private Entry? FindEntry(ITypeSymbol type)
    {
        var entry = FindFirstEntryOfDefinition(type);
        while (entry is not null && !entry.Type.IsSameAs(type))
            entry = entry.NextOfDefinition;
        return entry;
    }

    /// <summary>Adds an entry for a type and returns it. Returns null if it has one, or always matches.</summary>
    private Entry? TryAddEntry(ITypeSymbol type)
    {
        if (FindEntry(type) is not null || AlwaysMatches(type))
            return null;
        context.Budget.Spend(1);
        var entry = new Entry(type);
        entries ??= [];
        entries.Add(entry);
        testsInterfaceOrTypeParameter |= type.TypeKind is TypeKind.Interface or TypeKind.TypeParameter;
        if (FindFirstEntryOfDefinition(type) is { } first)
        {
            first.Append(entry);
        }
        else
        {
            firstEntryByDefinition ??= new(RuntimeTypeComparer.ByDefinition);
            firstEntryByDefinition[type] = entry;
        }

        return entry;
    }

    /// <summary>
    /// Treats a test for a closed interface as a test for each of its cases. The classes among those are variants
    /// already, so only the cases that are open interfaces need entries.
    /// </summary>
    private void AddInterfaceCases(Entry closedInterface)
    {
        var cases = context
            .CasesOf(closedInterface.Type)
            .FindAll(leaf => leaf.Term.Type.TypeKind == TypeKind.Interface);

        // Variants that can have no subclass decide the test on their own.
        if (column.Variants.All(variant => variant.IsExact))
            return;

        // An entry is only a type, so it cannot stand for a case with unknown type arguments or with equations.
        if (cases.Exists(leaf => leaf.Type is null || leaf.ConstrainsTypeParameters))
            return;
        closedInterface.InterfaceCases = [.. cases.Select(leaf => leaf.Type).OfType<ITypeSymbol>()];
        foreach (var interfaceCase in closedInterface.InterfaceCases)
            TryAddEntry(interfaceCase);
    }

    /// <summary>
    /// Records which tested types one variant has. It looks the entries up by the variant's supertypes instead of
    /// trying each, which keeps a switch over many classes linear.
    /// </summary>
    private void EvaluateAllEntries(int constructor, List<Entry> allEntries)
    {
        var variant = column.Variants[constructor];
        EvaluateEntriesOfSupertypes(variant.NarrowestCase.Term.Type, constructor);
        if (variant.Subclass is not null)
            EvaluateEntriesOfSupertypes(variant.Leaf.Term.Type, constructor);

        // Any other entry can match only by way of an interface or a type parameter.
        if (variant.TypeParameter is null && !testsInterfaceOrTypeParameter)
            return;
        foreach (var entry in allEntries)
        {
            if (variant.TypeParameter is not null)
                EvaluateOnce(entry, constructor);
            else if (entry.LastEvaluatedConstructor != constructor)
                Record(entry, constructor, TypeTestResult.EvaluateUnrelated(variant, entry.Type));
        }
    }

    private void EvaluateEntriesOfSupertypes(ITypeSymbol type, int constructor)
    {
        for (var supertype = type; supertype is not null; supertype = supertype.BaseType)
            EvaluateEntriesOfDefinition(supertype, constructor);
        if (!testsInterfaceOrTypeParameter)
            return;
        foreach (var implemented in type.AllInterfaces)
            EvaluateEntriesOfDefinition(implemented, constructor);
    }

    private void EvaluateEntriesOfDefinition(ITypeSymbol type, int constructor)
    {
        context.Budget.Spend(1);
        for (var entry = FindFirstEntryOfDefinition(type); entry is not null; entry = entry.NextOfDefinition)
            EvaluateOnce(entry, constructor);
    }

    /// <summary>Records whether a variant has an entry's type, unless that has just been done.</summary>
    private void EvaluateOnce(Entry entry, int constructor)
    {
        if (entry.LastEvaluatedConstructor != constructor)
            Record(entry, constructor, TypeTestResult.Evaluate(column.Variants[constructor], entry.Type));
    }

    /// <summary>Stores in an entry the result of testing one variant for its type.</summary>
    private void Record(Entry entry, int constructor, TypeTestResult result)
    {
        entry.LastEvaluatedConstructor = constructor;
        if (result.Outcome == TypeTestOutcome.Always)
        {
            entry.AlwaysPassing.Add(constructor);
        }
        else if (result.Outcome == TypeTestOutcome.ByTypeArguments)
        {
            AddUndecidedTest(entry, [constructor], result.EquationsIfPassed, column.Variants[constructor].Terms);
        }
        else if (result.Outcome == TypeTestOutcome.ByRunTimeType && entry.InterfaceCases is null)
        {
            entry.DecidedByRunTimeType ??= [];
            entry.DecidedByRunTimeType.Add(constructor);
        }
    }

    /// <summary>
    /// Adds a column that says whether a value of some variants has an entry's type. The values are known to have the
    /// slot's type, and each of <paramref name="variantTerms"/>.
    /// </summary>
    private void AddUndecidedTest(
        Entry entry,
        List<int> constructors,
        Substitution? equationsIfPassed,
        IEnumerable<TypeTerm> variantTerms
    )
    {
        context.Budget.Spend(constructors.Count);
        List<TypeTerm> terms = [new(slotType), .. variantTerms];
        var ifPassed = equationsIfPassed is null ? null : new TypeImplication(equationsIfPassed);

        // The test cannot fail once other slots imply type arguments under which every such value passes it.
        TypeImplication? ifFailed = null;
        if (entry.Type.MentionsTypeParameter() || terms.Exists(term => term.Type.MentionsTypeParameter()))
        {
            ifFailed = new(
                constructors.Count == 1 ? column.Variants[constructors[0]].Equations : context.NoEquations,
                equations => terms.Exists(term => equations.AlwaysPassesTypeTest(term, entry.Type))
            );
        }

        var test = new UndecidedTestColumn(entry.Type, ifPassed, ifFailed);
        undecidedTests ??= [];
        undecidedTests.Add(test);
        entry.UndecidedPatterns ??= [];
        entry.UndecidedPatterns.Add(new Pattern.And([column.Is(constructors), test.Passes]));
    }

    /// <summary>Returns the pattern for an entry's type that takes no other entry into account.</summary>
    private Pattern CreateDirectPattern(Entry entry) =>
        entry.UndecidedPatterns is null
            ? column.Is(entry.AlwaysPassing)
            : new Pattern.Or([column.Is(entry.AlwaysPassing), .. entry.UndecidedPatterns]);

    /// <summary>
    /// Returns the pattern for a type that the variants alone do not decide. Undecided tests are independent columns,
    /// so the pattern itself has to say that an <c>IList</c> also passes the test for <c>IEnumerable</c>. A closed
    /// interface also matches whatever one of its <see cref="Entry.InterfaceCases"/> does.
    /// </summary>
    private Pattern.Or CreatePatternWithRelatedTests(Entry entry)
    {
        var testedSupertypes = entry
            .Type.Bounds()
            .SelectMany(bound => bound.SelfAndSupertypes())
            .SelectMany(supertype => FindFirstEntryOfDefinition(supertype)?.SelfAndFollowing ?? [])
            .Distinct()
            .Where(other =>
                other != entry
                && other.InterfaceCases is null
                && context.Compilation.AlwaysPassesTypeTest(entry.Type, other.Type)
            );
        return new([
            new Pattern.And([CreateDirectPattern(entry), .. testedSupertypes.Select(CreateDirectPattern)]),
            .. (entry.InterfaceCases ?? []).Select(PatternOf),
        ]);
    }

    private Dictionary<ITypeSymbol, List<int>> IndexVariantsBySupertype()
    {
        var index = new Dictionary<ITypeSymbol, List<int>>(RuntimeTypeComparer.ByDefinition);
        for (var constructor = 0; constructor < column.Variants.Count; constructor++)
        {
            foreach (var supertype in column.Variants[constructor].Supertypes)
            {
                if (!index.TryGetValue(supertype, out var constructors))
                {
                    constructors = [];
                    index[supertype] = constructors;
                }

                constructors.Add(constructor);
            }
        }

        return index;
    }

    private Pattern CreatePatternForUntestedType(ITypeSymbol type) =>
        VariantsBySupertype.TryGetValue(type, out var constructors)
            ? column.Is(constructors.FindAll(constructor => BelongsTo(column.Variants[constructor], type)))
            : Pattern.Nothing;

    /// <summary>Whether a variant that has a supertype of some type's definition counts as having that type.</summary>
    private bool BelongsTo(Variant variant, ITypeSymbol type)
    {
        if (type.IsSameAs(variant.TypeParameter))
            return true;

        // A witness writes a case whose type arguments are unknown as a base type with the slot's type arguments.
        if (variant.NarrowestCase.Type is not { } narrowestType)
            return true;
        return context.Compilation.AlwaysPassesTypeTest(narrowestType, type)
            || (variant.Leaf.Type is { } leafType && context.Compilation.AlwaysPassesTypeTest(leafType, type));
    }

    /// <summary>One tested type, and which variants have it.</summary>
    private sealed class Entry(ITypeSymbol type)
    {
        public ITypeSymbol Type { get; } = type;

        /// <summary>The next entry for the same generic type with other type arguments, or null.</summary>
        public Entry? NextOfDefinition { get; private set; }

        /// <summary>This entry, and all that follow it through <see cref="NextOfDefinition"/>.</summary>
        public IEnumerable<Entry> SelfAndFollowing
        {
            get
            {
                for (var entry = this; entry is not null; entry = entry.NextOfDefinition)
                    yield return entry;
            }
        }

        /// <summary>The variant last tested for the type. Variants go in order, so this prevents repeats.</summary>
        public int LastEvaluatedConstructor { get; set; } = -1;

        /// <summary>The variants all of whose values have the type, in ascending order.</summary>
        public List<int> AlwaysPassing { get; } = new(1);

        /// <summary>
        /// The variants with the outcome <see cref="TypeTestOutcome.ByRunTimeType"/>. Nothing ties any of them to the
        /// type, so they share one undecided test.
        /// </summary>
        public List<int>? DecidedByRunTimeType { get; set; }

        /// <summary>For each undecided test, the pattern "is one of its variants, and passes it".</summary>
        public List<Pattern>? UndecidedPatterns { get; set; }

        /// <summary>For a closed interface that is tested case by case, the cases that are interfaces too.</summary>
        public List<ITypeSymbol>? InterfaceCases { get; set; }

        /// <summary>The cached result of <see cref="PatternOf"/>.</summary>
        public Pattern? Pattern { get; set; }

        /// <summary>Adds an entry at the end of the chain of <see cref="NextOfDefinition"/>.</summary>
        public void Append(Entry entry)
        {
            var last = this;
            while (last.NextOfDefinition is { } next)
                last = next;
            last.NextOfDefinition = entry;
        }
    }
}
