using System.Collections.Immutable;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>PAT008: a case is added to a hierarchy from outside, where the switches at home cannot see it. Also hosts PAT013.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ForeignCaseAnalyzer : DiagnosticAnalyzer
{
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptors.ForeignCase, Descriptors.IdleClosedAttribute);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSyntaxNodeAction(Analyze, SyntaxKind.BaseList);
        context.RegisterSymbolAction(IdleClosedAttribute.Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SyntaxNodeAnalysisContext context)
    {
        if (context.ContainingSymbol is not INamedTypeSymbol type || context.Node.Parent is not TypeDeclarationSyntax)
            return;

        // Most types list one base, of their own project.
        if (
            context.Node is not BaseListSyntax { Types.Count: 1 }
            || type.Locations.Length > 1
            || type.BaseType is not { SpecialType: SpecialType.None } own
            || IsForeign(own, context.Compilation)
        )
            AnalyzeBases(type, context);
    }

    private static void AnalyzeBases(INamedTypeSymbol type, SyntaxNodeAnalysisContext context)
    {
        foreach (var baseType in SubtypeIndex.DirectBases(type, super => IsForeign(super, context.Compilation)))
        {
            if (!IsReliedOn(baseType, context))
                continue;
            var written = ((BaseListSyntax)context.Node).Types.FirstOrDefault(entry =>
                baseType.IsSameAs(context.SemanticModel.GetTypeInfo(entry.Type, context.CancellationToken).Type)
            );
            if (written is not null)
            {
                context.ReportDiagnostic(
                    Diagnostic.Create(
                        Descriptors.ForeignCase,
                        written.Type.GetLocation(),
                        type.Name,
                        baseType.Name,
                        baseType.ContainingAssembly.Name,
                        HowToOpen(baseType, context)
                    )
                );
            }
        }
    }

    // With infer_closed = false, KnownCases.txt still watches the type. With open_types, it does not.
    private static string HowToOpen(INamedTypeSymbol baseType, SyntaxNodeAnalysisContext context)
    {
        var listing = $"list '{NameList.NameOf(baseType)}' in pattern_analyzers.open_types";
        return ClosureOf(baseType, context) == ClosedReason.Inferred
            ? $"set pattern_analyzers.infer_closed = false, or {listing}, which also stops KnownCases.txt from watching it"
            : listing;
    }

    private static ClosedReason ClosureOf(INamedTypeSymbol baseType, SyntaxNodeAnalysisContext context) =>
        CompilationState
            .Of(context.Compilation)
            .Catalog(Settings.For(context.Node.SyntaxTree, context.Options))
            .WhyClosed(baseType, context.CancellationToken);

    private static bool IsForeign(INamedTypeSymbol baseType, Compilation compilation) =>
        baseType.CanBeClosed()
        && !SymbolEqualityComparer.Default.Equals(baseType.ContainingAssembly, compilation.Assembly);

    // A friend's fake of an internal type is normal, and an inference binds only an assembly that was checked with it.
    private static bool IsReliedOn(INamedTypeSymbol baseType, SyntaxNodeAnalysisContext context)
    {
        var closure = ClosureOf(baseType, context);
        return (closure & (ClosedReason.Underivable | ClosedReason.Declared)) != 0
            || (
                (closure & ClosedReason.Inferred) != 0
                && baseType.ContainingAssembly.GetTypeByMetadataName(ClosedAttributeGenerator.FullName) is not null
            );
    }
}
