namespace PatternAnalyzers.Analyzers.Tests.Support;

/// <summary>The types that most tests switch on.</summary>
internal static class Model
{
    public const string Source = """
        global using System;
        global using System.Collections.Generic;
        global using System.Diagnostics;
        global using System.Diagnostics.CodeAnalysis;

        public enum Light { Stop, Wait, Go }
        [Flags] public enum Sides { None = 0, Left = 1, Right = 2 }

        public abstract record Vehicle { public bool Parked { get; init; } }
        public sealed record Bike(int Gears) : Vehicle, IQuiet;
        public abstract record Motor : Vehicle;
        public record Car(Light Sees) : Motor;
        public sealed record Taxi(Light Sees) : Car(Sees);
        public sealed record Truck(Vehicle Load, Vehicle? Trailer) : Motor;
        public interface IQuiet { }

        public abstract record Coin;
        public sealed record Heads : Coin;
        public sealed record Tails : Coin;

        public abstract record Maybe<T>;
        public sealed record Just<T>(T Value) : Maybe<T>;
        public sealed record Nothing<T> : Maybe<T>;

        public abstract record Tag<T>;
        public sealed record IntTag : Tag<int>;
        public sealed record TextTag : Tag<string>;

        public abstract class Tool { }
        public sealed class Saw : Tool { }
        public sealed class Drill : Tool { }
        """;
}
