import { expect, test } from "vitest";
import { outputOf, sdkTest } from "../support/dotnet.js";
import { markedLines, obstaclesOf, renamed, sdkProject, STATUS, versionsOf } from "./support.js";

async function expectMarkedObstacles(files, options = {}) {
  expect(await obstaclesOf(renamed({ ...STATUS, ...files }, options))).toEqual(markedLines(files));
}

test("a test of the name whose result would change is named, and one that keeps its result is not", () =>
  expectMarkedObstacles({
    "A.cs": `using System; using System.Linq; using System.Text.RegularExpressions; using Shop;
class A
{
    const string Ending = "ent";
    bool Start(Status s) => s.ToString().StartsWith("Se"); // refused
    bool SameStart(Status s) => s.ToString().StartsWith("S") || s.ToString()[0] == 'S' || s.ToString().EndsWith("x");
    bool NewlyTrue(Status s) => $"{s}".ToLowerInvariant().Contains("ship"); // refused
    bool Constant(Status? s) => s?.ToString().EndsWith(Ending, StringComparison.OrdinalIgnoreCase) == true; // refused
    bool Index(Status s) => Enum.GetName(s)!.IndexOf("nt") >= 0; // refused
    bool Slice(Status s) => s.ToString()[..2] is "Se" or "Op"; // refused
    bool Piece(Status s) => s.ToString().Substring(1, 1) == "e"; // refused
    bool Length(Status s) => s.ToString().Length > 5; // refused
    bool Pattern(Status s) => Regex.IsMatch(s.ToString(), "^Se"); // refused
    bool Whole(Status s) => s.ToString() == "Shipped"; // refused
    bool Renamed(Status s) => s.ToString() == "Sent" || s.ToString() is "Open";
    bool Local(Status s) { var name = s.ToString(); return name.Contains("en"); } // refused
    bool Passed(Status s) => IsShort(s.ToString());
    bool IsShort(string name) => name.EndsWith("t"); // refused
    object All() => Enum.GetNames<Status>().Where(name => name.StartsWith("Se")); // refused
    string NameOf(Status s) => s.ToString();
    bool Returned(Status s) => NameOf(s).StartsWith("Se"); // refused
    bool Named() => nameof(Status.Sent).Contains("en"); // refused
    bool Other(DayOfWeek day) => day.ToString().StartsWith("Se") || Status.Open.ToString().StartsWith("Se");
}`,
  }));

test("a test of the name with an unknown part is listed", async () => {
  const use = "class A { bool F(Shop.Status s, string part) => s.ToString().Contains(part); }";
  expect((await renamed({ ...STATUS, "A.cs": use })).left).toEqual(["A.cs:1 info"]);
});

test("a label or key that would become another's is named", () =>
  expectMarkedObstacles({
    "A.cs": `using System.Collections.Generic; using Shop;
class A
{
    const string Name = nameof(Status.Sent), Key = "k" + Name;
    void Label(string s) { switch (s) { case nameof(Status.Sent): case "Shipped": break; } } // refused
    int Arm(string s) => s switch { "kShipped" => 1, Key => 2, _ => 0 }; // refused
    int Free(string s) => s switch { "Open" => 1, Name => 2, _ => 0 };
    object map = new Dictionary<string, int> { { Name, 1 }, { "Shipped", 2 } }; // refused
}`,
  }));

test("an extension member that the new name would hide is named", () =>
  expectMarkedObstacles({
    "A.cs": `using Shop;
static class X { extension(Status s) { public bool Shipped => true; } }
class A { bool F(Status s) => s.Shipped; } // refused
class B { bool F(Status? s) => s?.Shipped == true; } // refused`,
  }));

test("a constant that names the member in only some of its uses is named", () =>
  expectMarkedObstacles({
    "A.cs": `class A { const string Name = "Sent"; // refused
object F() => System.Enum.Parse<Shop.Status>(Name); string G() => "/api/" + Name; }`,
  }));

