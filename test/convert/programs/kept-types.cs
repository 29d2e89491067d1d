// convert: { "target": "Lamp.Colour", "to": "Colour" }
// has: Box<string>
// has: string this[string key]
// has: Swap(ref string
// has: delegate void Painter(string colour)
// has: public void Add(string colour)
// has: private Colour _colour
// has: Colour previous
// lists: reflection may look it up
using System.Collections;

var lamp = new Lamp();
lamp.Colour = "deep-red";
var box = new Box<string>(lamp.Colour);
Painter paint = colour => Console.WriteLine(colour);
paint(lamp.Colour);
var copy = lamp.Colour;
Swap(ref copy);
lamp.Read(out string previous);
var palette = new Palette { "green" };
palette.Add(lamp.Colour);
Console.WriteLine(box + palette[lamp.Colour] + copy + previous + Show(lamp.Colour) + typeof(Lamp).GetProperty("Colour")!.Name);
dynamic loose = lamp.Colour;
FormattableString text = $"{lamp.Colour}";
Console.WriteLine(loose.Length + " " + text.GetArgument(0)!.GetType().Name + lamp.Colour.AsSpan(1).ToString());
lock (lamp.Colour) foreach (var letter in lamp.Colour) Console.Write(letter);

static void Swap(ref string colour) => colour += "!";
static string Show<T>(T value) => $"<{value}>";

delegate void Painter(string colour);
class Box<T>(T value) { public override string ToString() => $"{value}"; }

class Palette : IEnumerable
{
    public string this[string key] => key;
    public void Add(string colour) => Console.WriteLine(colour);
    public IEnumerator GetEnumerator() { yield break; }
}

class Lamp
{
    private string _colour = "white";
    public string Colour { get => _colour; set => _colour = value; }
    public void Read(out string colour) => colour = Colour;
}
