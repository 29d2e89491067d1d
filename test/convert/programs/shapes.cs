// convert: { "target": "Job.Mode", "to": "JobMode" }
// has: Task<JobMode> PickAsync
// has: (JobMode Mode, int Tries) Plan
// has: record Step(JobMode Mode, int Order)
// has: abstract JobMode Preferred
// has: JobMode IRunner.Run(JobMode mode)
// has: Func<JobMode> pick
// has: cref="Describe(JobMode, string)"
// has: string label
var job = new Job { Mode = await Job.PickAsync(args.Length) };
var (mode, tries) = job.Plan();
var step = new Step(mode, tries);
var later = step with { Mode = "safe" };
var (stepMode, _) = later;
Console.WriteLine($"{step} {later.Mode} {stepMode.Length} {job.Plan().Mode}");
Console.WriteLine(later is { Mode: "dry-run" } and ("dry-run" or "fast", > 0));
IRunner runner = new Worker();
job.Mode = runner.Run(new Worker().Preferred);
Func<string> pick = () => "safe";
job.Mode = pick();
var summary = new { job.Mode, Count = 1 };
var pair = (job.Mode, 2);
Console.WriteLine(summary + " " + summary.Mode + pair + pair.Mode);
string label = job.Mode;
if (tries > 0) label = "retried";
Console.WriteLine(Job.Describe(job.Mode, label) + job.Mode.ToString() + job.Mode[0] + (object)job.Mode);
Console.WriteLine((job.Mode, tries) switch { ("safe", 2) => "a", ("fast", _) => "b", _ => "c" });
switch (job.Mode)
{
    case "fast": goto case "safe";
    case "safe": Console.WriteLine("known"); break;
    case var other: Console.WriteLine(other); break;
}
Console.WriteLine(!job.Mode.Equals("fast") && Equals(job.Mode, mode) == false && job.Mode != label);
Console.WriteLine(string.IsNullOrEmpty(job.Mode) + string.Format("{0,8}|", job.Mode) + $"{job.Mode,8}");

record Step(string Mode, int Order);

class Job
{
    public string Mode { get; set; } = "safe";

    public static async Task<string> PickAsync(int size)
    {
        await Task.Yield();
        return size > 9 ? "safe" : await Task.FromResult("fast").ConfigureAwait(false);
    }

    /// <summary>See <see cref="Describe(string, string)"/>.</summary>
    public (string Mode, int Tries) Plan() => (Mode, 2);
    public static string Describe(string mode, string note) => note + ": " + mode;
}

interface IRunner { string Run(string mode); }
abstract class Machine { public abstract string Preferred { get; } }

class Worker : Machine, IRunner
{
    public override string Preferred => "fast";
    string IRunner.Run(string mode) => mode switch { "fast" => "safe", _ => mode };
}
