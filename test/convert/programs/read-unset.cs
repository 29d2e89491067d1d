// convert: { "target": "Modes", "to": "Mode" }
// has: byLevel = new Dictionary<int, Mode> {
// has: public Mode? Mode
var byId = new Dictionary<int, string> { [1] = Modes.Fast };
var found = byId.TryGetValue(2, out var stored);
Console.WriteLine($"{found} [{stored}]");

var byAge = new Dictionary<int, string> { [1] = Modes.Fast };
if (!byAge.TryGetValue(2, out var missing)) Console.WriteLine($"[{missing}]");

var byLevel = new Dictionary<int, string> { [1] = Modes.Fast };
if (!byLevel.TryGetValue(2, out var replaced)) replaced = Modes.Safe;
Console.WriteLine(replaced + new Job().Mode);

class Job
{
    public Job()
    {
        Show();
        Mode = Modes.Safe;
    }

    public string Mode { get; set; }

    private void Show() => Console.WriteLine($"[{Mode}]");
}

static class Modes
{
    public const string Fast = "fast";
    public const string Safe = "safe";
}
