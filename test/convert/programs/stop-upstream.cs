// convert: { "target": "Job.Mode", "to": "JobMode", "stopAt": ["Request.Choice"] }
// has: JobMode.Turbo
// has: public string Choice
// has: record struct Run(JobMode Mode)
// has: public JobMode? Mode;
// lists: as --stop-at keeps it a string
var request = new Request { Choice = "turbo" };
var job = new Job { Mode = request.Choice };
Console.WriteLine(job.Mode + new Run(job.Mode).Mode + new Memo { Mode = job.Mode }.Mode + ((new Memo[1])[0].Mode == null));

class Request { public string Choice { get; set; } = "safe"; }
class Job { public string Mode { get; set; } = "safe"; }
record struct Run(string Mode);
struct Memo { public string Mode; }
