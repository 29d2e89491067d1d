// convert: { "target": "Suits", "to": "Suit" }
// has: List<Suit> hand
// has: HashSet<Suit> Red
// has: Dictionary<Suit, int> counts
// has: Suit[] All
// has: IEnumerable<Suit> Deal()
// has: params Suit[] suits
// has: List<string> log
// lacks: Suits.
List<string> hand = [Suits.Heart, Suits.Spade];
hand.Add("club");
hand.AddRange(Deck.Deal());
Dictionary<string, int> counts = new();
foreach (var suit in hand) counts[suit] = counts.GetValueOrDefault(suit) + 1;
foreach (var (suit, count) in counts) Console.WriteLine($"{suit}: {count}");
foreach (var pair in counts.OrderBy(pair => pair.Key)) Console.WriteLine(pair.Key.ToUpperInvariant() + pair.Value);
if (counts.TryGetValue(Suits.Club, out var clubs)) Console.WriteLine(clubs);
Console.WriteLine(string.Join(",", hand) + string.Join("|", Deck.All) + string.Concat(counts.Keys));
Console.WriteLine(hand.Count(suit => Deck.Red.Contains(suit)) + " " + hand.Distinct().Select(Deck.Rank).Sum());
Console.WriteLine(string.Join(" ", hand.OrderBy(suit => suit)) + hand.Where(s => s != Suits.Heart).First().Length);
Console.WriteLine(string.Join(" ", hand.GroupBy(suit => suit).Select(group => group.Key + group.Count())));
Console.WriteLine(string.Join(" ", from suit in hand where suit == Suits.Spade select suit));
Console.WriteLine(Deck.AnyRed(Suits.Club, hand[0]) + " " + Deck.All.Contains(hand[1]) + Deck.All[^1] + Deck.All.Length);
Console.WriteLine(hand.Contains("HEART", StringComparer.OrdinalIgnoreCase));
List<string> log = ["dealt", Suits.Club, hand[0]];
log.Sort();
Console.WriteLine(string.Join(" ", log));
var sorted = new SortedSet<string>(hand);
Console.WriteLine(sorted.Min + hand.Max());

static class Suits
{
    public const string Spade = "spade";
    public const string Heart = "heart";
    public const string Club = "club";
}

static class Deck
{
    public static readonly HashSet<string> Red = new() { Suits.Heart };
    public static readonly string[] All = { Suits.Spade, Suits.Heart, Suits.Club };

    public static IEnumerable<string> Deal()
    {
        yield return Suits.Spade;
        foreach (string suit in All.Skip(1)) yield return suit;
    }

    public static int Rank(string suit) => Array.IndexOf(All, suit);
    public static bool AnyRed(params string[] suits) => suits.Any(Red.Contains);
}
