// convert: { "target": "Carriers", "to": "Carrier" }
// has: public Carrier? Carrier
// lacks: class Carriers
// lacks: const string Air
var order = System.Text.Json.JsonSerializer.Deserialize<Order>("""{"Carrier":"by-air"}""")!;
Console.WriteLine(order.Carrier == Carriers.Air ? order.Carrier : Carriers.Post);

class Order { public string? Carrier { get; set; } }

class Carriers
{
    /* The cheap one. */
    public const string Post = "post";
    /// <summary>Faster than <see cref="Post"/>.</summary>
    public const string Air = "by-air"; }
