namespace PatternAnalyzers.Generated.Tests.Composed;

/// <summary>The value that a method's patterns are about, and how the code around the switch reads it.</summary>
/// <param name="Root">Its type, and all that patterns may ask of it.</param>
/// <param name="Carrier">How it, or its owner, gets to the switch.</param>
/// <param name="Owner">The type that holds it in a member; null if it is passed directly.</param>
internal sealed record TestedValue(Position Root, Carrier Carrier, Owner Owner)
{
    public string Expression => Owner is null ? Carrier.Arrival : Carrier.Arrival + ".Value";
}
