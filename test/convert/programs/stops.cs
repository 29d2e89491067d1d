// convert: { "target": "Chore.Trigger*", "to": "Trigger", "stopAt": ["Audit.Record.what"], "keepConstants": true }
// has: [Obsolete("Use Trigger.Daily instead.")]
// has: Record(string what)
// has: Audit.Record(task.Kind.ToText())
// has: public const string Owner
var task = new Chore { Kind = Chore.TriggerWeekly };
Audit.Record(task.Kind);
Console.WriteLine(task.Kind == Chore.TriggerDaily || Chore.Owner == "");

class Chore
{
    public const string TriggerDaily = "DailyTrigger";
    public const string TriggerWeekly = "WeeklyTrigger";
    public const string Owner = "root";

    public string Kind { get; set; } = TriggerDaily;
}

static class Audit
{
    public static void Record(string what) => Console.WriteLine(what);
}
