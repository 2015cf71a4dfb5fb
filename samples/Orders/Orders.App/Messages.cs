using Orders.Domain;

namespace Orders.App;

// The cases live in another project. Add one there, and these switches name it.
internal static class Messages
{
    public static string Describe(OrderState state) =>
        state switch
        {
            Placed => "awaiting payment",
            Paid(var amount) => $"paid {amount}",
            Shipped(Delivery.Standard) => "arrives this week",
            Shipped(Delivery.Express) => "arrives tomorrow",
            Shipped(Delivery.Pickup) => "ready to collect",
            Cancelled(Refund: 0) => "cancelled",
            Cancelled(var refund) => $"cancelled, {refund} refunded",
        };

    public static string Refuse(IOrderEvent orderEvent) =>
        orderEvent switch
        {
            Pay => "no payment is due",
            Ship => "only a paid order can be shipped",
            Cancel => "too late to cancel",
        };
}
