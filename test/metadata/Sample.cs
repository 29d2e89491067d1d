using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;

public class Global { }

namespace Acme.Shop
{
    public enum Color : sbyte { Red = -1, Green, Lime = Green, [Obsolete] Blue = 127 }
    [Flags] public enum Wide : ulong { None, Top = 1UL << 63, All = ulong.MaxValue }
    internal enum Hidden { A }
    public delegate Color Picker(int index);
    public interface IMap<in TKey, out TValue> where TKey : class, IComparable<TKey> { TValue Get(TKey key); }
    [InterpolatedStringHandler] public ref struct Handler { public Handler(int length, int count) { } }

    public static class Constants
    {
        public const string Text = "né€";
        public const string Nothing = null;
        public const char Letter = 'A';
        public const bool Yes = true;
        public const double Half = 0.5;
        public const long Least = long.MinValue;
        public const Color Favorite = Color.Blue;
        public static readonly int NotConstant = 1;
    }

    public class Box<T> : List<T>, IDisposable
    {
        public enum State { Open }
        public class Lid<U> { public Dictionary<T, U> Both; }
        protected class Guarded { }
        private class Secret { }
        public V Convert<V>(T item, Func<T, V> convert) where V : struct, Enum => default;
        public void Dispose() { }
    }

    public class Visibility
    {
        public int Open { get; private set; }
        public int Sink { private get; set; }
        protected int Guarded;
        protected internal int Either;
        private protected int Both;
        internal int Internal;
        private int Private;
        public static event Picker Picked;
        public virtual object Copy() => null;
        public override string ToString() => "";
    }

    public class Derived : Visibility { public override Derived Copy() => null; }

    public unsafe class Shapes
    {
        public Color? Maybe;
        public Color[,][] Grid;
        public Color* Pointer;
        public delegate*<int, void> Function;
        public volatile Color Volatile;
        public Dictionary<object, dynamic[]> Bag;
        public (Color Color, (int X, int) Point) Pair;
        public (int A, int B, int C, int D, int E, int F, int G, Color H) Long;
        [IndexerName("Cell")] public Color this[int row, params string[] keys] => default;
        public ref readonly dynamic Dynamic(ref dynamic a, object b) => ref a;
        public void Pass(ref int a, out int b, in int c, ref readonly int d, Color e = Color.Red) => b = 0;
        public void Many(params Color[] colors) { }
        public void Many(params ReadOnlySpan<Color> colors) { }
        public void Check(bool condition, [CallerArgumentExpression(nameof(condition))] string text = null) { }
        public static Shapes operator +(Shapes left, Color right) => left;
        public static implicit operator Color(Shapes shapes) => default;
    }

    public class Order
    {
        public Order() { }
        public required Color Color { get; init; }
    }

    public static class Extensions
    {
        public static Color Next(this Color color) => color;
        public static Color Plain(Color color) => color;

        extension<T>(List<T> list) where T : IComparable<T>
        {
            public T Head => list[0];
            public U Map<U>(Func<T, U> map) => default;
            public static Dictionary<T, U> Make<U>(U seed) => null;
        }

        extension(Color)
        {
            public static Color Default => Color.Red;
        }
    }
}
