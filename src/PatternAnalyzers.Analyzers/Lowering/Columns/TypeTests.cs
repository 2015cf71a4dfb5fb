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
    private readonly List<Answers> tested = [];
    private readonly Dictionary<ITypeSymbol, Answers> byType = new(RuntimeTypeComparer.Exact);
    private readonly List<FlagColumn> flags = [];
    private readonly ILookup<ITypeSymbol, Answers> byHead;

    public TypeTests(TypeColumn column, ITypeSymbol slotType, IReadOnlyList<ITypeSymbol> tests, LoweringContext context)
    {
        this.column = column;
        this.slotType = slotType;
        this.context = context;
        var inexact = Enumerable.Range(0, column.Variants.Count).Where(i => !column.Variants[i].IsExact).ToList();
        foreach (var test in tests)
            Add(test, expands: inexact.Count > 0);
        var undecided = tested.FindAll(answers => !answers.IsAlways);
        byHead = undecided.ToLookup(answers => answers.Type, RuntimeTypeComparer.Head);
        if (undecided.Count == 0)
            return;
        var testsInterface = undecided.Exists(answers => answers.Type.TypeKind == TypeKind.Interface);
        for (var constructor = 0; constructor < column.Variants.Count; constructor++)
            CompareSupertypes(constructor, testsInterface);
        var ofParameters = Enumerable
            .Range(0, column.Variants.Count)
            .Where(i => column.Variants[i].Parameter is not null)
            .ToList();
        foreach (var answers in undecided)
        {
            // In a union, a type parameter is one case among others.
            answers.Passing.UnionWith(
                ofParameters.Where(i =>
                    column.Variants[i].Parameter is { } parameter
                    && context.Compilation.IsAlways(parameter, answers.Type)
                )
            );
            if (answers.Type.TypeKind == TypeKind.TypeParameter)
                LeaveToFlag(answers, Enumerable.Range(0, column.Variants.Count));
            else if (answers.Type.TypeKind == TypeKind.Interface && answers.OpenCases is null)
                LeaveToFlag(answers, inexact);
        }
    }

    public IReadOnlyList<FlagColumn> Flags => flags;

    public bool IsAlways(ITypeSymbol test) => byType[test].IsAlways;

    /// <summary>For a type that no arm tests for, this is only the variants that surely have it.</summary>
    public Pattern PatternOf(ITypeSymbol test)
    {
        if (!byType.TryGetValue(test, out var answers))
            return column.Is(
                context.Compilation.IsAlways(slotType, test)
                    ? Enumerable.Range(0, column.Variants.Count)
                    : VariantsBelow[test].Where(i => SurelyHas(column.Variants[i], test))
            );
        return answers.Pattern ??=
            answers.Flags.Count == 0 && answers.OpenCases is null
                ? Own(answers)
                : new Pattern.Or([
                    new Pattern.And([Own(answers), .. Implied(answers).Select(Own)]),
                    .. (answers.OpenCases ?? []).Select(PatternOf),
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
        tested
            .Where(answers =>
                !answers.IsAlways
                && answers.OpenCases is null
                && !answers.Passing.Contains(constructor)
                && !answers.Flagged.Contains(constructor)
            )
            .Select(answers => answers.Type);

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
        var answers = new Answers(
            test,
            (test.TypeKind != TypeKind.Class || !test.IsSealed || slotType.IsSameAs(test))
                && context.Compilation.IsAlways(slotType, test)
        );
        tested.Add(byType[test] = answers);
        if (!expands || answers.IsAlways || test.TypeKind != TypeKind.Interface || !context.IsSumOfCases(test))
            return;

        // The classes among a closed interface's cases are variants already, which leaves its open interfaces.
        var cases = context
            .CasesOf(test)
            .Where(candidate => candidate.Term.Type.TypeKind == TypeKind.Interface)
            .ToList();
        if (cases.Exists(candidate => candidate.Type is null || candidate.Teaches))
            return;
        answers.OpenCases = [.. cases.Select(candidate => candidate.Type).OfType<ITypeSymbol>()];
        foreach (var openCase in answers.OpenCases)
            Add(openCase, expands: false);
    }

    private void CompareSupertypes(int constructor, bool testsInterface)
    {
        var variant = column.Variants[constructor];
        List<(Answers Answers, Substitution? IfPassed)>? doubts = null;
        foreach (var term in variant.Terms)
        {
            foreach (var super in testsInterface ? term.Type.Supertypes() : term.Type.SelfAndBases())
            {
                context.Budget.Spend(1);
                foreach (var answers in byHead[super])
                {
                    var unified = variant.Equations.Unify(new(super, term.Scope), new(answers.Type));
                    var varies = super.IsVariant() || term.Type is IArrayTypeSymbol;
                    if (unified == variant.Equations || (varies && variant.Equations.IsAlways(term, answers.Type)))
                        answers.Passing.Add(constructor);
                    else if (
                        varies
                            ? !variant.IsExact || super.MentionsTypeParameter() || answers.Type.MentionsTypeParameter()
                            : unified is not null
                    )
                        (doubts ??= []).Add((answers, varies || super.TypeKind == TypeKind.Interface ? null : unified));
                }
            }
        }

        foreach (var (answers, ifPassed) in doubts ?? [])
        {
            if (!answers.Passing.Contains(constructor) && !answers.Flagged.Contains(constructor))
                AddFlag(answers, [constructor], ifPassed, variant.Terms);
        }
    }

    private void LeaveToFlag(Answers answers, IEnumerable<int> constructors)
    {
        var open = constructors
            .Where(constructor => !answers.Passing.Contains(constructor) && !answers.Flagged.Contains(constructor))
            .ToList();
        context.Budget.Spend(open.Count);
        if (open.Count > 0)
            AddFlag(answers, open, null, []);
    }

    private void AddFlag(Answers answers, List<int> constructors, Substitution? ifPassed, IEnumerable<TypeTerm> known)
    {
        List<TypeTerm> terms = [new(slotType), .. known];
        var isGeneric = answers.Type.MentionsTypeParameter() || terms.Exists(term => term.Type.MentionsTypeParameter());
        var equations = constructors.Count == 1 ? column.Variants[constructors[0]].Equations : context.NoEquations;
        var flag = new FlagColumn(
            answers.Type,
            ifPassed is null ? null : new(ifPassed),
            isGeneric ? new(equations, known => terms.Exists(term => known.IsAlways(term, answers.Type))) : null
        );
        flags.Add(flag);
        answers.Flagged.UnionWith(constructors);
        answers.Flags.Add(new Pattern.And([column.Is(constructors), flag.Passes]));
    }

    private Pattern Own(Answers answers) =>
        answers.IsAlways ? new Pattern.Is(column, ConstructorSet.Range(0, column.Variants.Count))
        : answers.Flags.Count == 0 ? column.Is(answers.Passing)
        : new Pattern.Or([column.Is(answers.Passing), .. answers.Flags]);

    /// <summary>Flags are independent, so a test says itself that it fails whenever a test for its supertype does.</summary>
    private IEnumerable<Answers> Implied(Answers answers) =>
        answers
            .Type.Bounds()
            .SelectMany(bound => bound.Supertypes())
            .SelectMany(super => byHead[super])
            .Distinct()
            .Where(other =>
                other != answers && other.OpenCases is null && context.Compilation.IsAlways(answers.Type, other.Type)
            );

    private sealed class Answers(ITypeSymbol test, bool isAlways)
    {
        public ITypeSymbol Type { get; } = test;

        public bool IsAlways { get; } = isAlways;

        public HashSet<int> Passing { get; } = [];

        public HashSet<int> Flagged { get; } = [];

        public List<Pattern> Flags { get; } = [];

        /// <summary>For a closed interface, the cases that are interfaces in turn.</summary>
        public List<ITypeSymbol>? OpenCases { get; set; }

        public Pattern? Pattern { get; set; }
    }
}
