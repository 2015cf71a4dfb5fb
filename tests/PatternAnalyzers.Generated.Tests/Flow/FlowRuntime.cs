namespace PatternAnalyzers.Generated.Tests.Flow;

/// <summary>The types that generated methods use, and the driver that runs one on every input.</summary>
internal static class FlowRuntime
{
    public const string Source = """
        global using System;
        global using static Run;

        public enum Color { Red, Green, Blue }
        public abstract record Shape;
        public sealed record Dot : Shape;
        public sealed record Box(int Grams, bool Fragile) : Shape
        {
            public int Stock { get; set; } = Grams;
            public int Luck => Next(3);
        }
        public sealed record Tube(double Length) : Shape;
        public sealed class Holder(Color color)
        {
            public readonly Color Field = color;
            public Color Mutable = color;
            public Color Fixed { get; } = color;
            public Color Computed => AnyColor();
        }
        public struct Cell
        {
            public Color Color;
            public bool Turn() => Done(Color = AnyColor());
        }

        public static class Run
        {
            static uint state;
            static int fuel;

            public static System.Collections.Generic.HashSet<(int Switch, int Arm)> Taken = new();

            public static int Next(int count) => (int)(((state = state * 1664525 + 1013904223) >> 16) % count);
            public static bool Toss() => Next(2) == 0;
            public static bool Fuel() => fuel-- > 0;
            public static bool Done(object? ignored) => true;
            public static bool Took(int id, int arm) => Done(Taken.Add((id, arm)));
            public static Color AnyColor() => (Color)Next(3);
            public static Shape AnyShape() => ShapeAt(Next(10));
            public static Holder AnyHolder() => new(AnyColor());
            public static Cell AnyCell() => new() { Color = AnyColor() };
            public static bool ByRef<T>(ref T target, T value) => Done(target = value);
            public static bool ByOut<T>(out T target, T value) => Done(target = value);
            public static bool ByIn<T>(in T target, T value) => Done(System.Runtime.CompilerServices.Unsafe.AsRef(in target) = value);
            public static bool Restock(Shape shape) => shape is Box box && Done(box.Stock = Next(3));

            public static void OnEveryInput(Action<Shape, Color, Holder, Cell, bool, int> method)
            {
                for (var input = 0; input < 10 * 3 * 2 * 3 * 4; input++)
                {
                    var color = (Color)(input / 10 % 3);
                    (state, fuel) = ((uint)input * 2654435761, 3);
                    try { method(ShapeAt(input % 10), color, new(color), new() { Color = color }, input / 30 % 2 == 0, input / 60 % 3); }
                    catch (FormatException) { }
                }
            }

            static Shape ShapeAt(int i) => i < 6 ? new Box(i / 2, i % 2 == 0) : i < 9 ? new Tube(i == 8 ? double.NaN : i * 2 - 12) : new Dot();
        }
        """;
}
