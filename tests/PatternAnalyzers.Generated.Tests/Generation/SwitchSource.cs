using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>
/// A switch written as a class. Its method returns the number of the body that ran, followed by the static types and
/// the values of the body's variables; or null if no body ran.
/// </summary>
internal sealed class SwitchSource
{
    private const string Assertion = "throw new System.Diagnostics.UnreachableException()";

    // Each query ends with the expression to switch on, so "switch" can follow directly.
    private static readonly string[] Queries =
    [
        "(from item in new[] { value } select item",
        "(from item in new[] { value } where Show.Always() || item is object let copy = item select copy",
        "(from n in new[] { 1 } select value into item select item",
        "(from item in new[] { 1 }.ToDictionary(n => n, n => value).Values select item",
        "(from row in new[] { new[] { value } } from item in row select item",
    ];

    private readonly StringBuilder text = new();
    private readonly PatternWriter patterns;

    public SwitchSource(Switch subject, World world)
    {
        Switch = subject;
        patterns = new(text, world.IsModern);
        Add($"public static class {subject.Name}\n{{\n    public static string Run{subject.Parameters})\n    {{\n");
        if (subject.Route is Route.NullableLocal or Route.InferredLocal)
            Add(
                $"        {(subject.Route == Route.InferredLocal ? "var" : subject.Root.Use.Name + "?")} passed = Old.Pass(value);\n"
            );
        if (subject.Form == Form.Statement)
            WriteStatement();
        else if (subject.Form == Form.IsPattern)
            WriteIsPattern();
        else
            WriteExpression();
        Add("\n    }\n}\n");
        Text = text.ToString();
    }

    public Switch Switch { get; }

    public string Text { get; }

    public IReadOnlyDictionary<Pattern, TextSpan> Spans => patterns.Spans;

    private string Switched =>
        Switch.Route switch
        {
            Route.Direct => "value",
            Route.TupleLiteral =>
                $"({string.Join(", ", ((Composite)Switch.Root.Type).Members.Select(member => "value." + member.Name))})",
            Route.NullableLocal or Route.InferredLocal => "passed",
            Route.Query => Queries[Switch.Arms.Count % Queries.Length],
            Route.QueryMember => "(from pair in new[] { 1 }.ToDictionary(n => n, n => value) select pair.Value",
            _ => throw new System.Diagnostics.UnreachableException(),
        };

    private void Add(string part) => text.Append(part);

    private void NewLine(int level) => Add(Switch.IsOnOneLine ? " " : "\n" + new string(' ', 4 * level));

    private void WriteIsPattern()
    {
        Add($"        return {Switched} is ");
        patterns.Write(Switch.Arms[0].Pattern, mayBind: false);
        Add(" ? \"0\" : null;");
    }

    private void WriteExpression()
    {
        var isNumeric = Switch.Form == Form.NumericExpression;
        Add($"        var result = {Switched} switch");
        NewLine(2);
        Add("{");
        foreach (var arm in Switch.Arms)
        {
            NewLine(3);
            var result = WritePattern(arm, mayBind: true);
            var isLast = arm == Switch.Arms[^1];
            Add(
                " => "
                    + (
                        arm.Asserts ? Assertion
                        : isNumeric ? arm.Body + (isLast ? ".0" : "")
                        : result
                    )
            );
            Add(isLast && Switch.Arms.Count % 2 == 0 ? "" : ",");
        }

        NewLine(2);
        Add(
            $"}}{(Switch.Route is Route.Query or Route.QueryMember ? ").Single()" : "")};\n        return {(isNumeric ? "(int)result + Show.Inferred(result)" : "result")};"
        );
    }

    private void WriteStatement()
    {
        Add($"        string result = null;\n        switch ({Switched})");
        NewLine(2);
        Add("{");
        foreach (var section in Switch.Arms.GroupBy(arm => arm.Body))
        {
            var result = "";
            foreach (var label in section)
                result = WriteLabel(label, mayBind: section.Count() == 1);
            string[] statements =
                section.First().Asserts ? [Assertion]
                : Switch.TargetOf(section.First()) is { } target
                    ? [target.IsDefault ? "goto default" : $"goto case {((Atom)target.Pattern).Text}"]
                : Statements(section.Key, result);
            foreach (var statement in statements)
            {
                NewLine(4);
                Add(statement + ";");
            }
        }

        NewLine(2);
        Add("}\n        return result;");
    }

    private static string[] Statements(int body, string result) =>
        (body % 4) switch
        {
            0 => [$"result = {result}", "break"],
            3 => [$"var local{body} = {result}", $"return local{body}"],
            _ => [$"return {result}"],
        };

    private string WriteLabel(Arm label, bool mayBind)
    {
        NewLine(3);
        var start = text.Length;
        if (label.IsDefault)
        {
            Add("default:");
            patterns.Spans[label.Pattern] = TextSpan.FromBounds(start, text.Length);
            return $"\"{label.Body}\"";
        }

        // A label cannot be a bare discard.
        Add(label.Pattern is Wildcard && !(mayBind && label.Pattern.Binds) ? "case var " : "case ");
        var result = WritePattern(label, mayBind);
        patterns.Spans[label.Pattern] = TextSpan.FromBounds(start + "case ".Length, patterns.Spans[label.Pattern].End);
        Add(":");
        return result;
    }

    /// <summary>Writes the pattern and its guard, and gives an expression that uses its variables.</summary>
    private string WritePattern(Arm arm, bool mayBind)
    {
        var earlier = patterns.Variables.Count;
        patterns.Write(arm.Pattern, mayBind);
        Add(
            arm.GuardBit is { } bit ? $" when (guards & {1 << bit}) != 0"
            : arm.HasTrueGuard ? " when true"
            : ""
        );
        var uses = patterns
            .Variables.Index()
            .Skip(earlier)
            .Select(variable =>
                ((variable.Index + arm.Body) % 4) switch
                {
                    0 => $" + Show.Overload({variable.Item})",
                    1 => $" + $\":{{{variable.Item}}}\"",
                    _ => $" + Show.Inferred({variable.Item})",
                }
            );
        return $"\"{arm.Body}\"" + string.Concat(uses);
    }
}
