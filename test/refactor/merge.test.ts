import { describe, expect, test } from "vitest";
import { outputOf, sdkTest } from "../support/dotnet.js";
import { cleanOutputOf, markedLines, merged, obstaclesOf, versionsOf } from "./support.js";

const ENUM = { "Status.cs": "public enum Status { Open, Sent, Posted, Closed }" };

const PROGRAMS = {
  switches: {
    "Status.cs": "public enum Status { Open, Sent, «Posted, |»Closed«| = 3» }",
    "P.cs": `using System;
class P
{
    static string Labels(Status s)
    {
        switch (s)
        {
«            case Status.Posted:
|»            case Status.Sent:
                return "away";
            default:
                return "here";
        }
    }
    static int Sections(Status s)
    {
        switch (s)
        {
            case Status.Sent:
                return 1;

«            case Status.Posted: // by mail
            {
                return 1;
            }

|»            case Status.Open:
                goto case Status.«Posted|Sent»;
        }
        switch (s) { case Status.Sent: «case Status.Posted: |»return 2; }
        switch (s) { case Status.Sent: return 3; «case Status.Posted: goto case Status.Sent; |»}
        return 0;
    }
    static int Arms(Status s, int n) => s switch
    {
        Status.Sent when n > 1 => 5,
«        Status.Posted when n > 1 => 5,
|»        Status.Open or «Status.Posted or |»Status.Sent => 1,
        _ => 0
    };
    static int Last(Status s) => s switch { Status.Open => 0, Status.Closed => 2, Status.Sent => 1«, Status.Posted => 1|», _ => 9 };
    static int Tuples(Status s, int n) => (s, n) switch { (Status.Sent, 1) => 1, «(Status.Posted, 1) => 1, |»_ => 0 };
    static int Nested(Status s) => Tuple.Create(s) switch { { Item1: Status.Sent } => 1, «{ Item1: Status.Posted } => 1, |»_ => 0 };
    static int Mixed(Status s, int n) => (s, n) switch { «(Status.Posted, _) => 1, |»(Status.Sent, _) => 1, _ => 0 };
    static int Negated(Status s) => s switch { not Status.Sent« and not Status.Posted|» => 0, _ => 1 };
    static int Alone(Status s) => s switch { Status.«Posted|Sent» => 0, Status.Open => 1, _ => 0 };
    static int Texts(Status s) => s.ToString() switch { "Sent"« or "Posted"|» => 1, _ => 0 };
    static void Main()
    {
        foreach (var s in new[] { Status.Open, Status.Sent, Status.«Posted|Sent», Status.Closed })
            Console.WriteLine($"{Labels(s)} {Sections(s)} {Arms(s, 1)} {Arms(s, 2)} {Last(s)} {Tuples(s, 1)} {Nested(s)} {Mixed(s, 1)} {Negated(s)} {Alone(s)} {Texts(s)}");
        Console.WriteLine((int)Status.Closed);
    }
}`,
  },
  expressions: {
    "Status.cs": `/// <summary>See <see cref="«Posted|Sent»"/>.</summary>
public enum Status
{
    Open,

«    /// <summary>By mail.</summary>
    [System.ComponentModel.Description("posted")]
    Posted, // old

|»    Sent«| = 2»,
    Closed,
    Later = «Posted|1» + 10
}`,
    "P.cs": `using System; using System.Collections.Generic; using static Status;
class P
{
    static void Main()
    {
        var fees = new Dictionary<Status, int> { [Sent] = 1«, [Posted] = 1|» };
        var names = new Dictionary<Status, string>
        {
«            { Status.Posted, "away" },
|»            { Status.Sent, "away" },
        };
        var days = new Dictionary<Status, int>();
        days.Add(Sent, 2);
«        days.Add(Posted, 2);
|»        foreach (var s in new[] { «Posted|Sent», Enum.Parse<Status>("«Posted|Sent»"), «(Status)1|Status.Sent» })
        {
            Console.WriteLine($"{fees[s]} {names[s]} {days[s]} {s == Sent« OR s == Posted|»} {s is not «(Sent or Posted)|Sent»}");
            Console.WriteLine(«s != Posted && |»s != Open && s != Sent);
            Console.WriteLine(s < Closed);
        }
        Console.WriteLine($"{(int)Open} {(int)Sent} {(int)Closed} {(int)Later}");
    }
}`,
  },
  conditions: {
    "Status.cs": "public enum Status { Open, Sent, «Posted, |»Closed«| = 3» }",
    "P.cs": `using System; using System.Linq; using static Status;
foreach (var s in new[] { Open, Sent, «Posted|Sent», Closed })
{
    Console.WriteLine(«s == Posted OR |»Sent == s);
    Console.WriteLine(«s != Posted && |»s is not (Sent or Open));
    Console.WriteLine(s is «(Posted or Open)|Open» or Sent);
    Console.WriteLine(Tuple.Create(s) is «{ Item1: Posted } or |»{ Item1: Sent });
    Console.WriteLine(«s == Posted ? 1 : |»s == Open ? 2 : s == Sent ? 1 : 0);
    if (s == Sent) Console.WriteLine("chained");«
    else if (s == Posted) Console.WriteLine("chained");|»
    System.Collections.Generic.HashSet<Status> away = [«Posted, |»Sent];
    Console.WriteLine($"{away.Contains(s)} {new[] { Sent«, Posted|» }.Contains(s)} {new[] { Sent, «Posted|Sent» }.Length}");
    if (s == Sent) Console.WriteLine("once");
«    if (s == Posted) Console.WriteLine("once");
|»}`,
  },
  flags: {
    "P.cs": `System.Console.WriteLine($"{(int)Status.All} {Status.All.HasFlag(Status.Sent)} {«(Status.Sent BAR Status.Posted)|Status.Sent» != 0}");
[System.Flags] enum Status { Open = 1, Sent = 2, «Posted = 1 << 2, |»All = Open | Sent | «Posted|1 << 2» }`,
  },
  "an alias of the old member is what is kept": {
    "P.cs": `System.Console.WriteLine($"{(int)Status.«Posted|Sent»} {(int)Status.Closed}");
enum Status { Open, «Posted, |»Sent = «Posted|1», Closed }`,
  },
};

