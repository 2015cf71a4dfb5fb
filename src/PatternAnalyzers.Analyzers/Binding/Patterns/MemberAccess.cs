using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// One read of a part of a value: which member is read, and how the pattern writes that. <c>Point { X: 0 }</c> and
/// <c>Point(0, _)</c> are two accesses, and on a record they have the same <see cref="Key"/>.
/// </summary>
internal sealed class MemberAccess(ITypeSymbol owner, ISymbol? member, int position = -1)
{
    /// <summary>The type that the value is known to have where its member is read.</summary>
    public ITypeSymbol Owner { get; } = owner;

    /// <summary>
    /// The property, the field, or the parameter of a hand-written <c>Deconstruct</c>. It is null for an element of a
    /// tuple or an array, and for a union's contents.
    /// </summary>
    public ISymbol? Member { get; } = member;

    /// <summary>The position in the tuple or the <c>Deconstruct</c>; 0 for a list's indexer; otherwise -1.</summary>
    public int Position { get; } = position;

    /// <summary>All positions of the same positional pattern, this one included; null in a property pattern.</summary>
    public IReadOnlyList<MemberAccess>? Positions { get; init; }

    /// <summary>The method that returns <see cref="Positions"/>; null for a tuple or a property pattern.</summary>
    public IMethodSymbol? Deconstruct { get; init; }

    /// <summary>Whether the pattern writes the name of <see cref="Owner"/>, as <c>Point { X: 0 }</c> does.</summary>
    public bool NamesOwner { get; init; }

    /// <summary>Whether this is the implied read of the length that a list pattern makes.</summary>
    public bool IsListLength { get; init; }

    /// <summary>Whether this reads the value that a C# <c>union</c> holds.</summary>
    public bool IsUnionContents => Member is null && Position < 0;

    /// <summary>
    /// Whether this reads a list's length, through a list pattern or by name. Like the compiler, the analysis assumes
    /// that a length is never negative.
    /// </summary>
    public bool IsLength => IsListLength || Member.IsLengthOf(Owner);

    /// <summary>Whether the property, or the <c>Deconstruct</c> that has the parameter, is an override.</summary>
    public bool IsOverride => (Member is IParameterSymbol ? Member.ContainingSymbol : Member)?.IsOverride == true;

    /// <summary>The identity of the member itself, which is the first of <see cref="Keys"/>.</summary>
    public MemberKey Key => field ??= CreateKey();

    /// <summary>The property, field or <c>Deconstruct</c> that the compiled code uses to get the value.</summary>
    public ISymbol? AccessedSymbol => Deconstruct ?? Member;

    /// <summary>
    /// The identity of <see cref="AccessedSymbol"/>. Unlike <see cref="Key"/>, it distinguishes a record's position
    /// from the property of the same name.
    /// </summary>
    public MemberKey KeyOfAccessedSymbol => Deconstruct is null ? Key : CreateKeyForPosition(Deconstruct);

    public static MemberAccess ForUnionContents(ITypeSymbol union) => new(union, member: null);

    /// <summary>
    /// Creates the access for a property or a field that is read by name. A union's <c>Value</c> becomes its contents,
    /// and a tuple's <c>Item1</c> or named element becomes a position, so that each has one key however it is written.
    /// </summary>
    public static MemberAccess ForProperty(ITypeSymbol owner, ISymbol member, bool namesOwner)
    {
        if (member.IsValuePropertyOfUnion(owner))
            return ForUnionContents(owner);
        if (member is IFieldSymbol { CorrespondingTupleField: { } field, ContainingType: { IsTupleType: true } tuple })
        {
            for (var position = 0; position < tuple.TupleElements.Length; position++)
            {
                if (tuple.TupleElements[position].CorrespondingTupleField?.Name == field.Name)
                    return new(owner, member: null, position) { NamesOwner = namesOwner };
            }
        }

        return new(owner, member) { NamesOwner = namesOwner };
    }

    /// <summary>Creates an access for each of the <paramref name="count"/> elements of a tuple.</summary>
    public static List<MemberAccess> CreateTuplePositions(ITypeSymbol tuple, int count)
    {
        var positions = new List<MemberAccess>(count);
        while (positions.Count < count)
            positions.Add(new(tuple, member: null, positions.Count) { Positions = positions });
        return positions;
    }

