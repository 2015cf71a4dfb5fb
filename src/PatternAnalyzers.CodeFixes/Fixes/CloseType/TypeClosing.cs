using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Rules;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>A change to the text of one document.</summary>
internal sealed record FileEdit(Document Document, TextChange Change);

/// <summary>
/// The three ways in which <see cref="CloseTypeFix"/> closes a type. Each method returns the edits, or none if that way
/// is not possible for the type.
/// </summary>
internal static class TypeClosing
{
    private const string PrivateProtected = "private protected";

    // The Roslyn that this is built against has no name for this version.
    private const LanguageVersion CSharp15 = (LanguageVersion)1500;

    /// <summary>
    /// Makes each constructor that other assemblies can call <c>private protected</c>. If the class has only the
    /// implicit constructor, writes one.
    /// </summary>
    public static async Task<IReadOnlyList<FileEdit>> RestrictConstructorsAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (GetLanguageVersion(type) < LanguageVersion.CSharp7_2)
            return [];
        if (!await IsClassWithNoOutsideSubtypeAsync(type, solution, cancellation).ConfigureAwait(false))
            return [];

        var edits = new List<FileEdit>();
        foreach (var constructor in ClosedReasonReader.ConstructorsVisibleOutside(type))
        {
            ISymbol declared = constructor.IsImplicitlyDeclared ? type : constructor;
            if (FindEditableDeclaration(declared, solution, cancellation) is not ({ } document, var syntax))
                return [];

            if (syntax is ConstructorDeclarationSyntax constructorSyntax)
            {
                edits.AddRange(
                    MakePrivateProtected(constructorSyntax).Select(change => new FileEdit(document, change))
                );
            }
            else if (!constructor.IsImplicitlyDeclared)
            {
                // This is a primary constructor, whose accessibility cannot be changed.
                return [];
            }
            else if (syntax is TypeDeclarationSyntax typeSyntax)
            {
                var text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
                edits.Add(new(document, AddConstructor(typeSyntax, new(text, typeSyntax.SpanStart))));
            }
        }

