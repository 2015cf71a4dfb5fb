using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Fixes the errors, such as CS0161, that the compiler gives because it does not know that a switch statement is
/// complete. It adds a <c>default</c> that is an assertion, so that PAT003 reports any new case.
/// </summary>
/// <example>
/// <code>
/// // Before: not all code paths return a value
/// switch (shape) { case Circle: return 0; case Rect: return 4; }
///
/// // After
/// switch (shape) { case Circle: return 0; case Rect: return 4; default: throw new UnreachableException(); }
/// </code>
/// </example>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AssertingDefaultFix)), Shared]
public sealed class AssertingDefaultFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new((draft, _) => ProposeActions(draft), FindSwitchesThatMayCause);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.FilterIds(ErrorsWithoutDefault.Ids);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAllProvider;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    /// <summary>
    /// Returns the member's errors of the kinds that this fix is for, if it has an action on the switch. Asking the
    /// compiler binds the member again, so it is asked only then.
    /// </summary>
    internal static IEnumerable<Diagnostic> FindErrors(SwitchDraft draft) =>
        draft.Coverage is { Match.IsStatement: true } && ProposeActions(draft).Any()
            ? ErrorsWithoutDefault.FindAround(draft)
            : [];

    /// <summary>Returns the switch statements, in the function that has an error, that may be its cause.</summary>
    /// <remarks>
    /// The error is not on the switch. It is on the function's name, a lambda's arrow, a label, a <c>return</c> or a
    /// variable.
    /// </remarks>
    private static IEnumerable<ReportSite> FindSwitchesThatMayCause(SyntaxNode root, Diagnostic error)
    {
        var span = error.Location.SourceSpan;
        var reportedToken = root.FindToken(span.Start);
        var enclosingFunctions =
            reportedToken.Parent?.AncestorsAndSelf().Where(CodeAfterSwitch.IsFunction).ToList() ?? [];

        // A lambda or a local function may read a variable that the code around it assigns, so for a variable the
        // search starts at the outermost function. Top-level code is in no function.
        var isOnVariable = reportedToken.Parent is IdentifierNameSyntax;
        var function = isOnVariable ? enclosingFunctions.LastOrDefault() : enclosingFunctions.FirstOrDefault();
        var scope = function ?? root;
        return scope
            .DescendantNodes(descendIntoChildren: node => node == scope || !IsUnrelatedFunction(node))
            .OfType<SwitchStatementSyntax>()
            .Where(statement => ErrorsWithoutDefault.MayBeCausedBy(statement, reportedToken))
            .Select(statement => ReportSite.Create(statement, span));

        bool IsUnrelatedFunction(SyntaxNode node) =>
            CodeAfterSwitch.IsFunction(node) && !enclosingFunctions.Contains(node);
    }

    private static IEnumerable<ProposedAction> ProposeActions(SwitchDraft draft)
    {
        if (draft.Coverage is not { NameableGaps.HasGap: false, CatchAllSyntax: null } coverage)
            yield break;

        var analysis = coverage.Analysis;
        var needsDefault = CodeAfterSwitch.NeedsDefault(analysis, draft) || ErrorsWithoutDefault.AreCausedBy(draft);
        if (!needsDefault || AddClausesEdit.FindAssertionException(analysis) is not { } exception)
            yield break;

        yield return new(nameof(AssertingDefaultFix), $"Add a 'default' that throws {exception.Name}", Build);

        SwitchDraft? Build() =>
            AddClausesEdit
                .AppendThrowingDefault(draft, exception, NamingStyleReader.PrinterFor(analysis).Names)
                .VerifyAgainst(draft);
    }
}
