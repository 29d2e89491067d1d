namespace Corpus;

public enum Color { Red, Green, Blue }
public enum Size : byte { Small = 1, Medium, Large = Medium * 2 }
[Flags] public enum Mode : uint { None = 0, Read = 1 << 0, Write = 1U << 31, All = Read | Write, Rest = ~All }
public enum Signed : sbyte { Low = -128, Next, Top = sbyte.MaxValue, Wrapped = unchecked((sbyte)200) }
public enum Wide : ulong { Big = 9007199254740993, Bigger, Max = ulong.MaxValue, Shifted = 1UL << 65 }
public enum Long : System.Int64 { Min = -9223372036854775808, Quotient = -7 / 2, Rest = -7 % 2, Bits = -8 >>> 1 }
public enum Odd { Letter = 'a', Escape = '\n', Min = -2147483648, Hex = 0xFF_FF, Binary = 0b101, Forward = Later + 1, Later = 7, Size = sizeof(long) }
public enum Mixed { Other = Color.Blue, Cast = (int)Size.Large + Limits.Step, Chosen = Limits.IsOn ? 10 : 20, Real = (int)2.9, Day = DayOfWeek.Friday, After }
public enum Ping { A = (int)Pong.X, B = 5 }
public enum Pong { X = (int)Ping.B, Y = (int)Ping.A + 1 }

static class Limits
{
    public const int Base = 10, Step = Base * 2;
    public const bool IsOn = Step > Base && "a" == "a";
    public const Color Favourite = Color.Red + 1;

    static void Operators(Color color, Color? maybe, Mode mode, Size size, int count, dynamic anything)
    {
        const Mode both = Mode.Read | Mode.Write;
        object[] all =
        [
            color + 1, 1 + color, color - 1, color - color, color - 0, size - 0, maybe + 1, maybe - color, color + count, ~mode, mode & both, mode ^ 0,
            color++, --color, color += 1, maybe ?? color, maybe ?? null, maybe ??= color, maybe!, maybe.Value, maybe.GetValueOrDefault(), (Color)count,
            (Color)(-1), checked((Size)2), default(Color), new Color(), (color) + 1, (Color.Red) - 1, (mode) & Mode.Read, color + anything, "x" + color,
            count > 0 ? color : 0, count > 0 ? maybe : color, count > 0 ? color : default, count > 0 ? color : throw new Exception(), Favourite,
            count switch { 0 => Color.Red, 1 => color, _ => throw new Exception() }, count switch { 0 => color, _ => maybe }, anything as Color?,
        ];
    }
}
