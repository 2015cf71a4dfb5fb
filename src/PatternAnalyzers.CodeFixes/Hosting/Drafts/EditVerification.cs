using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>The last step of every edit: it must compile, and a switch expression must keep its type.</summary>
internal static class EditVerification
{
    /// <summary>The edited draft, with casts added if its type needs them; null if it must not be made.</summary>
    public static SwitchDraft? Verified(this SwitchDraft edited, SwitchDraft original) =>
        WithCasts(new Pragmas(edited).AroundPatternsNotIn(original), original)
            .FirstOrDefault(candidate =>
                KeepsType(candidate, original)
                && !candidate.HasMoreOf(diagnostic => diagnostic.DefaultSeverity == DiagnosticSeverity.Error, original)
            );

    /// <summary>Symbols of different compilations are never equal, so their types are compared by name.</summary>
    public static string? Signature(ITypeSymbol? type) =>
        type?.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static ISwitchExpressionOperation? Bound(SwitchDraft draft) =>
        draft.Model.GetOperation(draft.Node, draft.Cancellation) as ISwitchExpressionOperation;

    private static ITypeSymbol? TypeInContext(ISwitchExpressionOperation expression) =>
        expression.Parent is IConversionOperation { IsImplicit: true } conversion ? conversion.Type : expression.Type;

    private static bool KeepsType(SwitchDraft edited, SwitchDraft original)
    {
        if (Bound(original) is not { } before)
            return true;
        if (Bound(edited) is not { } after || Signature(TypeInContext(before)) != Signature(TypeInContext(after)))
            return false;

        // Where the one conversion only moves from the arms to the whole, every result stays the same.
        return Signature(before.Type) == Signature(after.Type)
            || (
                Signature(before.Type) == Signature(TypeInContext(before))
                && Results(edited)
                    .All(result =>
                        edited.Model.GetTypeInfo(result, edited.Cancellation).Type?.IsSameAs(after.Type) == true
                    )
                && after.Parent is IConversionOperation { OperatorMethod: null }
            );
    }

    private static IEnumerable<ExpressionSyntax> Results(SwitchDraft draft) =>
        (draft.Node as SwitchExpressionSyntax)
            ?.Arms.Select(arm => arm.Expression)
            .Where(result => result is not ThrowExpressionSyntax)
        ?? [];

    // The arm that was removed may be the one that gave the switch its type.
    private static IEnumerable<SwitchDraft> WithCasts(SwitchDraft edited, SwitchDraft original)
    {
        yield return edited;
        if (Bound(original)?.Type is not { } type || KeepsType(edited, original))
            yield break;
        var name = type.ToMinimalDisplayString(original.Model, original.Node.SpanStart);
        var results = Results(edited).ToList();
        if (results.Count > 0)
            yield return edited.With([Cast(results[0], name)]);
        if (results.Count > 1)
            yield return edited.With(results.Select(result => Cast(result, name)));
    }

    private static TextChange Cast(ExpressionSyntax value, string type)
    {
        var bare = $"({type}){value}";
        var isSafe = SyntaxFactory.ParseExpression(bare) is CastExpressionSyntax { ContainsDiagnostics: false };
        return new(value.Span, isSafe ? bare : $"({type})({value})");
    }
}
