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
/// <item>
/// <see cref="BindRequestedVersions"/> writes all those versions into one file, and makes one compilation of it.
/// </item>
/// <item>Each edit starts again from its beginning, finds its version bound, and gets one step further.</item>
/// </list>
/// This is sound because an edit changes no signature, and so cannot affect how another member binds.
/// </remarks>
/// <param name="originalFile">A draft of the file before any of the edits.</param>
internal sealed class SharedCompilation(SwitchDraft originalFile)
{
    private readonly Dictionary<(TextSpan MemberSpan, string Text), SwitchDraft> boundVersions = [];
    private readonly List<MemberVersion> requestedVersions = [];

    /// <summary>
    /// Returns a draft of a switch whose edits will be bound here. No other switch of its member may be opened.
    /// </summary>
    public SwitchDraft Open(int keywordPosition, TextSpan memberSpan) =>
        originalFile.ForVersion(originalFile.Model, keywordPosition, new(this, memberSpan, memberSpan));

    /// <summary>
    /// Returns the draft in which a member has a new text. <paramref name="keywordPosition"/> is that of the switch in
    /// the draft that <paramref name="member"/> belongs to.
    /// </summary>
    /// <exception cref="NotYetBoundException">
    /// The version is new. It will be there after the next <see cref="BindRequestedVersions"/>.
    /// </exception>
    public SwitchDraft GetOrRequestVersion(EditableMember member, int keywordPosition, string newText)
    {
        if (boundVersions.TryGetValue((member.OriginalSpan, newText), out var draft))
            return draft;
        requestedVersions.Add(new(member.OriginalSpan, newText, keywordPosition - member.CurrentSpan.Start));
        throw new NotYetBoundException();
    }

    /// <summary>Ends a round, by binding every version that was requested in it.</summary>
    public void BindRequestedVersions()
    {
        if (requestedVersions.Count > 0)
            Bind([.. requestedVersions.OrderBy(version => version.OriginalSpan.Start)]);
        requestedVersions.Clear();
    }

    /// <summary>Binds versions of different members, which must be in the order of the text.</summary>
    private void Bind(List<MemberVersion> versions)
    {
        var changes = versions.Select(version => new TextChange(version.OriginalSpan, version.Text));
        var model = originalFile.WithEditableText(originalFile.Text.WithChanges(changes)).Model;

        // A syntax error in one member can change how the next is parsed, so halve the list until that member is alone.
        if (versions.Count > 1 && CountSyntaxErrors(model) > CountSyntaxErrors(originalFile.Model))
        {
            var half = versions.Count / 2;
            Bind(versions.GetRange(0, half));
            Bind(versions.GetRange(half, versions.Count - half));
            return;
        }

        var charactersAdded = 0;
        foreach (var (originalSpan, text, keywordOffset) in versions)
        {
            var currentSpan = new TextSpan(originalSpan.Start + charactersAdded, text.Length);
            var member = new EditableMember(this, originalSpan, currentSpan);
            boundVersions[(originalSpan, text)] = originalFile.ForVersion(
                model,
                currentSpan.Start + keywordOffset,
                member
            );
            charactersAdded += text.Length - originalSpan.Length;
        }
    }

    private int CountSyntaxErrors(SemanticModel model) =>
        model
            .SyntaxTree.GetDiagnostics(originalFile.Cancellation)
            .Count(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    /// <summary>A new text for a member, and how far into that text the switch's keyword is.</summary>
    private sealed record MemberVersion(TextSpan OriginalSpan, string Text, int KeywordOffset);
}

/// <summary>
/// The one member that a draft may edit during Fix All, while the file's other members have edits of their own.
/// </summary>
/// <param name="Compilation">The compilation that binds the edits of all those members.</param>
/// <param name="OriginalSpan">Where the member was before any of the edits.</param>
/// <param name="CurrentSpan">Where it is in the draft's text.</param>
internal sealed record EditableMember(SharedCompilation Compilation, TextSpan OriginalSpan, TextSpan CurrentSpan);

/// <summary>Stops an edit until the next round of a <see cref="SharedCompilation"/>. It is not an error.</summary>
internal sealed class NotYetBoundException() : Exception("This version of the member is bound in the next round.");
