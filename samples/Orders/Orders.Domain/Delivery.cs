namespace Orders.Domain;

public enum Delivery
{
    Standard,
    Express,
    Pickup,
}
