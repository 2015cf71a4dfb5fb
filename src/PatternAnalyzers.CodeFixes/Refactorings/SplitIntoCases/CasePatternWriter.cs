using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Edits;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Refactorings;

/// <summary>The text of the patterns that can replace a <see cref="SplitTarget"/>.</summary>
/// <param name="Cases">The target narrowed to each case that can be written. Some may turn out unreachable.</param>
/// <param name="NullCase">The target narrowed to <c>null</c>, if it matches null and that can be written.</param>
internal sealed record CasePatterns(IReadOnlyList<string> Cases, string? NullCase = null);

/// <summary>
/// Writes a <see cref="SplitTarget"/> narrowed to each of its cases, with its variable and its subpatterns. For the
/// case <c>Car</c>, <c>var other</c> becomes <c>Car other</c>, or <c>var other and Car</c> if the variable must keep
/// its type.
/// </summary>
/// <remarks>A method that writes one pattern returns null if it cannot be written, and that case is left out.</remarks>
internal sealed class CasePatternWriter(SplitTarget target, SwitchAnalysis analysis)
{
    private WitnessPrinter Printer => field ??= NamingStyleReader.PrinterFor(analysis);

    /// <summary>The uses of the target's variable in its clause.</summary>
    private List<ILocalReferenceOperation> VariableUses =>
        field ??= target.Variable is ILocalSymbol local ? [.. PatternVariableUses.FindUses(target.Clause)[local]] : [];

    /// <summary>Whether the target has nothing to keep: no variable that is used, and no subpatterns.</summary>
    private bool CanDropTarget => VariableUses.Count == 0 && target.Pattern is not IRecursivePatternOperation;

    /// <summary>
    /// Whether the target is a clause's whole pattern, and a wildcard for a tuple or a library's union.
    /// </summary>
    private bool IsWildcardForTupleOrLibraryUnion
    {
        get
        {
            if (!target.IsWildcard || target.Syntax != target.Clause.Pattern)
                return false;

            var inputType = target.Pattern.InputType;
            return inputType.IsTupleType
                || analysis.Match.Value.TypeArgumentUnion is not null
                || analysis.Catalog.PropertyTestedCasesOf(inputType) is not null;
        }
    }

    /// <summary>
    /// Returns the patterns. There are none if the target has no cases, as for a type that is not closed.
    /// </summary>
    public CasePatterns Write()
    {
        if (IsWildcardForTupleOrLibraryUnion)
            return new(WriteGapsOfEarlierClauses());
        if (!analysis.Types.IsClosed(target.Type))
            return new([]);

        var cases = target.Type.TypeKind == TypeKind.Enum ? WriteEnumMembers() : WriteTypes();
        var matchesNull = target.IsWildcard && (target.Pattern.InputType.CanBeNull() || target.Type.IsUnion());
        return new([.. cases.OfType<string>().Distinct()], matchesNull ? WriteConstant("null") : null);
    }

    /// <summary>Whether a witness tests more than a type, as <c>Failed(NotFound)</c> does.</summary>
    private static bool TestsMoreThanType(Witness witness) =>
        witness.DescendantsAndSelf.Any(node => node is Witness.Compare or Witness.Recursive { HasParts: true });

    /// <summary>Returns the type that a witness tests its value for, or null if it names none.</summary>
    private static ITypeSymbol? FindTestedType(Witness witness) =>
        witness switch
        {
            Witness.Recursive recursive => recursive.Type,
            Witness.Compare compare => compare.Column.Type,
            Witness.UnionContents contents => FindTestedType(contents.Inner),
            Witness.All all => all.Parts.Select(FindTestedType).FirstOrDefault(type => type is not null),
            Witness => null,
        };

    /// <summary>Returns a pattern for each gap that the clauses before the target leave, or none if too many.</summary>
    private List<string> WriteGapsOfEarlierClauses()
    {
        var earlierClauses = analysis.Match.Clauses.Take(target.ClauseIndex).ToList();
        var missing = MissingCases.ForAllGaps(
            SwitchCoverage.Create(analysis.WithClauses(earlierClauses, target.Clause))
        );
        if (!missing.OneByOne.HasAllCases)
            return [];

        var variables = PatternVariableUses.FindWantedVariables(target.Clause, missing.Analysis);
        return
        [
            .. missing
                .OneByOne.Items.Where(WitnessPasses.NamesSomething)
                .Select(witness => witness.WithVariables(missing.Analysis, variables))
                .OfType<Witness>()
                .Select(witness => missing.Printer.Print(witness).Text),
        ];
    }

    private IEnumerable<string?> WriteEnumMembers() =>
        TargetCases
            .FindEnumMembers(target, analysis)
            .Where(member => !analysis.Catalog.Settings.Ignores(member))
            .Select(member => Printer.Names.PrintEnumMember(target.Type, EnumMembers.ValueOf(member)))
            .OfType<string>()
            .Select(WriteConstant);

