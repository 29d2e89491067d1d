import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { Model } from "../../src/semantics/model.js";
import { Solution } from "../../src/semantics/solution.js";
import { isExpression } from "../../src/syntax/expressions.js";
import { loadParser } from "../../src/syntax/parser.js";
import { memoryWorkspace } from "../../src/workspace/workspace.js";
import { readFolder } from "../../src/testing/folders.js";
import { compileAssembly, sdkTest } from "../support/dotnet.js";
import { folderWith } from "../workspace/support.js";

await loadParser();

function modelsOf(sources: Record<string, string>) {
  const workspace = memoryWorkspace(sources, { cwd: "/code" });
  const solution = Solution.of(workspace, { keepsClues: true });
  return workspace.targets.map(
    (path) => new Model(solution.compilation(solution.projectsOf(path)[0], new Set()), solution.file(path)),
  );
}

test("every enum expression of the corpus has a clue in its own words, unless its place gives it its type", () => {
  const files = readFolder(fileURLToPath(new URL("corpus", import.meta.url)));
  const enums = modelsOf(Object.fromEntries([...files].map(([name, bytes]) => [name, bytes.toString()]))).flatMap(
    (model) =>
      [...model.root.descendants()]
        .filter((node) => isExpression(node) && model.typeOf(node).withoutNull.enum)
        .map((node) => ({ model, node })),
  );
  const clueless = enums.filter(({ model, node }) => !model.mayInvolve("enum", node)).map(({ node }) => node.text);
  expect(enums.length).toBeGreaterThan(400);
  expect(clueless.filter((text) => !/^default$|^var /.test(text))).toEqual([]);

  const isOfPlainEnum = ({ model, node }) => model.typeOf(node).withoutNull.args.length === 0;
  const ruledOut = enums.filter((each) => isOfPlainEnum(each) && !each.model.nullableEnumOf(each.node));
  expect(ruledOut.map(({ node }) => node.text)).toEqual([]);
});

test.each([
  ["a count", "int count = 0;", "count", []],
  ["a var of a string", `var label = "a".Trim();`, "label", []],
  ["a lambda over numbers", "new[] { 1 }.Tally(each => each);", "each", []],
  ["a parameter", "", "plain", ["enum"]],
  ["a second declarator", "Plain one = 0, two = 0;", "two", ["enum"]],
  ["an inherited type argument", "Tiers tiers = null;", "tiers[0]", ["enum", "aliasedEnum"]],
  ["an out variable", "Fetch(out var fetched);", "fetched", ["enum", "aliasedEnum"]],
  ["a lambda's parameter", "Listen(heard => heard);", "heard", ["enum", "aliasedEnum"]],
  ["a deconstructed record", "var (part, _) = order;", "part", ["enum"]],
  ["a positional pattern", "_ = order is (var part, _);", "part", ["enum"]],
  ["a nested property pattern", "_ = order is { Kind: { } part };", "part", ["enum"]],
  ["an alias of a tuple", "Pair pair = default;", "pair.Item1", ["enum", "aliasedEnum"]],
  [
    "a local function that is declared later",
    "var early = Late(); Tier Late() => 0;",
    "early",
    ["enum", "aliasedEnum"],
  ],
  ["an alias", "Short brief = 0;", "brief", ["enum", "aliasedEnum"]],
  [
    "a member of the framework",
    "System.Net.HttpWebResponse reply = null;",
    "reply.StatusCode",
    ["enum", "aliasedEnum"],
  ],
  ["a variable whose type has a Unicode escape", String.raw`Pl\u0061in odd = 0;`, "odd", ["enum"]],
  ["a parameter that is used with a Unicode escape", "", String.raw`\u0070lain`, ["enum"]],
  ["a member of an enum", "", "Plain.One", ["enum", "enumName"]],
])("the clues of %s", (_, statement, use, expected) => {
  const [model] = modelsOf({
    "A.cs": `using Short = Tier; using Pair = (Tier Level, int Count); class A { void M(Plain plain) { ${statement.replace(/(\w+) => \1/, "$1 => Jot($1)")} ${statement.includes("=>") ? "" : `Jot(${use});`} } }`,
    "B.cs": `enum Plain { One = 1, Two } enum Tier { Low, Free = Low } class Tiers : List<Tier> { } record Order(Plain Kind, int Count);
      class B { static void Fetch(out Tier tier) { } static void Listen(Action<Tier> listener) { } }`,
  });
  const node = [...model.root.descendants()].findLast((each) => each.text === use);
  expect(["enum", "aliasedEnum", "enumName"].filter((subject) => model.mayInvolve(subject, node))).toEqual(expected);
});

const CARRIERS = `
  enum Suit { Club }
  class Card { public int Rank; public static Card Of(Suit suit) => null; }
  class Box<T> { public T Content; public class Cell { public T Held; } public Cell Head; public int Tally; }
  class Hand : Box<Suit> { }
  static class Helpers {
    public static T Same<T>(T value) => value;
    public static (T Picked, int Count) Pair<T>(T value) => default;
    public static List<(Suit Top, int Depth)> Piles() => null;
  }`;

