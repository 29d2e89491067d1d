// convert: { "target": "Job.Mode", "to": "JobMode" }
// has: Safe = 1,
using System.Text.Json;
using System.Text.Json.Serialization;

Console.WriteLine(JsonSerializer.Serialize(new[] { new Job { Mode = "safe" }, new Job() }));

class Job
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public string Mode { get; set; } = "fast";
}
