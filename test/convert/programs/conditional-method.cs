// convert: { "target": "Levels", "to": "Level" }
// defines: TRACING
// has: static class Levels
// has: (job.Level & Level.Low) != 0
// lacks: const int
var job = new Job { Level = Levels.High };
#if TRACING
Levels.Log();
#endif
Console.WriteLine((job.Level & Levels.Low) != 0);

class Job
{
    public int Level { get; set; } = Levels.Low;
}

static class Levels
{
    public const int Low = 1;
    public const int High = 2;
#if TRACING
    public static void Log() => Console.WriteLine("log");
#endif
}
