import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { afterAll, expect, test } from "vitest";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { sdkDescribe } from "../support/dotnet.js";
import { compareFolder, compareApart } from "./folder.js";
import { askRoslyn } from "./roslyn.js";

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-test-")));
afterAll(() => fs.rmSync(scratch, { recursive: true }));

function folderOf(files) {
  const folder = fs.mkdtempSync(path.join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

const project = (body = "") =>
  `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup>${body}</Project>`;

async function factsOf(folder, options) {
  const projects = await askRoslyn(
    "expressions",
    folder,
    [{ folder, sources: await openWorkspace({ cwd: folder, paths: ["."] }) }],
    options,
  );
  return Object.fromEntries(projects.flatMap(({ files }) => files).map((file) => [file.path, file]));
}

const listed = (text, { expressions }) =>
  expressions.map(
    ({ start, end, type, value, isPlain }) =>
      `${text.slice(start, end)}: ${type}${value ? ` = ${value}` : ""}${isPlain ? " plain" : ""}`,
  );
const texts = (text, spans) =>
  spans.flatMap((start, index) => (index % 2 ? [] : [text.slice(start, spans[index + 1])]));

sdkDescribe("the oracle", () => {
  test("lists value expressions by their own type, and sorts out the rest", async () => {
    const text = `namespace N;
class Outer<T> { public enum E : ulong { A = 1, B, Max = ulong.MaxValue } }
enum Color { Red = -1 }
class C {
  Color Color { get; set; }
  Color Pick(int n) => Color.Red;
  /// <see cref="Color.Red"/>
  void F(C c, dynamic d) {
    object boxed = Outer<int>.E.B;
    Color zero = 0;
    var name = nameof(N.Color.Red);
    var maybe = c?.Color;
    var test = boxed is N.Color.Red || c is { Color: 0 } || boxed is Color;
    Missing(Pick("guess"), d.Any);
#if OFF
    zero++;
#endif
  }
}`;
    const facts = (await factsOf(folderOf({ "A.cs": text })))["A.cs"];
    expect(listed(text, facts)).toEqual([
      "Color.Red: N.Color = -1 plain",
      "Outer<int>.E.B: N.Outer.E = 2 plain",
      "c?.Color: N.Color?",
      ".Color: N.Color",
      "N.Color.Red: N.Color = -1 plain",
    ]);
    expect(facts.expressions[3].chainStart).toBe(text.indexOf("c?."));
    expect(texts(text, facts.nonEnums)).toEqual(expect.arrayContaining(["0", "boxed", "d.Any"]));
    expect(texts(text, facts.unbound)).toEqual(expect.arrayContaining(["Missing", 'Pick("guess")', "N.Color.Red"]));
    expect(texts(text, facts.disabled)).toEqual(["    zero++;\n"]);
    expect(facts.enums.map(({ name, members }) => [name, ...members.map(({ value }) => value)])).toEqual([
      ["N.Outer.E", "1", "2", "18446744073709551615"],
      ["N.Color", "-1"],
    ]);
  });

  test("takes whatever rests on a failed call for unbound", async () => {
    const text = `using System;
enum E { A }
class C {
  E Kind;
  C Next(int n) => this;
  E[] All(int n) => null;
  T Same<T>(T value) => value;
  void Each(int n, Action<E> action, out E last) => last = 0;
  void F() {
    var guessed = Next("no");
    Use(guessed.Kind, guessed?.Kind, Same(guessed).Kind, Next("no").Kind | 0);
    foreach (var item in All("no")) Use(item);
    Each("no", each => Use(each), out var result);
    if (guessed is { Kind: var matched }) Use(result, matched);
    C declared = Next("no");
    Each(1, sure => Use(sure, declared.Kind, (E)guessed.Kind), out var found);
  }
  void Use(params object[] values) { }
}`;
    const facts = (await factsOf(folderOf({ "A.cs": text })))["A.cs"];
    expect(listed(text, facts)).toEqual([
      "last = 0: E",
      "last: E",
      "sure: E",
      "declared.Kind: E",
      "(E)guessed.Kind: E",
      "var found: E",
    ]);
  });

  test("binds Windows Forms and WPF, on .NET and on .NET Framework", async () => {
    const text =
      'class C { object F(System.Windows.Forms.KeyEventArgs e, System.Windows.Window w) => e.KeyCode + "" + w.Visibility; }';
    const folder = folderOf({
      "Core/Core.csproj": project().replace("net8.0", "net8.0-windows"),
      "Core/C.cs": text,
      "Old/Old.csproj": project().replace("net8.0", "net48"),
      "Old/C.cs": text,
    });
    const facts = await factsOf(folder);
    for (const file of ["Core/C.cs", "Old/C.cs"]) {
      expect(listed(text, facts[file])).toEqual([
        "e.KeyCode: System.Windows.Forms.Keys",
        "w.Visibility: System.Windows.Visibility",
      ]);
    }
  });

  test("binds a project with an old first target and no restored packages against its .NET target", async () => {
    const text = "class C { object F(System.Span<System.DayOfWeek> days) => days[0]; }";
    const folder = folderOf({
      "P.csproj": project().replaceAll("TargetFramework", "TargetFrameworks").replace("net8.0", "net462;net8.0"),
      "C.cs": text,
    });
    expect(listed(text, (await factsOf(folder))["C.cs"])).toEqual(["days[0]: System.DayOfWeek"]);
  });

  test("counts offsets in the decoded text", async () => {
    const source = (name, comment) => `/* ${comment} */ class ${name} { object o = System.DayOfWeek.Monday; }`;
    const sources = { "Bom.cs": source("A", "é😀"), "Latin.cs": source("B", "éé ©"), "Wide.cs": source("C", "é😀") };
    const facts = await factsOf(
      folderOf({
        "Bom.cs": `\uFEFF${sources["Bom.cs"]}`,
        "Latin.cs": Buffer.from(sources["Latin.cs"], "latin1"),
        "Wide.cs": Buffer.from(`\uFEFF${sources["Wide.cs"]}`, "utf16le"),
      }),
    );
    for (const [name, text] of Object.entries(sources))
      expect(listed(text, facts[name])).toEqual(["System.DayOfWeek.Monday: System.DayOfWeek = 1 plain"]);
  });

  test("follows project references, global usings, defines and signed friends", async () => {
    const text = "class C {\n#if EXTRA\nobject o = Hidden;\n#endif\n}";
    const folder = folderOf({
      "Lib/Lib.csproj": project(),
      "Lib/E.cs":
        '[assembly: System.Runtime.CompilerServices.InternalsVisibleTo("App, PublicKey=0024")] enum E { Hidden = 7 }',
      "App/App.csproj": project(`<PropertyGroup><DefineConstants>EXTRA</DefineConstants></PropertyGroup>
        <ItemGroup><ProjectReference Include="../Lib/Lib.csproj" /><Using Include="E" Static="true" /></ItemGroup>`),
      "App/C.cs": text,
    });
    expect(listed(text, (await factsOf(folder))["App/C.cs"])).toEqual(["Hidden: E = 7"]);
  });

  test("uses a cache only while the sources are the same, and overwrites nothing else", async () => {
    const folder = folderOf({ "A.cs": "enum E { A = 1 }" });
    const cache = path.join(scratch, "cache.json");
    const value = async () => (await factsOf(folder, { cache }))["A.cs"].enums[0].members[0].value;
    expect(await value()).toBe("1");
    fs.writeFileSync(cache, fs.readFileSync(cache, "utf8").replace('"value":"1"', '"value":"cached"'));
    expect(await value()).toBe("cached");
    fs.writeFileSync(path.join(folder, "A.cs"), "enum E { A = 2 }");
    expect(await value()).toBe("2");
    await expect(factsOf(folder, { cache: path.join(folder, "A.cs") })).rejects.toThrow("is not a cache");
  });

  test("judges a folder's answers", async () => {
    const folder = folderOf({ "A.cs": "enum E { A }\nclass C { E e = E.A; int n = 1; }" });
    const answers = {
      expressions: [
        { start: 29, end: 32, type: "E", value: "0" },
        { start: 42, end: 43, type: "E" },
      ],
      enums: [],
    };
    expect(await compareFolder(folder, async () => () => answers)).toMatchObject({
      all: { resolved: 1, total: 1 },
      wrong: [{ file: "A.cs", line: 2, text: "1" }],
      missedMembers: [{ text: "E.A" }],
    });
  });

  test("keeps folders apart that one repository holds", async () => {
    const root = folderOf({ ".git/HEAD": "", "one/A.cs": "enum E { A = 1 }", "two/A.cs": "enum E { A = 2 }" });
    const answersFor = async (workspace) => {
      expect(workspace.projects.flatMap(({ files }) => files)).toHaveLength(1);
      return () => ({ expressions: [], enums: [{ name: "E", members: [{ name: "A", value: "1" }] }] });
    };
    expect(await compareApart(root, ["one", "two"], answersFor)).toMatchObject({
      members: { resolved: 1, total: 2 },
      wrong: [{ file: "two/A.cs", detail: "we say 1, Roslyn 2" }],
    });
  });
});

sdkDescribe("compile-errors", () => {
  const source = (body, head = "") => ({
    "A.cs": `${head}public enum E { A, B }\npublic class C { public E F() { ${body} } }`,
  });

  function run(before, after, ...options) {
    const args = [
      "node_modules/jiti/lib/jiti-cli.mjs",
      "scripts/compile-errors.ts",
      folderOf(before),
      folderOf(after),
      ...options,
    ];
    return spawnSync(process.execPath, args, { encoding: "utf8" });
  }

  test("lists only the added errors, under the extra symbols", () => {
    const { status, stdout } = run(
      source("Old(); return E.A;"),
      source("\n#if X\nNew();\n#endif\nOld(); return E.A;"),
      "--define",
      "X",
    );
    expect(stdout).toBe(
      "A.cs:4: CS0103: The name 'New' does not exist in the current context [(no project)]\nErrors: 1 before, 2 after, 1 added.\n",
    );
    expect(status).toBe(1);
  });

  test("--il compares a project whose version has a wildcard", () => {
    const files = source("return E.A;", '[assembly: System.Reflection.AssemblyVersion("1.0.*")]\n');
    expect(run(files, files, "--il").stdout).toContain("IL: 1 identical, 0 different, 0 not compared.");
  });

  test.each([
    ["return A;", "1 identical, 0 different", 0],
    ["return B;", "0 identical, 1 different", 1],
  ])("--il on `%s`", (body, summary, exitCode) => {
    const { status, stdout } = run(source("return E.A;"), source(body, "using static E;\n"), "--il");
    expect(stdout).toContain(summary);
    expect(status).toBe(exitCode);
  });
});
