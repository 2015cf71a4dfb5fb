using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Symbols;
using PatternAnalyzers.Witnesses;

namespace PatternAnalyzers.Rules;

/// <summary>PAT012 on a list of cases that is no switch.</summary>
internal static class CaseListReports
{
    /// <summary>Without the file, no action is registered.</summary>
    public static void Register(CompilationStartAnalysisContext context)
    {
        if (KnownCases.For(context.Options, context.CancellationToken).IsInUse)
            context.RegisterSyntaxNodeAction(Analyze, MemberCode.Kinds);
    }

    public static ListContext ContextFor(
        SemanticModel model,
        AnalyzerOptions options,
        CancellationToken cancellation
    ) =>
        new(
            model,
            CompilationState.Of(model.Compilation).Catalog(Settings.For(model.SyntaxTree, options)),
            KnownCases.For(options, cancellation),
            cancellation
        );

    /// <summary>The lists in a member's code that leave out new cases.</summary>
    public static IEnumerable<IncompleteList> NewCasesIn(SyntaxNode code, ListContext context) =>
        CaseLists.In(code, context, static (member, @case) => member.MustHandle(@case));

    /// <summary>How a case is written where a list stands; null for one that needs type arguments.</summary>
    public static string? TextOf(ISymbol @case, NamePrinter names) =>
        @case switch
        {
            IFieldSymbol member => names.OfEnumValue(member.ContainingType, EnumMembers.ValueOf(member)),
            INamedTypeSymbol { IsGenericType: true, IsDefinition: true } => null,
            ISymbol => names.Of(@case as ITypeSymbol),
        };

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (
            !MemberCode.IsOfMember(context.Node)
            || MemberCode.IsVisitedForAnotherSymbol(context.Node, context.ContainingSymbol)
        )
            return;
        try
        {
            var file = ContextFor(context.SemanticModel, context.Options, context.CancellationToken);
            foreach (var incomplete in NewCasesIn(context.Node, file))
                context.ReportDiagnostic(ReportOn(incomplete, file));
        }
        catch (Exception exception) when (Failures.IsOfOneSwitch(exception))
        {
            ReportFailure(context, exception);
        }
    }

    private static void ReportFailure(SyntaxNodeAnalysisContext context, Exception exception)
    {
        var name = context.ContainingSymbol?.Locations.FirstOrDefault(one =>
            one.SourceTree == context.Node.SyntaxTree
        );
        var location = name ?? context.Node.GetFirstToken().GetLocation();
        context.ReportDiagnostic(
            WorkBudget.IsExhaustion(exception)
                ? Failures.WorkLimit(
                    location,
                    Settings.For(context.Node.SyntaxTree, context.Options),
                    "member's chain of ifs"
                )
                : Failures.Internal(location, exception)
        );
    }

    private static Diagnostic ReportOn(IncompleteList incomplete, ListContext file)
    {
        var (list, start) = (incomplete.List, incomplete.List.Mentions[0].Syntax);
        var member = file.Known.MemberAround(start, file.Model, file.Catalog, file.Cancellation);
        var entries = incomplete.Missing.Select(@case => member.EntryFor(@case, list.Family)).Distinct().ToList();
        var names = new NamePrinter(file.Model, start);
        var quoted = incomplete
            .Missing.Select(@case => $"'{TextOf(@case, names) ?? CaseNames.WithoutNamespace(@case)}'")
            .Distinct()
            .ToList();

        // The additional location tells the fix that this is a list, and which.
        return Diagnostic.Create(
            Descriptors.NewCaseFallsThrough,
            list.Location,
            [list.Location],
            KnownCaseEntry.ToProperties(entries),
            Describe(incomplete, WitnessMessage.Quote(quoted, quoted.Count, isAll: true), isOne: quoted.Count == 1),
            quoted.Count == 1 ? "it" : "them",
            NewCaseReports.HowToRecord(entries)
        );
    }

    private static string Describe(IncompleteList incomplete, string missing, bool isOne)
    {
        var (list, family) = (incomplete.List, incomplete.List.Family);
        var (they, them, s) = isOne ? ("it", "it", "s") : ("they", "them", "");
        return list.Kind switch
        {
            ListKind.Member => FormattableString.Invariant(
                $"This member mentions {list.Mentioned.Count:N0} of the {incomplete.Total:N0} {NounForCasesOf(family)} of '{family.Name}', but not {missing}"
            ),
            ListKind.DictionaryKeys => $"No entry names {missing}, so {they} get{s} no value from this dictionary",
            ListKind.IfChain =>
                $"No condition names {missing}, so {they} fall{s} {(list.LastElse is null ? "past these ifs" : "into this else")}",
            ListKind.JsonDerivedTypes when JsonDerivedTypes.ThrowsForUnlisted(family) =>
                $"No [JsonDerivedType] names {missing}, so serializing {them} as '{family.Name}' throws",
            ListKind.JsonDerivedTypes =>
                $"No [JsonDerivedType] names {missing}, so only the members of '{family.Name}' are serialized",
            _ => throw new ArgumentOutOfRangeException(nameof(incomplete)),
        };
    }

    private static string NounForCasesOf(ITypeSymbol family) =>
        family.TypeKind switch
        {
            TypeKind.Enum => "members",
            TypeKind.Interface => "implementations",
            TypeKind => "subtypes",
        };
}
