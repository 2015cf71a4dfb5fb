using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>
/// Writes a switch as a file. Its method <c>Run(value, other)</c> returns the index of the arm that ran, or one of the
/// constants here.
/// </summary>
internal static class ComposedSwitchWriter
{
    /// <summary>The value never got a result from the switch, as when the earlier test keeps it away.</summary>
    public const int Excluded = -1;

    /// <summary>No section of a switch statement took the value.</summary>
    public const int Missed = -2;

    private const string Assertion = "throw new System.Diagnostics.UnreachableException()";

    public static string Write(ComposedSwitch subject)
    {
        if (subject.IsStatement)
            return File(subject, Statements(subject, SwitchStatement(subject)));
        return WriteReturning(subject, SwitchExpression(subject));
    }

    /// <summary>Writes the same file with another expression where the switch would be.</summary>
    public static string WriteReturning(ComposedSwitch subject, string result)
    {
        if (subject.Tested.Carrier.IsQuery)
            return File(subject, QueryClauses(subject, result));
        if (subject.Exclusion == Exclusion.ConditionalOperator)
            return File(subject, $"return {Conditional(subject, result)};");
        return File(subject, Statements(subject, $"return {result};"));
    }

    private static string File(ComposedSwitch subject, string body)
    {
        var (type, owner) = (subject.Tested.Root.Use.Name, subject.Tested.Owner);
        var inputType = owner is null ? type : $"{owner.Name}<{type}>";
        var start = owner is null
            ? "return Test(value, value, other);"
            : $"var owner = new {inputType}(value, other); return Test(owner, owner, value, other);";
        var aliases = owner is null ? $"{type} value" : $"{inputType} owner, {type} value";
        return $$"""
            {{WorldWriter.Usings}}public static class {{subject.Name}}
            {
            public static int Run({{type}} value, {{type}} other) { {{start}} }
            static int Test({{inputType}} input, {{aliases}}, {{type}} other)
            {
            {{subject.Tested.Carrier.Around(body)}}
            }
            }

            """;
    }

    private static string Statements(ComposedSwitch subject, string theSwitch)
    {
        if (subject.EarlierTest is not { } test)
            return theSwitch;
        var rest = subject.Interlude is null ? theSwitch : $"_ = {subject.Interlude.Expression};\n{theSwitch}";
        return subject.Exclusion switch
        {
            Exclusion.EnclosingIf => $"if (!({test.Text}))\n{{\n{rest}\n}}\nreturn {Excluded};",
            Exclusion.EarlierSwitch when !test.Writes => $"switch ({subject.Tested.Expression}) "
                + $"{{ case {ConditionWriter.Write(test.Meaning)}: return {Excluded}; }}\n{rest}",
            Exclusion.EarlyExit or Exclusion.EarlierSwitch or Exclusion.ConditionalOperator =>
                $"if ({test.Text}) return {Excluded};\n{rest}",
            _ => throw new System.Diagnostics.UnreachableException(),
        };
    }

    private static string Conditional(ComposedSwitch subject, string result)
    {
        if (subject.EarlierTest is not { } test)
            return result;
        var interlude = subject.Interlude is null ? "" : $" || !({subject.Interlude.Expression})";
        return $"({test.Text}){interlude} ? {Excluded} :\n{result}";
    }

    private static string QueryClauses(ComposedSwitch subject, string result)
    {
        if (subject.EarlierTest is not { } test || subject.Exclusion != Exclusion.EarlyExit)
            return $"select {Conditional(subject, result)}";
        var interlude = subject.Interlude is null ? "" : $"where ({subject.Interlude.Expression})\n";
        return $"where !({test.Text})\n{interlude}select {result}";
    }

    private static string SwitchExpression(ComposedSwitch subject)
    {
        var arms = string.Concat(subject.Arms.Select((arm, index) => $"    {arm.Text} => {index},\n"));
        var assertion = subject.EndsInAssertion ? $"    _ => {Assertion},\n" : "";
        return $"{subject.Switched} switch\n{{\n{arms}{assertion}}}";
    }

    private static string SwitchStatement(ComposedSwitch subject)
    {
        var sections = string.Concat(subject.Arms.Select((arm, index) => $"    case {arm.Text}: return {index};\n"));
        var assertion = subject.EndsInAssertion ? $"    default: {Assertion};\n" : "";
        return $"switch ({subject.Switched})\n{{\n{sections}{assertion}}}\nreturn {Missed};";
    }
}
