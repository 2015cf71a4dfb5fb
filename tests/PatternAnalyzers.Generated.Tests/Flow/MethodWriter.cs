using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Flow;

/// <summary>Writes a method that tests one value, writes it in every way that C# has, and switches on it in between.</summary>
internal sealed class MethodWriter(Random random, GuardedSwitchWriter switches)
{
    private readonly FlowSubject subject = random.Pick(FlowSubject.All);
    private int names;

    public bool MayWrite { get; } = random.Percent(60);

    public string Write(string name)
    {
        var body = Block(new([], "return;", Depth: 0));
        var alias = body.Contains("alias", StringComparison.Ordinal) ? $"ref var alias = ref {subject.Variable};" : "";
        return $"public static void {name}(Shape s, Color c, Holder h, Cell k, bool f, int max) {{ Action? later = null; {alias} {body} later?.Invoke(); }}\n";
    }

    private string Block(Place place)
    {
        var text = "";
        for (var count = random.Next(place.Depth == 0 ? 2 : 1, place.Depth == 0 ? 5 : 3); count > 0; count--)
        {
            var name = random.Pick(subject.Cases);
            var isTest = place.Exit is not null && place.RuledOut.Count < 2 && random.Percent(35);
            text += (isTest ? EarlyExit(name, place.Exit) : Statement(place, name)) + " ";
            place = isTest ? place.Without(name) : place;
        }

        // A write at the end of a block matters when a loop or a goto runs the earlier code again.
        return $"{{ {text}{(MayWrite && place.Depth > 0 && random.Percent(35) ? random.Pick(subject.Writes) + ";" : "")} }}";
    }

    private string EarlyExit(string name, string exit) =>
        random.Next(7) switch
        {
            0 => $"if ({Test(name)}) {{ Toss(); {exit} }}",
            1 => $"if (!({Test(name)})) {{ Toss(); }} else {exit}",
            2 => $"if (f) {{ if ({Test(name)}) {exit} }} else if ({Test(name)}) {exit}",
            3 =>
                $"switch ({subject.Text}) {{ case {name}{(random.Percent(20) ? " when f" : "")}: {exit} case {subject.Cases.First(other => other != name)}: break; }}",
            4 =>
                $"try {{ if ({Test(name)}) {exit} }} finally {{ {(MayWrite && random.Percent(30) ? random.Pick(subject.Writes) : "Toss()")}; }}",
            _ => $"if ({Test(name)}) {exit}",
        };

    private string Test(string name) =>
        random.Pick(subject.Tests(name))
        + random.Pick([
            "",
            "",
            "",
            "",
            "",
            " || Toss()",
            " && f",
            MayWrite ? $" || !{random.Pick(subject.Writes)}" : "",
        ]);

    private string Switch(Place place) => switches.Next(subject, place.RuledOut, MayWrite);

    private string Statement(Place place, string name)
    {
        if (MayWrite && random.Percent(10))
            return random.Percent(15) && !place.IsInFunction ? $"alias = {subject.Fresh};"
                : random.Percent(20) ? "later?.Invoke();"
                : random.Pick(subject.Writes) + ";";
        if (place.Depth == 2 || random.Percent(place.Depth == 0 ? 35 : 70))
            return random.Next(8) switch
            {
                0 => $"_ = {Test(name)} ? f : {Switch(place.Without(name))};",
                1 => $"_ = {Test(name)} || {Switch(place.Without(name))};",
                2 => $"_ = !({Test(name)}) && {Switch(place.Without(name))};",
                3 => $"_ = {subject.Text} switch {{ {name} => f,\n_ => {Switch(place.Without(name))} }};",
                _ => Switch(place) + ";",
            };
        var (inner, id) = (place with { Depth = place.Depth + 1 }, names++);
        var function = inner with { Exit = "return;", IsInFunction = true };
        return random.Next(10) switch
        {
            0 => $"if ({Test(name)}) {Block(inner.Only(subject.Cases, name))} else {Block(inner.Without(name))}",
            1 => $"for (var i{id} = 0; i{id} < 2; i{id}++) {Block(inner with { Exit = "continue;" })}",
            2 => $"while (!({Test(name)}) && Fuel()) {Block(inner.Without(name) with { Exit = "continue;" })}",
            3 => $"{{ again{id}: {Block(inner)} if (Fuel()) goto again{id}; }}",
            4 =>
                $"{{ if (Toss()) goto skip{id}; {(place.Exit is null ? "" : EarlyExit(name, place.Exit))} skip{id}: {Block(inner.Without(name))} }}",
            5 =>
                $"switch ({subject.Text}) {{ case {name}: {Block(inner.Only(subject.Cases, name))} {Jump("default")} break; default: {Block(inner.Without(name))} {(subject.IsShape ? "" : Jump("case " + name))} break; }}",
            6 => $"later += () => {{ if (Fuel()) {Block(function)} }};",
            7 =>
                $"{{ {(random.Percent(50) ? $"Local{id}();" : "")} {(place.Exit is null ? "" : EarlyExit(name, place.Exit))} Local{id}(); void Local{id}() {Block(function.Without(name))} }}",
            8 =>
                $"try {{ {Block(inner)} if ({Test(name)} && Next(4) == 0) throw new FormatException(); }} catch (FormatException) {Block(inner)}",
            _ =>
                $"try {{ try {{ if (Next(8) == 0) throw new FormatException(); }} finally {Block(inner with { Exit = null })} }} catch when ({(MayWrite ? random.Pick(subject.Writes) : "true")}) {{ }}",
        };
    }

    private string Jump(string target) => random.Percent(30) ? $"if (Fuel()) goto {target};" : "";

    /// <summary>
    /// A point in the method: the cases that earlier tests are meant to rule out, and the statement that exits from
    /// there. The exit is null in a <c>finally</c>.
    /// </summary>
    private sealed record Place(List<string> RuledOut, string Exit, int Depth, bool IsInFunction = false)
    {
        public Place Without(string name) => this with { RuledOut = [.. RuledOut, name] };

        public Place Only(string[] cases, string name) =>
            this with
            {
                RuledOut = [.. RuledOut, .. cases.Where(other => other != name)],
            };
    }
}
