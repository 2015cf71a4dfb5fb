namespace PatternAnalyzers.Benchmarks;

/// <summary>
/// A project that has nothing but switches, in the forms that are commonest in public code. Each file has a hierarchy of six
/// records, an enum of eight members, and one switch of each form. Seven in ten are one column, as in Draco, bicep and pine together.
/// The cases that they skip are recorded.
/// </summary>
internal static class OrdinaryProject
{
    private const int SwitchesInAFile = 10;

    /// <summary>Returns the arguments that a debug build gives to the compiler.</summary>
    public static string[] WriteTo(string folder, int switches)
    {
        var numbers = Enumerable.Range(0, switches / SwitchesInAFile).ToList();
        foreach (var number in numbers)
            File.WriteAllText(Path.Combine(folder, $"Area{number}.cs"), Source(number));
        File.WriteAllLines(Path.Combine(folder, "KnownCases.txt"), ["version 2", .. numbers.SelectMany(SkipsLines)]);
        return
        [
            .. Compiler.DebugBuildIn(folder),
            "/additionalfile:KnownCases.txt",
            .. numbers.Select(number => $"Area{number}.cs"),
            .. Compiler.SdkAnalyzers,
        ];
    }

    private static IEnumerable<string> SkipsLines(int number)
    {
        string[] shapes = ["Line", "Label", "Blank", "Group"];
        string[] states = ["State.Paused", "State.Failed", "State.Done", "State.Lost"];
        (string Member, string[] Cases)[] skipped =
        [
            ("Collect", shapes),
            ("Width", shapes),
            ("Simplify", shapes[..^1]),
            ("Rank", states),
            ("Log", states),
            ("Next", states),
        ];
        return skipped.SelectMany(one => one.Cases.Select(name => $"Shop.Area{number}.Use.{one.Member} skips {name}"));
    }

    private static string Source(int number) =>
        $$"""
            using System;
            using System.Collections.Generic;
            using System.Diagnostics;

            namespace Shop.Area{{number}};

            public enum State { New, Ready, Running, Waiting, Paused, Failed, Done, Lost }

            public abstract record Shape;
            public sealed record Circle(double Radius) : Shape;
            public sealed record Rect(double Width, double Height) : Shape;
            public sealed record Line(double Length) : Shape;
            public sealed record Group(Shape First, Shape Second) : Shape;
            public sealed record Label(string Text) : Shape;
            public sealed record Blank : Shape;

            public static class Use
            {
                public static double Area(Shape shape) => shape switch
                {
                    Circle(var radius) => Math.PI * radius * radius,
                    Rect(var width, var height) => width * height,
                    Group(var first, var second) => Area(first) + Area(second),
                    Line or Label or Blank => 0,
                };

                public static string Describe(Shape shape) => shape switch
                {
                    Circle circle => $"circle of {circle.Radius}",
                    Rect rect => $"{rect.Width} by {rect.Height}",
                    Line line => $"line of {line.Length}",
                    Group group => Describe(group.First) + Describe(group.Second),
                    Label label => label.Text,
                    Blank => "",
                    _ => throw new UnreachableException(),
                };

                public static void Collect(Shape shape, List<double> sizes)
                {
                    switch (shape)
                    {
                        case Circle circle: sizes.Add(circle.Radius); break;
                        case Rect rect: sizes.Add(rect.Width); break;
                    }
                }

                public static double Width(Shape shape)
                {
                    switch (shape)
                    {
                        case Circle circle when circle.Radius > 0: return 2 * circle.Radius;
                        case Circle: return 0;
                        case Rect rect: return rect.Width;
                        default: throw new InvalidOperationException();
                    }
                }

                public static Shape Simplify(Shape shape) => shape switch
                {
                    Group(Blank, var second) => second,
                    Group(var first, Blank) => first,
                    Circle { Radius: 0 } or Rect { Width: 0 } => new Blank(),
                    _ => shape,
                };

                public static string Name(State state) => state switch
                {
                    State.New => "new",
                    State.Ready => "ready",
                    State.Running or State.Waiting => "busy",
                    State.Paused => "paused",
                    State.Failed or State.Lost => "failed",
                    State.Done => "done",
                    _ => throw new ArgumentOutOfRangeException(nameof(state)),
                };

                public static int Rank(State state) => state switch
                {
                    State.New => 0,
                    State.Ready => 1,
                    State.Running => 2,
                    State.Waiting => 3,
                    _ => -1,
                };

                public static void Log(State state, List<string> log)
                {
                    if (log.Count > 100)
                        log.Clear();
                    switch (state)
                    {
                        case State.New:
                        case State.Ready: log.Add("idle"); break;
                        case State.Running: log.Add("running"); break;
                        case State.Waiting: log.Add("waiting"); break;
                        default: break;
                    }
                }

                public static State Next(State state, bool isUrgent) => (state, isUrgent) switch
                {
                    (State.New, _) => State.Ready,
                    (State.Ready, true) => State.Running,
                    (State.Ready, false) => State.Waiting,
                    (State.Running or State.Waiting, _) => State.Done,
                    _ => state,
                };

                public static State Parse(string text) => text switch
                {
                    "new" => State.New,
                    "ready" => State.Ready,
                    "busy" => State.Running,
                    _ => State.Lost,
                };
            }
            """;
}
