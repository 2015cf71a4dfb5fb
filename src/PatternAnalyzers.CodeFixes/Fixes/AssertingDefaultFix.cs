using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.CodeFixes.Cases;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.CodeFixes.Hosting;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Ends a complete switch statement with a <c>default</c> that asserts, where the compiler wants a value after it.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AssertingDefaultFix)), Shared]
public sealed class AssertingDefaultFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new((draft, _) => Offers(draft), StatementsOfFunctionAt);

    public override ImmutableArray<string> FixableDiagnosticIds { get; } = DotnetFormat.Permitted("CS0161", "CS1643");

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    // The error stands on the name of the function, or on a lambda's arrow.
    private static IEnumerable<SyntaxNode> StatementsOfFunctionAt(SyntaxNode root, int position) =>
        root.FindToken(position).Parent?.FirstAncestorOrSelf<SyntaxNode>(FallingOut.IsFunction) is { } function
            ? function
                .DescendantNodes(inner => inner == function || !FallingOut.IsFunction(inner))
                .OfType<SwitchStatementSyntax>()
            : [];

    private static IEnumerable<Offer> Offers(Draft draft)
    {
        if (
            draft.Coverage is { Asked.HasGap: false, CatchAllSyntax: null, Analysis: var analysis }
            && FallingOut.NeedsDefault(analysis, draft)
            && NewClauses.AssertingException(analysis) is { } exception
        )
            yield return new(nameof(AssertingDefaultFix), $"Add a 'default' that throws {exception.Name}", () =>
                NewClauses.WithDefault(draft, exception, AuthorsNames.PrinterFor(analysis).Names).Verified(draft)
            );
    }
}
