using Orders.Domain;

namespace Orders.App;

internal static class Warehouse
{
    // The other states need no work here, and KnownCases.txt says so. A new state gets warning PAT012.
    public static void Notify(OrderState state)
    {
        switch (state)
        {
            case Shipped:
                Console.WriteLine("warehouse: hand over the parcel");
                break;
            case Cancelled:
                Console.WriteLine("warehouse: put the goods back");
                break;
        }
    }
}
