using static Corpus.Size;
using Pair = (Corpus.Color Hue, Corpus.Size Extent);
using Palette = System.Collections.Generic.List<Corpus.Color>;

namespace Corpus.Names
{
    using Tint = Color;

    class Audio { }
    file enum Secret { One }

    class Base<T>
    {
        public enum Nested { First }
        protected T Value;
        protected static Color Inherited;
        private Color Small;
        public virtual Color Kind => Color.Red;
        public Color Hidden() => Color.Red;
    }

    partial class Derived : Base<Size>
    {
        public Color Color { get; set; }
        public Size Audio { get; set; }
        public new Size Hidden() => Small;
        public override Color Kind => base.Kind;
        public Color Stored { get => field; set => field = value; }
        public Color this[int index] { get => Color; set => Color = value; }
        public Size this[string key] => Large;

        object[] Look(object thing, Pair pair, Palette palette, Tint tint) =>
        [
            Color, Color.Red, Color.ToString(), Color.HasFlag(Color.Green), Value, Inherited, Small, Hidden(), Nested.First, Other, Secret.One, Audio,
            thing is Audio, pair.Hue, pair.Item2, palette[0], palette[^1], tint, Tint.Blue, global::Corpus.Color.Blue, this[0], this["a"], this.Kind,
        ];

        void Scopes(object thing)
        {
            { var shared = Color.Red; Use(shared); }
            { var shared = Medium; Use(shared); }
            { int Color = 0; Use(Color); }
            for (Size a = Small, b = Large; a < b; a++) Use(b);
            if (!(thing is Size leaked)) return;
            Use(leaked);
            while (thing is Color Value) Use(Value);
            Use(Value);
            switch (thing)
            {
                case Color found when found > 0: Use(found); break;
                case Size found: Use(found); break;
                case (Small): var late = Large; break;
                default: late = Small; Use(late); break;
            }
            try { } catch (HttpRequestException error) when (error.StatusCode > 0) { Use(error.HttpRequestError); }
            Size @class = Small;
            Use(@class);
            Use(Twice(Color));
            T Twice<T>(T input) => input;
        }

        static void Use(object value) { }
        static void Defaults(Color Color = Color.Green) => Use(Color);
        static Holder<T> Make<T>(Size size) where T : class, IDisposable { return new Holder<T>(size); }
    }

    partial class Derived { const Mode Other = Mode.Read; }
    class Holder<T>(Size size) { public Size Copy = size; public Size Get() => size; }
    class Shadowing(Size tone) { readonly Color tone = tone == Small ? Color.Red : Color.Blue; Color Get() => tone; }
    record Point(Color Hue, Size Extent);
    record Spot(Color Hue, Size Extent, Mode Mode) : Point(Hue, Extent);
    interface IWide { object Kind { get; } }
    interface INarrow : IWide { new Color Kind { get; } }

    static class Patterns
    {
        static object[] Match<T>(Point point, Spot spot, Color[] colors, Color? maybe, (Color, Size) pair, INarrow narrow, T bound) where T : Point =>
        [
            point is { Hue: Color.Red or Color.Blue, Extent: var extent } ? extent : Large, point is (var hue, > Small) ? hue : 0, maybe is { } sure ? sure : 0,
            colors is [var first, ..] ? first : 0, pair is var (left, right) ? right : 0, spot is { Mode: not Mode.None and var mode } ? mode : 0,
            point with { Hue = Color.Red }, (point with { }).Extent, narrow.Kind, bound.Hue, point?.Hue, point?.Hue.ToString(), colors?[0], colors[1..][0],
            point.Hue is Color.Red && point.Extent is Size.Small, point.Hue is Color.Red ? Small : Large, (colors[0]) + 1,
        ];

        static void Apart(Point point, Dictionary<Color, Size> sizes, List<(Color Hue, Size Extent)> pairs)
        {
            var (a, b) = point;
            (var c, Size d) = (a, b);
            var (e, (f, _)) = (c, (d, 0));
            foreach (var (key, size) in sizes) Console.WriteLine($"{key} {size} {e} {f}");
            foreach (var entry in sizes) Console.WriteLine(entry.Key);
            foreach (var key in sizes.Keys) Console.WriteLine(key);
            foreach (var pair in pairs) Console.WriteLine(pair.Extent);
            foreach (Color boxed in Enum.GetValues(typeof(Color))) Console.WriteLine(boxed);
            var named = (a, Big: b);
            var anonymous = new { named.a, point.Hue, Big = named.Big };
            Console.WriteLine($"{anonymous.a} {anonymous.Hue} {anonymous.Big}");
            Color[,] grid = { { a } };
            Color[][,] jagged = [grid];
            Console.WriteLine($"{grid[0, 0]} {jagged[0][0, 0]} {new[] { a, 0 }[0]}");
            Derived made = new() { Color = default, [0] = a };
        }

        static unsafe Color Pointers(Color* cursor, Span<Size> span) { *cursor++ = Color.Red; foreach (var each in span) span[0] = each; return *cursor++; }
    }
}
