using System.Text;
using Microsoft.CodeAnalysis.Text;

namespace PatternAnalyzers.Generated.Tests.Generation;

/// <summary>Appends patterns to a text, and notes where each node stands and which variables are declared.</summary>
internal sealed class PatternWriter(StringBuilder text, bool hasTypePatterns)
{
    /// <summary>Without any parentheses around the node.</summary>
    public Dictionary<Pattern, TextSpan> Spans { get; } = new(ReferenceEqualityComparer.Instance);

    public List<string> Variables { get; } = [];

    public void Write(Pattern pattern, bool mayBind)
    {
        var start = text.Length;
        var binds = mayBind && pattern.Binds;
        switch (pattern)
        {
            case Wildcard:
                text.Append(binds ? "var " + NewVariable() : "_");
                break;
            case Atom atom:
                text.Append(atom.Text);
                break;
            case Recursive recursive:
                WriteRecursive(recursive, mayBind);
                break;
            case Sequence sequence:
                WriteSequence(sequence, 0, mayBind);
                break;
            case Negation:
                text.Append("not ");
                WriteOperand(pattern.Parts[0], mayBind: false);
                break;
            case Conjunction or Disjunction:
            default:
                Join(pattern.Parts, pattern is Conjunction ? " and " : " or ", part =>
                    WriteOperand(part, mayBind && pattern is Conjunction)
                );
                break;
        }

        Spans[pattern] = TextSpan.FromBounds(start, text.Length);
    }

    private string NewVariable()
    {
        Variables.Add("x" + Variables.Count);
        return Variables[^1];
    }

    private void Join<T>(IEnumerable<T> items, string separator, Action<T> write)
    {
        foreach (var (i, item) in items.Index())
        {
            text.Append(i == 0 ? "" : separator);
            write(item);
        }
    }

    private void WriteOperand(Pattern pattern, bool mayBind)
    {
        // In "{ } or -1", the compiler takes "or" for the name of a variable.
        var needsParentheses = pattern is Conjunction or Disjunction or Atom { Text: ['-', ..] };
        text.Append(needsParentheses ? "(" : "");
        Write(pattern, mayBind);
        text.Append(needsParentheses ? ")" : "");
    }

    private void WriteRecursive(Recursive pattern, bool mayBind)
    {
        text.Append(pattern.NamesType ? pattern.Type.Name : "");
        if (pattern.PositionCount > 0)
        {
            text.Append('(');
            Join(pattern.Parts.Take(pattern.PositionCount), ", ", part => Write(part, mayBind));
            text.Append(')');
        }

        var properties = pattern.Members.Zip(pattern.Parts).Skip(pattern.PositionCount).ToList();
        var hasStart = pattern.NamesType || pattern.PositionCount > 0;
        if (properties.Count > 0 || !hasStart)
        {
            text.Append(hasStart ? " { " : "{ ");
            Join(properties, ", ", property => WriteProperty(property.First, property.Second, mayBind));
            text.Append(properties.Count > 0 ? " }" : "}");
        }

        if (mayBind && pattern.Binds)
            text.Append(' ').Append(NewVariable());
        else if (!hasTypePatterns && pattern is { NamesType: true, Parts.Count: 0 })
            text.Append(" _");
    }

    private void WriteProperty(Member member, Pattern pattern, bool mayBind)
    {
        text.Append(member.Name);
        if (pattern is Recursive { PrefersDots: true, NamesType: false, PositionCount: 0, Parts: [var only] } inner)
        {
            text.Append('.');
            WriteProperty(inner.Members[0], only, mayBind);
            return;
        }

        text.Append(": ");
        Write(pattern, mayBind);
    }

    private void WriteSequence(Sequence pattern, int from, bool mayBind)
    {
        var items = pattern.Parts.Select(part => (Action)(() => Write(part, mayBind))).ToList();
        if (pattern.SliceAt is { } at)
            items.Insert(at, () => text.Append(mayBind && pattern.Binds ? ".. var " + NewVariable() : ".."));
        text.Append('[');
        if (pattern.NestsTail && from == 0)
        {
            items[0]();
            text.Append(", .. ");
            WriteSequence(pattern, 1, mayBind);
        }
        else
        {
            Join(items.Skip(from), ", ", write => write());
        }

        text.Append(']');
    }
}
