namespace Orders.Domain;

// An abstract record needs no annotation to count as closed.
public abstract record OrderState;

public sealed record Placed : OrderState;

public sealed record Paid(decimal Amount) : OrderState;

public sealed record Shipped(Delivery Delivery) : OrderState;

public sealed record Cancelled(decimal Refund) : OrderState;
