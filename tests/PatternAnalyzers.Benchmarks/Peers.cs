using System.Globalization;
using System.Text.RegularExpressions;

namespace PatternAnalyzers.Benchmarks;

/// <summary>Milliseconds that other compilers take to check the same match; infinite after 30 seconds.</summary>
internal static class Peers
{
    /// <summary>The pass that checks matches and builds MIR, less the same pass for a function with no match.</summary>
    public static double Rust(Series series)
    {
        return Time(series.Rows)
            - Time([
                [.. series.Rows[0].Select(_ => Series.Wildcard)],
            ]);

        double Time(int[][] rows) =>
            Measure(
                "match.rs",
                $"pub enum T {{ {Constructors(series, ", ")} }}\nuse T::*;\npub fn f(x: ({string.Join(", ", rows[0].Select(_ => "T"))})) -> i32 {{ match x {{\n"
                    + string.Concat(rows.Select((row, i) => $"({Cells(row)}) => {i},\n"))
                    + "} }\n",
                "rustc",
                ["--crate-type=lib", "--emit=metadata", "-Awarnings", "-Ztime-passes", "-Ztime-passes-format=json"],
                "\"pass\":\"MIR_borrow_checking\",\"time\":([0-9.e-]+)"
            );
    }

    /// <summary>The typing phase, which holds the check and cannot be timed more finely.</summary>
    public static double OCaml(Series series) =>
        Measure(
            "m.ml",
            $"type t = {Constructors(series, " | ")}\nlet f = function\n"
                + string.Concat(series.Rows.Select((row, i) => $"| {Cells(row)} -> {i}\n")),
            "ocamlc",
            ["-stop-after", "typing", "-dtimings", "-c"],
            @"([0-9.]+)s.* typing"
        );

    private static string Constructors(Series series, string separator) =>
        string.Join(separator, Enumerable.Range(0, series.Constructors).Select(constructor => $"C{constructor}"));

    private static string Cells(int[] row) =>
        string.Join(", ", row.Select(cell => cell == Series.Wildcard ? "_" : $"C{cell}"));

    private static double Measure(string file, string source, string program, string[] arguments, string seconds)
    {
        var folder = Directory.CreateTempSubdirectory();
        File.WriteAllText(Path.Combine(folder.FullName, file), source);
        var times = new List<double>();
        while (times.Count < 3 && !times.Contains(double.PositiveInfinity))
        {
            var run = Child.Run(program, [.. arguments, file], folder.FullName, seconds: 30);
            times.Add(
                run.TimedOut
                    ? double.PositiveInfinity
                    : 1000
                        * double.Parse(Regex.Match(run.Output, seconds).Groups[1].Value, CultureInfo.InvariantCulture)
            );
        }

        folder.Delete(recursive: true);
        return Child.Median(times);
    }
}
