using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>
/// Prints a witness as C#, for messages and fixes alike. It chooses only names and punctuation, and prints every node.
/// </summary>
/// <param name="analysis">The switch at which the text must bind.</param>
/// <param name="style">The author's style, for a fix; null for a message.</param>
internal sealed class WitnessPrinter(SwitchAnalysis analysis, NamingStyle? style = null)
{
    public NamePrinter Names { get; } = new(analysis.Model, analysis.Match.Syntax, style);

    /// <summary>Prints a witness for the whole switched value.</summary>
    public PatternText Print(Witness witness) => Print(witness, analysis.Root);

    /// <summary>Prints a witness for the value in a slot. The slot is null for a member that no arm reads.</summary>
    public PatternText Print(Witness witness, Slot? slot) =>
        witness switch
        {
            Witness.Null => PatternText.Null,
            Witness.Compare compare => new(
                PrintOperator(compare.Relation)
                    + ConstantPrinter.Print(compare.Column, compare.Value, slot?.Type.UnwrapNullable(), Names)
            ),
            Witness.Recursive recursive => new(PrintRecursive(recursive)),
            Witness.ListPattern list => new(PrintList(list)),
            Witness.UnionContents union => Print(union.Inner, union.Contents),
            Witness.TestProperty test => new($"{{ {NamePrinter.EscapeIdentifier(test.Property.Name)}: true }}"),
            Witness.Var variable => new($"var {NamePrinter.EscapeVariableName(variable.Name)}"),
            Witness.Not not => PatternText.Not(Print(not.Inner, slot)),
            Witness.All { Parts.Count: 0 } => PatternText.Discard,
            Witness.All all => PatternText.And([.. all.Parts.Select(part => Print(part, slot))]),
            Witness.AnyOf any => PatternText.Or([.. any.Parts.Select(part => Print(part, slot))]),
            Witness.Optional optional => Print(optional.Inner, slot),
            _ => throw new ArgumentOutOfRangeException(nameof(witness)),
        };

    /// <summary>Returns what stands before the constant: an operator and a space, or nothing for equality.</summary>
    private static string PrintOperator(BinaryOperatorKind relation) =>
        relation switch
        {
            BinaryOperatorKind.Equals => "",
            BinaryOperatorKind.LessThan => "< ",
            BinaryOperatorKind.LessThanOrEqual => "<= ",
            BinaryOperatorKind.GreaterThan => "> ",
            BinaryOperatorKind => ">= ",
        };

    /// <summary>
    /// Returns the name of a property, a field, a <c>Deconstruct</c> parameter or a tuple's element; null for a
    /// position that has none.
    /// </summary>
    private static string? FindName(MemberAccess access)
    {
        if (access.Member is not null)
            return access.Member.Name;
        return access.Owner is INamedTypeSymbol { IsTupleType: true } tuple
            ? tuple.TupleElements[access.Position].Name
            : null;
    }

    private string PrintSubpattern(WitnessPart part) => Print(part.Inner, part.Slot).Text;

    private string PrintRecursive(Witness.Recursive pattern)
    {
        // One position with nothing else would be mere parentheses, so it needs its type before it, or "{ }" after it.
        var type = pattern.Type;
        var isLonePosition = pattern is { Type: null, Positions.Count: 1, Properties.Count: 0 };
        if (isLonePosition && analysis.Scope.CanWriteAsTypePattern(pattern.Positions[0].Access.Owner))
            type = pattern.Positions[0].Access.Owner;

        var typeName = type is null ? "" : Names.PrintType(type) ?? type.ToDisplayString();
        var positions = "";
        if (pattern.Positions.Count > 0)
            positions = $"({string.Join(", ", pattern.Positions.Select(PrintPosition))})";

        var properties = "";
        if (pattern.Properties.Count > 0)
            properties = $" {{ {string.Join(", ", pattern.Properties.Select(PrintProperty))} }}";
        else if (type is null && pattern.Positions.Count < 2)
            properties = " { }";

        // Before C# 9 a type alone is no pattern, so it gets a discard.
        var designation = "";
        if (pattern.Variable is { } variable)
            designation = " " + NamePrinter.EscapeVariableName(variable);
        else if (type is not null && !pattern.HasParts && !analysis.Scope.HasCSharp9Patterns)
            designation = " _";
        return (typeName + positions + properties + designation).TrimStart();
    }

    private string PrintPosition(WitnessPart part)
    {
        if (style is not null && FindName(part.Access) is { } name && style.PositionNames.Contains(name))
            return $"{NamePrinter.EscapeIdentifier(name)}: {PrintSubpattern(part)}";
        return PrintSubpattern(part);
    }

    private string PrintProperty(WitnessPart part)
    {
        var name = NamePrinter.EscapeIdentifier(FindName(part.Access) ?? "");

        // "Parent: { Mode: Safe }" means the same as "Parent.Mode: Safe".
        if (
            style is { UsesDottedProperties: true }
            && part.Inner
                is Witness.Recursive { Type: null, Positions.Count: 0, Properties.Count: 1, Variable: null } inner
        )
            return $"{name}.{PrintProperty(inner.Properties[0])}";

        return $"{name}: {PrintSubpattern(part)}";
    }

    private string PrintList(Witness.ListPattern list)
    {
        var textByPosition = list.Elements.ToDictionary(part => part.Access.Position, PrintSubpattern);
        var suffixLength = -textByPosition.Keys.Append(0).Min();
        var prefixLength = Math.Max(list.Count - suffixLength, textByPosition.Keys.Append(-1).Max() + 1);
        var elements = Enumerable
            .Range(0, prefixLength)
            .Select(PrintElement)
            .Concat(list.HasSlice ? [".."] : [])
            .Concat(Enumerable.Range(-suffixLength, suffixLength).Select(PrintElement));
        return $"[{string.Join(", ", elements)}]";

        string PrintElement(int position) =>
            textByPosition.TryGetValue(position, out var text) ? text : PatternText.Discard.Text;
    }
}