sdkTest("escapes, constants, tables and calls of extension methods are no obstacle", async () => {
  const [before, after] = versionsOf({
    "P.cs": `using System;
Console.WriteLine($"{(int)Status.«\\u0053ent|Shipped»} {(int)Status.«Sen\\U00000074|Shipped»} {(int)Enum.Parse<Status>(«"\\x53\\u0065nt"|"Shipped"»)}");
Console.WriteLine($"{(int)Enum.Parse<Status>(X.Name)} {Status.Open.Shipped()} {X.Fees[((Status)1).ToString()]}");
enum Status { Open, «Sent|Shipped» }
static class X { public static System.Collections.Generic.Dictionary<string, int> Fees = new() { ["«Sent|Shipped»"] = 5 };
public const string Name = "«Sent|Shipped»"; public static int Shipped(this Status s) => 7; }`,
  });
  expect((await renamed(before)).after).toEqual(after);
  expect(await outputOf(after)).toBe("1 1 1\n1 7 5\n");
});

const conflict = (line) => `class A {\n<<<<<<< ours\n${line}\n=======\n>>>>>>> theirs\n}`;

test.each([
  ["a half-merged file", { "A.cs": conflict("object a = Shop.Status.Sent;") }, "A.cs"],
  ["a file with binary content", { "A.cs": "class A { object a = Shop.Status.Sent; }\0" }, "A.cs"],
  [
    "a damaged file with the name in a string",
    { "A.cs": 'class A { bool F(Shop.Status s) => s.ToString() == "Sent";' },
    "A.cs:1",
  ],
  ["a generated file", { "A.g.cs": "class A { object a = Shop.Status.Sent; }" }, "A.g.cs:1"],
  [
    "Visual Basic that is compiled",
    { "Old/Old.vbproj": "<Project />", "Old/A.vb": "Dim s = status.sent" },
    "Old/A.vb:1",
  ],
  [
    "a project that is absent",
    {
      "P.csproj": sdkProject(),
      "S.slnx": '<Solution><Project Path="P.csproj" /><Project Path="Web/Web.csproj" /></Solution>',
    },
    "Web/Web.csproj",
  ],
])("%s stops a rename that is not unsafe", async (_, files, place) => {
  expect(await obstaclesOf(renamed({ ...STATUS, ...files }))).toEqual([place]);
  expect((await renamed({ ...STATUS, ...files }, { unsafe: true })).after["Status.cs"]).toContain("Shipped");
});

test("a skipped file that lacks the name stops nothing", async () => {
  const { skipped } = await renamed({ ...STATUS, "A.cs": conflict("int Unsent;") });
  expect(skipped.map(({ file }) => file)).toEqual(["A.cs"]);
});

test("only the serializers that can meet the enum are warned of", async () => {
  const converted = (type) =>
    `class C${type} { [JsonConverter(typeof(StringEnumConverter))] public ${type}? Value { get; set; } }`;
  const files = {
    "Types.cs":
      "global using Shop; enum Mail { A } class Order { System.Collections.Generic.List<Status> States; } class Note { }",
    "Own.cs": converted("Status"),
    "Other.cs": converted("Mail"),
    "Longer.cs": converted("VendorStatus"),
    "Column.cs":
      "class Row { Mail M; void F(ModelBuilder b) => b.Entity<Row>().Property(x => x.M).HasConversion<string>(); }",
    "Generic.cs": "class G { object c = new JsonStringEnumConverter<Mail>(); }",
    "Global.cs": "class H { object c = new JsonStringEnumConverter(); }",
    "Xml.cs": "class X { object s = new XmlSerializer(typeof(Order[])); }",
    "OtherXml.cs": "class Y { object s = new XmlSerializer(typeof(Note)); }",
  };
  const { left } = await renamed({ ...STATUS, ...files }, { keepAlias: true });
  expect(left).toEqual(["Global.cs:1 warning", "Own.cs:1 warning", "Xml.cs:1 warning"]);
});
