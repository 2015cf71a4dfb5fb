using System.Globalization;

/// <summary>Makes a child process print what it has allocated as it exits. The runtime looks for this name, in no namespace.</summary>
internal static class StartupHook
{
    private const string Label = "Allocated bytes: ";

    public static void Initialize() =>
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
            Console.WriteLine(Label + GC.GetTotalAllocatedBytes(precise: true));

    public static double MegabytesIn(string output) =>
        double.Parse(output.Split(Label)[^1].Split('\n')[0], CultureInfo.InvariantCulture) / 1e6;
}
