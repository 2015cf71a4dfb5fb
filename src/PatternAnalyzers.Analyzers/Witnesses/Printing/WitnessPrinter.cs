using Microsoft.CodeAnalysis.Operations;
using PatternAnalyzers.Binding;
using PatternAnalyzers.Coverage;
using PatternAnalyzers.Matrix;
using PatternAnalyzers.Symbols;

namespace PatternAnalyzers.Witnesses;

/// <summary>Writes a witness as C#, for messages and fixes alike. It decides spelling only: every node is written.</summary>
internal sealed class WitnessPrinter(SwitchAnalysis analysis, NamingStyle? style = null)
{
    public NamePrinter Names { get; } = new(analysis.Model, analysis.Match.Syntax, style);

    public PatternText Print(Witness witness) => Print(witness, analysis.Root);

    private static string Sign(BinaryOperatorKind relation) =>
        relation == BinaryOperatorKind.Equals ? ""
        : relation == BinaryOperatorKind.LessThan ? "< "
        : relation == BinaryOperatorKind.LessThanOrEqual ? "<= "
        : relation == BinaryOperatorKind.GreaterThan ? "> "
        : ">= ";

    private static string PropertyName(MemberAccess access) =>
        NamePrinter.Identifier(access.Member?.Name ?? ((INamedTypeSymbol)access.Owner).TupleElements[access.Position].Name);

    public PatternText Print(Witness witness, Slot? slot) =>
        witness switch
        {
            Witness.Null => PatternText.Null,
            Witness.Compare compare => new(
                Sign(compare.Relation)
                    + ConstantPrinter.Write(
                        compare.Column,
                        compare.Value,
                        statesType: !compare.Column.Type.IsSameAs(slot?.Type.Unwrapped()),
                        Names
                    )
            ),
            Witness.Recursive recursive => new(Print(recursive)),
            Witness.Sequence list => new(Print(list)),
            Witness.Holds holds => Print(holds.Inner, holds.Contents),
            Witness.Flagged flagged => new($"{{ {NamePrinter.Identifier(flagged.Flag.Name)}: true }}"),
            Witness.Var variable => new($"var {NamePrinter.Designation(variable.Name)}"),
            Witness.Not not => PatternText.Not(Print(not.Inner, slot)),
            Witness.All all => all.Parts.Count == 0
                ? PatternText.Discard
                : PatternText.And([.. all.Parts.Select(part => Print(part, slot))]),
            Witness.AnyOf any => PatternText.Or([.. any.Parts.Select(part => Print(part, slot))]),
            Witness.Optional optional => Print(optional.Inner, slot),
            _ => throw new ArgumentOutOfRangeException(nameof(witness)),
        };

    private string Print(WitnessPart part) => Print(part.Inner, part.Slot).Text;

    private string Print(Witness.Recursive pattern)
    {
        // One position with nothing else would be mere parentheses.
        var isAmbiguous = pattern is { Type: null, Positions.Count: 1, Properties.Count: 0 };
        var type = pattern.Type
            ?? (
                isAmbiguous && analysis.Scope.CanWrite(pattern.Positions[0].Access.Owner)
                    ? pattern.Positions[0].Access.Owner
                    : null
            );
        var name = type is null ? "" : Names.Of(type) ?? type.ToDisplayString();
        var positions = pattern.Positions.Count == 0 ? "" : $"({string.Join(", ", pattern.Positions.Select(Print))})";
        var properties =
            pattern.Properties.Count > 0
                ? $" {{ {string.Join(", ", pattern.Properties.Select(part => $"{PropertyName(part.Access)}: {Print(part)}"))} }}"
            : type is null && pattern.Positions.Count < 2 ? " { }"
            : "";
        var designation =
            pattern.Variable is { } variable ? " " + NamePrinter.Designation(variable)
            : type is not null && !pattern.HasParts && !analysis.Scope.HasCombinators ? " _"
            : "";
        return (name + positions + properties + designation).TrimStart();
    }

    private string Print(Witness.Sequence list)
    {
        var elements = list.Elements.ToDictionary(part => part.Access.Position, Print);
        var suffix = -elements.Keys.Append(0).Min();
        var prefix = Math.Max(list.Count - suffix, elements.Keys.Append(-1).Max() + 1);
        var parts = Enumerable
            .Range(0, prefix)
            .Select(At)
            .Concat(list.HasSlice ? [".."] : [])
            .Concat(Enumerable.Range(-suffix, suffix).Select(At));
        return $"[{string.Join(", ", parts)}]";

        string At(int position) => elements.TryGetValue(position, out var text) ? text : PatternText.Discard.Text;
    }
}