    /// <summary>
    /// Returns a pattern for each leaf type, or several if other arms test for cases inside that leaf. A case with no
    /// type of its own is written by its test property, as in <c>{ IsCircle: true }</c>.
    /// </summary>
    private IEnumerable<string?> WriteTypes()
    {
        List<ISymbol> cases = analysis.Catalog.PropertyTestedCasesOf(target.Type) is null
            ? [.. TargetCases.FindLeafTypes(target, analysis)]
            : TargetCases.FindPropertyTestedCases(target, analysis);
        var leaves = cases.OfType<ITypeSymbol>().ToList();
        if (NestedCases.Find(target.Syntax, target.Clause, analysis) is not { } nestedCases)
            return [];

        var nestedByLeaf = nestedCases.ToLookup(
            witness => FindLeafOf(witness, leaves),
            RuntimeTypeComparer.ByDefinition
        );
        return cases.Where(@case => !analysis.Catalog.Settings.Ignores(@case)).SelectMany(WriteCase);

        IEnumerable<string?> WriteCase(ISymbol @case) =>
            @case is IPropertySymbol property
                ? [WriteConstant(Printer.Print(new Witness.TestProperty(property)).Text)]
                : WriteLeaf((ITypeSymbol)@case);

        IEnumerable<string?> WriteLeaf(ITypeSymbol leaf) =>
            nestedByLeaf[leaf].Any(TestsMoreThanType)
                ? nestedByLeaf[leaf].Select(witness => WriteNestedCase(witness, leaf))
                : [WriteType(leaf)];
    }

    /// <summary>Returns the leaf that all values of a witness belong to, or <c>object</c> if there is none.</summary>
    private ITypeSymbol FindLeafOf(Witness witness, List<ITypeSymbol> leaves)
    {
        var objectType = analysis.Model.Compilation.ObjectType;
        if (FindTestedType(witness) is not { } type)
            return objectType;
        return leaves.Find(leaf => type.HasSameDefinitionAs(leaf))
            ?? leaves.Find(leaf => type.DerivesFrom(leaf))
            ?? objectType;
    }

    private string? WriteConstant(string constant) => CanDropTarget ? constant : WriteTargetAnd(constant);

    /// <summary>Returns the target narrowed to a case such as <c>Failed(NotFound)</c>.</summary>
    private string? WriteNestedCase(Witness witness, ITypeSymbol leaf)
    {
        var text = Printer.Print(witness).Text;
        if (CanDropTarget)
            return text;
        if (target.Pattern is IRecursivePatternOperation || target.Variable is not { } variable)
            return WriteTargetAnd(text);
        if (witness is Witness.Recursive recursive && VariableNarrowing.IsSafe(VariableUses, recursive.Type ?? leaf))
            return Printer.Print(recursive with { Variable = variable.Name }).Text;
        return WriteTargetAnd(text);
    }

    /// <summary>Returns the target narrowed to one whole leaf type.</summary>
    private string? WriteType(ITypeSymbol leaf)
    {
        if (Printer.Names.PrintType(leaf) is not { } typeName)
            return null;

        // A variable that holds a union would hold only its contents if it had the case's type.
        var usesUnionVariable = VariableUses.Count > 0 && target.Type.IsUnion();
        if (usesUnionVariable || !VariableNarrowing.IsSafe(VariableUses, leaf))
            return WriteTargetAnd(typeName);

        if (target.Pattern is IRecursivePatternOperation recursive)
        {
            return ReadsSameMembersIn(leaf, recursive) && target.FindTextAfterType() is { } subpatterns
                ? typeName + subpatterns
                : WriteTargetAnd(typeName);
        }

        if (target.Variable is { } variable)
            return $"{typeName} {NamePrinter.EscapeVariableName(variable.Name)}";
        return analysis.Scope.HasCSharp9Patterns ? typeName : $"{typeName} _";
    }

    /// <summary>
    /// Whether the subpatterns would read the same members if the pattern named a leaf. They may not, because a leaf
    /// can have its own <c>Deconstruct</c>, or hide a property.
    /// </summary>
    private bool ReadsSameMembersIn(ITypeSymbol leaf, IRecursivePatternOperation pattern) =>
        pattern.DeconstructionSubpatterns.IsEmpty
        && pattern.PropertySubpatterns.All(subpattern =>
            subpattern.Member is IMemberReferenceOperation reference
            && new MemberAccess(target.Type, reference.Member).IsFoundByNameIn(leaf)
        );

    /// <summary>Returns the unchanged target joined to a pattern with <c>and</c>, or null before C# 9.</summary>
    private string? WriteTargetAnd(string casePattern) =>
        analysis.Scope.HasCSharp9Patterns ? $"{target.Syntax} and {casePattern}" : null;
}
