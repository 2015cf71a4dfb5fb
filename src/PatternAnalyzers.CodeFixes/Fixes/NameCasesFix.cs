using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Editing;
using PatternAnalyzers.Core;
using PatternAnalyzers.Lowering;
using PatternAnalyzers.Printing;
using PatternAnalyzers.Rules;
using PatternAnalyzers.Types;

namespace PatternAnalyzers.CodeFixes.Fixes;

/// <summary>Names the cases that reach a catch-all, and gives them its body. No result changes.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(NameCasesFix)), Shared]
public sealed class NameCasesFix : CodeFixProvider
{
    private static readonly SwitchFix Fix = new(
        new SwitchAction("NameCasesOneByOne", (draft, analysis, _) => Propose(draft, analysis, inOneArm: false)),
        new SwitchAction("NameCasesInOneArm", (draft, analysis, _) => Propose(draft, analysis, inOneArm: true))
    );

    public override ImmutableArray<string> FixableDiagnosticIds { get; } =
        ImmutableArray.Create(Descriptors.AssertionReached.Id, Descriptors.CatchAllReached.Id);

    public override FixAllProvider GetFixAllProvider() => Fix.FixAll;

    public override Task RegisterCodeFixesAsync(CodeFixContext context) => Fix.RegisterAsync(context);

    private static Proposal? Propose(Draft draft, Analysis analysis, bool inOneArm)
    {
        if (analysis.Match.CatchAll is not { } catchAll)
            return null;
        var missing = new MissingCases(analysis, draft.Cancellation);

        // Before C# 9, what is left of an open type can be written only as the catch-all that is already there.
        var named = missing
            .Reachable(draft)
            .Where(position => missing.Names.HasCombinators || !missing.Patterns[position].IsRemainder)
            .ToList();
        var copies =
            inOneArm && named.Count > 1
                ? InOneArm(analysis, catchAll, missing, named)
                :
                [
                    .. named
                        .Select(position => CopyFor(missing.Regions[position], analysis, catchAll, missing))
                        .OfType<Copy>(),
                ];
        if (copies.Count == 0 || Insert(draft, copies, missing.OverlapNoClause) is not { } result)
            return null;
        var cases =
            (missing.IsAll ? "" : "the first ")
            + MissingCases.Counted(inOneArm && named.Count > 1 ? named.Count : copies.Count, "case");
        var arm = analysis.Match.IsExpression ? "arm" : "section";
        return new(
            named.Count == 1 ? $"Name {cases}"
                : inOneArm ? $"Name {cases} in one {arm}"
                : $"Name {cases}, one {arm} each",
            result,
            IsRepeat: inOneArm && named.Count == 1
        );
    }

    // The catch-all stays, unless the compiler can now see that nothing reaches it.
    private static Draft? Insert(Draft draft, List<Copy> copies, bool mayGoEarly)
    {
        var list = ClauseList.Of(draft);
        var keeping = list.InsertCopies(copies, keepsSource: true, mayGoEarly).Select(draft.With).ToList();
        return FirstSound(keeping)
            ?? (
                copies[0].Source.Syntax is not DefaultSwitchLabelSyntax && keeping.Exists(RejectsCatchAll)
                    ? FirstSound(list.InsertCopies(copies, keepsSource: false).Select(draft.With))
                    : null
            );

        Draft? FirstSound(IEnumerable<Draft> candidates) =>
            candidates
                .Where(edited => !edited.HasMoreOf(diagnostic => diagnostic.Id == "CS0162", draft))
                .Select(edited => edited.Verified(draft))
                .FirstOrDefault(result => result is not null);
    }

    private static bool RejectsCatchAll(Draft draft) =>
        Match.PatternsOf(draft.Node).LastOrDefault(pattern => pattern is not DefaultSwitchLabelSyntax) is { } catchAll
        && draft.Diagnostics.Any(diagnostic =>
            diagnostic.Id is "CS8510" or "CS8120" && diagnostic.Location.SourceSpan.OverlapsWith(catchAll.Span)
        );

    private static List<Copy> InOneArm(Analysis analysis, Clause catchAll, MissingCases missing, List<int> named)
    {
        var patterns = named.ConvertAll(position => missing.Patterns[position].Pattern);
        var uses = Variables.Uses(catchAll);
        if (uses.Count == 0 && analysis.Match.IsStatement)
            return [new(catchAll, patterns.ConvertAll(pattern => pattern.Text), [])];

        // No variable can be declared inside an "or", but the catch-all's own pattern can stand beside it.
        var joined = PatternText.Or(patterns);
        return !missing.Names.HasCombinators
            ? []
            :
            [
                new(
                    catchAll,
                    (uses.Count == 0 ? joined : PatternText.And([new(catchAll.Pattern.ToString()), joined])).Text
                ),
            ];
    }

    private static Copy? CopyFor(Region region, Analysis analysis, Clause catchAll, MissingCases missing)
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
        var switched = (analysis.Match.Syntax as SwitchExpressionSyntax)?.GoverningExpression
            ?? (analysis.Match.Syntax as SwitchStatementSyntax)?.Expression;
        return
            switched is IdentifierNameSyntax
            && bindings.Count == 1
            && bindings[0].Slot == analysis.Root
            && IsOnlyRead(uses.SelectMany(use => use), switched, analysis)
            ? new(
                catchAll,
                [missing.Print(region, Widening.TypesAndValues).Pattern.Text],
                Replace(_ => switched.ToString())
            )
            : null;

        PrintedRegion Print(Func<Binding, bool> mayNarrow) =>
            missing.Print(
                region,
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
            use.Parent is not (INameOfOperation or IIncrementOrDecrementOperation)
            && (use.Parent as IAssignmentOperation)?.Target != use
        );
}
