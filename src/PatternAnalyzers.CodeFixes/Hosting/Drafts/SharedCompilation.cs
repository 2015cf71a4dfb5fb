using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Binds the edits of many members of one file in one compilation, so that Fix All takes linear time.
/// </summary>
/// <remarks>
/// An edit tries a few versions of its member, one after the other. A compilation for each would build the symbols of
/// all the other members again. So the edits are run in rounds:
/// <list type="number">
/// <item>
/// Each edit runs until it asks for a version that is not bound yet. <see cref="NotYetBoundException"/> stops it.
/// </item>
/// <item><see cref="BindWanted"/> writes all the wanted versions into one file, and makes one compilation of it.</item>
/// <item>Each edit starts again, finds its version, and gets one step further.</item>
/// </list>
/// This is sound because an edit changes no signature, and so means nothing to another member.
/// </remarks>
/// <param name="file">The file before any of the edits.</param>
internal sealed class SharedCompilation(SwitchDraft file)
{
    private readonly Dictionary<(TextSpan Member, string Text), SwitchDraft> bound = [];
    private readonly List<Wanted> wanted = [];

    /// <summary>A switch whose edits will be bound here. No other switch of its member may be opened.</summary>
    public SwitchDraft Open(int keyword, TextSpan member) => file.Of(file.Model, keyword, new(this, member, member));

    /// <summary>The draft with another text for its member.</summary>
    /// <exception cref="NotYetBoundException">
    /// That version will be there after the next <see cref="BindWanted"/>.
    /// </exception>
    public SwitchDraft Version(Excerpt excerpt, int keyword, string text)
    {
        if (bound.TryGetValue((excerpt.Original, text), out var draft))
            return draft;
        wanted.Add(new(excerpt.Original, text, keyword - excerpt.Current.Start));
        throw new NotYetBoundException();
    }

    public void BindWanted()
    {
        if (wanted.Count > 0)
            Bind([.. wanted.OrderBy(version => version.Member.Start)]);
        wanted.Clear();
    }

    private void Bind(List<Wanted> versions)
    {
        var changes = versions.Select(version => new TextChange(version.Member, version.Text));
        var model = file.With(file.Text.WithChanges(changes)).Model;

        // A syntax error in one member can change how the next is parsed.
        if (versions.Count > 1 && SyntaxErrorCount(model) > SyntaxErrorCount(file.Model))
        {
            Bind(versions.GetRange(0, versions.Count / 2));
            Bind(versions.GetRange(versions.Count / 2, versions.Count - (versions.Count / 2)));
            return;
        }

        var shift = 0;
        foreach (var (member, text, keywordOffset) in versions)
        {
            var current = new TextSpan(member.Start + shift, text.Length);
            bound[(member, text)] = file.Of(model, current.Start + keywordOffset, new(this, member, current));
            shift += text.Length - member.Length;
        }
    }

    private int SyntaxErrorCount(SemanticModel model) =>
        model.SyntaxTree.GetDiagnostics(file.Cancellation).Count(found => found.Severity == DiagnosticSeverity.Error);

    private sealed record Wanted(TextSpan Member, string Text, int KeywordOffset);
}

/// <summary>The member that a draft may edit, in a file where the others have edits of their own.</summary>
/// <param name="Binding">What binds its edits.</param>
/// <param name="Original">Where the member was before any edit.</param>
/// <param name="Current">Where it is in the draft's text.</param>
internal sealed record Excerpt(SharedCompilation Binding, TextSpan Original, TextSpan Current);

internal sealed class NotYetBoundException() : Exception("This version of the member is bound in the next round.");
