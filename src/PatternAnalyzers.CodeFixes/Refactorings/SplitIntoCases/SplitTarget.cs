using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>The pattern under the cursor, and what can stand in its place.</summary>
/// <param name="Clause">The clause that holds it.</param>
/// <param name="Index">That clause's place among those tried.</param>
/// <param name="Syntax">The pattern.</param>
/// <param name="Variable">The variable that the pattern declares, or null.</param>
/// <param name="Cases">The pattern narrowed to each case that can be named.</param>
/// <param name="Null">The pattern narrowed to null, if it matches null.</param>
internal sealed record SplitTarget(
    Clause Clause,
    int Index,
    SyntaxNode Syntax,
    ISymbol? Variable,
    IReadOnlyList<string> Cases,
    string? Null
)
{
    /// <summary>Null if there is nothing to split there, or no case gets there.</summary>
    public static SplitTarget? At(SwitchAnalysis analysis, TextSpan cursor)
    {
        List<Clause?> clauses = [.. analysis.Match.Clauses, analysis.Match.CatchAll];
        var index = clauses.FindIndex(clause => clause?.Pattern.Span.Contains(cursor) == true);
        var pattern = analysis
            .Match.Operation.Descendants()
            .OfType<IPatternOperation>()
            .LastOrDefault(candidate => Handle(candidate)?.Contains(cursor) == true);
        if (
            index < 0
            || clauses[index] is not { } clause
            || pattern is null
            || !IsReached(clause, index, pattern.Syntax, analysis)
        )
            return null;
        var target = new SplitTarget(
            clause,
            index,
            pattern.Syntax,
            (pattern as IDeclarationPatternOperation)?.DeclaredSymbol
                ?? (pattern as IRecursivePatternOperation)?.DeclaredSymbol,
            [],
            null
        );
        target =
            IsWildcard(pattern)
            && pattern.Syntax == clause.Pattern
            && (
                pattern.InputType.IsTupleType
                || analysis.Match.Value.TypeArgumentUnion is not null
                || analysis.Catalog.PropertyTestedCasesOf(pattern.InputType) is not null
            )
                ? target.WithCombinations(analysis)
                : target.WithCases(pattern, analysis);
        return target.Cases.Count is > 0 and <= WitnessOrder.MaxCases ? target : null;
    }

    private static bool IsWildcard(IPatternOperation pattern) =>
        pattern is IDiscardPatternOperation or IDeclarationPatternOperation { MatchesNull: true };

    private static bool IsReached(Clause clause, int index, SyntaxNode pattern, SwitchAnalysis analysis) =>
        clause == analysis.Match.CatchAll
            ? analysis.Verdict.CheckEachForGaps(
                [analysis.Root.TestedTypes.PatternOf(analysis.Root.Type.UnwrapNullable())],
                analysis.Budget
            )[0]
            : !analysis.Verdict.DeadArms.Contains(index)
                && !analysis.Verdict.DeadAlternatives.Cast<SyntaxNode>().Any(dead => dead.Contains(pattern));

    /// <summary>
    /// The cases of a whole tuple, or of a library's union, are the gaps that the earlier clauses leave.
    /// </summary>
    private SplitTarget WithCombinations(SwitchAnalysis analysis)
    {
        var missing = MissingCases.In(
            SwitchCoverage.Create(analysis.WithClauses([.. analysis.Match.Clauses.Take(Index)], Clause))
        );
        var variables = PatternVariableUses.Wanted(Clause, missing.Analysis);
        var witnesses = missing
            .Each.Items.Where(WitnessPasses.NamesSomething)
            .Select(witness => witness.WithVariables(missing.Analysis, variables))
            .OfType<Witness>();
        return missing.Each.IsAll
            ? this with
            {
                Cases = [.. witnesses.Select(witness => missing.Printer.Print(witness).Text)],
            }
            : this;
    }

    private SplitTarget WithCases(IPatternOperation pattern, SwitchAnalysis analysis)
    {
        var type = (IsWildcard(pattern) ? pattern.InputType : pattern.NarrowedType).UnwrapNullable();
        if (!analysis.Catalog.IsClosed(type, analysis.Cancellation))
            return this;
        var printer = NamingStyleReader.PrinterFor(analysis);
        var (names, hasCombinators) = (printer.Names, analysis.Scope.HasCSharp9Patterns);
        var uses = Variable is ILocalSymbol local ? PatternVariableUses.Uses(Clause)[local].ToList() : [];
        var cases =
            type.TypeKind == TypeKind.Enum
                ? OfMembers(EnumMembers.Of(type))
                : OfTypes([.. Leaves(type, pattern.InputType.UnwrapNullable(), analysis)]);
        var matchesNull = IsWildcard(pattern) && (pattern.InputType.CanBeNull() || type.IsUnion());
        return this with
        {
            Cases = [.. cases.OfType<string>().Distinct()],
            Null = matchesNull ? Constant("null") : null,
        };

        string? Beside(string narrowing) => hasCombinators ? $"{pattern.Syntax} and {narrowing}" : null;

        string? Constant(string? constant) =>
            constant is null ? null
            : uses.Count == 0 && pattern is not IRecursivePatternOperation ? constant
            : Beside(constant);

        bool IsAskedFor(ISymbol one) => !analysis.Catalog.Settings.Ignores(one);

        IEnumerable<string?> OfMembers(EnumMembers members) =>
            members
                .Values.Where(value => IsAskedFor(members.CaseWithValue(value)))
                .Select(value => Constant(names.PrintEnumMember(type, value)));

        IEnumerable<string?> OfTypes(List<ITypeSymbol> leaves)
        {
            if (NestedCases.At(pattern.Syntax, Clause, analysis) is not { } nested)
                return [];
            var byLeaf = nested.ToLookup(
                witness => LeafOf(witness, leaves, analysis),
                RuntimeTypeComparer.ByDefinition
            );
            return leaves
                .Where(IsAskedFor)
                .SelectMany(leaf =>
                    byLeaf[leaf].Any(LooksInside)
                        ? byLeaf[leaf].Select(witness => Nested(witness, leaf))
                        : [Typed(leaf)]
                );
        }

        string? Nested(Witness witness, ITypeSymbol leaf)
        {
            var written = printer.Print(witness).Text;
            if (uses.Count == 0 && pattern is not IRecursivePatternOperation)
                return written;
            return
                Variable is not null
                && pattern is not IRecursivePatternOperation
                && witness is Witness.Recursive whole
                && VariableNarrowing.ChangesNothing(uses, whole.Type ?? leaf)
                ? printer.Print(whole with { Variable = Variable.Name }).Text
                : Beside(written);
        }

        string? Typed(ITypeSymbol leaf)
        {
            if (names.PrintType(leaf) is not { } name)
                return null;
            if (!VariableNarrowing.ChangesNothing(uses, leaf) || (uses.Count > 0 && type.IsUnion()))
                return Beside(name);
            if (pattern is not IRecursivePatternOperation recursive)
                return Variable is not null ? $"{name} {NamePrinter.EscapeVariableName(Variable.Name)}"
                    : hasCombinators ? name
                    : $"{name} _";

            // A case has a Deconstruct of its own, and may hide a property.
            var readsSameMembers =
                recursive.DeconstructionSubpatterns.IsEmpty
                && recursive.PropertySubpatterns.All(property =>
                    property.Member is IMemberReferenceOperation { Member: var member }
                    && new MemberAccess(type, member).IsFoundByNameIn(leaf)
                );
            return readsSameMembers && Handle(pattern) is { } written
                ? name + pattern.Syntax.ToString().Substring(written.Length)
                : Beside(name);
        }
    }

    private static bool LooksInside(Witness witness) =>
        witness.DescendantsAndSelf.Any(node => node is Witness.Compare or Witness.Recursive { HasParts: true });

    /// <summary>The leaf that all values of a witness belong to; <c>object</c> stands for none.</summary>
    private static ITypeSymbol LeafOf(Witness witness, List<ITypeSymbol> leaves, SwitchAnalysis analysis)
    {
        var type = TypeOf(witness);
        return leaves.Find(leaf => type?.HasSameDefinitionAs(leaf) == true)
            ?? leaves.Find(leaf => type?.DerivesFrom(leaf) == true)
            ?? analysis.Model.Compilation.ObjectType;
    }

    private static ITypeSymbol? TypeOf(Witness witness) =>
        witness switch
        {
            Witness.Recursive recursive => recursive.Type,
            Witness.Compare compare => compare.Column.Type,
            Witness.UnionContents holds => TypeOf(holds.Inner),
            Witness.All all => all.Parts.Select(TypeOf).FirstOrDefault(type => type is not null),
            Witness => null,
        };

    /// <summary>The part of a pattern that the cursor must be on.</summary>
    private static TextSpan? Handle(IPatternOperation pattern) =>
        pattern.Syntax switch
        {
            RecursivePatternSyntax recursive => recursive.Type?.Span,
            DiscardPatternSyntax or DeclarationPatternSyntax => pattern.Syntax.Span,
            VarPatternSyntax { Designation: not ParenthesizedVariableDesignationSyntax } => pattern.Syntax.Span,
            SyntaxNode => pattern is ITypePatternOperation ? pattern.Syntax.Span : null,
        };

    private static IEnumerable<ITypeSymbol> Leaves(ITypeSymbol type, ITypeSymbol input, SwitchAnalysis analysis)
    {
        var declared = type.IsUnion() ? type.UnionCases().Select(TypeRelations.UnwrapNullable) : [type];
        return declared
            .SelectMany<ITypeSymbol, Case>(type.IsUnion() ? analysis.Types.CasesOf : analysis.Types.CasesOfSlotType)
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
