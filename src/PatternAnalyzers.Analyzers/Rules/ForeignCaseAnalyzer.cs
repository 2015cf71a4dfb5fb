using System.Collections.Immutable;
using System.Reflection;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using PatternAnalyzers.Configuration;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Rules;

/// <summary>
/// PAT008: a type derives from a closed type of another assembly. The switches in that assembly cannot see the new
/// case, and may have been proven complete without it.
/// </summary>
/// <remarks>
/// This analyzer also runs <see cref="IneffectiveClosedAttributeRule"/>, the other rule about declarations.
/// </remarks>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ForeignCaseAnalyzer : DiagnosticAnalyzer
{
    private static readonly DiagnosticDescriptor Descriptor = new(
        "PAT008",
        "Type derives from a closed type of another assembly",
        "'{0}' derives from '{1}', which is closed, so the switches in '{2}' do not expect it; move it there, or for both projects {3}",
        RuleMetadata.Category,
        DiagnosticSeverity.Warning,
        isEnabledByDefault: true,
        helpLinkUri: RuleMetadata.HelpLink("PAT008")
    );

    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Descriptor, IneffectiveClosedAttributeRule.Descriptor);

    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSyntaxNodeAction(AnalyzeBaseList, SyntaxKind.BaseList);

        // This is not a symbol action, because the first of those adds to the start-up time of the compiler.
        context.RegisterSyntaxNodeAction(IneffectiveClosedAttributeRule.Analyze, SyntaxKind.Attribute);
    }

    private static void AnalyzeBaseList(SyntaxNodeAnalysisContext context)
    {
        if (context.ContainingSymbol is not INamedTypeSymbol type)
            return;
        if (context.Node is not BaseListSyntax { Parent: TypeDeclarationSyntax } baseList)
            return;

        // Most types list only a base class of their own project, and are passed over without any allocation.
        var listsOnlyOwnBaseClass =
            baseList.Types.Count == 1
            && type.Locations.Length == 1
            && type.BaseType is { SpecialType: SpecialType.None } baseClass
            && !IsForeign(baseClass, context.Compilation);
        if (!listsOnlyOwnBaseClass)
            ReportForeignBases(type, baseList, context);
    }

    private static void ReportForeignBases(
        INamedTypeSymbol type,
        BaseListSyntax baseList,
        SyntaxNodeAnalysisContext context
    )
    {
        foreach (var baseType in SubtypeIndex.DirectBases(type, candidate => IsForeign(candidate, context.Compilation)))
        {
            var catalog = TypeCatalogs.For(context.Compilation, Settings.For(baseList.SyntaxTree, context.Options));
            var reasons = catalog.WhyClosed(baseType, context.CancellationToken);
            if (!IsReliedOnAsClosed(baseType, reasons))
                continue;

            // Another part of a partial type may be the one that lists this base.
            var entry = baseList.Types.FirstOrDefault(listed =>
                baseType.IsSameAs(context.SemanticModel.GetTypeInfo(listed.Type, context.CancellationToken).Type)
            );
            if (entry is null)
                continue;

            context.ReportDiagnostic(
                Diagnostic.Create(
                    Descriptor,
                    entry.Type.GetLocation(),
                    type.Name,
                    baseType.Name,
                    baseType.ContainingAssembly.Name,
                    HowToOpen(baseType, reasons)
                )
            );
        }
    }

    /// <summary>Whether a base is of another assembly, and of a kind that can be closed.</summary>
    private static bool IsForeign(INamedTypeSymbol baseType, Compilation compilation) =>
        baseType.CanBeClosed()
        && !SymbolEqualityComparer.Default.Equals(baseType.ContainingAssembly, compilation.Assembly);

    /// <summary>
    /// Whether the switches in a base's own assembly may count on knowing all its cases. A type that is closed only by
    /// being internal does not qualify, because a test project's fake of one is normal.
    /// </summary>
    private static bool IsReliedOnAsClosed(INamedTypeSymbol baseType, ClosedReason reasons)
    {
        if ((reasons & (ClosedReason.Underivable | ClosedReason.Declared)) != 0)
            return true;

        // Only an assembly that was built with this package has relied on an inference, and it has our attribute.
        return (reasons & ClosedReason.Inferred) != 0
            && baseType.ContainingAssembly.GetTypeByMetadataName(ClosedAttributeGenerator.FullName) is not null;
    }

    // With infer_closed = false, KnownCases.txt still watches the type, so that comes first where it would help.
    private static string HowToOpen(INamedTypeSymbol baseType, ClosedReason reasons)
    {
        var listAsOpen = $"list '{NameList.GetFullName(baseType)}' in pattern_analyzers.open_types";
        return reasons == ClosedReason.Inferred
            ? $"set pattern_analyzers.infer_closed = false, or {listAsOpen}, which also turns off PAT012 for it"
            : listAsOpen;
    }
}
