using Microsoft.EntityFrameworkCore;
using Newtonsoft.Json;

// The first run stores the data, and every run reads it.
using var db = new Shop();
if (db.Database.EnsureCreated())
{
    var order = new Order { Carrier = Carriers.Courier, Fallback = Carriers.Post, IsGift = true, Priority = 9 };
    db.Orders.AddRange(order, new Order());
    db.SaveChanges();
    File.WriteAllText("newtonsoft.txt", JsonConvert.SerializeObject(order));
    File.WriteAllText("system.txt", System.Text.Json.JsonSerializer.Serialize(order));
    db.ChangeTracker.Clear();
}

Console.WriteLine(db.Database.GenerateCreateScript());
foreach (var order in db.Orders.OrderBy(order => order.Id))
{
    Console.WriteLine($"{order.Carrier} {order.Fallback} {order.IsGift} {order.Priority}");
    Console.WriteLine(JsonConvert.SerializeObject(order) + System.Text.Json.JsonSerializer.Serialize(order));
}
Console.WriteLine(db.Orders.Count(order => order.Carrier == Carriers.Courier && order.Fallback != null && order.IsGift));
Console.WriteLine(db.Orders.Count(order => order.Priority == 1 && !order.IsGift));
foreach (var row in db.Orders.OrderBy(order => order.Carrier).Select(order => new { order.Carrier })) Console.WriteLine(row);
Console.WriteLine(db.Orders.Where(order => order.Id < 0).ExecuteUpdate(set => set.SetProperty(order => order.Carrier, Carriers.Post)));
Console.WriteLine(JsonConvert.DeserializeObject<Order>(File.ReadAllText("newtonsoft.txt"))!.Carrier);
Console.WriteLine(System.Text.Json.JsonSerializer.Deserialize<Order>(File.ReadAllText("system.txt"))!.IsGift);
Console.WriteLine(JsonConvert.SerializeObject(new Dictionary<string, double> { [Carriers.Courier] = 1.5 }));

using var transaction = db.Database.BeginTransaction();
db.Orders.Add(new Order { Carrier = Carriers.Courier, IsGift = true });
db.SaveChanges();
foreach (var row in db.Database.SqlQueryRaw<string>("SELECT Carrier || IsGift || Priority AS Value FROM Orders")) Console.WriteLine(row);

public static class Carriers
{
    public const string Post = "post";
    public const string Courier = "next-day";
}

public class Order
{
    public long Id { get; set; }
    public string Carrier { get; set; } = Carriers.Post;
    public string? Fallback { get; set; }
    public bool IsGift { get; set; }
    public int Priority { get; set; } = 1;
}

public class Shop : DbContext
{
    public DbSet<Order> Orders => Set<Order>();

    protected override void OnConfiguring(DbContextOptionsBuilder options) => options.UseSqlite("Data Source=shop.db");

    protected override void OnModelCreating(ModelBuilder builder)
    {
        builder.Entity<Order>().HasIndex(order => order.Carrier);
        builder.Entity<Order>().Property(order => order.Carrier).HasMaxLength(20);
    }
}
