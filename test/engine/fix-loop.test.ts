import path from "node:path";
import { describe, expect, test } from "vitest";
import { UsageError, write } from "../../src/index.js";
import { method, onName, renaming, replace, runOn, safe } from "./rules.js";

const beside = (file: string, name: string) => path.join(path.dirname(file), name);
const wrapping = onName("wrap", "Old", (node, file) =>
  safe(replace(node.parent, file, `New${node.parent.text.slice(3)}`)),
);

describe("merging", () => {
  test("overlapping fixes wait for the next pass, however many passes that takes", async () => {
    const result = await runOn({ "A.cs": method(`${"Old(".repeat(30)}1${")".repeat(30)};`) }, [wrapping]);
    expect(result.after["A.cs"]).toBe(method(`${"New(".repeat(30)}1${")".repeat(30)};`));
    expect(result.findings.map(({ column }) => column)).toEqual(
      Array.from({ length: 30 }, (_, index) => 22 + 4 * index),
    );
    expect(result.notices).toEqual([]);
  });

  test("a fix that loses one of its edits to another fix makes none", async () => {
    const pair = onName("pair", "b", (node, file) => {
      const left = node.parent.field("left");
      return left.text === "a" ? safe(replace(left, file, "x"), replace(node, file, "y")) : {};
    });
    expect((await runOn({ "A.cs": method("F(a + b);") }, [renaming("first", "a", "z"), pair])).after["A.cs"]).toBe(
      method("F(z + b);"),
    );
  });

  test("what a fix brings about is fixed too, and the edits are against the original", async () => {
    const result = await runOn({ "A.cs": method("a(); c();") }, [
      renaming("one", "a", "bbb"),
      renaming("two", "bbb", "d"),
    ]);
    expect(result.changes[0].edits).toEqual([{ start: 21, end: 22, text: "d" }]);
    expect(result.findings.map(({ transform }) => transform)).toEqual(["one"]);
  });

  test("shared edits and new files are made once, and shared insertions are sorted", async () => {
    const importing = onName("import", /^[ab]$/, (node, file) => {
      const directive = {
        path: file,
        start: 0,
        end: 0,
        text: node.text === "a" ? "using System.IO;\n" : "using System;\n",
        isShared: true,
      };
      return safe(replace(node, file, "H"), directive, { path: beside(file, "H.cs"), text: "class H {}\n" });
    });
    const result = await runOn({ "A.cs": method("a(); b(); a();"), "B.cs": method("b();") }, [importing]);
    expect(result.after).toEqual({
      "A.cs": `using System;\nusing System.IO;\n${method("H(); H(); H();")}`,
      "B.cs": `using System;\n${method("H();")}`,
      "H.cs": "class H {}\n",
    });
    expect(result.changes.map(({ dependsOn }) => dependsOn.map((file) => path.basename(file)))).toEqual([
      ["H.cs"],
      ["H.cs"],
      [],
    ]);
  });

  test("a new file that one file needs is written with it or not at all", async () => {
    const creating = onName("create", "a", (node, file) =>
      safe(replace(node, file, "z"), { path: beside(file, "N.cs"), text: "class N {}" }),
    );
    const { changes } = await runOn({ "A.cs": method("a(); a();") }, [creating]);
    expect(changes.map(({ dependsOn }) => dependsOn.map((file) => path.basename(file)))).toEqual([["N.cs"], ["A.cs"]]);
  });

  test("a changed declaration has other files examined again, and their changes depend on it", async () => {
    const sources = { "E.cs": "enum E { A, B = unknown }", "Use.cs": "class U { string s = E.A.ToString(); }" };
    const { after, changes, findings } = await runOn(sources, [renaming("define", "unknown", "5"), "prefer-nameof"]);
    expect([findings.length, after["Use.cs"], changes[1].dependsOn]).toEqual([
      1,
      "class U { string s = nameof(E.A); }",
      [changes[0].path],
    ]);
  });

  test("a new file is examined as a second run would examine it", async () => {
    const creating = onName("create", "a", (node, file) =>
      safe(replace(node, file, "z"), { path: beside(file, "N.cs"), text: method("b();") }),
    );
    expect((await runOn({ "A.cs": method("a();") }, [creating, renaming("next", "b", "c")])).after["N.cs"]).toBe(
      method("c();"),
    );
  });

  test("a finding can gain or lose its fix through another's", async () => {
    const fixesWhile = (left: string) =>
      onName("second", "b", (node, file) =>
        node.parent.field("left").text === left ? safe(replace(node.parent, file, "c")) : {},
      );
    const outcomeOf = async (left: string) => {
      const first = onName("first", "F", (node, file) =>
        safe(replace(node, file, "G"), { path: file, start: node.end + 1, end: node.end + 2, text: "z" }),
      );
      const { after, findings } = await runOn({ "A.cs": method("F(a + b);") }, [
        left === "z" ? renaming("first", "a", "z") : first,
        fixesWhile(left),
      ]);
      return [after["A.cs"], findings.map(({ isPlanned }) => isPlanned)];
    };
    expect(await outcomeOf("z")).toEqual([method("F(c);"), [true, true]]);
    expect(await outcomeOf("a")).toEqual([method("G(z + b);"), [true, false]]);
  });

  test("fixes that never settle stop with a notice", async () => {
    const result = await runOn({ "A.cs": method("a();") }, [renaming("there", "a", "b"), renaming("back", "b", "a")]);
    expect(result.notices).toEqual([expect.stringMatching(/^A\.cs: the fixes of (there|back) do not settle/)]);
  });
});

