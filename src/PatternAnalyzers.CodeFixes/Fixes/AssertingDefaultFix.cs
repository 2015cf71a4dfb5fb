using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Hosting;
using PatternAnalyzers.CodeFixes.Text;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>
/// Ends a complete switch statement with a <c>default</c> that asserts, where the compiler needs one.
/// </summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AssertingDefaultFix)), Shared]
public sealed class AssertingDefaultFix : CodeFixProvider
{
    internal static readonly SwitchFix Fix = new((draft, _) => Offers(draft), StatementsOfFunctionAt);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        DotnetFormat.Permitted(ErrorsWithoutDefault.Ids);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    // The error stands on the name of the function, on a lambda's arrow, on a label, a "return" or a variable.
    private static IEnumerable<SyntaxNode> StatementsOfFunctionAt(SyntaxNode root, int position)
    {
        var reported = root.FindToken(position);
        var functions = reported.Parent?.AncestorsAndSelf().Where(CodeAfterSwitch.IsFunction).ToList() ?? [];

        // A lambda or top-level code may read a variable that the code around it assigns.
        var isVariable = reported.Parent is IdentifierNameSyntax;
        var scope = (isVariable ? functions.LastOrDefault() : functions.FirstOrDefault()) ?? root;
        return scope
            .DescendantNodes(inner => inner == scope || functions.Contains(inner) || !CodeAfterSwitch.IsFunction(inner))
            .OfType<SwitchStatementSyntax>()
            .Where(statement => ErrorsWithoutDefault.MayBeCausedBy(statement, reported));
    }

    internal static IEnumerable<ProposedAction> Offers(SwitchDraft draft)
    {
        if (
            draft.Coverage is { NameableGaps.HasGap: false, CatchAllSyntax: null, Analysis: var analysis }
            && (CodeAfterSwitch.NeedsDefault(analysis, draft) || ErrorsWithoutDefault.AreCausedBy(draft))
            && AddClausesEdit.AssertingException(analysis) is { } exception
        )
            yield return new(
                nameof(AssertingDefaultFix),
                $"Add a 'default' that throws {exception.Name}",
                () =>
                    AddClausesEdit
                        .WithDefault(draft, exception, NamingStyleReader.PrinterFor(analysis).Names)
                        .Verified(draft)
            );
    }
}
