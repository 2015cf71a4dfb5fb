using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Flow;

/// <summary>Writes switch expressions with guards. Each is on a line of its own, and each arm's value is its number.</summary>
internal sealed class GuardedSwitchWriter(Random random)
{
    /// <summary>
    /// Marks the end of the arms. Before the code runs, this is replaced by a catch-all that notes a miss.
    /// </summary>
    public const string End = "/*end*/";

    private static readonly string[] Relations = ["<", "<=", ">", ">=", "==", "!="];
    private static readonly string[] Opposites = [">=", ">", "<=", "<", "!=", "=="];

    public int Count { get; private set; }

    /// <param name="subject">The switched value.</param>
    /// <param name="ruledOut">The cases that the code around it means to keep away.</param>
    /// <param name="mayWrite">Whether a guard may write a variable.</param>
    public string Next(FlowSubject subject, IReadOnlyList<string> ruledOut, bool mayWrite)
    {
        var arms = new List<string>();
        foreach (var name in subject.Cases.Where(name => !random.Percent(ruledOut.Contains(name) ? 90 : 4)))
        {
            var (pattern, (guard, opposite)) = (
                subject.IsShape ? name + " x" : name,
                Condition(subject, name, depth: 0)
            );
            if (random.Percent(ruledOut.Count > 0 ? 75 : 40))
            {
                arms.Add(name);
                continue;
            }

            arms.Add($"{pattern} when {guard}");
            if (random.Percent(20))
                arms.Add(
                    $"{pattern} when {(mayWrite && random.Percent(70) ? $"{random.Pick(subject.Writes)} && Toss()" : Condition(subject, name, depth: 1).Guard)}"
                );
            arms.Add(
                $"{(random.Percent(25) && !subject.IsShape ? $"_ when {subject.Text} == {name} &&" : $"{pattern} when")} ({opposite})"
            );
        }

        return $"\nTook({Count++}, {subject.Text} switch {{ {string.Concat(arms.Select((arm, i) => $"{arm} => {i}, "))}{End} }})\n";
    }

    /// <summary>Returns a guard, and a second one that is usually its exact opposite.</summary>
    private (string Guard, string Opposite) Condition(FlowSubject subject, string name, int depth)
    {
        if (depth == 0 && random.Percent(25))
        {
            var (left, right) = (Condition(subject, name, depth + 1), Condition(subject, name, depth + 1));
            return random.Percent(50)
                ? ($"{left.Guard} && {right.Guard}", $"{left.Opposite} || {right.Opposite}")
                : ($"{left.Guard} || {right.Guard}", $"{left.Opposite} && {right.Opposite}");
        }

        if (random.Percent(30))
        {
            var flag = random.Pick([
                "f",
                "f",
                "f",
                "Toss()",
                name == "Box" ? "x.Fragile" : "f",
                $"({random.Pick(subject.Tests(random.Pick(subject.Cases)))})",
            ]);
            return (flag, "!" + flag);
        }

        string[] numbers =
            name == "Box" ? ["x.Grams", "x.Grams", "x.Stock", "x.Luck", "max"]
            : name == "Tube" ? ["x.Length", "max"]
            : ["max"];
        var (number, relation) = (random.Pick(numbers), random.Next(Relations.Length));
        var bound = number == "max" || random.Percent(60) ? "1" : "max";
        return (
            $"{number} {Relations[relation]} {bound}",
            $"{number} {(random.Percent(85) ? Opposites[relation] : random.Pick(Relations))} {bound}"
        );
    }
}
