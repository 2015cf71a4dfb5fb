using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Binding;

/// <summary>Reads list patterns, such as <c>[1, .., var last]</c>, as tests of a length and of elements.</summary>
/// <remarks>
/// Like the compiler, this assumes that a slice holds exactly the elements that it stands for. A test of a slice is
/// therefore a test of the list: <c>[1, .. [2, 3]]</c> matches the same lists as <c>[1, 2, 3]</c>.
/// </remarks>
internal sealed class ListPatternReader(PatternReader reader, Compilation compilation)
{
    /// <summary>Reads a list pattern, leaving any variable that it declares for the list to the caller.</summary>
    public PatternTest Read(IListPatternOperation pattern)
    {
        var listType = pattern.NarrowedType.UnwrapNullable();
        var canBeIndexed = pattern.IndexerSymbol is IPropertySymbol || listType is IArrayTypeSymbol;
        if (pattern.LengthSymbol is not IPropertySymbol length || !canBeIndexed)
            return reader.Fail();
        return ReadWholeList(listType, length, pattern.IndexerSymbol, pattern.Patterns);
    }

    /// <summary>
    /// Reads a positional pattern that is matched through <c>ITuple</c>, such as <c>(1, 2)</c> on an <c>object</c>. It
    /// tests a length and calls an indexer, just as a list pattern does.
    /// </summary>
    public PatternTest ReadITuple(IRecursivePatternOperation pattern, INamedTypeSymbol tupleInterface)
    {
        var properties = tupleInterface.GetMembers().OfType<IPropertySymbol>();
        var length = properties.FirstOrDefault(property => !property.IsIndexer);
        var indexer = properties.FirstOrDefault(property => property.IsIndexer);
        if (length is null || indexer is null)
            return reader.Fail();
        return ReadWholeList(tupleInterface, length, indexer, pattern.DeconstructionSubpatterns);
    }

    /// <summary>Whether a pattern is <c>null</c>, or has it as an operand of its logical patterns.</summary>
    private static bool MentionsNull(IPatternOperation pattern) =>
        pattern switch
        {
            IConstantPatternOperation constant => PatternReader.IsNullConstant(constant.Value),
            INegatedPatternOperation or IBinaryPatternOperation => pattern
                .ChildOperations.OfType<IPatternOperation>()
                .Any(MentionsNull),
            IPatternOperation => false,
        };

    /// <summary>
    /// Whether the member that makes a slice may return null. One that is annotated as non-null counts too if the
    /// slice's pattern tests for null all the same.
    /// </summary>
    private static bool SliceMayBeNull(ISymbol? sliceMember, IPatternOperation pattern)
    {
        var type = (sliceMember as IMethodSymbol)?.ReturnType ?? (sliceMember as IPropertySymbol)?.Type;
        return type is null
            || NullAnnotations.RequirementOf(type, sliceMember) > NullRequirement.Excluded
            || MentionsNull(pattern);
    }

    private PatternTest.All ReadWholeList(
        ITypeSymbol listType,
        IPropertySymbol length,
        ISymbol? indexer,
        IReadOnlyList<IPatternOperation> patterns
    )
    {
        var list = new ListAccess(
            Length: new(listType, length) { IsListLength = true },
            Element: new(listType, indexer, position: 0)
        );
        return new([new PatternTest.IsType(listType), ReadElements(patterns, new(list, Before: 0, After: 0))]);
    }

    /// <summary>Reads the subpatterns between one pair of brackets, and the length that they require.</summary>
    private PatternTest.All ReadElements(IReadOnlyList<IPatternOperation> patterns, ListWindow window)
    {
        // Without a slice, every subpattern counts as standing before it.
        var countBefore = patterns.TakeWhile(pattern => pattern is not ISlicePatternOperation).Count();
        var slice = countBefore < patterns.Count ? (ISlicePatternOperation)patterns[countBefore] : null;
        var countAfter = slice is null ? 0 : patterns.Count - countBefore - 1;

        var relation = slice is null ? BinaryOperatorKind.Equals : BinaryOperatorKind.GreaterThanOrEqual;
        var parts = new List<PatternTest> { window.CreateLengthTest(relation, countBefore + countAfter, compilation) };
        for (var i = 0; i < patterns.Count; i++)
        {
            if (i != countBefore)
            {
                // An element after the slice has a negative position, which counts from the end of the list.
                var position = i < countBefore ? window.Before + i : i - patterns.Count - window.After;
                parts.Add(new PatternTest.Element(window.List, position, reader.Read(patterns[i])));
            }
            else if (slice?.Pattern is { } slicePattern)
            {
                var sliceWindow = new ListWindow(window.List, window.Before + countBefore, window.After + countAfter);
                parts.Add(ReadSlice(slice, slicePattern, sliceWindow));
            }
        }

        return new PatternTest.All(parts);
    }

