using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Rules;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Fixes;

internal sealed record FileEdit(Document Document, TextChange Change);

/// <summary>The edits that close a type. Each is empty where it cannot be made.</summary>
internal static class TypeClosing
{
    private const string Narrow = "private protected";

    // The Roslyn that this is built against has no name for it.
    private const LanguageVersion CSharp15 = (LanguageVersion)1500;

    public static async Task<IReadOnlyList<FileEdit>> NarrowConstructorsAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (
            LanguageOf(type) < LanguageVersion.CSharp7_2
            || !await IsClassWithOnlyOwnSubtypesAsync(type, solution, cancellation).ConfigureAwait(false)
        )
            return [];
        var edits = new List<FileEdit>();
        foreach (var constructor in ClosedReasonReader.ConstructorsVisibleOutside(type))
        {
            // A primary constructor's accessibility cannot be changed, and neither can generated code.
            var (document, syntax) = Declaration(
                constructor.IsImplicitlyDeclared ? type : constructor,
                solution,
                cancellation
            );
            if (document is null || (syntax is not ConstructorDeclarationSyntax && !constructor.IsImplicitlyDeclared))
                return [];
            var text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
            var changes = syntax is TypeDeclarationSyntax declaration
                ? [AddConstructor(declaration, new(text, declaration.SpanStart))]
                : Narrowed(syntax);
            edits.AddRange(changes.Select(change => new FileEdit(document, change)));
        }

