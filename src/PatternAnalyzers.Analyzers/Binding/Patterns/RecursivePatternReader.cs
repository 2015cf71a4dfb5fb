using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>
/// Reads what Roslyn calls recursive patterns: positional ones such as <c>Point(0, _)</c>, and property patterns such
/// as <c>Point { X: 0 }</c>.
/// </summary>
internal sealed class RecursivePatternReader(PatternReader reader)
{
    // The arms for one type usually stand together. A longer search would make a switch over many types quadratic.
    private const int MaxCacheEntriesSearched = 8;

    // Arms that deconstruct a value in the same way share one list of positions. That way a wide tuple's type is
    // compared once for each arm, and not once for each element.
    private List<List<MemberAccess>>? positionsCache;

    /// <summary>Reads the type test and the subpatterns, leaving the variable after them to the caller.</summary>
    public PatternTest Read(IRecursivePatternOperation pattern)
    {
        var owner = pattern.MatchedType.UnwrapNullable();
        if (IsEmptyBraces(pattern))
            return new PatternTest.IsType(owner) { IsNullTest = true };

        var subpatternCount = pattern.DeconstructionSubpatterns.Length + pattern.PropertySubpatterns.Length;
        var parts = new List<PatternTest>(1 + subpatternCount) { reader.ReadType(pattern, owner) };
        if (pattern.DeconstructSymbol is INamedTypeSymbol tupleInterface)
            parts.Add(reader.ListReader.ReadITuple(pattern, tupleInterface));
        else if (pattern.DeconstructionSubpatterns.Length > 0)
            AddPositionTests(parts, pattern, owner);
        foreach (var subpattern in pattern.PropertySubpatterns)
            parts.Add(ReadProperty(subpattern, pattern, owner));

        return parts.Count == 1 ? parts[0] : new PatternTest.All(parts);
    }

    private static bool IsEmptyBraces(IRecursivePatternOperation pattern) =>
        pattern.Syntax
            is RecursivePatternSyntax
        {
            Type: null,
            PositionalPatternClause: null,
            PropertyPatternClause.Subpatterns.Count: 0
        };

    /// <summary>Whether the pattern writes its type, as <c>Point(0, _)</c> does and <c>(0, _)</c> does not.</summary>
    private static bool NamesItsType(IRecursivePatternOperation pattern) =>
        pattern.Syntax is RecursivePatternSyntax { Type: not null };

    /// <summary>
    /// Creates an access for each position of a <c>Deconstruct</c> or a tuple. The list is empty if the pattern has
    /// neither.
    /// </summary>
    private static List<MemberAccess> CreatePositions(IRecursivePatternOperation pattern, ITypeSymbol owner)
    {
        var deconstruct = pattern.DeconstructSymbol as IMethodSymbol;
        var namesOwner = NamesItsType(pattern);
        var positions = new List<MemberAccess>();
        if (deconstruct is not null)
        {
            foreach (var parameter in deconstruct.Parameters)
            {
                if (parameter.RefKind == RefKind.Out)
                    AddPosition(MemberAccess.FindMemberForPosition(deconstruct, parameter));
            }
        }
        else if (owner is INamedTypeSymbol { IsTupleType: true, TupleElements.Length: var count })
        {
            while (positions.Count < count)
                AddPosition(member: null);
        }

        return positions;

        void AddPosition(ISymbol? member) =>
            positions.Add(
                new(owner, member, positions.Count)
                {
                    Positions = positions,
                    Deconstruct = deconstruct,
                    NamesOwner = namesOwner,
                }
            );
    }

    /// <summary>Reads one subpattern in braces, such as <c>X: 0</c>.</summary>
    private PatternTest ReadProperty(
        IPropertySubpatternOperation subpattern,
        IRecursivePatternOperation pattern,
        ITypeSymbol owner
    )
    {
        if (subpattern.Member is not IMemberReferenceOperation { Member: IPropertySymbol or IFieldSymbol } reference)
            return reader.Fail();

        var access = MemberAccess.ForProperty(owner, reference.Member, NamesItsType(pattern));
        var inner = reader.Read(subpattern.Pattern);

        // The compiler itself reads a union's HasValue in place of comparing its Value with null, so the two agree.
        if (access.Member.IsHasValuePropertyOfUnion(owner) && inner.MatchedBool is { } hasValue)
        {
            PatternTest nullTest = hasValue ? new PatternTest.Not(new PatternTest.IsNull()) : new PatternTest.IsNull();
            return new PatternTest.Member(MemberAccess.ForUnionContents(owner), nullTest);
        }

        return new PatternTest.Member(access, inner) { Syntax = subpattern.Pattern.Syntax as PatternSyntax };
    }

    /// <summary>Adds a test for each subpattern in parentheses. It fails if there are too many or too few.</summary>
    private void AddPositionTests(List<PatternTest> parts, IRecursivePatternOperation pattern, ITypeSymbol owner)
    {
        var subpatterns = pattern.DeconstructionSubpatterns;
        var positions = GetOrCreatePositions(pattern, owner);
        if (positions.Count != subpatterns.Length)
            parts.Add(reader.Fail());
        for (var i = 0; i < positions.Count && i < subpatterns.Length; i++)
        {
            var inner = reader.Read(subpatterns[i]);
            parts.Add(new PatternTest.Member(positions[i], inner) { Syntax = subpatterns[i].Syntax as PatternSyntax });
        }
    }

    private List<MemberAccess> GetOrCreatePositions(IRecursivePatternOperation pattern, ITypeSymbol owner)
    {
        var deconstruct = pattern.DeconstructSymbol as IMethodSymbol;
        var namesOwner = NamesItsType(pattern);
        positionsCache ??= [];
        for (var i = positionsCache.Count - 1; i >= 0 && i >= positionsCache.Count - MaxCacheEntriesSearched; i--)
        {
            var first = positionsCache[i][0];
            if (
                first.NamesOwner == namesOwner
                && SymbolEqualityComparer.Default.Equals(first.Deconstruct, deconstruct)
                && SymbolEqualityComparer.IncludeNullability.Equals(first.Owner, owner)
            )
                return positionsCache[i];
        }

        var positions = CreatePositions(pattern, owner);
        if (positions.Count > 0)
            positionsCache.Add(positions);
        return positions;
    }
}