// A bar parts the two sides of a mark, so one inside a mark is spelled out.
const spelled = (sources) =>
  Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [name, text.replace(" OR ", " || ").replace(" BAR ", " | ")]),
  );

describe.each(Object.entries(PROGRAMS))("%s", (_, marked) => {
  const [before, after] = versionsOf(marked).map(spelled);
  test("are folded", async () => expect((await merged(before)).after).toEqual(after));
  sdkTest("print the same", async () => expect(await cleanOutputOf(after)).toBe(await outputOf(before)));
});

test("refuses each place where the two have different results", async () => {
  const sources = {
    ...ENUM,
    "A.cs": `using System.Collections.Generic; using static Status;
class A
{
    int Arms(Status s) => s switch { Sent => 1, Posted => 2, _ => 0 }; // refused
    int OnlyOld(Status s) => s switch { Posted => 2, _ => 0 }; // refused
    int OnlyKept(Status s) => s switch { Sent => 2, _ => 0 }; // refused
    int Unsupported(Status s) => s switch { Posted => 2, _ => throw new System.Exception() };
    int Early(Status s) { if (s == Sent) return 1; return s switch { Posted => 2, _ => throw null }; } // refused
    int Neither(Status s) => s switch { Open => 2, _ => 0 };
    int Pair(Status a, Status b) => (a, b) switch { (Sent, Posted) => 1, (Posted, Sent) => 2, _ => 0 }; // refused
    int Chain(Status s) { if (s == Sent) return 1; else if (s == Posted) return 2; return 0; } // refused
    int Choice(Status s) => s is Sent ? 1 : s is Posted ? 2 : 0; // refused
    bool Apart(Status s) => s is Sent and not Posted; // refused
    bool Both(Status s) => s == Posted && s != Sent; // refused
    bool Guarded(Status s, bool b) => s == Sent || (s == Posted && b); // refused
    bool Alike(Status s, bool b) => (s == Sent && b) || (b && s == Posted);
    bool Others(Status s, Status t) => s == Posted && t == Sent;
    int Calls(Status s) => s.Equals(Posted) ? 1 : s.Equals(Sent) ? 2 : 0; // refused
    void Twice(Status s, int n) { if (s == Sent) n++; n *= 2; if (s == Posted) n++; } // refused
    bool Number(Status s) => (int)s == 2; // refused
    bool OtherNumber(Status s) => (int)s == 3 || (int)s > 0;
    int Labels(Status s) => (int)s switch { 1 => 1, 2 => 2, _ => 0 }; // refused
    int Table(Status s) => new[] { 0, 1, 2, 3 }[(int)s]; // refused
    int EvenTable(Status s) => new[] { 0, 1, 1, 3 }[(int)s];
    bool Later(Status s) => s > Sent; // refused
    bool From(Status s) => s is >= Posted; // refused
    bool Before(Status s) => s <= Posted && s < Closed;
    object fees = new Dictionary<Status, int> { [Sent] = 1, [Posted] = 2 }; // refused
    object pairs = new Dictionary<(Status, int), int> { [(Sent, 1)] = 1, [(Posted, 1)] = 2 }; // refused
    int Combined(Status s) => s switch { Closed | Posted => 1, _ => 0 }; // refused
    bool Part(Status s) => s.ToString().StartsWith("Post"); // refused
}`,
  };
  expect(await obstaclesOf(merged(sources))).toEqual(markedLines(sources));
});

