using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.Lowering;

/// <summary>Positional and property patterns.</summary>
internal sealed partial class PatternReader
{
    // Arms that take a value apart in the same way share their accesses, so a wide tuple's type is compared once an arm.
    private readonly Dictionary<ITypeSymbol, List<List<Access>>> positionsRead = new(
        SymbolEqualityComparer.IncludeNullability
    );

    /// <summary>A position of a compiler-written Deconstruct is the property of that name.</summary>
    private static ISymbol MemberAt(IMethodSymbol deconstruct, IParameterSymbol parameter)
    {
        var isCompilerWritten = deconstruct.ContainingType.IsRecord || deconstruct.ContainingType.IsValueType;
        isCompilerWritten &=
            deconstruct.IsImplicitlyDeclared || deconstruct.GetAttributes().HasAttribute("CompilerGeneratedAttribute");
        var members = deconstruct.ContainingType.SelfAndBases().SelectMany(type => type.GetMembers(parameter.Name));
        return isCompilerWritten && members.FirstOrDefault() is (IPropertySymbol or IFieldSymbol) and var member
            ? member
            : parameter;
    }

    public static Access PropertyAccess(ITypeSymbol owner, ISymbol member, bool namesOwner)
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
    private static Test.Member ReadMember(Access access, Test inner)
    {
        if (!access.Member.IsNullTestOf(access.Owner) || inner.AsTruthValue is not { } hasValue)
            return new Test.Member(access, inner);
        return new Test.Member(new(access.Owner, null), hasValue ? new Test.Not(new Test.IsNull()) : new Test.IsNull());
    }

    private Test ReadRecursive(IRecursivePatternOperation pattern)
    {
        var owner = pattern.MatchedType.Unwrapped();
        var syntax = pattern.Syntax as RecursivePatternSyntax;
        var namesOwner = syntax?.Type is not null;
        var parts = new List<Test> { ReadType(pattern, owner) };
        if (pattern.DeconstructSymbol is INamedTypeSymbol tupleInterface)
            parts.Add(ReadAsITuple(pattern, tupleInterface));
        else if (pattern.DeconstructionSubpatterns.Length > 0)
            parts.AddRange(ReadPositions(pattern, owner, namesOwner));
        foreach (var property in pattern.PropertySubpatterns)
        {
            parts.Add(
                property.Member is IMemberReferenceOperation { Member: IPropertySymbol or IFieldSymbol } reference
                    ? ReadMember(PropertyAccess(owner, reference.Member, namesOwner), Read(property.Pattern))
                    : Fail()
            );
        }

        return parts.Count == 1 ? parts[0] : new Test.All(parts);
    }

    private List<Test> ReadPositions(IRecursivePatternOperation pattern, ITypeSymbol owner, bool namesOwner)
    {
        var count = pattern.DeconstructionSubpatterns.Length;
        var deconstruct = pattern.DeconstructSymbol as IMethodSymbol;
        var outputs = deconstruct?.Parameters.Where(parameter => parameter.RefKind == RefKind.Out).ToList();
        if (
            count
            != (
                outputs?.Count
                ?? (owner is INamedTypeSymbol { IsTupleType: true } tuple ? tuple.TupleElements.Length : -1)
            )
        )
            return [Fail()];
        if (!positionsRead.TryGetValue(owner, out var known))
            positionsRead[owner] = known = [];
        var positions = known.Find(list =>
            list[0].NamesOwner == namesOwner
            && list.Count == count
            && SymbolEqualityComparer.Default.Equals(list[0].Deconstruct, deconstruct)
        );
        if (positions is null)
        {
            known.Add(positions = new(count));
            for (var position = 0; position < count; position++)
            {
                var member = deconstruct is null || outputs is null ? null : MemberAt(deconstruct, outputs[position]);
                positions.Add(
                    new(owner, member, position)
                    {
                        Positions = positions,
                        Deconstruct = deconstruct,
                        NamesOwner = namesOwner,
                    }
                );
            }
        }

        return positions.ConvertAll<Test>(access => new Test.Member(
            access,
            Read(pattern.DeconstructionSubpatterns[access.Position])
        ));
    }
}
