using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>List patterns. A slice is taken to be what it says, as the compiler takes it: a test on it is a test on the list.</summary>
internal sealed partial class PatternReader
{
    private PatternTest ReadList(IListPatternOperation pattern)
    {
        var owner = pattern.NarrowedType.Unwrapped();
        if (
            pattern.LengthSymbol is not IPropertySymbol length
            || (pattern.IndexerSymbol is not IPropertySymbol && owner is not IArrayTypeSymbol)
        )
            return Fail();
        var list = new ListAccess(new(owner, length) { IsListLength = true }, new(owner, pattern.IndexerSymbol, 0));
        return new PatternTest.All([new PatternTest.IsType(owner), ReadElements(pattern.Patterns, new(list, 0, 0))]);
    }

    private PatternTest ReadAsITuple(IRecursivePatternOperation pattern, INamedTypeSymbol tuple)
    {
        var properties = tuple.GetMembers().OfType<IPropertySymbol>().ToLookup(property => property.IsIndexer);
        if (
            properties[false].FirstOrDefault() is not { } length
            || properties[true].FirstOrDefault() is not { } indexer
        )
            return Fail();
        var list = new ListAccess(new(tuple, length) { IsListLength = true }, new(tuple, indexer, 0));
        return new PatternTest.All([new PatternTest.IsType(tuple), ReadElements(pattern.DeconstructionSubpatterns, new(list, 0, 0))]);
    }

    private PatternTest.All ReadElements(IReadOnlyList<IPatternOperation> patterns, ListWindow window)
    {
        var before = patterns.TakeWhile(pattern => pattern is not ISlicePatternOperation).Count();
        var slice = before < patterns.Count ? (ISlicePatternOperation)patterns[before] : null;
        var after = slice is null ? 0 : patterns.Count - before - 1;
        var parts = new List<PatternTest>
        {
            HasLength(
                window,
                slice is null ? BinaryOperatorKind.Equals : BinaryOperatorKind.GreaterThanOrEqual,
                before + after
            ),
        };
        for (var i = 0; i < patterns.Count; i++)
        {
            if (i != before)
                parts.Add(
                    new PatternTest.Element(
                        window.List,
                        i < before ? window.Before + i : i - patterns.Count - window.After,
                        Read(patterns[i])
                    )
                );
            else if (slice?.Pattern is { } inner)
                parts.Add(ReadSlice(slice, inner, new(window.List, window.Before + before, window.After + after)));
        }

        return new PatternTest.All(parts);
    }

    private PatternTest ReadSlice(ISlicePatternOperation slice, IPatternOperation pattern, ListWindow window)
    {
        var isBuiltIn = slice.InputType is IArrayTypeSymbol or { SpecialType: SpecialType.System_String };
        var type = (slice.SliceSymbol as IMethodSymbol)?.ReturnType ?? (slice.SliceSymbol as IPropertySymbol)?.Type;

        // A slice that may be null says nothing of the list, and one that is said not to be may still be tested for that.
        var mayBeNull =
            type is null || NullAnnotations.Of(type, slice.SliceSymbol) > NullRequirement.Excluded || SpellsNull(pattern);
        var isWildcard = pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };
        return isBuiltIn || isWildcard || !mayBeNull ? ReadSlice(pattern, window) : new PatternTest.Opaque();

