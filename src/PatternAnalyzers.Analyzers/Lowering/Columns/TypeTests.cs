using PatternAnalyzers.Core;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering.Columns;

/// <summary>
/// Each type test on one slot as a pattern. A variant passes a test, fails it, or leaves it to a flag. Where in doubt it
/// is left to a flag: that admits too many values, which can neither hide a gap nor make a live arm look dead.
/// </summary>
internal sealed class TypeTests
{
    private readonly TypeColumn column;
    private readonly ITypeSymbol slotType;
    private readonly LoweringContext context;
    private readonly List<Outcome> outcomes = [];
    private readonly Dictionary<ITypeSymbol, Outcome> byType = new(RuntimeTypeComparer.Exact);
    private readonly List<FlagColumn> flags = [];
    private readonly ILookup<ITypeSymbol, Outcome> byHead;

    public TypeTests(TypeColumn column, ITypeSymbol slotType, IReadOnlyList<ITypeSymbol> tests, LoweringContext context)
    {
        this.column = column;
        this.slotType = slotType;
        this.context = context;
        var inexact = Enumerable.Range(0, column.Variants.Count).Where(i => !column.Variants[i].IsExact).ToList();
        foreach (var test in tests)
            Add(test, expands: inexact.Count > 0);
        var undecided = outcomes.FindAll(outcome => !outcome.IsAlways);
        byHead = undecided.ToLookup(outcome => outcome.Test, RuntimeTypeComparer.Head);
        if (undecided.Count == 0)
            return;
        var testsInterface = undecided.Exists(outcome => outcome.Test.TypeKind == TypeKind.Interface);
        for (var constructor = 0; constructor < column.Variants.Count; constructor++)
            CompareSupertypes(constructor, testsInterface);
        var ofParameters = Enumerable
            .Range(0, column.Variants.Count)
            .Where(i => column.Variants[i].Parameter is not null)
            .ToList();
        foreach (var outcome in undecided)
        {
            // In a union, a type parameter is one case among others.
            outcome.Passing.UnionWith(
                ofParameters.Where(i =>
                    column.Variants[i].Parameter is { } parameter
                    && context.Compilation.IsAlways(parameter, outcome.Test)
                )
            );
            if (outcome.Test.TypeKind == TypeKind.TypeParameter)
                LeaveToFlag(outcome, Enumerable.Range(0, column.Variants.Count));
            else if (outcome.Test.TypeKind == TypeKind.Interface && outcome.OpenCases is null)
                LeaveToFlag(outcome, inexact);
        }
    }

    public IReadOnlyList<FlagColumn> Flags => flags;

    public bool IsAlways(ITypeSymbol test) => byType[test].IsAlways;

    /// <summary>For a type that no arm tests for, this is only the variants that surely have it.</summary>
    public Pattern PatternOf(ITypeSymbol test)
    {
        if (!byType.TryGetValue(test, out var outcome))
            return column.Is(
                context.Compilation.IsAlways(slotType, test)
                    ? Enumerable.Range(0, column.Variants.Count)
                    : VariantsBelow[test].Where(i => SurelyHas(column.Variants[i], test))
            );
        return outcome.Pattern ??=
            outcome.Flags.Count == 0 && outcome.OpenCases is null
                ? Own(outcome)
                : new Pattern.Or([
                    new Pattern.And([Own(outcome), .. Implied(outcome).Select(Own)]),
                    .. (outcome.OpenCases ?? []).Select(PatternOf),
                ]);
    }

    /// <summary>Whether any constructor stands for a type. None does for a subclass that no arm tests for.</summary>
    public bool Knows(ITypeSymbol test) =>
        byType.ContainsKey(test) || context.Compilation.IsAlways(slotType, test) || VariantsBelow.Contains(test);

    /// <summary>Whether <see cref="PatternOf"/> has all the values of a type. A subclass of any unsealed case could add an interface.</summary>
    public bool Decides(ITypeSymbol test) =>
        byType.ContainsKey(test)
        || context.Compilation.IsAlways(slotType, test)
        || (
            VariantsBelow.Contains(test)
            && (
                test.TypeKind != TypeKind.Interface
                || Enumerable
                    .Range(0, column.Variants.Count)
                    .Except(VariantsBelow[test])
                    .All(i => column.Variants[i].IsExact)
            )
        );

    /// <summary>The tests that a variant surely fails.</summary>
    public IEnumerable<ITypeSymbol> FailedBy(int constructor) =>
        outcomes
            .Where(outcome =>
                !outcome.IsAlways
                && outcome.OpenCases is null
                && !outcome.Passing.Contains(constructor)
                && !outcome.Flagged.Contains(constructor)
            )
            .Select(outcome => outcome.Test);

    private ILookup<ITypeSymbol, int> VariantsBelow =>
        field ??= column
            .Variants.SelectMany(
                (variant, i) =>
                    variant
                        .Terms.SelectMany(term => term.Type.Supertypes())
                        .Concat(variant.Parameter is { } parameter ? [parameter] : [])
                        .Select(super => (super, i))
            )
            .ToLookup(entry => entry.super, entry => entry.i, RuntimeTypeComparer.Head);

