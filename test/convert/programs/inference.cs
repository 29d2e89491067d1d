// convert: { "target": "Order.State", "to": "State" }
// has: IsFinal(this State state)
// has: Shout(this string? state)
// has: record Rush(State Last) : Entry(Last)
var order = new Order { State = await Order.LoadAsync() };
Console.WriteLine(order.State.Shout() + "paid-up".IsFinal() + order[0]);
order[0] = "x";
order.Reset();
if (order.State != null) Console.WriteLine(order.State.IsFinal() + " " + new Rush(order.State));
order.State = "paid-up";
var orders = new List<Order> { order, new() };
Console.WriteLine(orders.ToDictionary(each => each.GetHashCode(), each => each.State).Values.Count(state => state is null));
Console.WriteLine(orders.AsQueryable().Where(each => each.State == "new" || each.State + "!" == "paid-up!").Count());

record Entry(string Last);
record Rush(string Last) : Entry(Last);

static class Extensions
{
    public static bool IsFinal(this string state) => state == "paid-up";
    public static string Shout(this string? state) => state + "!";
}

class Order
{
    public string? State;
    public string? this[int index] { get => State; set => State = null; }
    public static Task<string?> LoadAsync() => Task.FromResult<string?>("new").ContinueWith(task => task.Result);
    public static Task<string?> Preset() => Task.FromResult(DateTime.Now.Year > 0 ? "new" : null);
    public void Reset() => State = Preset().Result;
}
