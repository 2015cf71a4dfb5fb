namespace PatternAnalyzers.Package.Tests.Harness;

/// <summary>The users' code that most tests share.</summary>
internal static class Shapes
{
    /// <summary>A hierarchy that only the supplied attribute closes. It is valid C# 7.3.</summary>
    public const string Declared = """
        [PatternAnalyzers.Closed]
        public abstract class Shape { }
        public sealed class Circle : Shape { }
        public sealed class Square : Shape { }
        """;

    /// <summary>The same cases with no annotation.</summary>
    public const string Inferred = """
        public abstract record Shape;
        public sealed record Circle : Shape;
        public sealed record Square : Shape;
        """;

    /// <summary>Valid from C# 8, like <see cref="SwitchWithoutSquare"/>.</summary>
    public const string CompleteSwitch = """
        public static class Complete
        {
            public static int Corners(Shape shape) => shape switch
            {
                Circle _ => 0,
                Square _ => 4,
            };
        }
        """;

    public const string SwitchWithoutSquare = """
        public static class Incomplete
        {
            public static int Corners(Shape shape) => shape switch
            {
                Circle _ => 0,
            };
        }
        """;

    public const string NoArmForSquare = "'Square' is not handled, so this switch can throw";
}