    /// <summary>
    /// Returns the member that a parameter of a <c>Deconstruct</c> stands for. If the compiler wrote the method, that
    /// is the property or field of the same name. A hand-written one may return anything, so it is the parameter
    /// itself.
    /// </summary>
    public static ISymbol FindMemberForPosition(IMethodSymbol deconstruct, IParameterSymbol parameter)
    {
        // Metadata does not show that a struct is a record.
        var mayBeRecord = deconstruct.ContainingType.IsRecord || deconstruct.ContainingType.IsValueType;
        var isCompilerWritten =
            deconstruct.IsImplicitlyDeclared || deconstruct.GetAttributes().HasAttribute("CompilerGeneratedAttribute");
        if (!mayBeRecord || !isCompilerWritten)
            return parameter;

        for (var type = deconstruct.ContainingType; type is not null; type = type.BaseType)
        {
            if (type.GetMembers(parameter.Name).FirstOrDefault() is { } member)
                return member is IPropertySymbol or IFieldSymbol ? member : parameter;
        }

        return parameter;
    }

    /// <summary>
    /// Returns the keys of all members that give the same value as this one: its own, then those that it overrides,
    /// then the interface properties that it is sure to implement. Comparing names would not do, since a member that is
    /// declared <c>new</c> has the name of another.
    /// </summary>
    /// <param name="merging">
    /// Unless this is <see cref="MemberMerging.Assumed"/>, a subclass may implement an interface anew, so interface
    /// properties are included only if <see cref="Owner"/> is sealed.
    /// </param>
    public IEnumerable<MemberKey> Keys(MemberMerging merging = MemberMerging.Proven)
    {
        if (Member is null)
        {
            yield return Key;
        }
        else if (Member.ContainingSymbol is IMethodSymbol deconstruct)
        {
            for (var method = deconstruct; method is not null; method = method.OverriddenMethod)
                yield return CreateKeyForPosition(method);
        }
        else
        {
            for (var symbol = Member; symbol is not null; symbol = (symbol as IPropertySymbol)?.OverriddenProperty)
                yield return CreateKeyForProperty(symbol);
            if (Owner.IsSealed || merging == MemberMerging.Assumed)
            {
                foreach (var implemented in FindImplementedProperties(Member))
                    yield return CreateKeyForProperty(implemented);
            }
        }
    }

    /// <summary>
    /// Whether the member's name, when looked up in a subclass, finds this member or an override of it, and not one
    /// that hides it.
    /// </summary>
    public bool IsFoundByNameIn(ITypeSymbol type)
    {
        if (Member is not (IPropertySymbol or IFieldSymbol))
            return false;
        var nearest = type.SelfAndBases().SelectMany(super => super.GetMembers(Member.Name)).FirstOrDefault();
        return nearest is not null && new MemberAccess(type, nearest).Keys().Contains(Keys().Last());
    }

    private static MemberKey CreateKeyForProperty(ISymbol propertyOrField) =>
        new(propertyOrField.OriginalDefinition, propertyOrField.ContainingType, Position: -1);

    private MemberKey CreateKey() =>
        Member switch
        {
            null => new(Definition: null, Owner, Position),
            { ContainingSymbol: IMethodSymbol deconstruct } => CreateKeyForPosition(deconstruct),
            ISymbol propertyOrField => CreateKeyForProperty(propertyOrField),
        };

    private MemberKey CreateKeyForPosition(IMethodSymbol deconstruct)
    {
        // A static Deconstruct is an extension method, which belongs to the type of its first parameter.
        var container = deconstruct.IsStatic ? deconstruct.Parameters[0].Type : deconstruct.ContainingType;
        return new(deconstruct.OriginalDefinition, container, Position);
    }

    /// <summary>Returns the interface properties of the same name that a member implements for the owner.</summary>
    private IEnumerable<ISymbol> FindImplementedProperties(ISymbol member) =>
        Owner
            .AllInterfaces.SelectMany(contract => contract.GetMembers(member.Name))
            .Where(required =>
                SymbolEqualityComparer.Default.Equals(Owner.FindImplementationForInterfaceMember(required), member)
            );
}
