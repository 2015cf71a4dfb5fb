using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Positional and property patterns.</summary>
internal sealed partial class PatternReader
{
    // Arms that take a value apart in the same way share their accesses, so a wide tuple's type is compared once an arm.
    private List<List<MemberAccess>>? positionsRead;

    /// <summary>A position of a compiler-written Deconstruct is the property of that name.</summary>
    public static ISymbol MemberAt(IMethodSymbol deconstruct, IParameterSymbol parameter)
    {
        var isCompilerWritten = deconstruct.ContainingType.IsRecord || deconstruct.ContainingType.IsValueType;
        isCompilerWritten &=
            deconstruct.IsImplicitlyDeclared || deconstruct.GetAttributes().HasAttribute("CompilerGeneratedAttribute");
        for (var type = deconstruct.ContainingType; isCompilerWritten && type is not null; type = type.BaseType)
        {
            if (type.GetMembers(parameter.Name).FirstOrDefault() is { } member)
                return member is IPropertySymbol or IFieldSymbol ? member : parameter;
        }

        return parameter;
    }

    public static MemberAccess PropertyAccess(ITypeSymbol owner, ISymbol member, bool namesOwner)
    {
        if (member.IsContentsOf(owner))
            return new(owner, null);
        if (member is IFieldSymbol { CorrespondingTupleField: { } field, ContainingType: { IsTupleType: true } tuple })
        {
            for (var position = 0; position < tuple.TupleElements.Length; position++)
            {
                if (tuple.TupleElements[position].CorrespondingTupleField?.Name == field.Name)
                    return new(owner, null, position) { NamesOwner = namesOwner };
            }
        }

        return new(owner, member) { NamesOwner = namesOwner };
    }

    // The compiler itself asks a union's HasValue in place of comparing its Value with null.
    private static PatternTest.Member ReadMember(MemberAccess access, PatternTest inner, SyntaxNode syntax)
    {
        if (!access.Member.IsNullTestOf(access.Owner) || inner.AsTruthValue is not { } hasValue)
            return new PatternTest.Member(access, inner) { Syntax = syntax as PatternSyntax };
        return new PatternTest.Member(new(access.Owner, null), hasValue ? new PatternTest.Not(new PatternTest.IsNull()) : new PatternTest.IsNull());
    }

    private PatternTest ReadRecursive(IRecursivePatternOperation pattern)
    {
        var owner = pattern.MatchedType.Unwrapped();
        var syntax = pattern.Syntax as RecursivePatternSyntax;
        if (syntax is { Type: null, PositionalPatternClause: null, PropertyPatternClause.Subpatterns.Count: 0 })
            return new PatternTest.IsType(owner) { IsNullTest = true };

        var namesOwner = syntax?.Type is not null;
        var parts = new List<PatternTest>(1 + pattern.DeconstructionSubpatterns.Length + pattern.PropertySubpatterns.Length)
        {
            ReadType(pattern, owner),
        };
        if (pattern.DeconstructSymbol is INamedTypeSymbol tupleInterface)
            parts.Add(ReadAsITuple(pattern, tupleInterface));
        else if (pattern.DeconstructionSubpatterns.Length > 0)
            AddPositions(parts, pattern, owner, namesOwner);
        foreach (var property in pattern.PropertySubpatterns)
        {
            parts.Add(
                property.Member is IMemberReferenceOperation { Member: IPropertySymbol or IFieldSymbol } reference
                    ? ReadMember(
                        PropertyAccess(owner, reference.Member, namesOwner),
                        Read(property.Pattern),
                        property.Pattern.Syntax
                    )
                    : Fail()
            );
        }

        return parts.Count == 1 ? parts[0] : new PatternTest.All(parts);
    }

    private void AddPositions(List<PatternTest> parts, IRecursivePatternOperation pattern, ITypeSymbol owner, bool namesOwner)
    {
        var subpatterns = pattern.DeconstructionSubpatterns;
        var positions = PositionsOf(owner, pattern.DeconstructSymbol as IMethodSymbol, namesOwner);
        if (positions.Count != subpatterns.Length)
            parts.Add(Fail());
        for (var i = 0; i < positions.Count && i < subpatterns.Length; i++)
            parts.Add(
                new PatternTest.Member(positions[i], Read(subpatterns[i])) { Syntax = subpatterns[i].Syntax as PatternSyntax }
            );
    }

    private List<MemberAccess> PositionsOf(ITypeSymbol owner, IMethodSymbol? deconstruct, bool namesOwner)
    {
        // The arms on one type mostly stand together, and a longer search would make a switch over many types quadratic.
        const int mostRemembered = 8;
        positionsRead ??= [];
        for (var i = positionsRead.Count - 1; i >= 0 && i >= positionsRead.Count - mostRemembered; i--)
        {
            var first = positionsRead[i][0];
            if (
                first.NamesOwner == namesOwner
                && SymbolEqualityComparer.Default.Equals(first.Deconstruct, deconstruct)
                && SymbolEqualityComparer.IncludeNullability.Equals(first.Owner, owner)
            )
                return positionsRead[i];
        }

        var positions = new List<MemberAccess>();
        if (deconstruct is not null)
        {
            foreach (var parameter in deconstruct.Parameters)
            {
                if (parameter.RefKind == RefKind.Out)
                    Add(MemberAt(deconstruct, parameter));
            }
        }
        else if (owner is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: var count })
        {
            while (positions.Count < count)
                Add(member: null);
        }

        if (positions.Count > 0)
            positionsRead.Add(positions);
        return positions;

        void Add(ISymbol? member) =>
            positions.Add(
                new(owner, member, positions.Count)
                {
                    Positions = positions,
                    Deconstruct = deconstruct,
                    NamesOwner = namesOwner,
                }
            );
    }
}
