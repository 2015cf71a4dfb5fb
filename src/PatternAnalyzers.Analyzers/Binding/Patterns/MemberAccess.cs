using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>How a pattern reads a part of a value, and how it spells that.</summary>
/// <param name="owner">The type that the value is known to have at that place.</param>
/// <param name="member">The property, the field, or the parameter of a hand-written Deconstruct. Null for a tuple's element and a union's contents.</param>
/// <param name="position">The position in the tuple or the Deconstruct; otherwise -1.</param>
internal sealed class MemberAccess(ITypeSymbol owner, ISymbol? member, int position = -1)
{
    public ITypeSymbol Owner { get; } = owner;

    public ISymbol? Member { get; } = member;

    public int Position { get; } = position;

    /// <summary>All the positions of the positional pattern that this is one of; null in a property pattern.</summary>
    public IReadOnlyList<MemberAccess>? Positions { get; init; }

    /// <summary>The method that gives those positions; null for a tuple.</summary>
    public IMethodSymbol? Deconstruct { get; init; }

    /// <summary>Whether the pattern writes out <see cref="Owner"/>.</summary>
    public bool NamesOwner { get; init; }

    /// <summary>Whether a list pattern reads this as the list's length.</summary>
    public bool IsListLength { get; init; }

    public bool IsUnionContents => Member is null && Position < 0;

    /// <summary>As in the compiler, a list's length is never negative.</summary>
    public bool IsLength => IsListLength || Member.IsLengthOf(Owner);

    public bool IsOverride => (Member is IParameterSymbol ? Member.ContainingSymbol : Member)?.IsOverride == true;

    /// <summary>The first of <see cref="Keys"/>.</summary>
    public MemberKey Key =>
        field ??=
            Member is null ? new(null, Owner, Position)
            : Member.ContainingSymbol is IMethodSymbol deconstruct ? KeyOf(deconstruct)
            : new(Member.OriginalDefinition, Member.ContainingType, -1);

    /// <summary>The getter, field or <c>Deconstruct</c> that the compiled code uses.</summary>
    public ISymbol? ReadBy => Deconstruct ?? Member;

    /// <summary>Unlike <see cref="Key"/>, this tells a record's position from the property of the same name.</summary>
    public MemberKey KeyOfRead => Deconstruct is null ? Key : KeyOf(Deconstruct);

    /// <summary>The positions of a tuple.</summary>
    public static List<MemberAccess> PositionsOf(ITypeSymbol tuple, int count)
    {
        var positions = new List<MemberAccess>(count);
        while (positions.Count < count)
            positions.Add(new(tuple, null, positions.Count) { Positions = positions });
        return positions;
    }

    /// <summary>
    /// What is read: this member first, then each that it overrides or surely implements. A name would not do, since
    /// <c>new</c> hides.
    /// </summary>
    /// <param name="trustsSubclasses">Whether to take it that no subclass implements an interface anew.</param>
    public IEnumerable<MemberKey> Keys(bool trustsSubclasses = false)
    {
        if (Member is null)
        {
            yield return Key;
        }
        else if (Member.ContainingSymbol is IMethodSymbol deconstruct)
        {
            for (var method = deconstruct; method is not null; method = method.OverriddenMethod)
                yield return KeyOf(method);
        }
        else
        {
            for (var symbol = Member; symbol is not null; symbol = (symbol as IPropertySymbol)?.OverriddenProperty)
                yield return new(symbol.OriginalDefinition, symbol.ContainingType, -1);
            foreach (var implemented in Owner.IsSealed || trustsSubclasses ? ImplementedProperties(Member) : [])
                yield return new(implemented.OriginalDefinition, implemented.ContainingType, -1);
        }
    }

    /// <summary>Whether the member's name, looked up in a subclass, finds this member and not one that hides it.</summary>
    public bool IsFoundByNameIn(ITypeSymbol type) =>
        Member is IPropertySymbol or IFieldSymbol
        && type.SelfAndBases().SelectMany(super => super.GetMembers(Member.Name)).FirstOrDefault() is { } found
        && new MemberAccess(type, found).Keys().Contains(Keys().Last());

    private MemberKey KeyOf(IMethodSymbol deconstruct) =>
        new(
            deconstruct.OriginalDefinition,
            deconstruct.IsStatic ? deconstruct.Parameters[0].Type : deconstruct.ContainingType,
            Position
        );

    private IEnumerable<ISymbol> ImplementedProperties(ISymbol member) =>
        Owner
            .AllInterfaces.SelectMany(contract => contract.GetMembers(member.Name))
            .Where(required =>
                SymbolEqualityComparer.Default.Equals(Owner.FindImplementationForInterfaceMember(required), member)
            );
}

/// <summary>How a list pattern reads its length, and an element by the indexer (by no member, in an array).</summary>
internal sealed record ListAccess(MemberAccess Length, MemberAccess Element);

internal sealed record MemberKey(ISymbol? Definition, ITypeSymbol Container, int Position)
{
    public bool Equals(MemberKey? other) =>
        other is not null
        && Position == other.Position
        && SymbolEqualityComparer.Default.Equals(Definition, other.Definition)
        && Container.IsSameAs(other.Container);

    public override int GetHashCode() => Position ^ SymbolEqualityComparer.Default.GetHashCode(Definition);
}
