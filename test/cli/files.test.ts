import fs from "node:fs";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { script } from "../engine/rules.js";
import { classWith, linuxTest, NEW, OLD, project } from "./support.js";

const source = (value: string, comment = "plain") =>
  `class A // ${comment}\n{\n    /* ${comment} */ public string f = ${value};\n    // ${comment}\n}\n`;
const encoded =
  (encoding: string, comment: string, mark = "") =>
  (value: string) =>
    iconv.encode(mark + source(value, comment), encoding);
const edited = (change: (text: string) => string) => (value: string) => Buffer.from(change(source(value)));

const FORMS = {
  "utf-8.cs": encoded("utf8", "naïve 😀"),
  "bom.cs": encoded("utf8", "naïve", "\uFEFF"),
  "bom-on-the-edited-line.cs": edited((text) => `\uFEFF${text.replace(/\/\/.*|\n/g, "")}`),
  "windows-1252.cs": encoded("windows-1252", "Größe für café €"),
  "shift-jis.cs": encoded("shift_jis", "これは色の表です"),
  "gbk.cs": encoded("gbk", "这是颜色的名称"),
  "crlf.cs": edited((text) => text.replaceAll("\n", "\r\n")),
  "cr.cs": edited((text) => text.replaceAll("\n", "\r")),
  "mixed.cs": edited((text) => text.replace("\n{\n", "\r\n{\r")),
  "no-final-end.cs": edited((text) => text.trimEnd()),
  "tabs.cs": edited((text) => text.replaceAll("    ", "\t")),
  "identifiers.cs": edited((text) => text.replace(" f ", " größe名 ")),
  "UPPER.CS": edited(String),
  "my [old] folder/café (1).cs": edited(String),
};
const WIDE_FORMS = {
  "utf-16le.cs": encoded("utf16le", "naïve 😀", "\uFEFF"),
  "utf-16be.cs": encoded("utf16be", "naïve 😀", "\uFEFF"),
};

/** Each form is in a project of its own, since all declare the class A. */
function filesOf(forms, value: string) {
  return Object.fromEntries(Object.entries(forms).map(([name, form], index) => [`p${index}/${name}`, form(value)]));
}
function projectOf(forms) {
  const beside = Object.keys(forms).flatMap((_, index) => [
    [
      `p${index}/P${index}.csproj`,
      '<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>net8.0</TargetFramework></PropertyGroup></Project>',
    ],
    [`p${index}/Color.cs`, "enum Color { Red }"],
  ]);
  return project({ ...filesOf(forms, OLD), ...Object.fromEntries(beside) });
}
const expectFiles = (folder, files) =>
  expect(Object.fromEntries(Object.keys(files).map((name) => [name, folder.bytes(name)]))).toEqual(files);

describe("encodings, line ends and names", () => {
  test("each gives the finding of a clean file, and every other byte stays", () => {
    const forms = { ...FORMS, ...WIDE_FORMS };
    const folder = projectOf(forms);
    expect(folder.places("--write")).toEqual(
      Object.keys(filesOf(forms, OLD))
        .sort()
        .map((name) => `${name}:${name.includes("edited-line") ? 1 : 3}`),
    );
    expectFiles(folder, filesOf(forms, NEW));
  });

  linuxTest.each(["git apply", "git init -q && git apply", "patch -p1"])(
    "the diff applies with %s, and UTF-16 gets a notice",
    (command) => {
      const folder = projectOf({ ...FORMS, ...WIDE_FORMS });
      const { status, stderr } = folder.shell(`enumshift | (${command})`);
      expect(status, stderr).toBe(0);
      expect(stderr.match(/utf-16.e\.cs is not in the diff/g)).toHaveLength(2);
      expectFiles(folder, { ...filesOf({ ...FORMS, ...WIDE_FORMS }, OLD), ...filesOf(FORMS, NEW) });
    },
  );

  linuxTest.each(["git apply", "patch -p1"])("a new file is created by %s", (command) => {
    const body =
      'replace("H.Name", "safe", [{ path: pathOf(node).replace("A.cs", "new one/H.cs"), text: "class H {}" }]);';
    const folder = project({ "A.cs": classWith("A", "old"), "add.ts": script("add", "old", body) });
    expect(folder.cli("-t", "add.ts").stdout).toContain("--- /dev/null\n+++ b/new one/H.cs");
    expect(folder.shell(`enumshift -t add.ts | ${command}`).status).toBe(0);
    expect([folder.read("A.cs"), folder.read("new one/H.cs")]).toEqual([classWith("A", "H.Name"), "class H {}"]);
  });

  linuxTest("the diff applies from a subfolder, and says where to apply it if it reaches above", () => {
    const folder = project({ "a/A.cs": classWith("A", OLD), "b/B.cs": classWith("B", OLD) });
    folder.git("init");
    expect(folder.shell("cd a && enumshift | git apply").status).toBe(0);
    expect(folder.shell("(cd a && enumshift ../b) | git apply")).toMatchObject({
      status: 0,
      stderr: expect.stringContaining(`start from ${folder.root}`),
    });
    expect([folder.read("a/A.cs"), folder.read("b/B.cs")]).toEqual([classWith("A", NEW), classWith("B", NEW)]);
  });

  test("an edit that an uncertain code page may not hold skips the file, until --encoding names it", () => {
    const form = FORMS["windows-1252.cs"];
    const folder = project({ "A.cs": form("old"), "accent.ts": script("accent", "old", 'replace("déjà");') });
    expect(folder.json("-t", "accent.ts", "--write").skipped).toEqual([
      { file: "A.cs", reason: expect.stringContaining("--encoding") },
    ]);
    expect(folder.bytes("A.cs")).toEqual(form("old"));
    folder.cli("-t", "accent.ts", "--write", "--encoding", "windows-1252");
    expect(folder.bytes("A.cs")).toEqual(form("déjà"));
  });
});

