import { describe, expect, test } from "vitest";
import { callParts, defineTransform } from "../../src/index.js";
import { formatSummary } from "../../src/report/summary.js";
import type { Colors } from "../../src/report/terminal.js";
import { newWarnings } from "../../src/testing/warnings.js";
import { compileAndRun, hasSdk } from "../support/dotnet.js";
import { project } from "../support/model.js";
import { runOn } from "./rules.js";

/** Turns `Id(x)` into `x`, and `Swap(x, y)` into `y`. Both return their first argument. */
const unwrap = defineTransform({
  id: "unwrap",
  summary: "A test",
  create: ({ edit, report }) => ({
    invocation_expression(node) {
      const call = callParts(node);
      if (call?.name !== "Id" && call?.name !== "Swap") return;
      const written = call.values.at(-1)!.text.replace(/^"#(.*)"$/, "$1");
      report({ at: node, severity: "info", message: "", fix: { safety: "safe", edits: edit.replace(node, written) } });
    },
  }),
});

const program = (body: string, members = "") => `using System; using System.Collections.Generic;
enum E { A, B, [Obsolete] Old }
class P {
  static T Id<T>(T value) => value;
  static T Swap<T>(T value, object other) => value;
  static void Show<T>(T value) => Console.WriteLine(typeof(T).Name + " " + value);
  static void Main(string[] args) { int n = args.Length; byte b = (byte)n; uint u = b; ${body} }
  ${members}
}`;
const byForce = (text: string) =>
  text.replace(/\bId\(((?:[^()]|\([^()]*\))*)\)/g, "$1").replace(/\bSwap\([^,()]*, "#([^"]*)"\)/g, "$1");

/** Whether the compiler has anything new to say of the second text, or it prints something else. */
async function doesHarm(before: string, after: string) {
  const original = await compileAndRun({ "P.cs": before });
  expect(original.errors).toEqual([]);
  const { errors, warnings, output } = await compileAndRun({ "P.cs": after });
  return errors.length > 0 || newWarnings(original.warnings, warnings).length > 0 || output !== original.output;
}

describe("a fix is withheld", () => {
  test.each([
    [/unreachable/, "if (Id(E.A) == E.B) Show(1);"],
    [/unreachable/, "if (Id(E.A) == Id(E.A + 0)) Show(1); else Show(2);"],
    [/unreachable/, "if (Id(true)) return; Show(1);"],
    [/unreachable/, "while (Id(1) > 2) Show(1);"],
    [/unreachable/, "switch (Id(E.A)) { case E.A: Show(1); break; default: Show(2); break; }"],
    [/always the same/, "Show(Id(E.A) is E.B);"],
    [/always the same/, "try { Show(1); } catch when (Id(true)) { }"],
    [/with itself/, "Show(Id(n) == n);"],
    [/with itself/, "Show(Id(E.A) == E.A);"],
    [/with itself/, "Show(Id(E.A) == global::E.A);"],
    [/overflows/, "Show((byte)Id(300));"],
    [/overflows/, "Show(int.MaxValue + (int)Id(E.B));"],
    [/overflows/, "Show((uint)-Id(1));"],
    [/constant zero/, "Show(n > 0 ? 1 / (int)Id(E.A) : 0);"],
    [/negative/, "if (n > 0) Show(new int[Id(1) - 2]);"],
    [/out of range/, "Show(b == Id(300));"],
    [/another overload/, "Show(Math.Max(b, (int)Id(E.B)));"],
    [/another overload/, "F(Id(0));", "static void F(E e) => Show(e); static void F(object o) => Show(o);"],
    [
      /another overload/,
      "F(() => Id(1));",
      "static void F(Func<byte> f) => Show(1); static void F(Func<long> f) => Show(2);",
    ],
    [/another overload/, "_ = new L { Id(1) };", "class L : List<long> { public void Add(byte b) => Show(b); }"],
    [
      /another overload/,
      `F($"{Id("a")}");`,
      `static void F(string s) => Show(1); static void F(H h) => Show(2);
      [System.Runtime.CompilerServices.InterpolatedStringHandler] class H(int a, int b) { public void AppendFormatted(string s) => Show(a + b); }`,
    ],
    [/unreachable/, `if ($"{Id("a")}" == "b") Show(1);`],
    [/another type/, "Show(u - Id(1));"],
    [/another type/, "byte? some = b; Show(some ?? Id(1));"],
    [/lose the name B/, "var B = n; var t = (Id(E.B), B); Show(t.B);"],
    [/same value/, `Show(Swap(1, "#n switch { 1 => 1, 1 => 2, _ => 1 }"));`],
    [/x is never used/, "var x = Id(E.A);"],
    [/x is never used/, `string x; x = Id("a");`],
    [/x is never used/, "var x = (E?)Id(E.A);"],
    [/k is never used/, `const int k = 1; Show(Swap(k, "#1")); Show(Swap(k, "#1"));`],
    [/e is never used/, `try { Show(1); } catch (Exception e) { Show(Swap(e, "#1")); }`],
    [/Local is never used/, `void Local() { } Show(Swap(Local, "#1"));`],
    [/f is never used/, "", "static E f = Id(E.A);"],
    [/f is never used/, `Show(Swap(f, "#1"));`, "static readonly int f = 1;"],
    [/p is never used/, "", `class Q(int p) { public int M() => Swap(p, "#1"); }`],
    [/Old is marked \[Obsolete\]/, `Show(Swap(E.A, "#E.Old"));`],
  ])("%s: %s %s", async (reason, body, members) => {
    const text = program(body, members);
    const { findings, changes } = await runOn({ "P.cs": text, "P.csproj": project() }, [unwrap]);
    expect(findings.length).toBeGreaterThan(0);
    for (const { withheld } of findings) expect(withheld).toMatch(reason);
    expect(changes).toEqual([]);
    if (hasSdk) expect(await doesHarm(text, byForce(text))).toBe(true);
  });
});