        return edits;
    }

    /// <summary>
    /// Replaces <c>abstract</c> with C# 15's <c>closed</c>. Only the host's compiler knows whether it accepts that, so
    /// the change is tried on it.
    /// </summary>
    public static async Task<IReadOnlyList<FileEdit>> AddModifierAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (FindEditableDeclaration(type, solution, cancellation) is not ({ } document, { } syntax))
            return [];
        var abstractIndex = syntax.Modifiers.IndexOf(SyntaxKind.AbstractKeyword);
        if (abstractIndex < 0 || GetLanguageVersion(type) < CSharp15)
            return [];
        if (!await IsClassWithNoOutsideSubtypeAsync(type, solution, cancellation).ConfigureAwait(false))
            return [];
        if (await document.Project.GetCompilationAsync(cancellation).ConfigureAwait(false) is not { } compilation)
            return [];

        var change = new TextChange(syntax.Modifiers[abstractIndex].Span, "closed");
        var text = await document.GetTextAsync(cancellation).ConfigureAwait(false);
        var editedTree = syntax.SyntaxTree.WithChangedText(text.WithChanges(change));
        var editedCompilation = compilation.ReplaceSyntaxTree(syntax.SyntaxTree, editedTree);
        return CountErrors(editedCompilation) > CountErrors(compilation) ? [] : [new(document, change)];

        int CountErrors(Compilation version) =>
            version
                .GetParseDiagnostics(cancellation)
                .Concat(version.GetDeclarationDiagnostics(cancellation))
                .Count(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);
    }

    /// <summary>Adds <c>[Closed]</c>, unless an inactive <c>#if</c> region of the type may already have it.</summary>
    public static async Task<IReadOnlyList<FileEdit>> AddAttributeAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (FindEditableDeclaration(type, solution, cancellation) is not ({ } document, { } syntax))
            return [];
        if (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false) is not { } model)
            return [];
        if (InactiveCode.MentionsAny(syntax, "Closed", "ClosedAttribute"))
            return [];

        var start = syntax.SpanStart;
        if (FindAttributeName(model, start) is not { } name)
            return [];
        var layout = new TextLayout(await document.GetTextAsync(cancellation).ConfigureAwait(false), start);
        var separator = layout.StartsLine(start) ? layout.NewLine + layout.IndentAt(start) : " ";
        return [new(document, TextLayout.Insert(start, $"[{name}]{separator}"))];
    }

    /// <summary>
    /// Returns the name by which to write <c>[Closed]</c> at a position, or null if the project has none.
    /// </summary>
    private static string? FindAttributeName(SemanticModel model, int position)
    {
        // Any attribute with that name closes a type, so one that the user has declared does as well as ours.
        if (IsClosedAttributeInScope(model, position))
            return "Closed";
        if (model.Compilation.Assembly.GetTypeByMetadataName(ClosedAttributeGenerator.FullName) is null)
            return null;

        var isNamespaceHidden = model
            .LookupNamespacesAndTypes(position, name: nameof(PatternAnalyzers))
            .Any(symbol => symbol is not INamespaceSymbol { ContainingNamespace.IsGlobalNamespace: true });
        return isNamespaceHidden ? "global::PatternAnalyzers.Closed" : "PatternAnalyzers.Closed";
    }

    /// <summary>
    /// Whether a plain <c>[Closed]</c> at a position would mean one attribute, which needs no arguments.
    /// </summary>
    private static bool IsClosedAttributeInScope(SemanticModel model, int position)
    {
        var candidates = model.LookupNamespacesAndTypes(position, name: "ClosedAttribute");
        if (candidates.Length != 1 || candidates[0] is not INamedTypeSymbol attribute)
            return false;
        if (!attribute.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty))
            return false;

        // An attribute class that is called just "Closed" would make the name ambiguous.
        return !model
            .LookupNamespacesAndTypes(position, name: "Closed")
            .Any(symbol => symbol is ITypeSymbol { BaseType.Name: nameof(Attribute) });
    }

    private static LanguageVersion? GetLanguageVersion(INamedTypeSymbol type) =>
        (type.DeclaringSyntaxReferences.FirstOrDefault()?.SyntaxTree.Options as CSharpParseOptions)?.LanguageVersion;

    /// <summary>
    /// Whether the type is a class that no other project of the solution derives from. This is also false if an
    /// inactive <c>#if</c> region names the class, since that may hold such a subtype, or another constructor.
    /// </summary>
    private static async Task<bool> IsClassWithNoOutsideSubtypeAsync(
        INamedTypeSymbol type,
        Solution solution,
        CancellationToken cancellation
    )
    {
        if (type.TypeKind != TypeKind.Class)
            return false;

        var subtypes = await SymbolFinder
            .FindDerivedClassesAsync(type, solution, transitive: false, cancellationToken: cancellation)
            .ConfigureAwait(false);
        if (subtypes.Any(subtype => subtype.ContainingAssembly.Name != type.ContainingAssembly.Name))
            return false;
        return !await InactiveCode.MentionsTypeAsync(type, solution, cancellation).ConfigureAwait(false);
    }

    /// <summary>
    /// Returns the first declaration of a symbol that is not in a source generator's output, or two nulls.
    /// </summary>
    private static (Document? Document, MemberDeclarationSyntax? Syntax) FindEditableDeclaration(
        ISymbol symbol,
        Solution solution,
        CancellationToken cancellation
    )
    {
        foreach (var reference in symbol.DeclaringSyntaxReferences)
        {
            var document = solution.GetDocument(reference.SyntaxTree);
            if (document is not (null or SourceGeneratedDocument))
                return (document, reference.GetSyntax(cancellation) as MemberDeclarationSyntax);
        }

        return (null, null);
    }

    /// <summary>
    /// Returns the changes that replace a constructor's first accessibility keyword, and delete the second one of
    /// <c>protected internal</c>.
    /// </summary>
    private static IEnumerable<TextChange> MakePrivateProtected(ConstructorDeclarationSyntax constructor) =>
        constructor
            .Modifiers.Where(modifier => SyntaxFacts.IsAccessibilityModifier(modifier.Kind()))
            .Select(
                (modifier, index) =>
                    index == 0
                        ? new TextChange(modifier.Span, PrivateProtected)
                        : TextLayout.Delete(modifier.GetPreviousToken().Span.End, modifier.Span.End)
            );

    /// <summary>Returns the change that adds an empty <c>private protected</c> constructor to a type.</summary>
    private static TextChange AddConstructor(TypeDeclarationSyntax type, TextLayout layout)
    {
        var constructor = $"{PrivateProtected} {type.Identifier.Text}() {{ }}";
        var newLine = layout.NewLine;
        var namePosition = type.Identifier.SpanStart;
        var openBrace = type.OpenBraceToken;

        // A declaration that ends in a semicolon gets a body instead.
        if (openBrace.IsKind(SyntaxKind.None))
        {
            var braceIndent = layout.IndentAt(namePosition);
            string[] body = [braceIndent + "{", layout.IndentInside(namePosition) + constructor, braceIndent + "}"];
            return new(type.SemicolonToken.Span, newLine + string.Join(newLine, body));
        }

        if (!TextLayout.EndsLine(openBrace))
            return TextLayout.Insert(openBrace.Span.End, " " + constructor + (openBrace.HasTrailingTrivia ? "" : " "));

        // By convention, a constructor goes below the fields that the type starts with.
        var lastField = type
            .Members.TakeWhile(member => member is FieldDeclarationSyntax { ContainsDirectives: false })
            .LastOrDefault();
        if (lastField is not null && TextLayout.EndsLine(lastField.GetLastToken()))
        {
            var needsBlankLineBelow =
                lastField != type.Members.Last()
                && layout.LengthOfBlankLineAbove(
                    layout.LineStartIncludingComments(lastField.GetLastToken().GetNextToken())
                ) == 0;
            var line = layout.IndentAt(lastField.SpanStart) + constructor + newLine;
            return TextLayout.Insert(lastField.FullSpan.End, newLine + line + (needsBlankLineBelow ? newLine : ""));
        }

        if (type.Members.Count == 0)
            return TextLayout.Insert(openBrace.FullSpan.End, layout.IndentInside(namePosition) + constructor + newLine);
        var indent = layout.IndentAt(type.Members[0].SpanStart);
        return TextLayout.Insert(openBrace.FullSpan.End, indent + constructor + newLine + newLine);
    }
}
