// convert: { "target": "Job.Mode", "to": "JobMode" }
// has: public JobMode Mode
class Job
{
    public string Mode = "fast";

    static void Main()
    {
        var job = new Job();
        job.Mode = "slow";
        var eight = (1, 2, 3, 4, 5, 6, 7, Last: job.Mode);
        (string First, int, int, int, int, int, int, string Eighth) written = (job.Mode, 2, 3, 4, 5, 6, 7, job.Mode);
        (int, int, int, int, int, int, int, string Eighth, string Ninth) nine = (1, 2, 3, 4, 5, 6, 7, "x", Ninth: job.Mode);
        var (_, _, _, _, _, _, _, last) = eight;
        string copy = written.Eighth;
        Console.WriteLine(job.Mode == eight.Last);
        Console.WriteLine(job.Mode == eight.Item8);
        Console.WriteLine(job.Mode == last);
        Console.WriteLine(job.Mode == copy);
        Console.WriteLine(job.Mode == written.First);
        Console.WriteLine(job.Mode == nine.Ninth);
        Console.WriteLine(nine is { Eighth: "x", Ninth: "slow" });
        Console.WriteLine(eight is (_, _, _, _, _, _, _, "slow"));
        Console.WriteLine(eight);
        job.Take((1, 2, 3, 4, 5, 6, 7, "fast"));
    }

    void Take((int, int, int, int, int, int, int, string Eighth) tuple)
    {
        Console.WriteLine(Mode == tuple.Eighth);
        Console.WriteLine(tuple.Eighth == "fast");
        tuple.Eighth = Mode;
        Console.WriteLine(tuple);
        (_, _, _, _, _, _, _, var part) = tuple;
        Console.WriteLine(Mode == part);
    }
}
