using System.Linq.Expressions;

namespace Corpus.Calls;

class Item { public Color Hue; public Size Extent { get; set; } public List<Item> Parts = []; public Func<Color> Pick; }
class Special : Item { }
struct Money { public static Color operator +(Money a, Money b) => default; public static Size operator -(Money a) => default; public static implicit operator Money(int n) => default; }
class Ticker { public Ticker GetEnumerator() => this; public bool MoveNext() => false; public Size Current => default; }
delegate T Source<T>(int seed);

static class Extensions
{
    public static Size Measure(this Item item) => default;
    public static Color Measure(this Special item) => default;
    public static T Second<T>(this IEnumerable<T> items) => items.Skip(1).First();
    public static void Deconstruct(this Item item, out Color hue, out Size extent) => (hue, extent) = (item.Hue, item.Extent);

    extension(Item item)
    {
        public Mode Access => item.Hue == 0 ? Mode.Read : Mode.Write;
        public Color Shade(int by) => item.Hue + by;
        public static Size Usual => Size.Medium;
    }

    extension<T>(List<T> list)
    {
        public T Final => list[^1];
    }
}

class Overloads
{
    static Color Pick(int n) => default;
    static Size Pick(long n) => default;
    static Mode Pick(object o) => default;
    static int Pick(string s) => default;
    static Color Pick(Item item, bool flag = false) => default;
    static Size Pick(Special item, params int[] rest) => default;
    static Color Generic<T>(T value) where T : IDisposable => default;
    static Size Generic(object value) => default;
    static Color Run(Action action) => default;
    static Size Run(Func<int> function) => default;
    static Mode Run(Func<Task> function) => default;
    static Color Text(FormattableString text) => default;
    static Size Text(string text) => default;
    static T Either<T>(T a, T b) => a;
    static R Apply<T, R>(T input, Func<T, R> map) => map(input);
    static R Chain<A, B, R>(Func<B, R> second, Func<A, B> first, A input) => second(first(input));
    static Size Parse(string text) => default;

    static object[] Choose(short small, uint large, Item item, Special special, Money money, Source<Mode> source, dynamic anything) =>
    [
        Pick(1), Pick(small), Pick(large), Pick(1.5), Pick("a"), Pick(Color.Red), Pick(item), Pick(special), Pick(special, true), Pick(flag: true, item: special),
        Pick(special, 1, 2), Pick(anything), Generic(new MemoryStream()), Generic(1), Run(() => { }), Run(() => 1), Run(async () => await Task.Yield()),
        Text($"{small}"), Either(item, special).Hue, Either(Color.Red, default), Either<Color?>(Color.Red, null), Apply(item, each => each.Extent),
        Apply("a", Parse), Chain(part => part.Hue, each => each.Parts[0], item), item.Pick(), item.Pick?.Invoke(), source(1), money + 1, -money,
        item.Measure(), special.Measure(), Extensions.Measure(item), item.Parts.Second().Hue, item.Access, special.Shade(1), Item.Usual, item.Parts.Final.Hue,
        (Size)Either<Color>(Color.Red, Color.Blue), Enum.Parse<Color>("Red"), Enum.TryParse("Red", out Color parsed) ? parsed : 0,
        Enum.TryParse<Size>("Small", out var size) ? size : 0, typeof(Item).GetMethods()[0].Attributes, new Lazy<Color>().Value,
    ];

    static object[] Query(List<Item> items, IQueryable<Item> table, Dictionary<string, Item> byName, Item[] array) =>
    [
        items.Where(each => each.Hue > 0).Select(each => each.Extent).First(), items.Select((each, index) => each.Hue + index).Last(), items.Max(each => each.Hue),
        items.SelectMany(each => each.Parts, (whole, part) => (whole.Hue, part.Extent)).Single().Extent, items.GroupBy(each => each.Hue).First().Key,
        items.ToDictionary(each => each.Hue, each => each.Extent)[Color.Red], items.Aggregate(Mode.None, (mode, each) => mode | each.Access),
        items.OrderBy(each => each.Hue).ThenBy(each => each.Extent).ToArray()[0].Hue, items.Sum(each => (int)each.Hue), items.Find(each => each.Hue == 0).Hue,
        items.Any(each => each.Parts.All(part => part.Hue == each.Hue)), items.ConvertAll(delegate (Item each) { return each.Hue; })[0],
        items.Select(each => { var hue = each.Hue; return hue; }).ElementAt(0), items.Zip(array).First().Second.Hue, items.OfType<Special>().First().Measure(),
        table.Where(each => each.Hue > 0).Select(each => new { each.Extent }).First().Extent, byName.GetValueOrDefault("a")?.Hue, array.AsSpan()[0].Hue,
        byName.TryGetValue("a", out var found) ? found.Hue : 0, Array.Find(array, each => each.Hue > 0).Extent, new[] { "a" }.Select(Parse).Min(),
        (from each in items let hue = each.Hue where hue > 0 orderby each.Extent select hue).First(),
        (from each in items from part in each.Parts join other in array on part.Hue equals other.Hue into others select others.First().Extent).First(),
        (from each in table group each.Extent by each.Hue into sizes select sizes.Key).First(), (from Color hue in new object[0] select hue).First(),
    ];

    static async Task<Color> Wait(Task<Item> task, ValueTask<Size> soon, IAsyncEnumerable<Mode> modes, Item item)
    {
        Console.WriteLine($"{(await task).Hue} {await soon} {(await task.ConfigureAwait(false)).Extent} {await Task.Run(() => item.Hue)}");
        Console.WriteLine(await Task.Run(async () => (await task).Extent));
        await foreach (var mode in modes) Console.WriteLine(mode);
        foreach (var size in new Ticker()) Console.WriteLine(size);
        var (hue, extent) = item;
        Func<Item, Func<int, Color>> curried = each => by => each.Hue + by;
        Expression<Func<Item, bool>> tree = each => each.Extent == extent;
        var natural = (Item each) => each.Extent;
        var handlers = new Dictionary<Color, Action<Item>> { { hue, each => Console.WriteLine(each.Hue) }, { default, null } };
        AppDomain.CurrentDomain.AssemblyLoad += (sender, e) => Console.WriteLine(e.LoadedAssembly.GetName().Flags);
        Console.WriteLine(natural(item));
        return curried(item)(1);
    }
}
