import fs from "node:fs";
import { expect, test } from "vitest";
import { expectUsageError, project } from "../cli/support.js";

const USE = { "App/A.cs": "class A { object a = Color.Red, b = Color.Green; }\n" };
const textsOf = (folder) => ["Color.cs", "App/A.cs"].map((name) => folder.bytes(name).toString()).join("");

test("rename shows a diff, and writes only when asked", () => {
  const folder = project({ ...USE, "View.xaml": "<A B='{x:Static Color.Red}' />" });
  const before = textsOf(folder);
  const { status, stdout, stderr } = folder.cli("rename", "Color.Red", "Ruby");
  expect([status, textsOf(folder)]).toEqual([0, before]);
  expect(stdout).toContain("+class A { object a = Color.Ruby");
  expect(stderr).toMatch(/View\.xaml:1:23: warning: [^]*2 places in 2 files would change/);
  expect(folder.json("rename", "Color.Red", "Ruby").summary).toEqual({
    changedPlaces: 2,
    leftPlaces: 1,
    changedFiles: 2,
    writtenFiles: 0,
  });
  expect(
    JSON.parse(folder.cli("rename", "Color.Red", "Ruby", "--format", "sarif").stdout).runs[0].results,
  ).toHaveLength(3);
  expect(folder.cli("rename", "Color.Red", "Ruby", "--write").status).toBe(0);
  expect(textsOf(folder)).toBe(before.replaceAll("Red", "Ruby"));
});

test("--map does all of its renames or none", () => {
  const folder = project({
    ...USE,
    "good.txt": "# Gems\nColor.Red Ruby\r\nColor.Green -> Jade\n",
    "bad.txt": "Color.Red Ruby\nColor.Green Blue\n",
    "torn.txt": "Color.Red\n",
  });
  const before = textsOf(folder);
  expectUsageError(folder.cli("rename", "--map", "bad.txt", "-w"), "already has a member");
  expectUsageError(folder.cli("rename", "--map", "torn.txt", "-w"), "torn.txt:1");
  expectUsageError(folder.cli("rename", "--map", "none.txt", "-w"), "none.txt cannot be read");
  expectUsageError(folder.cli("rename", "Color.Red"), "needs a member and its new name");
  expect(textsOf(folder)).toBe(before);
  expect(folder.cli("rename", "--map", "good.txt", ".", "-w").status).toBe(0);
  expect(textsOf(folder)).toBe(before.replaceAll("Red", "Ruby").replaceAll("Green", "Jade"));
});

test("--map reads a JSON object too", () => {
  const folder = project({
    ...USE,
    "good.json": '{ "Color.Red": "Ruby" }',
    "torn.json": '{ "Color.Red": ',
    "number.json": '{ "Color.Red": 1 }',
  });
  const before = textsOf(folder);
  expectUsageError(folder.cli("rename", "--map", "torn.json", "-w"), "torn.json is not valid JSON");
  expectUsageError(folder.cli("rename", "--map", "number.json", "-w"), "the new name of Color.Red is not a string");
  expect(folder.cli("rename", "--map", "good.json", "-w").status).toBe(0);
  expect(textsOf(folder)).toBe(before.replaceAll("Red", "Ruby"));
});

test("rename refuses to break a file outside the given paths", () => {
  const folder = project(USE);
  expectUsageError(
    folder.cli("rename", "Color.Red", "Ruby", "Color.cs", "-w"),
    "App/A.cs:1: This has to change, but its file is outside the given paths.",
  );
  expect(folder.cli("rename", "Color.Red", "Ruby", "Color.cs", "-w", "--keep-alias").stderr).toContain(
    "App/A.cs:1:28: warning",
  );
  expect(textsOf(folder)).toContain("Red = Ruby, Green, Blue }\nclass A { object a = Color.Red");
});

test("rename writes nothing if one file is read-only, or cannot hold the name", () => {
  const folder = project({
    ...USE,
    "Old.cs": Buffer.from("// caf\xe9\nclass B { object b = Color.Green; }", "latin1"),
  });
  const before = textsOf(folder);
  fs.chmodSync(folder.at("App/A.cs"), 0o444);
  expect(folder.cli("rename", "Color.Red", "Ruby", "-w")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not written: App/A.cs"),
  });
  expectUsageError(
    folder.cli("rename", "Color.Green", "緑", "-w", "--encoding", "windows-1252"),
    "Nothing was renamed",
  );
  expect(textsOf(folder)).toBe(before);
});

