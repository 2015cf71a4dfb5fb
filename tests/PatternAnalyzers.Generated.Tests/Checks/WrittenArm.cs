using Microsoft.CodeAnalysis.CSharp.Syntax;
using PatternAnalyzers.Generated.Tests.Running;

namespace PatternAnalyzers.Generated.Tests.Checks;

/// <summary>An arm or a label, read from source.</summary>
internal sealed record WrittenArm(WrittenPattern Pattern, bool IsCatchAll)
{
    /// <summary>Those of the one switch in a class, in the order that they are tried.</summary>
    public static List<WrittenArm> In(SyntaxNode declaration, Position root) =>
        [
            .. declaration
                .DescendantNodes()
                .OrderBy(node => node is DefaultSwitchLabelSyntax)
                .Select(node =>
                    node switch
                    {
                        SwitchExpressionArmSyntax arm => Of(arm.Pattern, arm.WhenClause, root),
                        CasePatternSwitchLabelSyntax label => Of(label.Pattern, label.WhenClause, root),
                        CaseSwitchLabelSyntax label => Of(label.Value, guard: null, root),
                        IsPatternExpressionSyntax test => Of(test.Pattern, guard: null, root),
                        DefaultSwitchLabelSyntax => new(new("_"), IsCatchAll: true),
                        SyntaxNode => null,
                    }
                )
                .OfType<WrittenArm>(),
        ];

    private static WrittenArm Of(SyntaxNode pattern, WhenClauseSyntax guard, Position root) =>
        new(new(pattern.ToString(), guard?.Condition.ToString()), guard is null && TakesAll(pattern, root));

    private static bool TakesAll(SyntaxNode pattern, Position position) =>
        pattern is DiscardPatternSyntax or VarPatternSyntax
        || (
            pattern
                is RecursivePatternSyntax
            {
                Type: null,
                PropertyPatternClause: null,
                PositionalPatternClause: { } parts
            }
            && position is { Type: Composite { Kind: CompositeKind.Tuple } tuple, Use.IsNullable: false }
            && parts
                .Subpatterns.Zip(tuple.Members)
                .All(part => TakesAll(part.First.Pattern, position.Members[part.Second]))
        );
}
