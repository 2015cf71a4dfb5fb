using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Core;

namespace PatternAnalyzers.Coverage;

/// <summary>
/// A line of <c>KnownCases.txt</c> that can be removed, with where to report it and the end of the message.
/// </summary>
internal sealed record UnneededLine(KnownCasesLine Line, Location Location, string Reason);

/// <summary>
/// Finds the <c>skips</c> and <c>partial</c> lines about one type that its code no longer needs. In any doubt, a line
/// counts as needed.
/// </summary>
/// <param name="type">
/// The type. It shares its lines with others of its full name, such as <c>Result&lt;T&gt;</c> with <c>Result</c>.
/// </param>
/// <param name="compilation">The project that declares it.</param>
/// <param name="options">The project's options and <c>KnownCases.txt</c>.</param>
/// <param name="cancellation">The host's cancellation.</param>
/// <param name="hostModel">The host's own model of one file, which has bound some of the code already.</param>
internal sealed class UnneededLineFinder(
    INamedTypeSymbol type,
    Compilation compilation,
    AnalyzerOptions options,
    CancellationToken cancellation,
    SemanticModel? hostModel = null
)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> models = [];
    private readonly Dictionary<SyntaxNode, NeededLines?> neededByMember = [];
    private bool? mayHaveUnseenCode;

    /// <summary>
    /// All the lines about the type's members and attributes, needed or not. A nested type has its own.
    /// </summary>
    public List<KnownCasesLine> Lines => field ??= ReadLines();

    private string FullName => field ??= NameList.GetFullName(type);

    private List<INamedTypeSymbol> TypesOfSameName =>
        field ??= [.. SymbolsByName.FindTypes(compilation.SourceModule.GlobalNamespace, FullName)];

    private List<TypeDeclarationSyntax> Declarations =>
        field ??= [
            .. TypesOfSameName
                .SelectMany(symbol => symbol.DeclaringSyntaxReferences)
                .Select(reference => reference.GetSyntax(cancellation))
                .OfType<TypeDeclarationSyntax>(),
        ];

    private ILookup<string, (SyntaxNode Syntax, ISymbol Symbol)> MembersByFullName =>
        field ??= (
            from syntax in Declarations.SelectMany(MemberSyntax.MembersOf)
            let symbol = MemberSyntax.SymbolOf(syntax, ModelOf(syntax), cancellation)
            where symbol is not null
            select (syntax, symbol)
        ).ToLookup(member => MemberNames.FullNameOf(member.symbol));

    /// <summary>
    /// Returns the unneeded lines whose reports would stand at a wanted location. The others are not judged.
    /// </summary>
    public IEnumerable<UnneededLine> FindUnneeded(Func<Location, bool> isWantedLocation)
    {
        foreach (var line in Lines.Where(CanBeJudged))
        {
            var members = MembersByFullName[line.Text]
                .Where(member => MemberNames.MatchesParameterList(member.Symbol, line.Parameters))
                .ToList();
            var location =
                members.Count > 0
                    ? members[0].Symbol.Locations[0]
                    : Declarations.FirstOrDefault()?.Identifier.GetLocation();
            if (location is null || !isWantedLocation(location))
                continue;
            if (members.Exists(member => MayNeed(member.Syntax, line)))
                continue;

            // Another target of the project may have a case that this one lacks.
            if (line.Kind == LineKind.Skips && !SymbolsByName.HasCase(compilation, line.SkippedCase, cancellation))
                continue;

            mayHaveUnseenCode ??= MayHaveUnseenCode();
            if (mayHaveUnseenCode is false)
                yield return new(line, location, WhyUnneeded(line, members.Count));
        }
    }

    /// <summary>
    /// False for a line that other code may need too: one with a <c>*</c>, or one about <c>Program.Main</c>, which
    /// every project with top-level code has.
    /// </summary>
    private static bool CanBeJudged(KnownCasesLine line) =>
        line.SkippedCase.IndexOf('*') < 0
        && line.Parameters.IndexOf('*') < 0
        && line.Text != $"{WellKnownMemberNames.TopLevelStatementsEntryPointTypeName}.{MemberNames.Main}";

    private static bool HasConditionalCode(TypeDeclarationSyntax declaration) =>
        declaration.GetFirstDirective(directive =>
            directive is BranchingDirectiveTriviaSyntax or EndIfDirectiveTriviaSyntax
        )
            is not null;

    private string WhyUnneeded(KnownCasesLine line, int memberCount)
    {
        if (memberCount == 0)
            return $"'{type.Name}' has no such member";

        return line.Kind == LineKind.Skips
            ? "no watched switch or list in this member skips the case"
            : "this member would get no PAT003 without it";
    }

    private List<KnownCasesLine> ReadLines()
    {
        var lines = new List<KnownCasesLine>();
        foreach (var file in KnownCases.For(options, cancellation).Files.Where(file => file.CanBeEdited))
        {
            lines.AddRange(file.LinesByType[FullName].Where(line => !IsAboutNestedType(line)));
            lines.AddRange(file.FindLinesNaming(FullName));
        }

        return [.. lines.Distinct()];
    }

    /// <summary>
    /// Whether the last part of a line's name is a nested type, so that the line is about that type's attributes.
    /// </summary>
    private bool IsAboutNestedType(KnownCasesLine line)
    {
        var lastName = line.Text.Substring(FullName.Length + 1);
        return TypesOfSameName.Exists(symbol => !symbol.GetTypeMembers(lastName).IsEmpty);
    }

    private bool MayNeed(SyntaxNode member, KnownCasesLine line) =>
        FindNeededLines(member) is not { } needed || needed.Contains(line);

    /// <summary>
    /// Whether the type may have code that <c>#if</c> leaves out here, or that could not be analysed.
    /// </summary>
    private bool MayHaveUnseenCode()
    {
        if (Declarations.Exists(HasConditionalCode))
            return true;

        var isPartial = Declarations.Exists(declaration => declaration.Modifiers.Any(SyntaxKind.PartialKeyword));
        if (isPartial && IsNamedInInactiveCode())
            return true;

        return Declarations.Exists(HasErrors)
            || Declarations.SelectMany(MemberSyntax.MembersOf).Any(member => FindNeededLines(member) is null);
    }

    private bool HasErrors(TypeDeclarationSyntax declaration) =>
        ModelOf(declaration)
            .GetDiagnostics(declaration.Span, cancellation)
            .Any(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error);

    private bool IsNamedInInactiveCode() =>
        compilation
            .SyntaxTrees.SelectMany(tree =>
                tree.GetRoot(cancellation).DescendantTrivia(node => node.ContainsDirectives)
            )
            .Any(trivia => trivia.IsKind(SyntaxKind.DisabledTextTrivia) && trivia.ToString().Contains(type.Name));

    private SemanticModel ModelOf(SyntaxNode node)
    {
        if (hostModel?.SyntaxTree == node.SyntaxTree)
            return hostModel;

        if (!models.TryGetValue(node.SyntaxTree, out var model))
        {
#pragma warning disable RS1030 // Another part of the type is in another file.
            model = compilation.GetSemanticModel(node.SyntaxTree);
#pragma warning restore RS1030
            models.Add(node.SyntaxTree, model);
        }

        return model;
    }

    /// <summary>Returns the lines that a member needs, or null if the work limit was reached.</summary>
    private NeededLines? FindNeededLines(SyntaxNode member)
    {
        if (!neededByMember.TryGetValue(member, out var needed))
        {
            needed = WorkBudget.Attempt(() => NeededLines.Find(member, ModelOf(member), options, cancellation));
            neededByMember.Add(member, needed);
        }

        return needed;
    }
}
