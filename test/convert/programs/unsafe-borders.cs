// convert: { "target": "Job.Mode", "to": "JobMode", "unsafe": true }
// has: JobModeText.Parse(setting)
// has: job.Mode == JobMode.Fast
// has: string setting
// lists: Text of unknown origin reaches Job.Mode
// lists: ignoring case
string setting = new string("tsaf".Reverse().ToArray());
var job = new Job { Mode = args.Length > 0 ? "fast" : setting };
Console.WriteLine(string.Equals(job.Mode, "FAST", StringComparison.OrdinalIgnoreCase) + job.Mode);

class Job
{
    public string Mode { get; set; } = "safe";
}