        static bool SpellsNull(IPatternOperation pattern) =>
            pattern is IConstantPatternOperation constant
                ? IsNull(constant.Value)
                : pattern is INegatedPatternOperation or IBinaryPatternOperation
                    && pattern.ChildOperations.OfType<IPatternOperation>().Any(SpellsNull);
    }

    private PatternTest ReadSlice(IPatternOperation pattern, ListWindow window)
    {
        budget.Descend(++depth * NestingCost);
        var element = ListLengthMembers.ElementType(window.List.Element.Owner, window.List.Element.Member);
        var test = pattern switch
        {
            IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true } => PatternTest.Anything,
            ITypePatternOperation or IDeclarationPatternOperation when IsAlwaysOfType() => PatternTest.Anything,
            IListPatternOperation list
                when IsAlwaysOfType()
                    && element?.IsSameAs(ListLengthMembers.ElementType(list.NarrowedType, list.IndexerSymbol)) == true =>
                ReadElements(list.Patterns, window),
            IConstantPatternOperation constant when IsNull(constant.Value) => new PatternTest.Not(PatternTest.Anything),
            IConstantPatternOperation { Value.ConstantValue.Value: string text }
                when element?.SpecialType == SpecialType.System_Char => Spells(text, window, compilation),
            INegatedPatternOperation negated => ReadNot(negated.Pattern, operand => ReadSlice(operand, window)),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } chain => ReadOr(chain, operand =>
                ReadSlice(operand, window)
            ),
            IBinaryPatternOperation chain => new PatternTest.All([
                .. OrChains.Operands(chain).Select(operand => ReadSlice(operand, window)),
            ]),
            IRecursivePatternOperation { DeconstructionSubpatterns.IsEmpty: true } recursive when IsAlwaysOfType() =>
                new PatternTest.All([
                    .. recursive.PropertySubpatterns.Select(property => ReadSliceProperty(property, window)),
                ]),
            IPatternOperation => new PatternTest.Opaque(),
        };
        depth--;
        return test;

        bool IsAlwaysOfType() => compilation.IsAlways(pattern.InputType, pattern.NarrowedType);
    }

    private PatternTest ReadSliceProperty(IPropertySubpatternOperation property, ListWindow window)
    {
        var test = Read(property.Pattern);
        var isLength =
            property is { Member: IPropertyReferenceOperation { Property: var read }, Parent: IPatternOperation slice }
            && read.IsLengthOf(slice.NarrowedType);
        return isLength ? OfWholeList(test) : new PatternTest.Opaque();

        PatternTest OfWholeList(PatternTest ofSlice) =>
            ofSlice switch
            {
                // No list is longer than the greatest int.
                PatternTest.Compare { Constant: int length } compare => (long)window.Before + length + window.After
                <= int.MaxValue
                    ? HasLength(window, compare.Relation, length)
                : compare.Relation is BinaryOperatorKind.LessThan or BinaryOperatorKind.LessThanOrEqual ? PatternTest.Anything
                : new PatternTest.Not(PatternTest.Anything),
                PatternTest.Not not => new PatternTest.Not(OfWholeList(not.Operand)),
                PatternTest.All all => new PatternTest.All([.. all.Parts.Select(OfWholeList)]),
                PatternTest.AnyOf any => new PatternTest.AnyOf([.. any.Parts.Select(OfWholeList)], any.Syntax),
                PatternTest.Bind or PatternTest.IsType => PatternTest.Anything,
                PatternTest => new PatternTest.Opaque(),
            };
    }

    private PatternTest.Member HasLength(ListWindow window, BinaryOperatorKind relation, int length) =>
        HasLength(window, relation, length, compilation);

    private static PatternTest.Member HasLength(
        ListWindow window,
        BinaryOperatorKind relation,
        int length,
        Compilation compilation
    ) =>
        new(
            window.List.Length,
            new PatternTest.Compare(
                compilation.GetSpecialType(SpecialType.System_Int32),
                relation,
                window.Before + length + window.After
            )
        );

    /// <summary>A string constant as the list pattern that it is equal to.</summary>
    public static PatternTest.All Spells(string text, ListWindow window, Compilation compilation) =>
        new([
            HasLength(window, BinaryOperatorKind.Equals, text.Length, compilation),
            .. text.Select(
                (character, i) =>
                    new PatternTest.Element(
                        window.List,
                        window.Before + i,
                        new PatternTest.Compare(
                            compilation.GetSpecialType(SpecialType.System_Char),
                            BinaryOperatorKind.Equals,
                            character
                        )
                    )
            ),
        ]);
}

/// <summary>The part of a list that lies after some elements and before some others.</summary>
internal sealed record ListWindow(ListAccess List, int Before, int After);
