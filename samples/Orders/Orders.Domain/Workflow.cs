namespace Orders.Domain;

public static class Workflow
{
    /// <summary>The order's next state, or null if the event is not allowed now.</summary>
    public static OrderState? Next(OrderState state, IOrderEvent orderEvent) =>
        (state, orderEvent) switch
        {
            (Placed, Pay(var amount)) => new Paid(amount),
            (Placed, Cancel) => new Cancelled(Refund: 0),
            (Paid, Ship(var delivery)) => new Shipped(delivery),
            (Paid(var amount), Cancel) => new Cancelled(Refund: amount),
            // Refusals are spelled out, so that a new state or event stops the build here.
            (Placed, Ship) or (Paid, Pay) or (Shipped or Cancelled, _) => null,
        };
}