describe("which files are edited", () => {
  test("not build output, ignored, excluded or generated files, whose declarations still count", () => {
    const names = ["bin/A.cs", "obj/B.cs", "ignored/C.cs", "vendor/D.cs", "E.g.cs", "F.Designer.cs", "made/G.cs"];
    const folder = project({
      ...Object.fromEntries(names.map((name, index) => [name, classWith(`C${index}`, OLD)])),
      "Size.cs": `// <auto-generated/>\nenum Size { Big }\n${classWith("S", OLD)}`,
      "Mine.cs": classWith("Mine", "Size.Big.ToString()"),
      ".gitignore": "ignored/\n",
      ".editorconfig": "[made/**]\ngenerated_code = true\n",
    });
    folder.git("init");
    expect(folder.places("--write", "--exclude", "vendor/**")).toEqual(["Mine.cs:3"]);
    for (const name of [...names, "Size.cs"]) expect(folder.read(name)).toContain(OLD);
    expect(folder.cli("--check", "E.g.cs").status).toBe(0);
  });

  linuxTest("symbolic links neither loop nor get replaced", () => {
    const folder = project({ "real/A.cs": classWith("A", OLD) });
    fs.symlinkSync("..", folder.at("real/loop"));
    fs.symlinkSync("real/A.cs", folder.at("Link.cs"));
    expect(folder.places("--write", ".", "Link.cs")).toEqual(["real/A.cs:3"]);
    expect([fs.readlinkSync(folder.at("Link.cs")), folder.read("Link.cs")]).toEqual(["real/A.cs", classWith("A", NEW)]);
  });

  test("conflict markers, binary content and broken syntax skip a file with a reason", () => {
    const broken = {
      "Binary.cs": `${classWith("B", OLD)}\0\x01`,
      "Conflict.cs": `<<<<<<< HEAD\n${classWith("C", OLD)}=======\n>>>>>>> other\n`,
      "Cut.cs": classWith("D", OLD).slice(0, -2),
    };
    const folder = project({ ...broken, "Good.cs": classWith("A", OLD) });
    expect(folder.cli("--write").status).toBe(0);
    expect(folder.json().skipped.map(({ file, reason }) => `${file}: ${reason}`)).toEqual(
      [/^Binary.*binary/, /^Conflict.*conflict/, /^Cut\.cs: \w/].map((pattern) => expect.stringMatching(pattern)),
    );
    for (const [name, text] of Object.entries({ ...broken, "Good.cs": classWith("A", NEW) }))
      expect(folder.read(name)).toBe(text);
  });
});

describe("sizes", () => {
  const numbered = (count: number, make: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => make(index));

  test.each([
    [
      "a 5 MB file",
      (value) =>
        `class A {\n${numbered(100_000, (index) => `    int M${index}(int x) { return x + ${index}; } // filler\n`).join("")}string f = ${value}; }`,
    ],
    [
      "a concatenation of 5,000 terms",
      (value) => classWith("A", numbered(5000, (index) => (index % 1000 ? '"x"' : value)).join(" + ")),
    ],
    [
      "an enum of 20,000 members",
      (value) =>
        `enum Big { ${numbered(20_000, (index) => `M${index}`).join(",\n")} }\n${classWith("A", value.replace("Color.Red", "Big.M19999"))}`,
    ],
  ])("%s works", (_name, make) => {
    const folder = project({ "A.cs": make(OLD) });
    expect(folder.cli("--write").stderr).toMatch(/Fixed [15] and wrote 1 file/);
    expect(folder.read("A.cs") === make(NEW)).toBe(true);
  });

  test("past the limits a file is refused", () => {
    const folder = project({
      "Deep.cs": classWith("A", `${"(".repeat(100_000)}${OLD}${")".repeat(100_000)}`),
      "Huge.cs": " ".repeat(33 * 2 ** 20),
    });
    expect(folder.json().skipped.map(({ reason }) => reason)).toEqual(
      [/500 levels/, /32 MB/].map((pattern) => expect.stringMatching(pattern)),
    );
  });
});
