using Orders.App;
using Orders.Domain;

IOrderEvent[] events = [new Ship(Delivery.Express), new Pay(40), new Ship(Delivery.Express), new Cancel()];
OrderState state = new Placed();

foreach (var orderEvent in events)
{
    var next = Workflow.Next(state, orderEvent);
    Console.WriteLine(next is null ? $"refused: {Messages.Refuse(orderEvent)}" : Messages.Describe(next));
    if (next is not null)
        Warehouse.Notify(state = next);
}