test("with unsafe, the kept member's result wins", async () => {
  const use = (arms) => `class A { int F(Status s) => s switch { ${arms}_ => 0 }; }`;
  const sources = { ...ENUM, "A.cs": use("Status.Posted => 2, Status.Sent => 1, ") };
  expect((await merged(sources, { unsafe: true })).after["A.cs"]).toBe(use("Status.Sent => 1, "));
});

test.each([
  ["a field that starts as the old member", "enum Status { Posted, Sent }\nclass A { Status s; } // refused"],
  [
    "a combination that would lose a flag",
    "[System.Flags] enum Status { Open = 1, Sent = 2, Posted = 4,\nSome = Open | Posted } // refused",
  ],
  ["a member whose value depends on #if", "enum Status { Sent,\n#if X\nOpen,\n#endif\nPosted,\nClosed } // refused"],
  [
    "a label whose twin only one branch has",
    "enum Status { Open, Sent, Posted } class A { int F(Status s) { switch (s) {\n#if X\ncase Status.Sent:\n#endif\ncase Status.Posted: // refused\nreturn 1; } return 1; } }",
  ],
])("refuses %s", async (_, text) => {
  const sources = { "A.cs": text };
  expect(await obstaclesOf(merged(sources))).toEqual(markedLines(sources));
});

test.each([
  [{ into: "Posted" }, "they are the same member"],
  [{ into: "Snet" }, "has no member Snet"],
  [{ into: "Mail.Sent" }, "that is no member of Status"],
  [{ member: "Status" }, "not of the form Enum.Member"],
  [{ member: "Mail.Sent", into: "Old" }, "that is obsolete"],
])("refuses %j", (options, message) =>
  expect(merged({ ...ENUM, "Mail.cs": "enum Mail { Sent, [System.Obsolete] Old }" }, options)).rejects.toThrow(message),
);

sdkTest("with an alias, stored text parses as the kept member, whose name is printed", async () => {
  const program = `var stored = System.Enum.Parse<Status>(string.Concat("Pos", "ted"));
System.Console.WriteLine($"{stored} {stored == Status.Posted} {(int)Status.Closed}");`;
  const { after } = await merged({ ...ENUM, "P.cs": program }, { keepAlias: true });
  expect(after["Status.cs"]).toContain('Sent, [System.Obsolete("Merged into Sent.")] Posted = Sent, Closed = 3 }');
  expect(await cleanOutputOf(after)).toBe("Sent True 3\n");
});
