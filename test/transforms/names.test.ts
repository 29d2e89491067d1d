import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { runOn } from "../engine/rules.js";

const MODERN = { languageVersion: "14", frameworks: ["net10.0"] };

async function rewritten(text: string, transforms: string[], options = {}) {
  const result = await runOn({ "A.cs": text }, transforms, { ...MODERN, ...options });
  expect(result.notices).toEqual([]);
  return result.after["A.cs"] ?? text;
}

const shortened = (text: string, style = "using-static") =>
  rewritten(text, ["shorten-names"], {
    unsafe: style === "dot",
    options: { "shorten-names": { style, "min-uses": 1 } },
  });
const qualified = (text: string) => rewritten(text, ["qualify-names"]);

const BODY = "class C { Suit suit = Suit.Club; Rank rank = Rank.Ace; }\nenum Suit { Club }\nenum Rank { Ace }\n";
const SHORT = BODY.replace("Suit.Club", "Club").replace("Rank.Ace", "Ace");
const IMPORTS = "using static Rank;\nusing static Suit;\n";

describe("where the import goes, and that it leaves no trace", () => {
  const heads = [
    ["an empty head", "", `${IMPORTS}\n`],
    ["a header", "// Header\n\n", `// Header\n\n${IMPORTS}\n`],
    ["a header with no blank line", "/* Header */\n", `/* Header */\n${IMPORTS}\n`],
    ["a documented class", "/// <summary/>\n", `${IMPORTS}\n/// <summary/>\n`],
    ["a #define", "#define A\n", `#define A\n${IMPORTS}\n`],
    ["a comment at a line's end", "using System; // why\n\n", `using System; // why\n${IMPORTS}\n`],
    ["an alias", "using System;\nusing T = System.Text;\n\n", `using System;\n${IMPORTS}using T = System.Text;\n\n`],
    ["only an alias", "using T = System.Text;\n\n", `${IMPORTS}using T = System.Text;\n\n`],
    ["a global directive", "global using System;\n\n", `global using System;\n${IMPORTS}\n`],
    [
      "a conditional directive last",
      "using System;\n#if A\nusing System.IO;\n#endif\n",
      `using System;\n${IMPORTS}#if A\nusing System.IO;\n#endif\n`,
    ],
    [
      "only a conditional directive",
      "#if A\nusing System.IO;\n#endif\n",
      `${IMPORTS}\n#if A\nusing System.IO;\n#endif\n`,
    ],
    [
      "a region",
      "#region Usings\nusing System;\n#endregion\n",
      `#region Usings\nusing System;\n${IMPORTS}#endregion\n`,
    ],
    [
      "a global attribute",
      "[assembly: System.CLSCompliant(false)]\n",
      `${IMPORTS}\n[assembly: System.CLSCompliant(false)]\n`,
    ],
  ];
  test.each(
    heads.flatMap(([name, before, after]) =>
      ["\n", "\r\n"].map((eol) => [
        name,
        JSON.stringify(eol),
        ...[before + BODY, after + SHORT].map((text) => text.replaceAll("\n", eol)),
      ]),
    ),
  )("%s, with %s", async (_name, _eol, before, after) => {
    expect(await shortened(before)).toBe(after);
    expect(await qualified(after)).toBe(before);
  });

  test("each namespace with directives of its own gets one, and global:: where the name is hidden", async () => {
    const file = (first: string, second: string, name: string) =>
      `namespace A\n{\n\tusing System;\n${first}\tenum Suit { Club }\n\tclass C { Suit suit = ${name}; }\n}\nnamespace B.A\n{\n\tusing global::A;\n${second}\tclass C { Suit suit = ${name}; }\n}\n`;
    const after = file("\tusing static A.Suit;\n", "\tusing static global::A.Suit;\n", "Club");
    expect(await shortened(file("", "", "Suit.Club"))).toBe(after);
    expect(await qualified(after)).toBe(file("", "", "Suit.Club"));
  });
});