/** Whether the words of `use` leave open that it is an enum, and whether it is one. */
function verdictsOn(use: string, statements = "", base = "") {
  const [model] = modelsOf({
    "A.cs": `using System.Collections.Generic; using System.Linq; using static Helpers;
      class A ${base} { void M(Suit suit, Box<Suit> box, Hand hand, List<Suit> suits) { ${statements} Jot(${use}); } }`,
    "B.cs": `using System.Collections.Generic; ${CARRIERS}`,
  });
  const node = [...model.root.descendants()].findLast((each) => each.text === use && isExpression(each));
  const marks = model.compilation.solution.marksOf(model.view);
  return { mayBe: marks.mayBe("enum", node), is: model.typeOf(node).enum !== undefined };
}

test.each([
  ["a generic method", "Same(suit)"],
  ["a generic field", "box.Content"],
  ["an inherited generic field", "hand.Content"],
  ["a nested type of a generic one", "box.Head.Held"],
  ["the framework's generic methods", "suits.Where(s => s != 0).First()"],
  ["an element of a generic tuple", "Pair(suit).Picked"],
  ["an element of a method's tuples", "Piles()[0].Top"],
  ["an element of the framework's tuples", "suits.Zip(suits).First().Second"],
  ["a labelled element", "pair.Left", "var pair = (Left: suit, 1);"],
  ["an anonymous type", "row.Left", "var row = new { Left = suit };"],
  ["a cast", "cast", "var cast = (Suit)(Card.Of(0)).Rank;"],
  ["a base type", "Content", "", ": Box<Suit>"],
  ["this", "this.Head.Held", "", ": Box<Suit>"],
  ["a base's nested type", "cell.Held", "Cell cell = null;", ": Box<Suit>"],
])("a clue gives an expression its type through %s", (_, use, statements = "", base = "") => {
  expect(verdictsOn(use, statements, base)).toEqual({ mayBe: true, is: true });
});

test.each([
  ["a method that is not generic", "Card.Of(suit)"],
  ["a member with a type of its own", "box.Tally"],
  ["an index", "ranks[(int)suit]", "int[] ranks = null;"],
  ["a comparison", "same", "var same = suit == Suit.Club;"],
  ["a hole", "text", 'var text = $"{suit}";'],
  ["an object initializer", "card", "var card = new Card { Rank = (int)suit };"],
  ["the other words of a derived type", "Tally", "", ": Box<Suit>"],
])("a clue does not reach through %s", (_, use, statements = "", base = "") => {
  expect(verdictsOn(use, statements, base)).toEqual({ mayBe: false, is: false });
});

sdkTest("clues lead through an assembly's members, bases, out parameters and delegates", async () => {
  const library = `using System; using System.Collections.Generic;
    public enum Tier { Low, Free = Low } public enum Plain { One } public class Tiers : List<Tier> { } public delegate void Watcher(Tier tier);
    public class Account { public Tier Grade; public Plain Flavour { get; } public Tiers History() => null; public int Age(Tier tier) => 0;
      public void Fetch(out Tier tier) => tier = 0; public void Listen(Action<Tier> listener) { } public void Watch(Watcher watcher) { } }
    public class Purse { public Tier Value { get; } } public class Bank { public Purse Holder; }
    public class Vault { public Safe Drawer; public T Echo<T>(T value) => value; public (Tier Rung, int Count) Split() => default; }
    public class Safe { public Tier Version { get; } }`;
  const inWrites = ["Make().Grade", "x.Holder.Value", "Make().History()[0]", "fetched"];
  inWrites.push("vault.Drawer.Version", "vault.Echo(fetched)", "vault.Split().Rung");
  const uses = [...inWrites, "heard", "seen"];
  const folder = folderWith({
    "A.cs": `class A { Account Make() => null; void M(Bank x, Vault vault) { Make().Fetch(out var fetched); Make().Listen(heard => System.Console.Write(heard));
      Make().Watch(seen => System.Console.Write(seen)); ${inWrites
        .map((use) => `System.Console.Write(${use});`)
        .join(" ")} System.Console.Write(Make().Flavour); } }`,
  });
  expect(await compileAssembly({ "Library.cs": library }, folder.at("Library.dll"))).toEqual([]);
  const { findings, textOf } = await run({
    cwd: folder.root,
    references: ["Library.dll"],
    transforms: ["aliased-name"],
    check: true,
  });
  expect(findings.map(({ path, start, end }) => textOf(path).slice(start, end)).sort()).toEqual(uses.sort());
});

test("a user's trigger sees the code as it is written, also with a subject", async () => {
  const folder = folderWith({
    "A.cs":
      "enum Tier { Low }\nclass A\n{\n    void M(Tier tier, int count)\n    {\n        if (tier == 0) return;\n        if (count == 0) return;\n    }\n}\n",
  });
  const earlyExit = {
    id: "early-exit",
    summary: "Finds guards",
    triggers: [/if \(.*\) return;/],
    subject: "enum",
    create: ({ report }) => ({ if_statement: (node) => report({ at: node, severity: "info", message: "A guard." }) }),
  };
  const { findings } = await run({ cwd: folder.root, transforms: [earlyExit], check: true });
  expect(findings.map(({ line }) => line)).toEqual([6]);
});
