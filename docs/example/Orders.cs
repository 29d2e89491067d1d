public enum Status { Open, Packed, Shipped }

public static class Orders
{
    public static bool CanCancel(Status status) => status != Status.Packed || status != Status.Shipped;
}