    /// <summary>
    /// Reads <c>.. pattern</c>. The result is opaque if the slice may be null, since a test of a null slice says
    /// nothing about the list. The slices of arrays and strings never are.
    /// </summary>
    private PatternTest ReadSlice(ISlicePatternOperation slice, IPatternOperation pattern, ListWindow window)
    {
        var isBuiltIn = slice.InputType is IArrayTypeSymbol or { SpecialType: SpecialType.System_String };
        var isWildcard = pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };
        if (!isBuiltIn && !isWildcard && SliceMayBeNull(slice.SliceSymbol, pattern))
            return new PatternTest.Opaque();
        return ReadSlicePattern(pattern, window);
    }

    /// <summary>Reads a pattern on a non-null slice as a test of the whole list, or else as opaque.</summary>
    private PatternTest ReadSlicePattern(IPatternOperation pattern, ListWindow window)
    {
        reader.EnterPattern();
        var elementType = ListLengthMembers.ElementType(window.List.Element.Owner, window.List.Element.Member);
        var test = pattern switch
        {
            IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true } => PatternTest.Anything,
            ITypePatternOperation or IDeclarationPatternOperation when TypeTestAlwaysPasses() => PatternTest.Anything,
            IListPatternOperation list when TypeTestAlwaysPasses() && HasSameElementType(list) => ReadElements(
                list.Patterns,
                window
            ),
            IConstantPatternOperation constant when PatternReader.IsNullConstant(constant.Value) => new PatternTest.Not(
                PatternTest.Anything
            ),
            IConstantPatternOperation { Value.ConstantValue.Value: string text }
                when elementType?.SpecialType == SpecialType.System_Char => PatternReader.ReadStringAsList(
                text,
                window,
                compilation
            ),
            INegatedPatternOperation negated => reader.ReadNot(negated.Pattern, ReadOperand),
            IBinaryPatternOperation { OperatorKind: BinaryOperatorKind.Or } chain => reader.ReadOr(chain, ReadOperand),
            IBinaryPatternOperation chain => new PatternTest.All([.. OrChains.Operands(chain).Select(ReadOperand)]),
            IRecursivePatternOperation { DeconstructionSubpatterns.IsEmpty: true } recursive
                when TypeTestAlwaysPasses() => new PatternTest.All([
                .. recursive.PropertySubpatterns.Select(property => ReadSliceProperty(property, window)),
            ]),
            IPatternOperation => new PatternTest.Opaque(),
        };
        reader.LeavePattern();
        return test;

        PatternTest ReadOperand(IPatternOperation operand) => ReadSlicePattern(operand, window);

        bool TypeTestAlwaysPasses() => compilation.AlwaysPassesTypeTest(pattern.InputType, pattern.NarrowedType);

        bool HasSameElementType(IListPatternOperation list) =>
            elementType is not null
            && elementType.IsSameAs(ListLengthMembers.ElementType(list.NarrowedType, list.IndexerSymbol));
    }

    /// <summary>Reads one property of a slice, as in <c>.. { Length: 2 }</c>. All but the length are opaque.</summary>
    private PatternTest ReadSliceProperty(IPropertySubpatternOperation subpattern, ListWindow window)
    {
        // The subpattern is read even if the result is opaque, so that an error in it is noticed.
        var test = reader.Read(subpattern.Pattern);
        var isLength =
            subpattern is { Member: IPropertyReferenceOperation reference, Parent: IPatternOperation slicePattern }
            && reference.Property.IsLengthOf(slicePattern.NarrowedType);
        return isLength ? ToTestOfList(test, window) : new PatternTest.Opaque();
    }

    /// <summary>Turns a test of a slice's length into a test of the whole list.</summary>
    private PatternTest ToTestOfList(PatternTest lengthTest, ListWindow window) =>
        lengthTest switch
        {
            PatternTest.Compare { Constant: int length } compare => CompareSliceLength(
                compare.Relation,
                length,
                window
            ),
            PatternTest.Not not => new PatternTest.Not(ToTestOfList(not.Operand, window)),
            PatternTest.All all => new PatternTest.All([.. all.Parts.Select(part => ToTestOfList(part, window))]),
            PatternTest.AnyOf any => new PatternTest.AnyOf(
                [.. any.Parts.Select(part => ToTestOfList(part, window))],
                any.Syntax
            ),
            PatternTest.Bind or PatternTest.IsType => PatternTest.Anything,
            PatternTest => new PatternTest.Opaque(),
        };

    private PatternTest CompareSliceLength(BinaryOperatorKind relation, int length, ListWindow window)
    {
        if ((long)window.Before + length + window.After <= int.MaxValue)
            return window.CreateLengthTest(relation, length, compilation);

        // No list is longer than int.MaxValue, so the slice is always shorter than this length.
        return relation is BinaryOperatorKind.LessThan or BinaryOperatorKind.LessThanOrEqual
            ? PatternTest.Anything
            : new PatternTest.Not(PatternTest.Anything);
    }
}
