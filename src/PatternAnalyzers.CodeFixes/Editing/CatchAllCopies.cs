using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.CodeFixes.Editing;

/// <summary>Copies of a catch-all that name its cases, and give its variables the types that they had.</summary>
internal static class CatchAllCopies
{
    public static List<Copy> InOneArm(Analysis analysis, Clause catchAll, MissingCases missing, List<int> named)
    {
        var patterns = named.ConvertAll(position => missing.Patterns[position].Pattern);
        var uses = Variables.Uses(catchAll);
        if (uses.Count == 0 && analysis.Match.IsStatement)
            return [new(catchAll, patterns.ConvertAll(pattern => pattern.Text), [])];

        if (!missing.Names.HasCombinators)
            return [];

        // No variable can be declared inside an "or", but the catch-all's own pattern can stand beside it.
        return uses.Count == 0
            ? [new(catchAll, patterns.ConvertAll(pattern => pattern.AsAlternative), [])]
            : [new(catchAll, PatternText.And([new(catchAll.Pattern.ToString()), PatternText.Or(patterns)]).Text)];
    }

    public static Copy? For(Witness witness, Analysis analysis, Clause catchAll, MissingCases missing)
    {
        var uses = Variables.Uses(catchAll);
        var bindings = analysis.BindingsOf(catchAll).Where(binding => uses.Contains(binding.Variable)).ToList();
        if (Print(binding => Variables.MayNarrow(uses[binding.Variable])) is { BindsAll: true } declaring)
            return new(catchAll, declaring.Pattern.Text);

        // Without "and", a variable takes the case's type and is cast back, or gives way to the switched variable.
        var narrowed = Print(_ => true);
        if (narrowed.BindsAll && bindings.TrueForAll(binding => missing.Names.Of(binding.Variable.Type) is not null))
            return new(
                catchAll,
                [narrowed.Pattern.Text],
                Replace(use => Variables.MayNarrow([use]) ? use.Syntax.ToString() : Cast(use, missing.Names))
            );
        var switched = Match.SwitchedExpressionOf(analysis.Match.Syntax);
        return
            switched is IdentifierNameSyntax
            && bindings.Count == 1
            && bindings[0].Slot == analysis.Root
            && IsOnlyRead(uses.SelectMany(use => use), switched, analysis)
            ? new(
                catchAll,
                [missing.Print(witness, Widening.TypesAndValues).Pattern.Text],
                Replace(_ => switched.ToString())
            )
            : null;

        PrintedRegion Print(Func<Binding, bool> mayNarrow) =>
            missing.Print(
                witness,
                Widening.TypesAndValues,
                [.. bindings.Select(binding => new WantedVariable(binding, mayNarrow(binding)))]
            );

        List<TextChange> Replace(Func<ILocalReferenceOperation, string> text) =>
            [.. uses.SelectMany(use => use).Select(use => new TextChange(use.Syntax.Span, text(use)))];
    }

    // A case such as IntLit is a Term<T> only for some T, so the compiler knows no conversion between them.
    private static string Cast(ILocalReferenceOperation use, Names names)
    {
        var viaObject = use.Local.Type.MentionsTypeParameter() ? "(object)" : "";
        var cast = $"({names.Of(use.Local.Type)}){viaObject}{use.Syntax}";
        return use.Syntax.Parent is ArgumentSyntax ? cast : $"({cast})";
    }

    /// <summary>Whether the switched local and the variable are sure to hold one value throughout the switch.</summary>
    private static bool IsOnlyRead(
        IEnumerable<ILocalReferenceOperation> uses,
        ExpressionSyntax switched,
        Analysis analysis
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
