import { describe, expect, test } from "vitest";
import * as inputs from "../../scripts/bench/inputs.js";
import { rename, run } from "../../src/index.js";
import { modelOf } from "../support/model.js";

const sourcesOf = (text: string) => ({ cwd: "/memory", sources: { "A.cs": text } });
const check = (text: string, options = {}) => run({ ...sourcesOf(text), ...options });
const renameRed = (text: string, options = {}) =>
  rename({ ...sourcesOf(text), renames: { "Color.Red": "Crimson" }, ...options });
const lines = (count: number, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const valueOf = (text: string, expression: string) => {
  const { model, at } = modelOf(`${text}\nclass Use { object value = ${expression}; }`);
  return model.constantOf(at(expression));
};

describe("the binding budget", () => {
  test("four lambdas deep are bound in full", async () => {
    const result = await check(inputs.nestedLambdas(4), { all: true });
    expect(result.notices).toEqual([]);
  });

  test.each([
    [12, "binding budget"],
    [300, "limit of 64"],
  ])("%i lambdas deep get one notice, and the rest of the file is fixed", async (depth, limit) => {
    const { notices, changes } = await check(inputs.nestedLambdas(depth));
    expect(notices).toEqual([expect.stringMatching(`^A.cs: line 12: .*${limit}`)]);
    expect(changes[0].after).toContain("Plain() => nameof(Color.Blue);");
  });

  test("a rename that runs out of it is refused, or made with a notice if unsafe", async () => {
    await expect(renameRed(inputs.nestedLambdas(12))).rejects.toThrow(/A\.cs: .*limit at line 12/);
    const { notices, changes } = await renameRed(inputs.nestedLambdas(12), { unsafe: true });
    expect(notices).toContainEqual(expect.stringMatching(/^A.cs: line 12: .*binding budget/));
    expect(changes[0].after).toContain("(int)Color.Crimson");
  });

  test("parameter types with unknown parts do not use it up", async () => {
    const sums = lines(5, (index) => `x${index}.Sum(x${index + 1} =>`);
    const type = `${"List<".repeat(6)}Missing${">".repeat(6)}`;
    const { model, typeOf } = modelOf(`using System.Linq; using System.Collections.Generic;
      class C { object M(${type} x0) => ${sums} x5.Count))))); }`);
    expect(typeOf("x5.Count")).toBe("System.Int32");
    typeOf(`${sums} x5.Count)))))`);
    expect(model.compilation.solution.reachedLimits).toEqual([]);
  });
});

test("values that go too far to be followed get a notice in place of a suggestion", async () => {
  const checkChain = (length: number) => {
    const links = Array.from({ length }, (_, index) => [
      `C${index}.cs`,
      `class C${index} { public static string F${index} = ${index + 1 < length ? `C${index + 1}.F${index + 1}` : '"a"'}; }`,
    ]);
    const use = 'class Use { void M() { if (C0.F0 == "a") C0.F0 = "b"; } }';
    const sources = { ...Object.fromEntries(links), "Use.cs": use };
    return run({ cwd: "/memory", sources, transforms: ["enum-candidate"] });
  };
  const near = await checkChain(5);
  expect([near.findings.length, near.notices]).toEqual([1, []]);
  const far = await checkChain(30);
  expect(far.findings).toEqual([]);
  expect(far.notices).toEqual([expect.stringMatching(/^C0.cs: line 1: .*limit of 20 members/)]);
});

describe("#if", () => {
  test("a method with 80 symbols gets all its fixes", async () => {
    const { notices, changes } = await check(inputs.manySymbols(80));
    expect(notices).toEqual([]);
    expect(changes[0].after.match(/nameof\(Color.Red\)/g)).toHaveLength(80);
  });

  test("among 80 symbols, one that changes a type still stops the fix that it would break", async () => {
    const shadow = "#if SYMBOL_7 && !SYMBOL_8\n var Color = new { Red = 1 };\n#endif\n#if SYMBOL_0\n";
    const { changes } = await check(inputs.manySymbols(80).replace("#if SYMBOL_0\n", shadow));
    // Only the branch of SYMBOL_8 is never compiled beside the local.
    expect(changes[0].after.match(/#if \w+(?=\n.*nameof)/g)).toEqual(["#if SYMBOL_8"]);
  });

  test("a file with too many conditions gets a notice, and no fixes", async () => {
    const chain = inputs.manySymbols(90).replaceAll("#endif\n#if", "#elif");
    const { notices, changes, findings } = await check(chain);
    expect(notices).toEqual([expect.stringMatching(/^A.cs: it depends on more #if conditions than can be tried/)]);
    expect([findings.length, changes.length]).toEqual([90, 0]);
  });

  test.each([
    [inputs.nestedDirectives(5000), "line 211: #if is nested deeper than the limit of 200 levels"],
    [`#if A0\n${lines(5000, (index) => `#elif B${index}`)}\n#endif`, /^line 501: .*limit of 500 terms/],
    [`#if ${lines(40, (index) => `A${index}`).replaceAll("\n", " == ")}\n#endif`, /^line 1: .*limit of 500 terms/],
    [`#if ${"(".repeat(9000)}A${")".repeat(9000)}\n#endif`, /^line 1: .*limit of 500 terms/],
  ])("a file past a limit is skipped, case %#", async (text, reason) => {
    expect((await check(text)).skipped).toEqual([{ file: "A.cs", reason: expect.stringMatching(reason) }]);
  });

  test("a rename names the limit that keeps it from a file", async () => {
    const sources = {
      "Color.cs": "public enum Color { Red }",
      "A.cs": inputs.nestedDirectives(300).replace(/public enum.*/, ""),
    };
    await expect(renameRed("", { sources })).rejects.toThrow(/A\.cs: .*limit of 200 levels/);
  });
});

describe("long chains of declarations", () => {
  const backwards = `enum E { M0 = 5, ${lines(3000, (index) => `M${index + 1} = M${index} + 1,`)} }`;

  test("members that name the one before, also from another enum", () => {
    expect(valueOf(backwards, "E.M3000")).toBe(3005n);
    expect(valueOf(`${backwards} enum F { A = (int)E.M3000 * 2 }`, "F.A")).toBe(6010n);
  });

  test("members that name the one after", () => {
    expect(valueOf(`enum E { ${lines(3000, (index) => `M${index} = M${index + 1} + 1,`)} M3000 = 5 }`, "E.M0")).toBe(
      3005n,
    );
  });

  test("constants", () => {
    const constants = lines(3000, (index) => `public const int C${index} = C${index + 1} + 1;`);
    expect(valueOf(`class K { ${constants} public const int C3000 = 5; }`, "K.C0")).toBe(3005n);
  });

  test("a long cycle has no value", () => {
    expect(
      valueOf(`enum E { ${lines(100, (index) => `M${index} = M${(index + 1) % 100},`)} }`, "E.M0"),
    ).toBeUndefined();
  });

  test("a member is inherited through 1,500 classes, and a cycle of classes ends", () => {
    const classes = lines(1500, (index) => `class B${index + 1} : B${index} { }`);
    const { typeOf } = modelOf(`enum E { A } class B0 { protected E Field; } ${classes}
      class X : Y { } class Y : X { }
      class Use : B1500 { object M(X x) => (Field, x.Missing); }`);
    expect(typeOf("Field")).toBe("E");
    expect(typeOf("x.Missing")).toBe("unknown");
  });
});

describe("long expressions", () => {
  test.each([
    ["findingsOnOneLine", /nameof\(Color.Red\)/g, 200],
    ["concatenation", /nameof\(Color.Red\)/g, 200],
    ["elseIfChain", /nameof\(Color.Red\)/g, 200],
    ["orChain", /color == Color.Red/g, 100],
    ["linqChain", /each != Color.Red/g, 100],
  ])("every fix is made in %s", async (name, fixed, count) => {
    const { changes, notices } = await check(inputs[name](200));
    expect(notices).toEqual([]);
    expect(changes[0].after.match(fixed)).toHaveLength(count);
  });

  test("the one repeated test among 2,000 branches is found", async () => {
    const members = lines(2000, (index) => `M${index},`).replaceAll("\n", " ");
    const branches = lines(2001, (index) => `if (e == E.M${index % 2000}) return ${index}; else`);
    const { findings } = await check(`enum E { ${members} } class C { int M(E e) { ${branches} return -1; } }`);
    expect(findings.map(({ transform, line }) => [transform, line])).toEqual([["impossible-test", 2001]]);
  });

  test("nodes and ancestors are found far down a chain, in any order", () => {
    const { root } = modelOf(`class C { int f = ${lines(300, (index) => `a${index} +`)} 0; }`).model;
    for (const index of [0, 150, 3, 299, 151, 0]) {
      const node = root.nodeAt(root.text.indexOf(`a${index} `));
      expect([node.text, node.ancestor("variable_declarator").name]).toEqual([`a${index}`, "f"]);
      expect(node.ancestor("block")).toBeUndefined();
    }
  });

  test("a name among many operands is still known to be captured as text", async () => {
    const { findings } = await check(`using System.Runtime.CompilerServices;
      enum Color { Red }
      class C {
        void Check(string value, [CallerArgumentExpression("value")] string text = "") { }
        void M(string s) { Check(${lines(80, () => "Color.Red.ToString() + s +")} s); }
      }`);
    expect(findings).toHaveLength(80);
    expect(findings.filter(({ fix }) => fix === "safe")).toEqual([]);
  });
});

describe("values that pass through many variables", () => {
  const passed = (type: string) => lines(12, (index) => `${type} v${index + 1} = v${index};`);
  const inMethod = (members: string, body: string) =>
    `using System; using System.Linq; enum Color { ${members} } class C { void M(Color color) { ${body} } }`;

  test("the bound of a loop", async () => {
    const loop = "for (var i = 0; i <= v12; i++) Console.WriteLine((Color)i);";
    const { findings } = await check(inMethod("Red, Green = 4", `int v0 = (int)Color.Green; ${passed("int")} ${loop}`));
    expect(findings.map(({ transform }) => transform)).toEqual(["enum-loop"]);
  });

  test("a table of names", async () => {
    const body = `string[] v0 = { "Red", "Gren" }; ${passed("string[]")} if (v12.Contains(color.ToString())) return;`;
    const { findings } = await check(inMethod("Red, Green", body));
    expect(findings.map(({ message }) => message)).toEqual([expect.stringContaining('"Gren"')]);
  });

  test("a name that a rename would change the test of", async () => {
    const body = `string v0 = color.ToString(); ${passed("string")} if (v12.StartsWith("R")) return;`;
    await expect(renameRed(inMethod("Red, Green", body))).rejects.toThrow("is true, and would be false");
  });
});
