using System.Globalization;
using PatternAnalyzers.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
switch (args)
{
    case ["core"]:
        CoreBenchmarks.CompareWithPeers();
        return 0;
    case ["compiler", var name, var runs] when int.TryParse(runs, out var count):
        BuildBenchmarks.HardSwitches([name], count);
        return 0;
    case ["compiler", .. var series]:
        BuildBenchmarks.HardSwitches(series is [] ? ["I1000", "S40", "S160", "T40", "V20"] : series);
        return 0;
    case ["switches"]:
        BuildBenchmarks.OrdinarySwitches();
        return 0;
    case ["project", var folder, var responseFile]:
        BuildBenchmarks.Project(folder, Path.GetFullPath(responseFile));
        return 0;
    case ["project", var folder, var responseFile, var runs]:
        BuildBenchmarks.Project(folder, Path.GetFullPath(responseFile), int.Parse(runs, CultureInfo.InvariantCulture));
        return 0;
    case ["scale"]:
        await HostBenchmarks.ScaleAsync();
        return 0;
    case ["lists"]:
        await ListBenchmarks.ScaleAsync();
        return 0;
    case ["edit"]:
        await HostBenchmarks.EditAsync();
        return 0;
    case ["lightbulb"]:
        await LightbulbBenchmarks.RunAsync();
        return 0;
    case ["limit"]:
        CoreBenchmarks.Limit();
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: core | compiler [SERIES...] | compiler SERIES RUNS | switches | project FOLDER RESPONSE_FILE [RUNS] | scale | lists | edit | lightbulb | limit"
        );
        return 2;
}
