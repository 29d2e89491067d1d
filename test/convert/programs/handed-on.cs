// convert: { "target": "Job.Mode", "to": "JobMode" }
// has: private JobMode _mode
// has: Pick(args.Length == 0, JobMode.Fast, JobMode.Safe)
// has: is [JobMode.Fast, _]
// has: Show(job.Mode.ToText())
var job = new Job { Mode = Pick(args.Length == 0, "fast", "safe") };
List<string> modes = ["fast", "next-day"];
if (modes is ["fast", _]) job.Mode = modes[^1];
Show(job.Mode);

static T Pick<T>(bool isFirst, T first, T second) => isFirst ? first : second;
static void Show<T>(T value) => Console.WriteLine(value);

class Job
{
    private string _mode = "safe";

    public string Mode { get => _mode; set => Set(ref _mode, value); }

    private bool Set<T>(ref T storage, T value)
    {
        if (EqualityComparer<T>.Default.Equals(storage, value)) return false;
        storage = value;
        return true;
    }
}