test("harmless constants are written", async () => {
  const statements = [
    "if (n == (int)Id(E.B)) Show(1); else Show(2);",
    "if (Id(true)) Show(1);",
    "if (n > 0 && Id(true)) Show(1); else Show(2);",
    "Show(Id(true) ? 1 : 2);",
    "if (n > 0 && Id(false)) Show(1);",
    "Show(n > 0 ? b : Id(1));",
    "while (Id(true)) break;",
    "Show(Id(E.A) == E.B);",
    "Show(Id(E.A) switch { E.A => 1, _ => 2 });",
    "Show(unchecked((byte)Id(300)));",
    "Show(n / (double)Id(0));",
    "Show(Math.Max(n, Id(1)) + args.Length * Id(2));",
    "Show(new[] { 1, 2 }[Id(1)]);",
    "var read = Id(E.A); Show(read);",
    "object boxed = Id(E.A);",
    "var twice = Id(1); twice = n;",
    "var B = n; Show((Id(E.B), B));",
    `const int k = 1; Show(k + Swap(k, "#1"));`,
    `Show(Swap(Member, "#1"));`,
  ];
  const text = program(statements.join("\n"), "const int Member = 1; public static E Open = Id(E.A);");
  const { findings, after } = await runOn({ "P.cs": text, "P.csproj": project() }, [unwrap]);
  expect(findings.filter(({ withheld }) => withheld)).toEqual([]);
  expect(after["P.cs"]).toBe(byForce(text));
  if (hasSdk) expect(await doesHarm(text, after["P.cs"])).toBe(false);
});

test("a local of top-level statements may be read in a later one", async () => {
  const sources = { "P.cs": "var read = Id(1); var unread = Id(2); Use(read);", "P.csproj": project() };
  const { after } = await runOn(sources, [unwrap]);
  expect(after["P.cs"]).toBe("var read = 1; var unread = Id(2); Use(read);");
});

test("outside any project, a variable that nothing reads may be given a constant", async () => {
  const { after } = await runOn({ "P.cs": "class C { int unread = Id(1); }" }, [unwrap]);
  expect(after["P.cs"]).toBe("class C { int unread = 1; }");
});

test("what an analyzer would warn of counts where the configuration turns it on", async () => {
  const text = `using System.Text;\n${program(`Show(Swap(K, "#1")); Show(Swap(Encoding.UTF8, "#1"));`, "const int K = 1;")}`;
  const reasons = async (settings: string) => {
    const { findings } = await runOn({ "P.cs": text, ".editorconfig": `[*.cs]\n${settings}` }, [unwrap]);
    return findings.map(({ withheld }) => withheld);
  };
  expect(await reasons("")).toEqual([undefined, undefined]);
  expect(
    await reasons("dotnet_diagnostic.IDE0051.severity = error\ndotnet_diagnostic.IDE0005.severity = warning"),
  ).toEqual([
    "the build would warn that K is never used",
    'the build would warn that "using System.Text;" is unnecessary',
  ]);
});

test("a parameter keeps its type while a cref names it, in any file", async () => {
  const retype = defineTransform({
    id: "retype",
    summary: "A test",
    create: ({ edit, report }) => ({
      parameter(node) {
        const type = node.field("type")!;
        if (type.text !== "string") return;
        report({
          at: type,
          severity: "info",
          message: "",
          fix: { safety: "safe", edits: edit.replace(type, "object") },
        });
      },
    }),
  });
  const sources = {
    "A.cs": "class A { public void Is(int n, string s) { } public void Has(string s) { } }",
    "B.cs": '/// <see cref="A.Is(int, string)"/> <see cref="A.Has"/>\nclass B { }',
  };
  const { findings } = await runOn(sources, [retype]);
  expect(findings.map(({ withheld }) => withheld)).toEqual([expect.stringContaining("cref"), undefined]);
});

test("the summary counts the fixes that need a restore, and has each note once", async () => {
  const wanting = defineTransform({
    id: "wanting",
    summary: "A test",
    create: ({ report, note }) => ({
      class_declaration(node) {
        note("Something was held back.");
        report({ at: node, severity: "info", message: "", needsRestore: true });
      },
    }),
  });
  const result = await runOn({ "A.cs": "class A { }", "B.cs": "class B { }" }, [wanting]);
  const { summary, findings } = result;
  const printed = formatSummary(result, undefined, { bold: String } as Colors);
  expect(printed).toMatch(
    /2 waiting for a restore\n.*\nA restore would bring up to 2 more fixes.*\nSomething was held back.\n$/,
  );
  expect(summary).toMatchObject({ needsRestore: 2, notes: ["Something was held back."] });
  expect(findings[0].withheld).toMatch(/not restored/);
});

test("a new type may not hide a name in another file", async () => {
  const declaring = defineTransform({
    id: "declaring",
    summary: "A test",
    create: ({ edit, report, model }) => ({
      class_declaration(node) {
        for (const name of node.name === "A" ? ["Encoding", "Mode"] : []) {
          if (model.findType(name).definition) continue;
          const edits = edit.insertLinesBefore(node, [`enum ${name} { }`]);
          report({ at: node, severity: "info", message: name, fix: { safety: "safe", edits } });
        }
      },
    }),
  });
  const sources = { "A.cs": "class A { }\n", "B.cs": "using System.Text; class B { Encoding e; }" };
  const { findings, after } = await runOn(sources, [declaring]);
  expect(findings[0].withheld).toMatch(/Encoding may hide/);
  expect(after["A.cs"]).toBe("enum Mode { }\nclass A { }\n");
});
