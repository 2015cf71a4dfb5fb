using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>The witnesses that one application of a fix writes.</summary>
/// <param name="Items">
/// The witnesses in order. An arm for each would be reached, after the existing clauses and the witnesses before it.
/// </param>
/// <param name="HasAllCases">False if more cases are missing than <see cref="WitnessOrder.MaxCases"/> allows.</param>
internal sealed record WitnessBatch(IReadOnlyList<Witness> Items, bool HasAllCases)
{
    /// <summary>Returns a count for a title: "3 arms", or "the first 1,000 arms" if more are missing.</summary>
    public string DescribeCount(long count, string noun) =>
        (HasAllCases ? "" : "the first ") + ProposedAction.FormatCount(count, noun);

    /// <summary>Returns the batch with only the witnesses that <see cref="EditSample"/> picks.</summary>
    public WitnessBatch TakeSample() => this with { Items = EditSample.ChooseFrom(Items) };

    public WitnessBatch Where(Func<Witness, bool> predicate) => this with { Items = [.. Items.Where(predicate)] };
}
