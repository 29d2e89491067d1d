// convert: { "target": "States", "to": "State" }
// has: public State State { get; set; } = State.Empty;
// has: public string Label { get; set; } = "";
// has: Task<State> Load()
var ticket = new Ticket();
Console.WriteLine($"[{ticket.State}] {System.Text.Json.JsonSerializer.Serialize(ticket)}");
ticket.State = (await Task.WhenAll(Load(), Load()))[0];
ticket.Label = States.Open;
Console.WriteLine($"{ticket.State} {ticket.State == States.Open} {ticket.Label}");

static Task<string> Load() => Task.FromResult(States.Done);

class Ticket
{
    public string State { get; set; } = string.Empty;
    public string Label { get; set; } = "";
}

static class States
{
    public const string Open = "open";
    public const string Done = "done";
}
