using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Adds a clause for each of some given cases, whether or not the switch has a catch-all.</summary>
/// <remarks>
/// <para>This class only chooses the edit. With a catch-all, <see cref="NameCasesEdit"/> copies its body:</para>
/// <code>
/// before: vehicle switch { Bike => 0, _ => 1 }
/// after:  vehicle switch { Bike => 0, Car => 1, Truck => 1, _ => 1 }
/// </code>
/// <para>Without one, <see cref="AddClausesEdit"/> leaves the bodies for the user to write:</para>
/// <code>
/// before: tool switch { Saw or Awl => 1 }
/// after:  tool switch { Saw or Awl => 1, Drill => throw new NotImplementedException() }
/// </code>
/// </remarks>
internal static class AddCasesEdit
{
    /// <summary>Returns the one action that adds the cases, or none if they cannot be added.</summary>
    public static IEnumerable<ProposedAction> Propose(SwitchDraft draft, MissingCases missing, string key, string title)
    {
        if (missing.Coverage.CatchAllSyntax is null)
        {
            var edit = new AddClausesEdit(draft, missing, GapKind.MaybeIntended);
            return edit.ClauseCount > 0 ? [edit.Propose(key, title)] : [];
        }

        var actions = new NameCasesEdit(draft, missing).Propose().ToList();
        if (actions.Find(action => action.Key == NameCasesEdit.OneByOneKey) is { } oneByOne)
            return [oneByOne with { Key = key, Title = title }];

        // The cases must share a body, as in "A or B or _". The action keeps its own title, which says so.
        return actions.Select(action => action with { Key = key });
    }
}
