using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using Microsoft.CodeAnalysis.Text;
using PatternAnalyzers.CodeFixes.Text;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// The last step of every edit of a switch: the result must have no new compiler error, and a switch expression must
/// keep its type.
/// </summary>
internal static class EditVerification
{
    /// <summary>
    /// Returns the edited draft if it is safe to apply, and otherwise null. First adds a <c>#pragma</c> around new
    /// patterns that name something obsolete, and casts if the switch needs them to keep its type.
    /// </summary>
    public static SwitchDraft? VerifyAgainst(this SwitchDraft edited, SwitchDraft original)
    {
        var withPragmas = new ObsoleteCasePragmas(edited).AddAroundNewPatterns(original);
        return ListCandidatesWithCasts(withPragmas, original)
            .FirstOrDefault(candidate => KeepsType(candidate, original) && !candidate.HasMoreErrorsThan(original));
    }

    /// <summary>
    /// Returns the fully qualified name of a type, by which the types of two drafts are compared. Each draft has its
    /// own compilation, so their symbols cannot be relied on to be equal.
    /// </summary>
    public static string? GetFullName(ITypeSymbol? type) =>
        type?.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

    private static ISwitchExpressionOperation? FindSwitchExpression(SwitchDraft draft) =>
        draft.Model.GetOperation(draft.Node, draft.Cancellation) as ISwitchExpressionOperation;

    /// <summary>Returns the type that the code around the switch receives, after any implicit conversion.</summary>
    private static ITypeSymbol? GetConvertedType(ISwitchExpressionOperation expression) =>
        expression.Parent is IConversionOperation { IsImplicit: true } conversion ? conversion.Type : expression.Type;

    /// <summary>
    /// Whether each result of a switch expression goes through the same conversions as before. This is always true of
    /// a switch statement.
    /// </summary>
    private static bool KeepsType(SwitchDraft edited, SwitchDraft original)
    {
        if (FindSwitchExpression(original) is not { } before)
            return true;
        if (FindSwitchExpression(edited) is not { } after)
            return false;
        if (GetFullName(GetConvertedType(before)) != GetFullName(GetConvertedType(after)))
            return false;
        if (GetFullName(before.Type) == GetFullName(after.Type))
            return true;

        // The type may change if a built-in conversion only moves from the arms to the whole switch, as it does when
        // the last arm of `object o = x switch { A => 1, B => 2, _ => "" }` is removed. Every result stays the same.
        var wasConvertedOnlyInArms = GetFullName(before.Type) == GetFullName(GetConvertedType(before));
        return wasConvertedOnlyInArms
            && FindResults(edited).All(NeedsNoConversionInArm)
            && after.Parent is IConversionOperation { OperatorMethod: null };

        bool NeedsNoConversionInArm(ExpressionSyntax result) =>
            edited.Model.GetTypeInfo(result, edited.Cancellation).Type is { } type && type.IsSameAs(after.Type);
    }

    /// <summary>Returns the expressions of the arms that do not throw.</summary>
    private static IEnumerable<ExpressionSyntax> FindResults(SwitchDraft draft) =>
        draft.Node is SwitchExpressionSyntax expression
            ? expression.Arms.Select(arm => arm.Expression).Where(result => result is not ThrowExpressionSyntax)
            : [];

    /// <summary>
    /// Returns the edited draft and, if its type has changed, versions with a cast on the first result and on every
    /// result. The edit may have removed the arm that gave the switch its type.
    /// </summary>
    private static IEnumerable<SwitchDraft> ListCandidatesWithCasts(SwitchDraft edited, SwitchDraft original)
    {
        yield return edited;
        if (FindSwitchExpression(original)?.Type is not { } type || KeepsType(edited, original))
            yield break;

        var typeName = type.ToMinimalDisplayString(original.Model, original.Node.SpanStart);
        var results = FindResults(edited).ToList();
        if (results.Count > 0)
            yield return edited.WithChanges([AddCast(results[0], typeName)]);
        if (results.Count > 1)
            yield return edited.WithChanges(results.Select(result => AddCast(result, typeName)));
    }

    /// <summary>
    /// Returns the change that casts a value, with parentheses if it needs them: <c>(long)(a + b)</c>.
    /// </summary>
    private static TextChange AddCast(ExpressionSyntax value, string typeName)
    {
        var withoutParentheses = $"({typeName}){value}";
        var castsWholeValue =
            SyntaxFactory.ParseExpression(withoutParentheses) is CastExpressionSyntax { ContainsDiagnostics: false };
        return new(value.Span, castsWholeValue ? withoutParentheses : $"({typeName})({value})");
    }
}
