using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace PatternAnalyzers.Binding;

/// <summary>Turns the arms or labels of a bound switch, or the pattern of an <c>is</c>, into clauses.</summary>
internal static class ClauseReader
{
    /// <summary>Returns all clauses, catch-alls included, in the order in which they are tried.</summary>
    public static List<Clause> Read(IOperation operation, ITypeSymbol switchedType, PatternReader reader)
    {
        var clauses = new List<Clause>();
        if (operation is IIsPatternOperation { Syntax: IsPatternExpressionSyntax syntax } isPattern)
            clauses.Add(new(syntax, syntax.Pattern, reader.Read(isPattern.Pattern), Guard: null, Body: []));
        else if (operation is ISwitchExpressionOperation expression)
            AddArms(clauses, expression, reader);
        else if (operation is ISwitchOperation statement)
            AddLabels(clauses, statement, switchedType, reader);
        return clauses;
    }

    /// <summary>Returns the pattern or constant after <c>case</c>, or the label itself for <c>default:</c>.</summary>
    public static SyntaxNode PatternOfLabel(SyntaxNode label) =>
        (label as CasePatternSwitchLabelSyntax)?.Pattern ?? (label as CaseSwitchLabelSyntax)?.Value ?? label;

    private static void AddArms(List<Clause> clauses, ISwitchExpressionOperation expression, PatternReader reader)
    {
        foreach (var arm in expression.Arms)
        {
            var syntax = (SwitchExpressionArmSyntax)arm.Syntax;
            clauses.Add(new(syntax, syntax.Pattern, reader.Read(arm.Pattern), arm.Guard, [arm.Value]));
        }
    }

    private static void AddLabels(
        List<Clause> clauses,
        ISwitchOperation statement,
        ITypeSymbol switchedType,
        PatternReader reader
    )
    {
        Clause? defaultClause = null;
        foreach (var section in statement.Cases)
        {
            foreach (var label in section.Clauses)
            {
                var clause = ReadLabel(label, section.Body, switchedType, reader);
                if (label is IDefaultCaseClauseOperation)
                    defaultClause ??= clause;
                else
                    clauses.Add(clause);
            }
        }

        // Wherever "default" is written, it is tried last.
        if (defaultClause is not null)
            clauses.Add(defaultClause);
    }

    private static Clause ReadLabel(
        ICaseClauseOperation label,
        IReadOnlyList<IOperation> body,
        ITypeSymbol switchedType,
        PatternReader reader
    )
    {
        var test = label switch
        {
            IPatternCaseClauseOperation patternLabel => reader.Read(patternLabel.Pattern),
            ISingleValueCaseClauseOperation constantLabel => reader.ReadCaseValue(constantLabel.Value, switchedType),
            ICaseClauseOperation => PatternTest.Anything,
        };
        var guard = (label as IPatternCaseClauseOperation)?.Guard;
        return new(label.Syntax, PatternOfLabel(label.Syntax), test, guard, body);
    }
}
