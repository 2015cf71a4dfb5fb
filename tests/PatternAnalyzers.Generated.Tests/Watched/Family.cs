using PatternAnalyzers.Generated.Tests.Generation;

namespace PatternAnalyzers.Generated.Tests.Watched;

/// <summary>An enum's member, or a record that may hold one value of another family.</summary>
internal sealed record Case(string Name, Family Payload = null);

/// <summary>An enum, or an abstract record with sealed records under it.</summary>
internal sealed class Family
{
    /// <param name="name">The type's name.</param>
    /// <param name="payloads">The families that its cases may hold.</param>
    /// <param name="random">Decides the rest.</param>
    public Family(string name, IReadOnlyList<Family> payloads, Random random)
    {
        (Name, IsEnum) = (name, random.Percent(payloads.Count == 0 ? 60 : 10));
        Cases = [.. Enumerable.Range(0, random.Pick([2, 3, 5, 6, 10, 11])).Select(NewCase)];
        Late = new(IsEnum ? $"{Name}.Late" : $"{Name}Late");

        Case NewCase(int i) =>
            IsEnum
                ? new($"{Name}.M{i}")
                : new($"{Name}Case{i}", payloads.Count > 0 && random.Percent(40) ? random.Pick(payloads) : null);
    }

    public string Name { get; }

    public bool IsEnum { get; }

    /// <summary>The cases at the time of recording.</summary>
    public IReadOnlyList<Case> Cases { get; }

    /// <summary>The case that is added afterwards.</summary>
    public Case Late { get; }

    public IReadOnlyList<Case> AllCases(bool withLate) => withLate ? [.. Cases, Late] : Cases;

    public string Declaration(bool withLate)
    {
        var cases = AllCases(withLate);
        if (IsEnum)
            return $"public enum {Name} {{ {string.Join(", ", cases.Select(one => one.Name.Split('.')[1]))} }}";
        var records = cases.Select(one =>
            $"public sealed record {one.Name}({(one.Payload is null ? "" : one.Payload.Name + " Value")}) : {Name};"
        );
        return $"public abstract record {Name}; {string.Join(' ', records)}";
    }
}
