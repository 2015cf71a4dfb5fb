using System.Globalization;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Finds the errors that the compiler gives because it assumes that a value can get past a switch statement with no
/// <c>default</c>, even a complete one.
/// </summary>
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
        "CS0161", // The end of a method is reached without a result.
        "CS1643", // The end of a lambda is reached without a result.
        "CS0163", // The end of an outer switch's section is reached.
        "CS8070", // The end of an outer switch's last section is reached.
        "CS0165", // A local is read before it is assigned.
        "CS0170", // A field of a struct is read before it is assigned.
        "CS0269", // An out parameter is read before it is assigned.
        "CS0177", // A method returns with an out parameter unassigned.
    ];

    private const string UnreachableCodeId = "CS0162";

    /// <summary>
    /// Returns the errors with one of the <see cref="Ids"/> in the member that contains a switch, whatever their cause.
    /// Those inside the switch, as on a label with no statements yet, are left out: no <c>default</c> would mend them.
    /// </summary>
    public static IEnumerable<Diagnostic> FindAround(SwitchDraft draft) =>
        draft.Diagnostics.Where(diagnostic =>
            Ids.Contains(diagnostic.Id) && !draft.Node.Span.Contains(diagnostic.Location.SourceSpan)
        );

    /// <summary>
    /// Whether adding a <c>default</c> that throws would remove one of these errors, or would assign a variable that
    /// one of them is about.
    /// </summary>
    public static bool AreCausedBy(SwitchDraft draft)
    {
        if (draft.Node is not SwitchStatementSyntax { Sections.Count: > 0 } || !FindAround(draft).Any())
            return false;
        var withDefault = draft.WithChanges(ClauseList.Create(draft).Append(["_"], "throw null;"));

        // Code that the default makes unreachable is there to deal with the other values, and its errors are its own.
        if (withDefault.HasMoreDiagnostics(diagnostic => diagnostic.Id == UnreachableCodeId, draft))
            return false;
        if (FindAround(withDefault).Count() < FindAround(draft).Count())
            return true;

        // With a switch in each branch of an "if", the error goes only when all of them have their default.
        var newlyAssigned = FindVariablesAssignedAfter(withDefault).Except(FindVariablesAssignedAfter(draft));
        return newlyAssigned.Any(name => HasErrorAbout(name, draft));
    }

    /// <summary>
    /// Returns false if an error is reported on a variable that the statement never mentions. This check binds nothing,
    /// so it can come before <see cref="AreCausedBy"/>.
    /// </summary>
    public static bool MayBeCausedBy(SwitchStatementSyntax statement, SyntaxToken reportedToken) =>
        reportedToken.Parent is not IdentifierNameSyntax
        || statement.DescendantTokens().Any(token => token.ValueText == reportedToken.ValueText);

    /// <summary>Returns the names of the variables that are definitely assigned after the switch.</summary>
    private static IEnumerable<string> FindVariablesAssignedAfter(SwitchDraft draft) =>
        draft.Model.AnalyzeDataFlow(draft.Node) is { Succeeded: true } flow
            ? flow.DefinitelyAssignedOnExit.Select(variable => variable.Name)
            : [];

    // CS0177 is reported on the function or on a "return", so only its message says which parameter it is about.
    private static bool HasErrorAbout(string variableName, SwitchDraft draft) =>
        FindAround(draft).Any(error => error.GetMessage(CultureInfo.InvariantCulture).Contains($"'{variableName}'"));
}
