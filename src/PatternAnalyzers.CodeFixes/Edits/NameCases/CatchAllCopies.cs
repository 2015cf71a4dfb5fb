using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Binding;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.CodeFixes.Edits;

/// <summary>Copies of a catch-all that name its cases, and keep the meaning of its variables.</summary>
internal sealed class CatchAllCopies(MissingCases missing, Clause catchAll)
{
    private readonly ILookup<ILocalSymbol, ILocalReferenceOperation> uses = PatternVariableUses.Uses(catchAll);
    private readonly List<WantedVariable> variables = PatternVariableUses.Wanted(catchAll, missing.Analysis);

    public List<ClauseCopy> Apart(IEnumerable<Witness> witnesses) => [.. witnesses.Select(For).OfType<ClauseCopy>()];

    /// <summary>Labels share one section, unless they declare variables.</summary>
    public List<ClauseCopy> Together(IReadOnlyList<Witness> witnesses) =>
        !missing.Analysis.Match.IsStatement ? Apart(witnesses)
        : uses.Count == 0 ? [new(catchAll, [.. witnesses.Select(witness => missing.Printer.Print(witness).Text)], [])]
        : Apart(WitnessGrouping.Group(witnesses, joinsCompounds: true));

    private ClauseCopy? For(Witness witness)
    {
        var (analysis, printer) = (missing.Analysis, missing.Printer);
        if (witness.WithVariables(analysis, variables) is { } declaring)
            return new(catchAll, printer.Print(declaring).Text);

        // No variable can be declared inside an "or", but the catch-all's own pattern can stand beside it.
        if (analysis.Scope.HasCSharp9Patterns)
            return new(catchAll, PatternText.And([new(catchAll.Pattern.ToString()), printer.Print(witness)]).Text);

        // Without "and", a variable takes the case's type and is cast back, or gives way to the switched variable.
        if (
            witness.WithVariables(analysis, variables.ConvertAll(wanted => wanted with { MayNarrowTo = _ => true }))
                is { } narrowed
            && variables.TrueForAll(wanted => printer.Names.PrintType(wanted.Original.Variable.Type) is not null)
        )
            return new(
                catchAll,
                [printer.Print(narrowed).Text],
                Replace(use =>
                    VariableNarrowing.IsOnlyFormatted(use) ? use.Syntax.ToString() : Cast(use, printer.Names)
                )
            );
        return
            Match.SwitchedExpressionOf(analysis.Match.Syntax) is IdentifierNameSyntax switched
            && variables.Count == 1
            && variables[0].Original.Slot == analysis.Root
            && IsOnlyRead(uses.SelectMany(use => use), switched, analysis)
            ? new(catchAll, [printer.Print(witness).Text], Replace(_ => switched.ToString()))
            : null;
    }

    private List<TextChange> Replace(Func<ILocalReferenceOperation, string> text) =>
        [.. uses.SelectMany(use => use).Select(use => new TextChange(use.Syntax.Span, text(use)))];

    // A case such as IntLit is a Term<T> only for some T, so the compiler knows no conversion between them.
    private static string Cast(ILocalReferenceOperation use, NamePrinter names)
    {
        var viaObject = use.Local.Type.MentionsTypeParameter() ? "(object)" : "";
        var cast = $"({names.PrintType(use.Local.Type)}){viaObject}{use.Syntax}";
        return use.Syntax.Parent is ArgumentSyntax ? cast : $"({cast})";
    }

    /// <summary>Whether the switched local and the variable are sure to hold one value throughout the switch.</summary>
    private static bool IsOnlyRead(
        IEnumerable<ILocalReferenceOperation> uses,
        ExpressionSyntax switched,
        SwitchAnalysis analysis
    ) =>
        analysis.Model.GetSymbolInfo(switched).Symbol is (ILocalSymbol or IParameterSymbol) and var symbol
        && analysis.Model.AnalyzeDataFlow(analysis.Match.Syntax) is { Succeeded: true } flow
        && !flow.WrittenInside.Contains(symbol, SymbolEqualityComparer.Default)
        && uses.All(use =>
            !flow.CapturedInside.Contains(use.Local, SymbolEqualityComparer.Default)
            && !LendsItsName(use.Syntax)
            && use.Parent is not (INameOfOperation or IIncrementOrDecrementOperation)
            && (use.Parent as IAssignmentOperation)?.Target != use
        );

    private static bool LendsItsName(SyntaxNode use) =>
        use.Parent is AnonymousObjectMemberDeclaratorSyntax or ArgumentSyntax { Parent: TupleExpressionSyntax };
}
