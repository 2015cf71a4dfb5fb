namespace PatternAnalyzers.Core.Tests;

/// <summary>
/// The hard matches of appendix A of Maranget's "Warnings for pattern matching". Each cell is a constructor's number,
/// or <see cref="Wildcard"/>.
/// </summary>
internal sealed record Series(int Constructors, int[][] Rows)
{
    public const int Wildcard = -1;

    private const int A = 0;
    private const int B = 1;

    public static Series Named(string name)
    {
        var size = int.Parse(name[1..], System.Globalization.CultureInfo.InvariantCulture);
        return name[0] switch
        {
            'I' => I(size),
            'S' => S(size),
            'T' => T(size),
            'V' => V(size),
            _ => throw new ArgumentException(name),
        };
    }

    /// <summary>Clauses of three literals at the ratio where satisfiability is hardest to decide.</summary>
    public static Series ThreeSat(int variables, int seed)
    {
        var random = new Random(seed);
        return new(
            2,
            [
                .. Enumerable
                    .Range(0, variables * 43 / 10)
                    .Select(_ =>
                    {
                        var tested = Enumerable.Range(0, variables).OrderBy(_ => random.Next()).Take(3).ToList();
                        return Row(variables, column => tested.Contains(column) ? random.Next(2) : Wildcard);
                    }),
            ]
        );
    }

    /// <summary>The match as a C# switch over a record hierarchy.</summary>
    public string ToCSharp()
    {
        var cases = Enumerable
            .Range(0, Constructors)
            .Select(constructor => $"public sealed record C{constructor} : T;");
        var columns = Enumerable.Range(0, Rows[0].Length).Select(column => $"x{column}").ToList();
        var arms = Rows.Select((row, i) => $"{Tuple(row.Select(cell => cell == Wildcard ? "_" : $"C{cell}"))} => {i},");
        return $$"""
            public abstract record T;
            {{string.Join("\n", cases)}}
            public static class Series
            {
                public static int F({{string.Join(", ", columns.Select(column => $"T {column}"))}}) => {{Tuple(
                columns
            )}} switch
                {
                    {{string.Join("\n", arms)}}
                };
            }
            """;

        string Tuple(IEnumerable<string> parts) =>
            columns.Count == 1 ? parts.Single() : $"({string.Join(", ", parts)})";
    }

    private static int[] Row(int width, Func<int, int> cell) => [.. Enumerable.Range(0, width).Select(cell)];

    private static Series I(int n) => new(n, [.. Enumerable.Range(0, n).Select(constructor => new[] { constructor })]);

    private static Series S(int n) =>
        new(
            2,
            [
                .. Enumerable.Range(0, n).Select(row => Row(2 * n, column => column / 2 == row ? A : Wildcard)),
                Row(2 * n, column => column % 2),
            ]
        );

    private static Series T(int n) =>
        new(2, [.. Enumerable.Range(0, 2 * n).Select(row => Row(n, column => column < row / 2 ? Wildcard : row % 2))]);

    // One column for each pair of rows: the upper row has A there, and the lower B.
    private static Series V(int n)
    {
        var pairs = (
            from upper in Enumerable.Range(0, n)
            from lower in Enumerable.Range(upper + 1, n - upper)
            select (upper, lower)
        ).ToList();
        return new(
            2,
            [
                .. Enumerable
                    .Range(0, n + 1)
                    .Select(row => Row(pairs.Count, column => pairs[column].upper == row ? A
                            : pairs[column].lower == row ? B
                            : Wildcard)),
            ]
        );
    }
}