        return edits;
    }

    /// <summary>
    /// C# 15's <c>closed</c> stands in place of <c>abstract</c>. Only the host's compiler knows whether it is accepted.
    /// </summary>
    public static async Task<IReadOnlyList<FileEdit>> AddModifierAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (
            Declaration(type, solution, cancellation) is not ({ } document, { } syntax)
            || syntax.Modifiers.FirstOrDefault(modifier => modifier.IsKind(SyntaxKind.AbstractKeyword))
                is not { RawKind: not 0 } modifier
            || LanguageOf(type) < CSharp15
            || !await IsClassWithOnlyOwnSubtypesAsync(type, solution, cancellation).ConfigureAwait(false)
            || await document.Project.GetCompilationAsync(cancellation).ConfigureAwait(false) is not { } compilation
        )
            return [];
        var change = new TextChange(modifier.Span, "closed");
        var tree = syntax.SyntaxTree.WithChangedText(
            (await document.GetTextAsync(cancellation).ConfigureAwait(false)).WithChanges(change)
        );
        return ErrorsIn(compilation.ReplaceSyntaxTree(syntax.SyntaxTree, tree)) > ErrorsIn(compilation)
            ? []
            : [new(document, change)];

        int ErrorsIn(Compilation version) =>
            version
                .GetParseDiagnostics(cancellation)
                .Concat(version.GetDeclarationDiagnostics(cancellation))
                .Count(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
    }

    public static async Task<IReadOnlyList<FileEdit>> AddAttributeAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (
            Declaration(type, solution, cancellation) is not ({ } document, { } syntax)
            || await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model
            || InactiveCode.Mention(syntax, "Closed", "ClosedAttribute")
        )
        {
            return [];
        }

        // Any attribute of that name will do, and the user's own is the likelier to be in scope.
        var isInScope =
            model.LookupNamespacesAndTypes(syntax.SpanStart, name: "ClosedAttribute") is { Length: 1 } found
            && found[0] is INamedTypeSymbol attribute
            && attribute.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty)
            && model
                .LookupNamespacesAndTypes(syntax.SpanStart, name: "Closed")
                .All(other => other is not ITypeSymbol { BaseType.Name: nameof(Attribute) });
        if (!isInScope && model.Compilation.Assembly.GetTypeByMetadataName(ClosedAttributeGenerator.FullName) is null)
            return [];
        var isHidden = model
            .LookupNamespacesAndTypes(syntax.SpanStart, name: nameof(PatternAnalyzers))
            .Any(symbol => symbol is not INamespaceSymbol { ContainingNamespace.IsGlobalNamespace: true });
        var name = isInScope ? "Closed" : $"{(isHidden ? "global::" : "")}PatternAnalyzers.Closed";
        var layout = new TextLayout(await document.GetTextAsync(cancellation).ConfigureAwait(false), syntax.SpanStart);
        var separator = layout.StartsLine(syntax.SpanStart) ? layout.NewLine + layout.IndentAt(syntax.SpanStart) : " ";
        return [new(document, TextLayout.Insert(syntax.SpanStart, $"[{name}]{separator}"))];
    }

    private static LanguageVersion? LanguageOf(INamedTypeSymbol type) =>
        (type.DeclaringSyntaxReferences.FirstOrDefault()?.SyntaxTree.Options as CSharpParseOptions)?.LanguageVersion;

    /// <summary>
    /// Inactive code that names the class may hold a constructor of it, or a subtype in another project.
    /// </summary>
    private static async Task<bool> IsClassWithOnlyOwnSubtypesAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    ) =>
        type.TypeKind == TypeKind.Class
        && (
            await SymbolFinder
                .FindDerivedClassesAsync(type, solution, transitive: false, cancellationToken: cancellation)
                .ConfigureAwait(false)
        ).All(subtype => subtype.ContainingAssembly.Name == type.ContainingAssembly.Name)
        && !await InactiveCode.MentionAsync(type, solution, cancellation).ConfigureAwait(false);

    private static (Document? Document, MemberDeclarationSyntax? Syntax) Declaration(
        ISymbol symbol,
        Solution solution,
        CancellationToken cancellation
    ) =>
        symbol
            .DeclaringSyntaxReferences.Select(reference =>
                (
                    Document: solution.GetDocument(reference.SyntaxTree),
                    Syntax: reference.GetSyntax(cancellation) as MemberDeclarationSyntax
                )
            )
            .FirstOrDefault(declaration => declaration.Document is not (null or SourceGeneratedDocument));

    private static IEnumerable<TextChange> Narrowed(MemberDeclarationSyntax? constructor) =>
        (constructor?.Modifiers ?? default)
            .Where(modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind()))
            .Select(
                (modifier, i) =>
                    i == 0
                        ? new TextChange(modifier.Span, Narrow)
                        : TextLayout.Delete(modifier.GetPreviousToken().Span.End, modifier.Span.End)
            );

    private static TextChange AddConstructor(TypeDeclarationSyntax type, TextLayout layout)
    {
        var constructor = $"{Narrow} {type.Identifier.Text}() {{ }}";
        var (newLine, outer) = (layout.NewLine, layout.IndentAt(type.Identifier.SpanStart));
        if (type.OpenBraceToken.RawKind == 0)
            return new(
                type.SemicolonToken.Span,
                $"{newLine}{outer}{{{newLine}{layout.IndentInside(type.Identifier.SpanStart)}{constructor}{newLine}{outer}}}"
            );
        if (!TextLayout.EndsLine(type.OpenBraceToken))
            return TextLayout.Insert(
                type.OpenBraceToken.Span.End,
                " " + constructor + (type.OpenBraceToken.HasTrailingTrivia ? "" : " ")
            );

        // By convention, a constructor stands below the fields.
        if (
            type
                .Members.TakeWhile(member => member is FieldDeclarationSyntax { ContainsDirectives: false })
                .LastOrDefault()
                is { } field
            && TextLayout.EndsLine(field.GetLastToken())
        )
        {
            var lacksGapBelow =
                field != type.Members.Last()
                && layout.BlankLineAbove(layout.StartWithComments(field.GetLastToken().GetNextToken())) == 0;
            return TextLayout.Insert(
                field.FullSpan.End,
                newLine + layout.IndentAt(field.SpanStart) + constructor + newLine + (lacksGapBelow ? newLine : "")
            );
        }

        var first = type.Members.FirstOrDefault();
        var indent = first is null ? layout.IndentInside(type.Identifier.SpanStart) : layout.IndentAt(first.SpanStart);
        return TextLayout.Insert(
            type.OpenBraceToken.FullSpan.End,
            indent + constructor + newLine + (first is null ? "" : newLine)
        );
    }
}
