using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// Creates the <see cref="SlotPlan"/> of a member: what type it has, whether it may be null, and when it exists. The
/// value that has the member is called its owner.
/// </summary>
internal static class MemberPlans
{
    // A switch on a tuple of at most this many bools is a truth table, whose rows are few enough to list.
    private const int MaxTruthTableWidth = 4;

    /// <summary>
    /// Adds the members that get a slot even if no clause tests them: the elements of a switched tuple, and the
    /// contents of a union whose cases are always named.
    /// </summary>
    public static void AddImplicitMembers(SlotPlan plan)
    {
        var type = plan.Type.UnwrapNullable();

        // A positional pattern on the tuple has already added every element.
        var firstAccess = plan.MemberTests.Count > 0 ? plan.MemberTests[0].Access : null;
        if (firstAccess is { Member: null, Positions: not null } && firstAccess.Owner.IsSameAs(type))
            return;
        if (plan.IsSwitched && type is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: > 0 } tuple)
            plan.AddUntestedMembers(MemberAccess.CreateTuplePositions(type, tuple.TupleElements.Length));
        else if (plan.IsAlwaysNamed && type.IsUnion())
            plan.AddUntestedMembers([new(type, null)]);
    }

    /// <summary>Returns the complete plan of a member, with all its tests.</summary>
    public static SlotPlan Create(MemberGroup member, Slot owner, TypeContext context)
    {
        var declaringAccesses = member.FindDeclaringAccesses();
        SlotPlan plan;
        if (declaringAccesses[0].IsUnionContents)
        {
            plan = CreateForUnionContents(owner.Plan, declaringAccesses[0], context);
        }
        else
        {
            plan = CreateFromAccesses(owner.Plan, declaringAccesses, context);
            plan.IsNeverNegative = member.Accesses.TrueForAll(access => access.IsLength);
        }

        if (owner.Plan.MustNameAnElement && plan.IsSwitched)
            NameElementIfSuitable(owner.Plan, plan, context);
        plan.ExistsWhen = Pattern.Both(owner.Plan.ExistsWhen, CreateOwnerTypeTest(member.Accesses, owner));
        plan.AddEach(member.Tests, context.Budget);
        return plan;
    }

    /// <summary>
    /// Returns a plan with the type and the nullability of the member or list element that some accesses read. It has
    /// no tests yet, and does not say when the slot exists.
    /// </summary>
    public static SlotPlan CreateFromAccesses(SlotPlan owner, List<MemberAccess> accesses, TypeContext context)
    {
        var first = accesses[0];
        var isTupleElement = first.Member is null && first.Owner.IsTupleType;
        var isSwitched = isTupleElement && owner.IsSwitched && owner.Type.UnwrapNullable().IsTupleType;

        // In "(a, b) switch", more is known of each expression than the tuple's type says.
        var isInLiteral = isSwitched && first.Position < owner.LiteralElements.Count;
        if (isInLiteral && owner.LiteralElements[first.Position] is { } element)
        {
            var elementPlan = new SlotPlan(element.Type, element.Null)
            {
                IsSwitched = true,
                LiteralElements = element.Elements,
            };
            return elementPlan.RestrictToTypeArgumentsOf(element.TypeArgumentUnion, context.Catalog);
        }

        // The accesses may write the owner's type with different annotations, and the most nullable one counts.
        var type = MemberTypes.FindMemberType(first, owner.DeclaredTypes, context.NoEquations);
        var nullRequirement = NullAnnotations.RequirementOf(type, first.Member);
        var distinctAccesses = DistinctByOwnerType(accesses, SymbolEqualityComparer.IncludeNullability);
        for (var i = 1; i < distinctAccesses.Count; i++)
        {
            var access = distinctAccesses[i];
            var otherType = MemberTypes.FindMemberType(access, owner.DeclaredTypes, context.NoEquations);
            nullRequirement = NullAnnotations.Max(
                nullRequirement,
                NullAnnotations.RequirementOf(otherType, access.Member)
            );
        }

        // The Value of a OneOf<int, string> is declared as an object, but can only be an int or a string.
        ITypeSymbol? union = null;
        if (first.Member.IsTypeArgumentUnionValue())
        {
            var ownerType = MemberTypes.FindOwnerType(first, owner.DeclaredTypes, context.NoEquations);
            union = TypeArgumentUnions.FindUnionType(first.Member, ownerType);
        }

        var plan = new SlotPlan(type, nullRequirement) { IsSwitched = isSwitched };
        return plan.RestrictToTypeArgumentsOf(union, context.Catalog);
    }

    /// <summary>Returns a plan, without tests, for the value inside a C# union.</summary>
    private static SlotPlan CreateForUnionContents(SlotPlan owner, MemberAccess access, TypeContext context)
    {
        var union = MemberTypes.FindOwnerType(access, owner.DeclaredTypes, context.NoEquations);
        var caseTypes = union.UnionCases();

        // The default value of a struct contains null, whatever its case types say.
        var leastRequirement = union.IsValueType ? NullRequirement.Possible : NullRequirement.Excluded;
        var nullRequirement = caseTypes
            .Select(NullAnnotations.RequirementOf)
            .Aggregate(leastRequirement, NullAnnotations.Max);
        var contents = new SlotPlan(context.Compilation.ObjectType, nullRequirement)
        {
            IsUnionContents = true,
            IsSwitched = owner.IsSwitched,
            IsAlwaysNamed = owner.IsAlwaysNamed,
        };
        if (context.Catalog.IsClosedUnion(union))
            contents.RestrictToUnionCases(union, caseTypes);
        return contents;
    }

    /// <summary>
    /// Decides whether witnesses name the cases of a tuple's element although no clause covers anything. They name the
    /// first element that has a closed type in it, or every element of a truth table.
    /// </summary>
    private static void NameElementIfSuitable(SlotPlan tuple, SlotPlan element, TypeContext context)
    {
        if (element.ClosedUnion is not null || IsOrContainsClosedType(element.Type, context))
        {
            element.IsAlwaysNamed = true;

            // The search ends in this tuple, and goes on inside the element if that is a tuple too.
            tuple.MustNameAnElement = false;
            element.MustNameAnElement = true;
        }
        else if (IsTruthTable(tuple.Type))
        {
            element.IsAlwaysNamed = true;
        }
    }

    /// <summary>Returns the pattern for "the owner has one of the types that the member is read through".</summary>
    private static Pattern CreateOwnerTypeTest(List<MemberAccess> accesses, Slot owner)
    {
        var distinctAccesses = DistinctByOwnerType(accesses, RuntimeTypeComparer.Exact);
        if (distinctAccesses.Count == 1)
            return owner.TestedTypes.PatternOf(accesses[0].Owner);
        return new Pattern.Or([.. distinctAccesses.Select(access => access.Owner).Select(owner.TestedTypes.PatternOf)]);
    }

    /// <summary>Returns the first access for each type of owner.</summary>
    private static List<MemberAccess> DistinctByOwnerType(
        List<MemberAccess> accesses,
        IEqualityComparer<ITypeSymbol> comparer
    )
    {
        if (accesses.Count == 1)
            return accesses;
        var seenOwners = new HashSet<ITypeSymbol>(comparer);
        var distinct = new List<MemberAccess>(1);
        foreach (var access in accesses)
        {
            if (seenOwners.Add(access.Owner))
                distinct.Add(access);
        }

        return distinct;
    }

    /// <summary>Whether a type is a tuple of a few <c>bool</c>s.</summary>
    private static bool IsTruthTable(ITypeSymbol type) =>
        type.UnwrapNullable()
            is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: <= MaxTruthTableWidth } tuple
        && tuple.TupleElements.All(element => element.Type.SpecialType == SpecialType.System_Boolean);

    /// <summary>Whether a type is closed, or is a tuple with a closed element at any depth.</summary>
    private static bool IsOrContainsClosedType(ITypeSymbol type, TypeContext context) =>
        type.UnwrapNullable() is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements.Any(element => IsOrContainsClosedType(element.Type, context))
            : context.IsClosed(type);
}
