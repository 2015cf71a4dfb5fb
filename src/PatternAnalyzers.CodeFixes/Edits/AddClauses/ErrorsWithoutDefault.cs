using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>The errors that the compiler gives because it allows for a value that no section takes.</summary>
/// <example>
/// <code>
/// int code;
/// switch (coin) { case Heads: code = 1; break; case Tails: code = 2; break; }
/// return code; // CS0165
/// </code>
/// </example>
internal static class ErrorsWithoutDefault
{
    public static readonly string[] Ids =
    [
        "CS0161", // The end of a method is reached without a result,
        "CS1643", // or that of a lambda.
        "CS0163", // The end of an outer switch's section is reached,
        "CS8070", // or that of its last one.
        "CS0165", // A local is read unassigned,
        "CS0170", // or a field of it,
        "CS0269", // or an out parameter.
        "CS0177", // A method returns with an out parameter unassigned.
    ];

    private const string UnreachableCode = "CS0162";

    /// <summary>
    /// Those in the member that holds a switch, whatever their cause. One inside the switch, as on a label that has no
    /// statements yet, is not for want of a <c>default</c>.
    /// </summary>
    public static IEnumerable<Diagnostic> In(SwitchDraft draft) =>
        draft.Diagnostics.Where(diagnostic =>
            Ids.Contains(diagnostic.Id) && !draft.Node.Span.Contains(diagnostic.Location.SourceSpan)
        );

    /// <summary>Whether a <c>default</c> that throws would take one away, or help to.</summary>
    public static bool AreCausedBy(SwitchDraft draft)
    {
        if (draft.Node is not SwitchStatementSyntax { Sections.Count: > 0 } || !In(draft).Any())
            return false;
        var closed = draft.With(ClauseList.Of(draft).Append(["_"], "throw null;"));

        // Code that only such a value reaches is there to deal with it, and its errors are its own.
        if (closed.HasMoreOf(diagnostic => diagnostic.Id == UnreachableCode, draft))
            return false;
        if (In(closed).Count() < In(draft).Count())
            return true;

        // With a switch in each branch of an "if", the error goes only when all of them have their default.
        return AssignedAfter(closed).Except(AssignedAfter(draft)).Any(name => IsReported(name, draft));
    }

    /// <summary>Rules out, by its words alone, a statement that never mentions the variable of an error.</summary>
    public static bool MayBeCausedBy(SwitchStatementSyntax statement, SyntaxToken reported) =>
        reported.Parent is not IdentifierNameSyntax
        || statement.DescendantTokens().Any(token => token.ValueText == reported.ValueText);

    private static IEnumerable<string> AssignedAfter(SwitchDraft draft) =>
        draft.Model.AnalyzeDataFlow(draft.Node) is { Succeeded: true } flow
            ? flow.DefinitelyAssignedOnExit.Select(variable => variable.Name)
            : [];

    // CS0177 stands on the function or on a "return", so only its message tells the parameter.
    private static bool IsReported(string name, SwitchDraft draft) =>
        In(draft).Any(error => error.GetMessage(CultureInfo.InvariantCulture).Contains($"'{name}'"));
}
