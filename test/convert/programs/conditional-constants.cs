// convert: { "target": "Modes", "to": "Mode" }
// defines: TRACING
// has: job.Mode = Mode.Trace;
// has: job.Mode = Mode.Plain;
// lacks: class Modes
var job = new Job { Mode = Modes.Shared };
#if TRACING
job.Mode = Modes.Trace;
#else
job.Mode = Modes.Plain;
#endif
Console.WriteLine(job.Mode);

class Job
{
    public string Mode { get; set; } = Modes.Fast;
}

static class Modes
{
#if TRACING
    public const string Trace = "trace";
    public const string Shared = "shared";
#else
    public const string Plain = "plain";
    public const string Shared = "shared";
#endif
    public const string Fast = "fast";
}
