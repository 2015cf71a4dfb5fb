using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>The pattern under the cursor, and what can stand in its place.</summary>
/// <param name="Clause">The clause that holds it.</param>
/// <param name="Index">That clause's place among those tried.</param>
/// <param name="Syntax">The pattern.</param>
/// <param name="Cases">The pattern narrowed to each case that can be named.</param>
/// <param name="Null">The pattern narrowed to null, if it matches null.</param>
internal sealed record SplitTarget(
    Clause Clause,
    int Index,
    SyntaxNode Syntax,
    IReadOnlyList<string> Cases,
    string? Null
)
{
    public static SplitTarget? At(Analysis analysis, TextSpan cursor, CancellationToken cancellation)
    {
        List<Clause?> clauses = [.. analysis.Match.Clauses, analysis.Match.CatchAll];
        var index = clauses.FindIndex(clause => clause?.Pattern.Span.Contains(cursor) == true);
        var pattern = analysis
            .Match.Operation.Descendants()
            .OfType<IPatternOperation>()
            .LastOrDefault(candidate => Handle(candidate)?.Contains(cursor) == true);
        if (index < 0 || clauses[index] is not { } found || pattern is null)
            return null;
        var isWildcard = pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };
        var type = (isWildcard ? pattern.InputType : pattern.NarrowedType).Unwrapped();
        if (!analysis.Catalog.IsClosed(type, cancellation))
            return null;

        var names = AuthorsNames.In(analysis, cancellation);
        var variable = (pattern as IDeclarationPatternOperation)?.DeclaredSymbol
            ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol;
        var uses = variable is ILocalSymbol local ? Variables.Uses(found)[local].ToList() : [];
        var cases =
            type.TypeKind == TypeKind.Enum
                ? EnumMembers
                    .Of(type)
                    .Values.OrderBy(EnumMembers.Of(type).OrderOf)
                    .Select(value => names.OfEnumValue(type, value))
                    .Select(Constant)
                : Leaves(type, pattern.InputType.Unwrapped(), analysis, cancellation).Select(Typed);
        var matchesNull = isWildcard && (pattern.InputType.CanBeNull() || type.IsUnion());
        return new(
            found,
            index,
            pattern.Syntax,
            [.. cases.OfType<string>().Distinct()],
            matchesNull ? Constant("null") : null
        );

        string? Beside(string narrowing) => names.HasCombinators ? $"{pattern.Syntax} and {narrowing}" : null;

        string? Constant(string? constant) =>
            constant is null ? null
            : uses.Count == 0 && pattern is not IRecursivePatternOperation ? constant
            : Beside(constant);

        string? Typed(ITypeSymbol leaf)
        {
            if (names.Of(leaf) is not { } name)
                return null;
            if (!Variables.MayNarrow(uses) || (uses.Count > 0 && type.IsUnion()))
                return Beside(name);
            if (pattern is not IRecursivePatternOperation recursive)
                return variable is not null ? $"{name} {Names.Identifier(variable.Name)}"
                    : names.HasCombinators ? name
                    : $"{name} _";

            // A case has a Deconstruct of its own, and may hide a property.
            var readsSameMembers =
                recursive.DeconstructionSubpatterns.IsEmpty
                && recursive.PropertySubpatterns.All(property =>
                    property.Member is IMemberReferenceOperation { Member: var member }
                    && new Access(type, member).IsFoundByNameIn(leaf)
                );
            return readsSameMembers && Handle(pattern) is { } written
                ? name + pattern.Syntax.ToString().Substring(written.Length)
                : Beside(name);
        }
    }

    /// <summary>The part of a pattern that the cursor must be on.</summary>
    private static TextSpan? Handle(IPatternOperation pattern) =>
        pattern.Syntax switch
        {
            RecursivePatternSyntax recursive => recursive.Type?.Span,
            DiscardPatternSyntax or DeclarationPatternSyntax => pattern.Syntax.Span,
            VarPatternSyntax { Designation: not ParenthesizedVariableDesignationSyntax } => pattern.Syntax.Span,
            SyntaxNode => pattern is ITypePatternOperation ? pattern.Syntax.Span : null,
        };

    private static IEnumerable<ITypeSymbol> Leaves(
        ITypeSymbol type,
        ITypeSymbol input,
        Analysis analysis,
        CancellationToken cancellation
    )
    {
        var catalog = analysis.Catalog;
        var declared = type.IsUnion()
            ? type.UnionCases().Select(TypeRelations.Unwrapped)
            : type.Bounds().Where(bound => catalog.IsClosedHierarchy(bound, cancellation)).Take(1);
        return declared
            .SelectMany(one => catalog.CasesOf(one, new(catalog.Compilation, analysis.Budget), cancellation))
            .Select(leaf => leaf.Type)
            .OfType<ITypeSymbol>()
            .Where(leaf =>
                input.IsUnion()
                || input.TypeKind == TypeKind.Dynamic
                || input.SpecialType == SpecialType.System_Object
                || input.Bounds().All(leaf.MayOverlap)
            );
    }
}
