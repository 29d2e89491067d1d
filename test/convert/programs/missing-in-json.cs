// convert: { "target": "Job.Mode", "to": "JobMode" }
// has: Fast = 1,
var loaded = System.Text.Json.JsonSerializer.Deserialize<Job>("{}")!;
Console.WriteLine($"{loaded.Mode == "fast"} {new Job("fast").Mode}");

record Job(string Mode);
