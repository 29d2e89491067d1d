// convert: { "target": "Settings.Style", "to": "Numbering" }
// lacks: Enum.Parse
// has: (settings.Previous?.ToString())!.Equals(typed)
var settings = new Settings { Style = "Range" };
settings.Previous = settings.Style;
var typed = "Ran" + args.Length;
Console.WriteLine(Enum.Parse<Numbering>(settings.Style) == Numbering.Range);
Console.WriteLine((Numbering)Enum.Parse(typeof(Numbering), settings.Style));
Console.WriteLine(settings.Previous.Equals(typed));

enum Numbering { Extend, Range }

class Settings
{
    public string Style { get; set; } = "Extend";
    public string? Previous { get; set; }
}