const ENUMS = {
  "Shop.cs": `namespace Shop {
class Cart { [System.Flags] enum Step : ulong { A = 1, C = 4, Both = A | C, Top = 1UL << 4 } }
enum Tier : sbyte { [System.Obsolete] Old = -1, Basic = Old, Pro = 3,
#if X
Extra,
#endif
}
enum Wide : long { Big = long.MaxValue, Vendor = Native.Code }
}`,
};

test("enums prints a table", () => {
  expect(project(ENUMS).cli("enums", "Shop.cs")).toMatchObject({
    status: 0,
    stderr: "3 enums.\n",
    stdout: `[Flags] Shop.Cart.Step : ulong  Shop.cs:2
  A      1
  C      4
  Both   5
  Top   16
  unused bits: 2, 8

Shop.Tier : sbyte  Shop.cs:3
  Old    -1  same as Basic; obsolete
  Basic  -1  same as Old
  Pro     3
  gaps: 0..2
  under other #if symbols also: Extra

Shop.Wide : long  Shop.cs:8
  Big     9223372036854775807
  Vendor                    ?
`,
  });
});

test("enums prints JSON, and names the files that it skips", () => {
  const { enums, skipped } = project({ ...ENUMS, "Torn.cs": "enum Torn { A" }).json("enums");
  expect(enums.map(({ name }) => name)).toEqual(["Color", "Shop.Cart.Step", "Shop.Tier", "Shop.Wide"]);
  expect(enums[2]).toEqual({
    name: "Shop.Tier",
    file: "Shop.cs",
    line: 3,
    column: 6,
    underlyingType: "sbyte",
    isFlags: false,
    isConditional: true,
    members: [
      { name: "Old", value: "-1", isObsolete: true },
      { name: "Basic", value: "-1", isObsolete: false },
      { name: "Pro", value: "3", isObsolete: false },
    ],
    conditionalMembers: ["Extra"],
    aliases: [["Old", "Basic"]],
    gaps: [{ from: "0", to: "2" }],
  });
  expect(enums[3].members.map(({ value }) => value)).toEqual(["9223372036854775807", null]);
  expect(skipped.map(({ file }) => file)).toEqual(["Torn.cs"]);
});

test("git applies the diff that renames a type's file, from a folder of the repository too", () => {
  const folder = project({ "App/My Model/Size.cs": "enum Size { S }\n", "App/A.cs": "class A { Size s; }\n" });
  folder.git("init");
  const options = { cwd: "App" };
  expect(folder.json("rename", "Size", "Fit").renamedFiles).toEqual([
    { from: "App/My Model/Size.cs", to: "App/My Model/Fit.cs" },
  ]);
  const input = folder.cliWith(options, "rename", "Size", "Fit").bytes;
  expect(folder.launch("git", ["apply"], { ...options, input }).status).toBe(0);
  expect([folder.read("App/My Model/Fit.cs"), folder.read("App/A.cs")]).toEqual([
    "enum Fit { S }\n",
    "class A { Fit s; }\n",
  ]);
  expect(folder.cli("rename", "Fit", "Size", "--write").status).toBe(0);
  expect(fs.readdirSync(folder.at("App/My Model"))).toEqual(["Size.cs"]);
});

test("a refusal has a line for each obstacle, and is a report in the formats for programs", () => {
  const arms = (name) => `class ${name} { int F(Color c) => c switch { Color.Red => 1, Color.Green => 2, _ => 0 }; }\n`;
  const folder = project({ "A.cs": arms("A") + arms("B") });
  const { status, stdout, stderr } = folder.cli("merge", "Color.Red", "Green", "--write", "--format", "json");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^error: Nothing was merged.*\nA\.cs:1: This switch .*\nA\.cs:2: This switch /);
  expect(JSON.parse(stdout).findings).toMatchObject([{ line: 1, severity: "error" }, { line: 2 }]);
});

test("uses prints each use and the counts, unless the command line names a folder called so", () => {
  const folder = project({ "uses/A.cs": "class A { object a = Color.Red.ToString(); }\n" });
  expect(folder.cli("uses", "Color").stdout)
    .toBe(`uses/A.cs:1:28: Color.Red: class A { object a = Color.Red.ToString(); }

Color
  Red    1
  Green  0  unused
  Blue   0  unused
`);
  expect(folder.cli("uses", "--severity", "info").stdout).toContain("+class A { object a = nameof(Color.Red); }");
});

test("a baseline may be UTF-16", () => {
  const folder = project({ "A.cs": "class A { string a = Color.Red.ToString(); }\n" });
  folder.cli("--baseline", "known.json", "--update-baseline");
  folder.write("known.json", Buffer.from(`\uFEFF${folder.read("known.json")}`, "utf16le"));
  expect(folder.json("--baseline", "known.json").summary).toMatchObject({ findings: 0, baselined: 1 });
});
