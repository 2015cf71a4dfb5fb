namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary><c>Option&lt;T&gt;</c>, and <c>Term&lt;T&gt;</c>, whose cases depend on its type argument.</summary>
internal sealed class GenericFamilies(Random random, CompositeKind kind)
{
    /// <summary>The one member whose type is a type parameter.</summary>
    public const string TypeArgumentMember = "Value";

    private readonly bool hasCaseForEveryIndex = random.Percent(50);
    private readonly bool hasCaseThatCannotBeNamed = random.Percent(30);
    private readonly Dictionary<DataType, Composite> terms = [];

    /// <summary>The generic definitions, to be written as source.</summary>
    public IEnumerable<Composite> Definitions =>
        Option(new(TypeParameter.Instance))
            .SelfAndDescendants.Concat(
                Term(TypeParameter.Instance).SelfAndDescendants.Where(type => type.Index is null)
            )
            .Concat(Term(World.Int).Subtypes.Concat(Term(World.Bool).Subtypes).Where(type => !type.Name.Contains('<')))
            .Concat(hasCaseThatCannotBeNamed ? [Case("Many<T>").Extending(Base("Term<T[]>"))] : []);

    public Composite Option(TypeUse argument)
    {
        var option = Base($"Option<{argument.Name}>");
        Case($"Some<{argument.Name}>").With(TypeArgumentMember, argument).Extending(option);
        Case($"None<{argument.Name}>").Extending(option);
        return option;
    }

    public Composite Term(DataType index)
    {
        if (terms.TryGetValue(index, out var known))
            return known;
        var term = terms[index] = Base($"Term<{index.Name}>");
        var isOpen = index is TypeParameter;
        if (isOpen || index == World.Int)
            Case("IntLit", isOpen ? "int" : null).With("Number", new(World.Int)).Extending(term);
        if (isOpen || index == World.Bool)
        {
            Case("BoolLit", isOpen ? "bool" : null).With("Truth", new(World.Bool)).Extending(term);
            Case("IsZero", isOpen ? "bool" : null).With("Operand", new(Term(World.Int))).Extending(term);
        }

        if (hasCaseForEveryIndex)
            Case($"If<{index.Name}>").With("Test", new(Term(World.Bool))).With("Then", new(term)).Extending(term);
        if (isOpen && hasCaseThatCannotBeNamed)
            new Composite("Many<int>", kind)
            {
                IsSealed = true,
                IsHidden = true,
                Index = "int[]",
            }.Extending(term);
        return term;
    }

    private Composite Base(string name) => new(name, kind) { IsAbstract = true, IsClosed = true };

    private Composite Case(string name, string index = null) => new(name, kind) { IsSealed = true, Index = index };
}
