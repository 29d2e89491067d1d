// convert: { "target": "Shop.Region", "to": "Region" }
// defines: EXPORT
// has: public enum Region
// has: /// <summary>Near <see cref="South"/>.</summary>
// has: Region Fallback = Shop.Region.North
// has: [Serves(Shop.Region.South, Backup = Shop.Region.North)]
// has: Category(nameof(Shop.Region.North))
// has: Region region = Shop.Region.North
// lacks: RegionText
using System.ComponentModel;
using System.Reflection;
using Shop;
using static Shop.Region;

var depot = new Depot();
#if EXPORT
depot.Region = South;
Console.WriteLine(depot.Region.Length);
#else
depot.Move();
#endif
var serves = typeof(Depot).GetCustomAttribute<ServesAttribute>()!;
Console.WriteLine($"{depot.Region} {serves.Region == depot.Region} {serves.Backup} {Depot.Route} {nameof(Region.South)}");
Console.WriteLine(typeof(Depot).GetCustomAttribute<CategoryAttribute>()!.Category + "/" + depot.Region);
switch (Console.In.GetType().Name)
{
    case Region.North: break;
    default: Console.WriteLine(Region.South.ToLowerInvariant()); break;
}

namespace Shop
{
    /// <summary>Where it goes.</summary>
    public static class Region
    {
        /// <summary>Near <see cref="South"/>.</summary>
        public const string North = "North";
        public const string South = "South";
    }

    public class ServesAttribute(string region) : Attribute
    {
        public string Region { get; } = region;
        public string Backup { get; set; } = Shop.Region.South;
    }

    [Serves(Shop.Region.South, Backup = Shop.Region.North)]
    [Category(Shop.Region.North)]
    public class Depot
    {
        public const string Fallback = Shop.Region.North;
        public const string Route = "/depots/" + Fallback;
        public string Region { get; set; } = Fallback;
        public void Move(string region = Shop.Region.North) => Region = region;
    }
}