    // A case whose type arguments are unknown is written as a base with those of the position.
    private bool SurelyHas(Variant variant, ITypeSymbol test) =>
        test.IsSameAs(variant.Parameter)
        || variant.Narrowest.Type is not { } type
        || context.Compilation.IsAlways(type, test)
        || (variant.Leaf.Type is { } leaf && context.Compilation.IsAlways(leaf, test));

    private void Add(ITypeSymbol test, bool expands)
    {
        if (byType.ContainsKey(test))
            return;
        context.Budget.Spend(1);
        var outcome = new Outcome(
            test,
            (test.TypeKind != TypeKind.Class || !test.IsSealed || slotType.IsSameAs(test))
                && context.Compilation.IsAlways(slotType, test)
        );
        outcomes.Add(byType[test] = outcome);
        if (!expands || outcome.IsAlways || test.TypeKind != TypeKind.Interface || !context.IsSumOfCases(test))
            return;

        // The classes among a closed interface's cases are variants already, which leaves its open interfaces.
        var cases = context
            .CasesOf(test)
            .Where(candidate => candidate.Term.Type.TypeKind == TypeKind.Interface)
            .ToList();
        if (cases.Exists(candidate => candidate.Type is null || candidate.Teaches))
            return;
        outcome.OpenCases = [.. cases.Select(candidate => candidate.Type).OfType<ITypeSymbol>()];
        foreach (var openCase in outcome.OpenCases)
            Add(openCase, expands: false);
    }

    private void CompareSupertypes(int constructor, bool testsInterface)
    {
        var variant = column.Variants[constructor];
        List<(Outcome Outcome, Substitution? IfPassed)>? doubts = null;
        foreach (var term in variant.Terms)
        {
            foreach (var super in testsInterface ? term.Type.Supertypes() : term.Type.SelfAndBases())
            {
                context.Budget.Spend(1);
                foreach (var outcome in byHead[super])
                {
                    var unified = variant.Equations.Unify(new(super, term.Scope), new(outcome.Test));
                    var varies = super.IsVariant() || term.Type is IArrayTypeSymbol;
                    if (unified == variant.Equations || (varies && variant.Equations.IsAlways(term, outcome.Test)))
                        outcome.Passing.Add(constructor);
                    else if (
                        varies
                            ? !variant.IsExact || super.MentionsTypeParameter() || outcome.Test.MentionsTypeParameter()
                            : unified is not null
                    )
                        (doubts ??= []).Add((outcome, varies || super.TypeKind == TypeKind.Interface ? null : unified));
                }
            }
        }

        foreach (var (outcome, ifPassed) in doubts ?? [])
        {
            if (!outcome.Passing.Contains(constructor) && !outcome.Flagged.Contains(constructor))
                AddFlag(outcome, [constructor], ifPassed, variant.Terms);
        }
    }

    private void LeaveToFlag(Outcome outcome, IEnumerable<int> constructors)
    {
        var open = constructors
            .Where(constructor => !outcome.Passing.Contains(constructor) && !outcome.Flagged.Contains(constructor))
            .ToList();
        context.Budget.Spend(open.Count);
        if (open.Count > 0)
            AddFlag(outcome, open, null, []);
    }

    private void AddFlag(Outcome outcome, List<int> constructors, Substitution? ifPassed, IEnumerable<TypeTerm> known)
    {
        List<TypeTerm> terms = [new(slotType), .. known];
        var isGeneric = outcome.Test.MentionsTypeParameter() || terms.Exists(term => term.Type.MentionsTypeParameter());
        var equations = constructors.Count == 1 ? column.Variants[constructors[0]].Equations : context.NoEquations;
        var flag = new FlagColumn(
            outcome.Test,
            ifPassed is null ? null : new(ifPassed),
            isGeneric ? new(equations, all => terms.Exists(term => all.IsAlways(term, outcome.Test))) : null
        );
        flags.Add(flag);
        outcome.Flagged.UnionWith(constructors);
        outcome.Flags.Add(new Pattern.And([column.Is(constructors), flag.Passes]));
    }

    private Pattern Own(Outcome outcome) =>
        outcome.IsAlways ? new Pattern.Is(column, ConstructorSet.Range(0, column.Variants.Count))
        : outcome.Flags.Count == 0 ? column.Is(outcome.Passing)
        : new Pattern.Or([column.Is(outcome.Passing), .. outcome.Flags]);

    /// <summary>Flags are independent, so a test says itself that it fails whenever a test for its supertype does.</summary>
    private IEnumerable<Outcome> Implied(Outcome outcome) =>
        outcome
            .Test.Bounds()
            .SelectMany(bound => bound.Supertypes())
            .SelectMany(super => byHead[super])
            .Distinct()
            .Where(other =>
                other != outcome && other.OpenCases is null && context.Compilation.IsAlways(outcome.Test, other.Test)
            );

    private sealed class Outcome(ITypeSymbol test, bool isAlways)
    {
        public ITypeSymbol Test { get; } = test;

        public bool IsAlways { get; } = isAlways;

        public HashSet<int> Passing { get; } = [];

        public HashSet<int> Flagged { get; } = [];

        public List<Pattern> Flags { get; } = [];

        /// <summary>For a closed interface, the cases that are interfaces in turn.</summary>
        public List<ITypeSymbol>? OpenCases { get; set; }

        public Pattern? Pattern { get; set; }
    }
}
