using System.Collections.Immutable;
using PatternAnalyzers.Rules;

namespace PatternAnalyzers.CodeFixes.Hosting;

/// <summary>All that is known of <c>dotnet format</c> as a host.</summary>
/// <remarks>
/// It applies every fix that it finds, so a commit hook would answer each new case with a throwing arm or a recorded
/// line. It also runs no suppressor, and so would fail on each complete switch if CS8509 had a fix. Its Fix All is
/// given the reports of all the rules named, and the key of an action on whichever came first, which therefore means
/// nothing.
/// </remarks>
internal static class DotnetFormat
{
    private const string Option = "--diagnostics";

#pragma warning disable RS1035 // No API tells a provider which host has loaded it.
    private static readonly ISet<string>? NamedIds = IdsNamedBy(Environment.GetCommandLineArgs(), File.ReadAllLines);
#pragma warning restore RS1035

    public static bool IsHost => NamedIds is not null;

    /// <summary>Those of a provider's IDs that this host may fix.</summary>
    public static ImmutableArray<string> Permitted(params string[] ids) =>
        ids.Where(id => NamedIds?.Contains(id) != false).ToImmutableArray();

    /// <summary>
    /// Whether a rule's reports may be recorded, but not fixed in the code. Naming PAT012 asks for recording, and must
    /// not write a throwing arm for each PAT003 just because <c>KnownCases.txt</c> was forgotten.
    /// </summary>
    public static bool OnlyRecords(string id) =>
        NamedIds?.Contains(LeftOutCaseRule.Descriptor.Id) == true
        && (id == AssertionReachedRule.Descriptor.Id || id == LeftOutCaseRule.Descriptor.Id);

    /// <summary>Null if the command line is that of another program.</summary>
    public static ISet<string>? IdsNamedBy(IReadOnlyList<string> commandLine, Func<string, string[]> readLines)
    {
        if (commandLine.Count == 0 || Path.GetFileNameWithoutExtension(commandLine[0]) != "dotnet-format")
            return null;
        var ids = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var isInOption = false;
        foreach (var argument in commandLine.Skip(1).SelectMany(argument => Expanded(argument, readLines)))
        {
            if (argument.StartsWith("-", StringComparison.Ordinal))
            {
                var parts = argument.Split(['=', ':'], 2);
                isInOption = parts[0] == Option;
                ids.UnionWith(isInOption ? parts.Skip(1) : []);
            }
            else if (isInOption)
            {
                ids.Add(argument);
            }
        }

        return ids;
    }

    // The host has read each response file already, and would have stopped at one that is missing or includes itself.
    private static IEnumerable<string> Expanded(string argument, Func<string, string[]> readLines)
    {
        if (argument.Length < 2 || argument[0] != '@')
            return [argument];
        try
        {
            return readLines(argument.Substring(1))
                .Where(line => !line.TrimStart().StartsWith("#", StringComparison.Ordinal))
                .SelectMany(line => line.Split([' ', '\t', '"'], StringSplitOptions.RemoveEmptyEntries))
                .SelectMany(inner => Expanded(inner, readLines));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }
}
