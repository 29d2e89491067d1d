// convert: { "target": "Job.Mode", "to": "Mode" }
// has: (1, Mode: job.Mode.
var job = new Job();
if (job.Mode == "fast") job.Mode = "dry-run";
(int, object B) written = (1, job.Mode);
(int, object) unnamed = (1, job.Mode);
Func<(int, object B)> returned = () => (1, job.Mode);
(int, object Mode) alike = (1, job.Mode);
Console.WriteLine($"{written.B} {unnamed} {returned().B} {alike.Mode}");
var inferred = (1, job.Mode);
Console.WriteLine(inferred.Mode.Length + new[] { job }.Select(each => (2, each.Mode)).First().Mode);
var beside = (First: job.Mode, job.Mode);
Console.WriteLine(beside.First + beside.Mode);
beside = ("x", Environment.NewLine);

class Job
{
    public string Mode = "fast";
}
