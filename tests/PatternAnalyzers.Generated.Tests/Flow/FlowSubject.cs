namespace PatternAnalyzers.Generated.Tests.Flow;

/// <summary>A value that a generated method tests, writes and switches on.</summary>
/// <param name="Text">How it is read.</param>
/// <param name="Variable">The variable that it is, or is a member of.</param>
/// <param name="Fresh">A new value for that variable.</param>
/// <param name="OwnWrites">The ways to change it without assigning the variable.</param>
internal sealed record FlowSubject(string Text, string Variable, string Fresh, params string[] OwnWrites)
{
    public static FlowSubject[] All { get; } =
    [
        new("s", "s", "AnyShape()", "Restock(s)"),
        new("s", "s", "AnyShape()", "Restock(s)"),
        new("s", "s", "AnyShape()", "Restock(s)"),
        new("c", "c", "AnyColor()"),
        new("c", "c", "AnyColor()"),
        new("h.Fixed", "h", "AnyHolder()"),
        new("h.Field", "h", "AnyHolder()"),
        new("h.Mutable", "h", "AnyHolder()", "Done(h.Mutable = AnyColor())"),
        new("h.Computed", "h", "AnyHolder()"),
        new("k.Color", "k", "AnyCell()", "k.Turn()", "Done(k.Color = AnyColor())"),
    ];

    public bool IsShape => Text == "s";

    public string[] Cases => IsShape ? ["Dot", "Box", "Tube"] : ["Color.Red", "Color.Green", "Color.Blue"];

    /// <summary>Expressions of type bool that each write the value.</summary>
    public string[] Writes =>
        [
            $"Done({Variable} = {Fresh})",
            $"Done({Variable} = {Fresh})",
            $"Done(({Variable}, _) = ({Fresh}, 0))",
            $"ByRef(ref {Variable}, {Fresh})",
            $"ByOut(out {Variable}, {Fresh})",
            $"ByIn({Variable}, {Fresh})",
            "Done(f = !f)",
            "Done(max++)",
            .. OwnWrites,
        ];

    /// <summary>Conditions that each hold when the value is the named case.</summary>
    public string[] Tests(string name) =>
        [
            $"{Text} is {name}",
            $"!({Text} is not {name})",
            IsShape ? $"({Text}, f) is ({name}, _)" : $"{Text} == {name}",
            Text == Variable ? $"{Text} is {name}" : $"{Variable} is {{ {Text.Split('.')[1]}: {name} }}",
        ];
}