describe("checks on a fix", () => {
  test("one that leaves a syntax error is dropped and reported, and its neighbours are made", async () => {
    const result = await runOn({ "A.cs": method("a(); bad(); a();") }, [
      renaming("good", "a", "b"),
      renaming("broken", "bad", "1 +* /"),
    ]);
    expect(result.after["A.cs"]).toBe(method("b(); bad(); b();"));
    expect(result.findings.map(({ fix, isPlanned }) => [fix, isPlanned])).toEqual([
      ["safe", true],
      [null, false],
      ["safe", true],
    ]);
    expect(result.notices).toEqual([
      "A.cs:1:27: the fix of broken was dropped: it would leave a syntax error in A.cs.",
    ]);
  });

  test("a syntax error in one file drops the fix's edits in the others", async () => {
    const both = onName("both", "a", (node, file) =>
      safe(replace(node, file, "b"), { path: beside(file, "B.cs"), start: 0, end: 0, text: "}" }),
    );
    expect((await runOn({ "A.cs": method("a();"), "B.cs": "class B {}" }, [both])).changes).toEqual([]);
  });

  test.each([
    [
      "it would edit B.g.cs, which this run may not edit",
      (node, file) => safe({ path: beside(file, "B.g.cs"), start: 0, end: 0, text: " " }),
    ],
    ["one of its edits is outside the file", (node, file) => safe({ path: file, start: 0, end: 999, text: "" })],
    ["its edits overlap each other", (node, file) => safe(replace(node, file, "b"), replace(node.parent, file, "c()"))],
    ["it changes nothing", (node, file) => safe(replace(node, file, "a"))],
    ["B.g.cs already exists", (node, file) => safe({ path: beside(file, "B.g.cs"), text: "" })],
    ["it would create ../X.cs outside the solution", (node, file) => safe({ path: beside(file, "../X.cs"), text: "" })],
  ])("it is withheld where %s", async (withheld, describeFix) => {
    const result = await runOn({ "A.cs": method("a();"), "B.g.cs": "class B {}" }, [onName("rule", "a", describeFix)]);
    expect(result.findings).toMatchObject([{ fix: null, withheld }]);
    expect(result.changes).toEqual([]);
  });
});

describe("options", () => {
  const sources = { "A.cs": method("a(); u();") };
  const transforms = [
    renaming("mild", "a", "b"),
    onName("bold", "u", (node, file) => ({
      severity: "error",
      fix: { safety: "unsafe", edits: [replace(node, file, "v")] },
    })),
  ];

  test.each([
    [{}, 2, "b(); u();"],
    [{ unsafe: true }, 2, "b(); v();"],
    [{ unsafe: true, severity: "warning" }, 1, "a(); v();"],
    [{ unsafe: true, skip: ["bold"] }, 1, "b(); u();"],
    [{ check: true }, 2, undefined],
  ])("%j", async (options, count, body) => {
    const result = await runOn(sources, transforms, options);
    expect([result.findings.length, result.after["A.cs"]]).toEqual([count, body && method(body)]);
  });

  test("a fix that the review turns down stays so in later passes, and is asked about once", async () => {
    const asked: number[] = [];
    const review = ({ finding }) => asked.push(finding.column) !== 2;
    const result = await runOn({ "A.cs": method("a(); a(); a();") }, [renaming("grow", "a", "longer")], { review });
    expect(result.after["A.cs"]).toBe(method("longer(); a(); longer();"));
    expect(asked).toEqual([22, 27, 32]);
  });

  test("a transform that throws costs one file", async () => {
    const throwing = onName("fragile", "boom", () => JSON.parse("{"));
    const result = await runOn({ "A.cs": method("a(); boom();"), "B.cs": method("a();") }, [
      renaming("mild", "a", "b"),
      throwing,
    ]);
    expect(Object.keys(result.after)).toEqual(["B.cs"]);
    expect(result.errors).toEqual([{ file: "A.cs", reason: expect.stringMatching(/^fragile threw: .*JSON/) }]);
  });

  test("sources in memory are never written", async () => {
    await expect(write(await runOn(sources, transforms))).rejects.toThrow(UsageError);
  });
});