test.each([
  ["using-static", "places"],
  ["using-static", "look-alikes"],
  ["dot", "places"],
  ["dot", "look-alikes"],
])("qualify-names undoes the style %s in the fixture %s", async (style, fixture) => {
  const original = fs.readFileSync(
    new URL(`../../fixtures/shorten-names/${fixture}/before/Program.cs`, import.meta.url),
    "utf8",
  );
  const short = await shortened(original, style);
  expect(short).toMatch(/case \.?(None:|Second when)/);
  expect(await qualified(short)).toBe(original);
});

test("an import waits for the fixes that write a name which it would make ambiguous", async () => {
  const loop = "for (var each = Kind.Class; each <= Kind.Struct; each++) Use(each);";
  const text = `using System;\nenum Kind { Class, Enum, Struct }\nclass C { void Use(Kind kind) { Use(Kind.Class); Use(Kind.Class); Use(Kind.Struct);\n${loop} } }\n`;
  expect(await rewritten(text, ["shorten-names"])).toContain("using static Kind;");
  const both = await rewritten(text, ["enum-loop", "shorten-names"]);
  expect(both).toContain("Enum.GetValues");
  expect(both).not.toContain("using static");
});

test.each([
  ["a name in lower case", "enum eKind { A }\nclass C { eKind kind = eKind.A; }", "kind = A;"],
  ["an alias", "using k = System.DayOfWeek;\nclass C { k day = k.Monday; }", "day = Monday;"],
  ["global::", "class C { System.DayOfWeek day = global::System.DayOfWeek.Monday; }", "day = Monday;"],
  [
    "a property named like its type",
    "enum Kind { A }\nclass C { Kind Kind { get; } bool M() => Kind == Kind.A; }",
    "Kind == A;",
  ],
  ["a comment inside", "enum Kind { A }\nclass C { Kind kind = Kind /* why */ .A; }", "kind = A /* why */;"],
  ["a name outside ASCII", "enum Größe { Ä }\nclass C { Größe size = Größe.Ä; }", "size = Ä;"],
  [
    "several patterns",
    "enum Kind { A, B }\nclass C { bool M(Kind k) => k is Kind.A || k == Kind.A || k is Kind.B; }",
    "k is A || k == A || k is B;",
  ],
  [
    "a comparison with a constant",
    "enum Kind { A }\nclass C { const Kind First = 0; bool same = First == Kind.A; }",
    "First == A;",
  ],
  ["two conditionals", "enum Kind { A }\nclass C { Kind? M(bool b) => b ? Kind.A : null; }", "b ? A : null;"],
])("shorten-names handles %s", async (_name, text, expected) => {
  expect(await shortened(text)).toContain(expected);
});

test.each([
  ["an enum in a generic type", "class C<T> { public enum Kind { A } Kind kind = Kind.A; }"],
  ["an obsolete enum", "[System.Obsolete] enum Kind { A }\n[System.Obsolete] class C { Kind kind = Kind.A; }"],
  ["a discard that the import would capture", "enum Kind { A, _ }\nclass C { Kind M() { _ = 1; return Kind.A; } }"],
  [
    "a nameof that the import would capture",
    'enum Kind { A, String }\nnamespace N { using System; class C { Kind M() => nameof(String) == "" ? Kind.A : 0; } }',
  ],
  [
    "a value that hides the enum",
    "enum Kind { A }\nclass Holder { public Kind A; }\nclass C { Kind M(Holder Kind) => Kind.A; }",
  ],
  ["a local that is declared later", "enum Kind { A }\nclass C { void M() { Kind kind = Kind.A; int A = 1; } }"],
  ["a type parameter", "enum Kind { T }\nclass C { Kind M<T>() => Kind.T; }"],
  ["a namespace", "enum Kind { System }\nclass C { Kind kind = Kind.System; }"],
  [
    "a name that an import has under #if",
    "#if X\nusing static Other;\n#endif\nenum Kind { A }\nenum Other { A }\nclass C { Kind kind = Kind.A; }",
  ],
  ["a member under #if", "enum Kind { A }\nclass C {\n#if X\nint A;\n#endif\nKind kind = Kind.A; }"],
  [
    "an enum that only some builds have",
    "#if !X\nenum Kind { A }\n#endif\nclass C {\n#if !X\nKind kind = Kind.A;\n#endif\n}",
  ],
])("shorten-names leaves %s", async (_name, text) => {
  expect(await shortened(text)).toBe(text);
});
