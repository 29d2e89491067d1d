// convert: { "target": "Ticket.State", "to": "TicketState" }
// has: TicketState? State
// has: Weight(TicketState state)
// has: Weight(ticket.State.Value)
// has: ticket.State == null
var ticket = new Ticket();
Ticket? missing = args.Length > 5 ? ticket : null;
Show();
ticket.State ??= "open";
Show();
ticket.State = args.Length > 0 ? null : "on-hold";
Show();
var previous = "open";
if (args.Length == 0) previous = ticket.State;
var chosen = args.Length > 0 ? "open" : null;
ticket.State = chosen ?? previous;
ticket.State = args.Length > 0 ? "open" : default;
Show();
var tickets = new[] { ticket, new Ticket { State = "closed" } };
Console.WriteLine(tickets.Select(each => each.State).FirstOrDefault(state => state == "on-hold") ?? "nothing");
Console.WriteLine(missing?.State == "open" || missing?.State is null);
Console.WriteLine(missing?.State + "|" + missing?.State?.Length + (missing?.State ?? "none"));
var weights = new Dictionary<string, int> { ["closed"] = 3 };
Console.WriteLine(weights[tickets[1].State!] + tickets[1].State!.Length);

void Show()
{
    Console.WriteLine($"[{ticket.State}] {ticket.State ?? "unset"} {ticket.State?.ToUpperInvariant()}");
    Console.WriteLine(ticket.State);
    if (ticket.State != null) Console.WriteLine(Weight(ticket.State) + ticket.State.Length);
    if (ticket.State is string known) Console.WriteLine(known);
    if (ticket.State is { } present) Console.WriteLine(Weight(present));
    if (string.IsNullOrEmpty(ticket.State)) return;
    Console.WriteLine(Path.Combine("states", ticket.State));
}

static int Weight(string state) => state == "open" ? 1 : 2;

class Ticket
{
    public string? State { get; set; }
}
