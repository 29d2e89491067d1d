import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { outputOf, sdkTest } from "../support/dotnet.js";
import { renamed, sdkProject, STATUS } from "./support.js";

const keepAlias = true;
const ALIAS = '[System.Obsolete("Renamed to Shipped.")] Sent = Shipped';

// With two members the runtime prints the alias, so a place that the helper missed would show.
const PROGRAM = {
  "Status.cs":
    "namespace Shop\n{\n    public enum Status\n    {\n        Open,\n        Sent,\n        Closed,\n    }\n}\n",
  "P.cs": `using System; using System.Text; using Shop;
    class P {
      static Status Pick(string name) { return (Status)Enum.Parse(typeof(Status), name); }
      static void Main() {
        var stored = Pick(string.Concat("Se", "nt"));
        Status? none = null;
        Console.WriteLine("{0:D} {1:D} {2:D}", Status.Open, stored, Status.Closed);
        Console.WriteLine(stored.ToString() + " " + stored + $" {stored} {Status.Sent} " + Enum.GetName(typeof(Status), 1) + new StringBuilder(" ").Append(stored));
        Console.WriteLine(Pick(stored.ToString()).ToString() + (stored.ToString() == "Sent"));
        Console.WriteLine(Status.Closed + " " + (stored + 6) + " [" + none + "]");
      }
    }`,
};

sdkTest("old text still parses, no value moves, and the new name is the one written", async () => {
  const { after, left } = await renamed(PROGRAM, { keepAlias, languageVersion: 6 });
  const expected = (name) => `0 1 2\n${Array(6).fill(name).join(" ")}\n${name}True\nClosed 7 []\n`;
  expect(await outputOf(PROGRAM, { languageVersion: 6 })).toBe(expected("Sent"));
  expect(await outputOf(after, { languageVersion: 6 })).toBe(expected("Shipped"));
  expect(left).toEqual([]);

  // The same holds where the runtime would choose the old name.
  const aliasFirst = after["Status.cs"].replace(
    /Open,\s*Shipped,\s*(\[.*\]) Sent = Shipped,/,
    "Open, $1 Sent = 1, Shipped = 1,",
  );
  const unrouted = { "Status.cs": aliasFirst, "P.cs": "System.Console.WriteLine((Shop.Status)1);" };
  expect(await outputOf(unrouted)).toBe("Sent\n");
  expect(await outputOf({ ...after, "Status.cs": aliasFirst }, { languageVersion: 6 })).toBe(expected("Shipped"));
});

test("a second rename adds its case to the helper, and aliased-name has nothing to add", async () => {
  const first = await renamed(PROGRAM, { keepAlias });
  const { after } = await renamed(first.after, { keepAlias, renames: { "Status.Closed": "Done" } });
  expect(after["Status.cs"].match(/static class|Status\.\w+ =>/g)).toEqual([
    "static class",
    "Status.Done =>",
    "Status.Shipped =>",
  ]);
  expect((await run({ sources: after, transforms: ["aliased-name", "duplicate-value"] })).findings).toEqual([]);
});

test.each([
  ["on one line", "enum Status { Sent, Closed }", `enum Status { Shipped, ${ALIAS}, Closed }`],
  [
    "last, with no comma",
    "enum Status\r\n{\r\n\tSent // gone\r\n}",
    `enum Status\r\n{\r\n\tShipped, // gone\r\n\t${ALIAS}\r\n}`,
  ],
  [
    "before a comma under #if",
    "enum Status {\n  Sent = 4\n#if X\n  , Lost\n#endif\n}",
    `enum Status {\n  Shipped = 4,\n  ${ALIAS}\n#if X\n  , Lost\n#endif\n}`,
  ],
  [
    "with documentation",
    "using System;\nenum Status {\n  /// <summary>Gone.</summary>\n  Sent,\n}",
    'using System;\nenum Status {\n  /// <summary>Gone.</summary>\n  Shipped,\n\n  /// <summary>The former name of <see cref="Shipped"/>, kept so that stored text still parses.</summary>\n  [Obsolete("Renamed to Shipped.")]\n  Sent = Shipped,\n}',
  ],
])("the alias of a member %s", async (_, before, after) =>
  expect((await renamed({ "A.cs": before }, { keepAlias })).after["A.cs"]).toBe(after),
);

test("warns of serializers, lists of values, and prints that it cannot route", async () => {
  const use = `using System; using System.Linq.Expressions; using Shop; class A {
    object converter = new System.Text.Json.Serialization.JsonStringEnumConverter();
    object values = Enum.GetValues(typeof(Status));
    Expression<Func<Status, string>> query = s => s.ToString();
    object others = Enum.GetNames<DayOfWeek>();
  }`;
  const { left, notices } = await renamed(
    { ...STATUS, "A.cs": use, "B.g.cs": "class B { string M(Shop.Status s) => s.ToString(); }" },
    { keepAlias },
  );
  expect(left).toEqual(["A.cs:2 warning", "A.cs:3 warning", "A.cs:4 warning", "B.g.cs:1 warning"]);
  expect(notices.join()).toContain("Serializers");
});

test("warns of a serializer in a library that the enum's project uses", async () => {
  const serializer = "class Json { object converter = new StringEnumConverter(); }";
  const sources = {
    "App/App.csproj": sdkProject('<ProjectReference Include="../Lib/Lib.csproj" />'),
    "App/Status.cs": STATUS["Status.cs"],
    "Lib/Lib.csproj": sdkProject(),
    "Lib/Json.cs": serializer,
    "Tool/Tool.csproj": sdkProject(),
    "Tool/Json.cs": serializer,
  };
  expect((await renamed(sources, { keepAlias })).left).toEqual(["Lib/Json.cs:1 warning"]);
});

test("warns of one serializer in a file, be it under #if or in a member that does not parse", async () => {
  const sources = {
    ...STATUS,
    "A.cs":
      "class A {\n#if X\n object a = new StringEnumConverter();\n#else\n object a = new XmlSerializer();\n#endif\n}",
    "B.cs": "class B { void M() { var b = new StringEnumConverter(); var broken = 1 +* ; } }",
  };
  expect((await renamed(sources, { keepAlias })).left).toEqual(["A.cs:5 warning", "B.cs:1 warning"]);
});

test("a file that cannot be checked gets a notice, and does not count as skipped", async () => {
  const { skipped, notices } = await renamed({ ...STATUS, "A.cs": "class A {" }, { keepAlias });
  expect(skipped).toEqual([]);
  expect(notices.filter((notice) => notice.startsWith("A.cs: line 1: "))).toHaveLength(1);
});
