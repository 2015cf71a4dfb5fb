using System.Collections.Immutable;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>
/// Recognizes <c>dotnet format</c>, and gives it fixes only for the IDs that its <c>--diagnostics</c> option names.
/// </summary>
/// <remarks>
/// <para>
/// It applies every fix that it finds, so a commit hook would otherwise answer each new case with a throwing arm or a
/// recorded line. It also runs no suppressor, and so would fail on each complete switch if CS8509 had a fix.
/// </para>
/// <para>
/// Its Fix All is given the reports of all the named rules, with the key of an action on whichever report came first.
/// That key is nobody's choice, so <see cref="SolutionFixAll"/> ignores it.
/// </para>
/// </remarks>
internal static class DotnetFormat
{
    private const string DiagnosticsOption = "--diagnostics";

#pragma warning disable RS1035 // No API tells a provider which host has loaded it.
    private static readonly ISet<string>? NamedIds = ReadNamedIds(Environment.GetCommandLineArgs(), File.ReadAllLines);
#pragma warning restore RS1035

    /// <summary>Whether this process is <c>dotnet format</c>.</summary>
    public static bool IsHost => NamedIds is not null;

    /// <summary>Whether this process is <c>dotnet format</c>, and its command line names the diagnostic ID.</summary>
    public static bool WasAskedToFix(string id) => NamedIds is not null && NamedIds.Contains(id);

    /// <summary>
    /// Returns those of a provider's IDs that the command line of <c>dotnet format</c> names, or all of them in any
    /// other host.
    /// </summary>
    public static ImmutableArray<string> FilterIds(params string[] ids) =>
        ids.Where(id => !IsHost || WasAskedToFix(id)).ToImmutableArray();

    /// <summary>
    /// Returns the IDs after <c>--diagnostics</c>, or null if the command line is not that of <c>dotnet format</c>.
    /// <paramref name="readLines"/> reads a response file, such as the one in <c>@options.rsp</c>.
    /// </summary>
    public static ISet<string>? ReadNamedIds(IReadOnlyList<string> commandLine, Func<string, string[]> readLines)
    {
        if (commandLine.Count == 0 || Path.GetFileNameWithoutExtension(commandLine[0]) != "dotnet-format")
            return null;

        var ids = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var isInDiagnosticsOption = false;
        foreach (var argument in commandLine.Skip(1).SelectMany(argument => ExpandResponseFile(argument, readLines)))
        {
            if (argument.StartsWith("-", StringComparison.Ordinal))
            {
                // The first value may be joined to the option's name by "=" or ":".
                var nameAndValue = argument.Split(['=', ':'], 2);
                isInDiagnosticsOption = nameAndValue[0] == DiagnosticsOption;
                if (isInDiagnosticsOption && nameAndValue.Length == 2)
                    ids.Add(nameAndValue[1]);
            }
            else if (isInDiagnosticsOption)
            {
                ids.Add(argument);
            }
        }

        return ids;
    }

    /// <summary>
    /// Returns the arguments in the file that <c>@path</c> names. Any other argument is returned as it is.
    /// </summary>
    /// <remarks>
    /// The recursion ends, because <c>dotnet format</c> has read each response file already, and would have stopped at
    /// one that is missing or includes itself.
    /// </remarks>
    private static IEnumerable<string> ExpandResponseFile(string argument, Func<string, string[]> readLines)
    {
        if (argument.Length < 2 || argument[0] != '@')
            return [argument];
        try
        {
            return readLines(argument.Substring(1))
                .Where(line => !line.TrimStart().StartsWith("#", StringComparison.Ordinal))
                .SelectMany(line => line.Split([' ', '\t', '"'], StringSplitOptions.RemoveEmptyEntries))
                .SelectMany(argumentInFile => ExpandResponseFile(argumentInFile, readLines));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
