using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Core;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Matrix;

/// <summary>
/// Plans the slots for the length and the elements of a value that list patterns test. It also keeps a string's text,
/// length and characters consistent with each other.
/// </summary>
/// <param name="owner">The slot of the list or string.</param>
/// <param name="context">The source of type information, and the budget.</param>
internal sealed class ListPlans(Slot owner, TypeContext context)
{
    private readonly SlotPlan ownerPlan = owner.Plan;

    /// <summary>Returns how far the tests reach from the start of the list: 2 for <c>[_, 1, .., 9]</c>.</summary>
    public static int PrefixLengthOf(List<PatternTest.Element> tests) =>
        Math.Max(0, tests.Max(test => test.Position) + 1);

    /// <summary>
    /// Where list patterns test a string's characters, makes each constant such as <c>"ab"</c> stand for
    /// <c>['a', 'b']</c>. Both kinds of pattern then use the same columns.
    /// </summary>
    public void ReplaceStringsWithListPatterns()
    {
        // The loop adds comparisons to the plan, so it goes over a copy.
        foreach (var comparison in ownerPlan.Comparisons.ToList())
        {
            if (comparison.Constant is not string text)
                continue;
            var characterTest = ownerPlan.ElementTests.FirstOrDefault(test =>
                test.List.Length.Owner.IsSameAs(comparison.Type)
            );
            if (characterTest is null)
                continue;
            var listPattern = new PatternTest.All([
                new PatternTest.IsType(comparison.Type),
                PatternReader.ReadStringAsList(text, new(characterTest.List, 0, 0), context.Compilation),
            ]);
            owner.SetListPatternFor(comparison, listPattern);
            ownerPlan.Add(listPattern, context.Budget);
        }
    }

    /// <summary>
    /// Returns the element tests that go with one length member, in one group for each indexer that they use.
    /// </summary>
    public List<List<PatternTest.Element>> GroupElementTests(MemberGroup length, MemberMerging merging)
    {
        var lengthAccesses = new HashSet<MemberAccess>(length.Accesses);
        return ownerPlan
            .ElementTests.Where(test => lengthAccesses.Contains(test.List.Length))
            .GroupBy(test => KeyOfIndexer(test.List.Element, merging))
            .Select(group => group.ToList())
            .ToList();
    }

    /// <summary>
    /// Adds comparisons to the plan of a length, so that its column has a constructor for each length that matters:
    /// those up to the point where the prefix and the suffix no longer overlap, and that of each string constant.
    /// </summary>
    public void AddLengthComparisons(SlotPlan lengthPlan, List<List<PatternTest.Element>> testGroups)
    {
        var textLengths = ownerPlan
            .Comparisons.Select(test => test.Constant)
            .OfType<string>()
            .Select(text => text.Length);
        var longest = testGroups
            .Select(tests => PrefixLengthOf(tests) + SuffixLengthOf(tests))
            .DefaultIfEmpty(-1)
            .Max();
        foreach (var length in Enumerable.Range(0, longest + 1).Concat(textLengths))
            lengthPlan.Add(new PatternTest.Compare(lengthPlan.Type, BinaryOperatorKind.Equals, length), context.Budget);
    }

    /// <summary>
    /// Returns a plan for each element of the prefix, in order, and then for each that is tested from the end.
    /// </summary>
    public IEnumerable<(int Position, SlotPlan Plan)> CreateElementPlans(
        ListSlots list,
        List<PatternTest.Element> tests,
        List<ListAccess> accesses
    )
    {
        var testsByPosition = tests.ToLookup(test => test.Position, test => test.Inner);
        var positionsFromEnd = testsByPosition
            .Select(group => group.Key)
            .Where(position => position < 0)
            .OrderBy(position => position)
            .ToList();
        foreach (var position in Enumerable.Range(0, list.PrefixLength).Concat(positionsFromEnd))
        {
            var plan = MemberPlans.CreateFromAccesses(
                ownerPlan,
                accesses.ConvertAll(access => access.Element),
                context
            );
            var minLength = position < 0 ? list.PrefixLength - position : position + 1;
            var longEnough = list.LengthColumn.ConstructorsWhere(BinaryOperatorKind.GreaterThanOrEqual, minLength);
            plan.ExistsWhen = Pattern.Both(
                list.Length.Slot.Plan.ExistsWhen,
                new Pattern.Is(list.LengthColumn, longEnough)
            );

            // In a short list, what is tested from the end may be any element of the prefix.
            var testsFromEnd = position < 0 ? [] : positionsFromEnd.SelectMany(fromEnd => testsByPosition[fromEnd]);
            plan.AddEach([.. testsByPosition[position], .. testsFromEnd], context.Budget);
            yield return (position, plan);
        }
    }

    /// <summary>
    /// Returns the combinations of text and length that no string has, such as <c>"ab"</c> with a length other than 2,
    /// or length 0 with a text other than <c>""</c>.
    /// </summary>
    public IEnumerable<Pattern> FindImpossibleLengths(MemberSlot length)
    {
        owner.ValueColumns.TryGetValue(length.Accesses[0].Owner, out var column);
        if (column is not TextColumn textColumn)
            yield break;
        var lengthColumn = length.Slot.ValueColumns.Values.Single();
        var exists = length.Slot.Plan.ExistsWhen;
        foreach (var text in textColumn.Texts)
        {
            var hasText = new Pattern.Is(textColumn, textColumn.ConstructorsWhere(BinaryOperatorKind.Equals, text));
            var hasLength = new Pattern.Is(
                lengthColumn,
                lengthColumn.ConstructorsWhere(BinaryOperatorKind.Equals, text.Length)
            );
            yield return new Pattern.And([exists, hasText, new Pattern.Not(hasLength)]);
            if (text.Length == 0)
                yield return new Pattern.And([exists, new Pattern.Not(hasText), hasLength]);
        }
    }

    /// <summary>Returns how far the tests reach from the end of the list: 1 for <c>[_, 1, .., 9]</c>.</summary>
    private static int SuffixLengthOf(List<PatternTest.Element> tests) =>
        -Math.Min(0, tests.Min(test => test.Position));

    /// <summary>Returns a key that is equal for indexers that count as reading the same elements.</summary>
    private static MemberKey KeyOfIndexer(MemberAccess indexer, MemberMerging merging)
    {
        if (
            merging == MemberMerging.Assumed
            && ListLengthMembers.ElementType(indexer.Owner, indexer.Member) is { } elementType
        )
            return new(null, elementType, 0);
        return indexer.Keys().Last();
    }
}
