// convert: { "target": "Levels", "to": "Level" }
// has: High = 0x10, // The last.
// has: public Level Level { get; set; }
// has: entry.Level >= Level.Mid
// has: Level limit = Level.High
// has: (Level)int.Parse("7")
// has: int count = 1
// lacks: class Levels
var entry = new Entry { Level = Levels.Mid };
int count = 1;
Console.WriteLine($"{entry.Level} {entry.Level:D3} {entry.Level * 2 + count} {-entry.Level} {new Entry().Level}");
Console.WriteLine(entry.Level >= Levels.Mid && entry.Level < 99 && entry.Level != count);
Console.WriteLine(entry.Level.ToString() + (long)entry.Level + (double)entry.Level / 3 + Math.Max(entry.Level, Levels.High));
entry.Level = int.Parse("7");
entry.Level++;
entry.Level += count;
entry.Level |= Levels.High;
Console.WriteLine(entry.Level + " " + Entry.Exceeds(entry.Level) + new int[Levels.High].Length);
Console.WriteLine(entry.Level switch { Levels.Low => "low", > Levels.Mid => "high", _ => "other" });
entry.Override = args.Length > 0 ? null : Levels.Low;
Console.WriteLine($"{entry.Override} {entry.Override ?? -1} {entry.Override.HasValue} {entry.Override!.Value + 1}");
Console.WriteLine(System.Text.Json.JsonSerializer.Serialize(entry));
Show(count);
Show(entry.Level);

static void Show(int number) => Console.WriteLine(number);

static class Levels
{
    // Seldom used.
    public const int Low = 1;
    public const int Mid = 5;
    public const int High = 0x10; // The last.
}

class Entry
{
    public int Level { get; set; }
    public int? Override { get; set; }

    public static bool Exceeds(int level, int limit = Levels.High) => level > limit;
}
