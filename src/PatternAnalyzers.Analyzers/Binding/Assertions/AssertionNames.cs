using PatternAnalyzers.Configuration;

namespace PatternAnalyzers.Binding;

/// <summary>Decides from its name alone whether an exception or a helper method stands for an assertion.</summary>
/// <param name="configuredExceptions">The option <c>assertion_exceptions</c>, or null if it is not set.</param>
internal sealed class AssertionNames(NameList? configuredExceptions)
{
    private static readonly string[] HelperVerbs = ["Throw", "Assert"];
    private static readonly string[] HelperStems = ["Unreachable", "NotReachable", "UnexpectedValue"];

    private static readonly string[] DefaultExceptions =
    [
        "System.Runtime.CompilerServices.SwitchExpressionException",
        "System.ComponentModel.InvalidEnumArgumentException",
        "System.NotImplementedException",
        "System.ArgumentOutOfRangeException",
    ];

    private static readonly string[] DefaultSimpleNames = Array.ConvertAll(DefaultExceptions, GetSimpleName);

    /// <summary>Whether the option is <c>*</c>, which makes every <c>throw</c> an assertion.</summary>
    public bool IncludesEveryException => configuredExceptions?.MatchesEverything == true;

    /// <summary>Whether throwing an exception of this type is an assertion.</summary>
    public bool IsAssertionException(ITypeSymbol type) =>
        // The defaults ignore the namespace, so the full name is built only for the option.
        IsAssertionException(configuredExceptions is null ? type.Name : NameList.GetFullName(type));

    /// <summary>
    /// Whether throwing the exception with this full name is an assertion. The option <c>assertion_exceptions</c>
    /// decides if it is set. Otherwise the namespace is ignored: a few default names are assertions, and so is any with
    /// "Unreachable" or "Exhaustive" in it.
    /// </summary>
    public bool IsAssertionException(string fullName)
    {
        if (configuredExceptions is not null)
            return configuredExceptions.Contains(fullName);
        var name = GetSimpleName(fullName);
        return name.Contains("Unreachable") || name.Contains("Exhaustive") || DefaultSimpleNames.Contains(name);
    }

    /// <summary>
    /// Whether a method or a getter is named like an assertion: <c>Unreachable</c>, <c>ThrowUnexpectedValue</c> or
    /// <c>ThrowArgumentOutOfRangeException</c>. The whole name must say so, since <c>ReportUnreachableCode</c> and
    /// <c>ThrowIfNegative</c> assert nothing.
    /// </summary>
    public bool IsNamedLikeAssertion(IMethodSymbol helper)
    {
        var name = (helper.AssociatedSymbol ?? helper).Name;
        var verb = Array.Find(HelperVerbs, prefix => name.StartsWith(prefix, StringComparison.Ordinal));
        var stem = name.Substring(verb?.Length ?? 0).Replace(nameof(Exception), "");
        if (HelperStems.Contains(stem, StringComparer.OrdinalIgnoreCase))
            return true;

        return verb == "Throw"
            && DefaultExceptions.Any(exception =>
                GetSimpleName(exception) == stem + nameof(Exception) && IsAssertionException(exception)
            );
    }

    private static string GetSimpleName(string fullName) => fullName.Substring(fullName.LastIndexOf('.') + 1);
}
