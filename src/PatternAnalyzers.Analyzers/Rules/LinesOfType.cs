using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;
using PatternAnalyzers.Coverage;

namespace PatternAnalyzers.Rules;

internal sealed record UnneededLine(KnownCasesLine Line, Location Location, string Reason);

/// <summary>Tells which of the <c>skips</c> and <c>partial</c> lines about one type its code no longer needs. In doubt, it needs them.</summary>
/// <param name="type">The type. Others of the same full name, such as <c>Result&lt;T&gt;</c> beside <c>Result</c>, share its lines.</param>
/// <param name="compilation">The project.</param>
/// <param name="options">Its options and its <c>KnownCases.txt</c>.</param>
/// <param name="cancellation">The cancellation.</param>
/// <param name="boundModel">A model that the host has already, and that has bound some of the code.</param>
internal sealed class LinesOfType(
    INamedTypeSymbol type,
    Compilation compilation,
    AnalyzerOptions options,
    CancellationToken cancellation,
    SemanticModel? boundModel = null
)
{
    private readonly KnownCases known = KnownCases.For(options, cancellation);
    private readonly Dictionary<SyntaxTree, SemanticModel> models = [];
    private readonly Dictionary<SyntaxNode, Needs?> needs = [];
    private bool? isInDoubt;

    /// <summary>The lines about the type's members, and about its own attributes. A nested type has its own.</summary>
    public List<KnownCasesLine> Lines =>
        field ??= [
            .. known
                .Files.Where(file => file.CanBeEdited)
                .SelectMany(file =>
                    file.LinesByType[FullName].Where(line => !NamesNestedType(line)).Concat(file.LinesOf(FullName))
                )
                .Distinct(),
        ];

    private string FullName => field ??= NameList.NameOf(type);

    private List<INamedTypeSymbol> Namesakes =>
        field ??= [.. SymbolsByName.TypesIn(compilation.SourceModule.GlobalNamespace, FullName)];

    private List<TypeDeclarationSyntax> Declarations =>
        field ??= [
            .. Namesakes
                .SelectMany(namesake => namesake.DeclaringSyntaxReferences)
                .Select(reference => reference.GetSyntax(cancellation))
                .OfType<TypeDeclarationSyntax>(),
        ];

    private ILookup<string, (SyntaxNode Code, ISymbol Symbol)> Members =>
        field ??= (
            from code in Declarations.SelectMany(MemberCode.AllIn)
            let symbol = MemberCode.SymbolOf(code, ModelOf(code), cancellation)
            where symbol is not null
            select (code, symbol)
        ).ToLookup(member => MemberNames.Of(member.symbol));

    /// <param name="isWanted">Which lines to judge, by where their reports would stand.</param>
    public IEnumerable<UnneededLine> Unneeded(Func<Location, bool> isWanted)
    {
        foreach (var line in Lines.Where(IsAboutOnePlace))
        {
            var members = Members[line.Text]
                .Where(member => MemberNames.HasParameters(member.Symbol, line.Parameters))
                .ToList();
            var location =
                members.Count > 0
                    ? members[0].Symbol.Locations[0]
                    : Declarations.FirstOrDefault()?.Identifier.GetLocation();
            if (
                location is null
                || !isWanted(location)
                || members.Exists(member => NeedsOf(member.Code)?.Include(line) != false)
            )
                continue;

            // Another target may have a case that this one lacks.
            var isSkips = line.Kind == LineKind.Skips;
            if (
                (isSkips && !SymbolsByName.HasCase(compilation, line.SkippedCase, cancellation))
                || (isInDoubt ??= IsInDoubt())
            )
                continue;
            if (members.Count == 0)
                yield return new(line, location, $"'{type.Name}' has no such member");
            else
                yield return new(
                    line,
                    location,
                    isSkips
                        ? "nothing that is watched in this member leaves the case out"
                        : "no other case reaches an assertion in this member"
                );
        }
    }

    // Every project with top-level code has a Program.Main, and not all of them need be loaded.
    private static bool IsAboutOnePlace(KnownCasesLine line) =>
        line.SkippedCase.IndexOf('*') < 0
        && line.Parameters.IndexOf('*') < 0
        && line.Text != $"{WellKnownMemberNames.TopLevelStatementsEntryPointTypeName}.{MemberNames.Main}";

    private static bool IsConditional(DirectiveTriviaSyntax directive) =>
        directive is BranchingDirectiveTriviaSyntax or EndIfDirectiveTriviaSyntax;

    private bool NamesNestedType(KnownCasesLine line) =>
        Namesakes.Exists(namesake => !namesake.GetTypeMembers(line.Text.Substring(FullName.Length + 1)).IsEmpty);

    /// <summary>Whether the type may have code that this compilation does not show, or that could not be analysed.</summary>
    private bool IsInDoubt() =>
        Declarations.Exists(declaration => declaration.GetFirstDirective(IsConditional) is not null)
        || (
            Declarations.Exists(declaration => declaration.Modifiers.Any(SyntaxKind.PartialKeyword))
            && MayHaveInactivePart()
        )
        || Declarations.Exists(declaration =>
            ModelOf(declaration)
                .GetDiagnostics(declaration.Span, cancellation)
                .Any(one => one.DefaultSeverity == DiagnosticSeverity.Error)
        )
        || Declarations.SelectMany(MemberCode.AllIn).Any(code => NeedsOf(code) is null);

    private bool MayHaveInactivePart() =>
        compilation.SyntaxTrees.Any(tree =>
            tree.GetRoot(cancellation)
                .DescendantTrivia(node => node.ContainsDirectives)
                .Any(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia) && trivia.ToString().Contains(type.Name))
        );

    private SemanticModel ModelOf(SyntaxNode node)
    {
        if (boundModel?.SyntaxTree == node.SyntaxTree)
            return boundModel;
#pragma warning disable RS1030 // Another part of the type is in another file.
        return models.TryGetValue(node.SyntaxTree, out var model)
            ? model
            : models[node.SyntaxTree] = compilation.GetSemanticModel(node.SyntaxTree);
#pragma warning restore RS1030
    }

    /// <summary>Null if the work limit was reached.</summary>
    private Needs? NeedsOf(SyntaxNode code) =>
        needs.TryGetValue(code, out var found) ? found : needs[code] = WorkBudget.Attempt(() => ReadNeeds(code));

    // A member's partial line is not looked at, so that no line is taken as unneeded because of another that is.
    private Needs ReadNeeds(SyntaxNode code)
    {
        var (model, skipped, needsPartial) = (ModelOf(code), new List<CaseNames>(), false);
        foreach (var node in MemberCode.SwitchesIn(code))
        {
            var catalog = CompilationState.Of(compilation).Catalog(Settings.For(Match.KeywordOf(node), options));
            if (SwitchAnalysis.Of(node, model, catalog, cancellation) is not { } analysis)
                continue;

            var (coverage, member) = (SwitchCoverage.Of(analysis), known.MemberAround(node, model, catalog, cancellation));
            var cases = NewCases.In(coverage, member, member.Skips).Cases;
            if (coverage.EndsInAssertion && coverage.Analysis.InvolvesClosedType)
            {
                cases = cases.Concat(SkippedAssertions.Reaching(coverage, member.Skips));
                needsPartial |= SkippedAssertions.GapsLeft(coverage, member).HasGap;
            }

            // A partial line also keeps PAT010 from a switch over an open type.
            needsPartial |= coverage.EndsInAssertion && !coverage.Analysis.InvolvesClosedType;
            skipped.AddRange(cases.Select(one => known.NamesOf(one.Symbol, catalog)));
        }

        var context = CaseListReports.ContextFor(model, options, cancellation);
        var ofLists = CaseLists
            .In(code, context, static (member, @case) => member.Skips(@case))
            .SelectMany(report => report.Missing);
        return new([.. skipped, .. ofLists.Select(@case => known.NamesOf(@case, context.Catalog))], needsPartial);
    }

    /// <summary>The cases that a member leaves out and has lines for, and whether it needs its <c>partial</c> line.</summary>
    private sealed record Needs(List<CaseNames> Skipped, bool Partial)
    {
        private HashSet<string> Names => field ??= [.. Skipped.SelectMany(@case => @case.All)];

        public bool Include(KnownCasesLine line) =>
            line.Kind == LineKind.Partial ? Partial : Names.Contains(line.SkippedCase);
    }
}
