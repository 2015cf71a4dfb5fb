namespace Orders.Domain;

// Anyone could implement a public interface, so this one has to say that it is closed.
[PatternAnalyzers.Closed]
public interface IOrderEvent;

public sealed record Pay(decimal Amount) : IOrderEvent;

public sealed record Ship(Delivery Delivery) : IOrderEvent;

public sealed record Cancel : IOrderEvent;
