using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>
/// Writes copies of a catch-all that each name some of its cases, and in which its variables mean what they did.
/// </summary>
/// <remarks>
/// <para>For the case <c>Car</c>, the catch-all <c>var other => F(other)</c> becomes the first of these that can be
/// written, and in which <c>F</c> is sure to be the same overload:</para>
/// <code>
/// Car other => F(other)
/// var other and Car => F(other)     // This needs C# 9, and the next two are only for C# 8.
/// Car other => F((Vehicle)other)
/// Kind.Car => F(kind)               // A constant declares no variable, so the switched one is read.
/// </code>
/// </remarks>
internal sealed class CatchAllCopies(MissingCases missing, Clause catchAll)
{
    private readonly ILookup<ILocalSymbol, ILocalReferenceOperation> usesByVariable = PatternVariableUses.FindUses(
        catchAll
    );
    private readonly List<WantedVariable> variables = PatternVariableUses.FindWantedVariables(
        catchAll,
        missing.Analysis
    );

    private IEnumerable<ILocalReferenceOperation> AllUses => usesByVariable.SelectMany(uses => uses);

    /// <summary>Returns a copy for each witness, leaving out those for which none can be written.</summary>
    public List<ClauseCopy> CreateForEach(IEnumerable<Witness> witnesses) =>
        [.. witnesses.Select(CreateCopy).OfType<ClauseCopy>()];

    /// <summary>
    /// Returns an arm for each group of cases, or one section with a label for each. Labels that declare variables
    /// cannot share a section, so those are joined with <c>or</c> instead.
    /// </summary>
    public List<ClauseCopy> CreateForGroups(IReadOnlyList<Witness> groups)
    {
        if (!missing.Analysis.Match.IsStatement)
            return CreateForEach(groups);
        if (usesByVariable.Count > 0)
            return CreateForEach(WitnessGrouping.Group(groups, CompoundWitnesses.Joined));
        return [new(catchAll, [.. groups.Select(Print)], [])];
    }

    /// <summary>Returns the text of a use of a narrowed variable, cast back to the type that it had.</summary>
    private static string CastBack(ILocalReferenceOperation use, NamePrinter names)
    {
        if (VariableNarrowing.IsOnlyFormatted(use))
            return use.Syntax.ToString();

        // A case such as IntLit is a Term<T> only for some T, so the compiler knows no conversion between them.
        var viaObject = use.Local.Type.MentionsTypeParameter() ? "(object)" : "";
        var cast = $"({names.PrintType(use.Local.Type)}){viaObject}{use.Syntax}";
        return use.Syntax.Parent is ArgumentSyntax ? cast : $"({cast})";
    }

    private static bool IsWrite(ILocalReferenceOperation use) =>
        use.Parent is IIncrementOrDecrementOperation || (use.Parent as IAssignmentOperation)?.Target == use;

    /// <summary>
    /// Whether the variable's name may matter, as it does in <c>nameof(x)</c>, <c>new { x }</c> and <c>(x, y)</c>.
    /// </summary>
    private static bool DependsOnName(ILocalReferenceOperation use) =>
        use.Parent is INameOfOperation
        || use.Syntax.Parent
            is AnonymousObjectMemberDeclaratorSyntax
                or ArgumentSyntax { Parent: TupleExpressionSyntax };

    private string Print(Witness witness) => missing.Printer.Print(witness).Text;

    private ClauseCopy? CreateCopy(Witness witness)
    {
        if (witness.WithVariables(missing.Analysis, variables) is { } withVariables)
            return new(catchAll, Print(withVariables));

        // The witness cannot declare the variables, as inside an "or", but the catch-all's pattern can stand beside it.
        if (missing.Analysis.Scope.HasCSharp9Patterns)
        {
            var both = PatternText.And([new(catchAll.Pattern.ToString()), missing.Printer.Print(witness)]);
            return new(catchAll, both.Text);
        }

        return CreateCopyWithCasts(witness) ?? CreateCopyReadingSwitchedVariable(witness);
    }

    /// <summary>Returns a copy whose variables have the case's type and are cast back where used, or null.</summary>
    private ClauseCopy? CreateCopyWithCasts(Witness witness)
    {
        var narrowable = variables.ConvertAll(variable => variable with { MayNarrowTo = _ => true });
        if (witness.WithVariables(missing.Analysis, narrowable) is not { } narrowed)
            return null;

        var names = missing.Printer.Names;
        if (variables.Exists(variable => names.PrintType(variable.Original.Variable.Type) is null))
            return null;
        return new(catchAll, [Print(narrowed)], ReplaceUses(use => CastBack(use, names)));
    }

    /// <summary>Returns a copy that reads the switched variable in place of the catch-all's, or null.</summary>
    private ClauseCopy? CreateCopyReadingSwitchedVariable(Witness witness)
    {
        var analysis = missing.Analysis;
        if (Match.SwitchedExpressionOf(analysis.Match.Syntax) is not IdentifierNameSyntax switched)
            return null;

        var usesOnlyWholeValue = variables.Count == 1 && variables[0].Original.Slot == analysis.Root;
        if (!usesOnlyWholeValue || !CanReplaceEveryUse(switched))
            return null;
        return new(catchAll, [Print(witness)], ReplaceUses(_ => switched.ToString()));
    }

    private List<TextChange> ReplaceUses(Func<ILocalReferenceOperation, string> getNewText) =>
        [.. AllUses.Select(use => new TextChange(use.Syntax.Span, getNewText(use)))];

    /// <summary>
    /// Whether the switched local or parameter can stand for the catch-all's variable. Both must be sure to keep one
    /// value throughout the switch, and no use may depend on the name.
    /// </summary>
    private bool CanReplaceEveryUse(IdentifierNameSyntax switched)
    {
        var model = missing.Analysis.Model;
        var symbol = model.GetSymbolInfo(switched).Symbol;
        if (symbol is not (ILocalSymbol or IParameterSymbol))
            return false;
        if (model.AnalyzeDataFlow(missing.Analysis.Match.Syntax) is not { Succeeded: true } flow)
            return false;

        return !flow.WrittenInside.Contains(symbol, SymbolEqualityComparer.Default)
            && !AllUses.Any(use => IsCaptured(use.Local) || IsWrite(use) || DependsOnName(use));

        bool IsCaptured(ILocalSymbol local) => flow.CapturedInside.Contains(local, SymbolEqualityComparer.Default);
    }
}
