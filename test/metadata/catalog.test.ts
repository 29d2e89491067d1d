import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { buildSync } from "esbuild";
import { describe, expect, onTestFinished, test } from "vitest";
import { HomeTable } from "../../scripts/catalog/homes.js";
import { mergeType, type Universe } from "../../scripts/catalog/merge.js";
import { writePack } from "../../scripts/catalog/write-pack.js";
import { UsageError } from "../../src/errors.js";
import { Clue } from "../../src/metadata/clues.js";
import { availabilityOf, frameworkCatalog, frameworkClues, visibilityOf } from "../../src/metadata/catalog.js";
import { PACK_FILE } from "../../src/metadata/pack/layout.js";
import { Pack } from "../../src/metadata/pack/pack.js";
import { Assembly } from "../../src/metadata/reader/assembly.js";
import { EVERYWHERE, type Homes } from "../../src/metadata/types.js";
import { outputOf, sdkDescribe, sdkTest } from "../support/dotnet.js";
import { useSample } from "./sample.js";
import { allMembers, constantsOf, spellMember } from "./spell.js";

const catalog = frameworkCatalog();
const type = (name: string) => catalog.findType(name)!;
const isOn = (framework: string) => (item: { availability: number }) =>
  (item.availability & availabilityOf(framework)) !== 0;

function temporaryFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "enumshift-catalog-"));
  onTestFinished(() => fs.rmSync(folder, { recursive: true }));
  return folder;
}

describe("the shipped catalog", () => {
  test.each([
    ["System.DateTime", "DayOfWeek", "net45", "property DayOfWeek DayOfWeek"],
    ["System.Windows.Forms.KeyEventArgs", "KeyCode", "net8.0-windows", "property Keys KeyCode"],
    ["System.Windows.UIElement", "Visibility", "net48", "property Visibility Visibility"],
    ["Microsoft.AspNetCore.Http.CookieOptions", "SameSite", "net10.0", "property SameSiteMode SameSite"],
    ["System.Collections.Generic.List`1", "this[]", "netstandard2.0", "property !0 this[](Int32 index)"],
  ])("has %s.%s on %s", (typeName, name, framework, expected) => {
    expect(type(typeName).members(name).filter(isOn(framework)).map(spellMember)).toEqual([expected]);
  });

  test.each([
    [300n, ["MultipleChoices", "Ambiguous"]],
    [301n, ["MovedPermanently", "Moved"]],
    [302n, ["Found", "Redirect"]],
    [303n, ["SeeOther", "RedirectMethod"]],
    [307n, ["TemporaryRedirect", "RedirectKeepVerb"]],
    [422n, ["UnprocessableEntity", "UnprocessableContent"]],
  ])("has the aliases of HTTP status %d in the order of declaration", (value, names) => {
    expect(
      constantsOf(type("System.Net.HttpStatusCode")).flatMap(([name, constant]) => (constant === value ? name : [])),
    ).toEqual(names);
  });

  sdkTest("has the values that the runtime has", async () => {
    const output = await outputOf(`foreach (var field in typeof(System.Net.HttpStatusCode).GetFields())
      if (field.IsStatic) System.Console.Write($"{field.Name},{field.GetRawConstantValue()} ");`);
    expect(output!.split(" ")).toEqual(
      expect.arrayContaining(constantsOf(type("System.Net.HttpStatusCode")).map(String)),
    );
  });

  test("knows which versions have an enum member", () => {
    const [tls13] = type("System.Net.SecurityProtocolType").members("Tls13");
    expect(tls13!.constant).toBe(12288n);
    expect(
      ["net45", "net472", "net48", "netstandard2.0", "net8.0"].filter((framework) => isOn(framework)(tls13!)),
    ).toEqual(["net48", "net8.0"]);
  });

  test("knows which versions have an overload", () => {
    const overloadsOn = (framework: string) =>
      type("System.Enum").members("GetValues").filter(isOn(framework)).map(spellMember).sort();
    for (const old of ["net48", "netstandard2.1", "netcoreapp3.1"])
      expect(overloadsOn(old)).toEqual(["method Array GetValues(Type enumType)"]);
    expect(overloadsOn("net5.0")).toEqual(["method !!0[] GetValues<TEnum>()", "method Array GetValues(Type enumType)"]);
  });

  test("knows namespaces and extension methods", () => {
    const hasLinq = (framework: string) =>
      isOn(framework)({ availability: catalog.namespaceAvailability("System.Linq") });
    expect([hasLinq("net20"), hasLinq("net35")]).toEqual([false, true]);
    expect(catalog.extensionHolders("System.Linq", "Select")).toContain(type("System.Linq.Enumerable"));
  });

  test("has nothing under other names", () => {
    expect(
      ["System.Nope", "Nope.String", "String", "System.String+Nope", "constructor", ""].flatMap(
        (name) => catalog.findType(name) ?? [],
      ),
    ).toEqual([]);
    expect(catalog.namespaceAvailability("System.String")).toBe(0);
    expect(catalog.extensionHolders("System.Linq", "toString")).toEqual([]);
    expect(type("System.String").members("toString")).toEqual([]);
  });

  test("knows a namespace whose types are all internal", () => {
    expect(frameworkCatalog().namespaceAvailability("System.Private") & availabilityOf("net10.0")).not.toBe(0);
  });

  test("knows the names that may give an enum", () => {
    const cluesOf = (word: string, isSeen: (homes: Homes) => boolean = () => true) =>
      frameworkClues(isSeen).reduce((all, [each, clues]) => (each === word ? all | clues : all), 0);
    expect(["DayOfWeek", "KeyCode", "FirstOrDefault", "Substring"].map((word) => cluesOf(word))).toEqual([
      Clue.value | Clue.type | Clue.enumName,
      Clue.value | Clue.aliasedValue,
      Clue.generic,
      0,
    ]);
    expect(cluesOf("KeyCode", (homes) => homes.some(([part]) => part === ""))).toBe(0);
  });

  test("is under 6 MB", () => {
    expect(fs.statSync(PACK_FILE).size).toBeLessThan(6_000_000);
  });

  test("is found from a bundle in an installed package", () => {
    const folder = temporaryFolder();
    for (const file of ["package.json", PACK_FILE]) fs.cpSync(file, path.join(folder, file));
    const contents = `import { frameworkCatalog } from "./src/metadata/catalog.js"; console.log(frameworkCatalog().findType("System.DayOfWeek").kind);`;
    const outfile = path.join(folder, "dist/probe.js");
    buildSync({ stdin: { contents, resolveDir: "." }, outfile, bundle: true, format: "esm", platform: "node" });
    expect(execFileSync(process.execPath, [outfile], { cwd: os.tmpdir(), encoding: "utf8" })).toBe("enum\n");
  });

  test.each([0, 3, 100_000])("is a usage error when cut to %d bytes", (length) => {
    const file = path.join(temporaryFolder(), "cut.pack");
    fs.writeFileSync(file, fs.readFileSync(PACK_FILE).subarray(0, length));
    expect(() => new Pack(file)).toThrow(UsageError);
    expect(() => new Pack(file)).toThrow(`Cannot read the framework catalog ${file}`);
  });
});

describe("target frameworks", () => {
  test.each([
    ["net47", "net462", "net471"],
    ["net451", "net45", "net452"],
    ["NET8.0-windows10.0.19041", "net8.0", "net8.0"],
    ["net11.0", "net10.0", "net10.0"],
    ["netcoreapp2.1", "netstandard2.0", "netcoreapp3.1"],
  ])("%s relies on %s and may name %s", (target, included, including) => {
    expect(availabilityOf(target)).toBe(availabilityOf(included));
    expect(visibilityOf(target)).toBe(availabilityOf(included) | availabilityOf(including));
  });

  test.each(["netstandard1.3", "net10", "net11", "uap10.0", ""])(
    "%j relies on nothing, yet sees the core types",
    (target) => {
      const { availability } = type("System.DayOfWeek");
      expect([availability & availabilityOf(target), (availability & visibilityOf(target)) !== 0]).toEqual([0, true]);
    },
  );
});

sdkDescribe("a catalog built from an assembly", () => {
  const sample = useSample();

  test("has everything that the reader found", () => {
    const types = [...new Assembly(sample.file).allTypes()];
    const universe: Universe = new Map();
    for (const original of types) mergeType(universe, original, EVERYWHERE);
    const file = path.join(sample.folder, "sample.pack");
    const homes = { types: new HomeTable(), namespaces: new HomeTable() };
    for (const name of new Assembly(sample.file).namespaces()) homes.namespaces.add(name, "", EVERYWHERE);
    fs.writeFileSync(file, writePack(universe, homes));
    const pack = new Pack(file);

    expect(types).toHaveLength(16);
    for (const original of types) {
      const packed = pack.findType(original.fullName)!;
      const head = Object.entries(packed).filter(([, value]) => typeof value !== "function");
      expect(original).toMatchObject(Object.fromEntries(head));
      expect(allMembers(packed)).toEqual(allMembers(original));
    }
    expect(pack.extensionHolders("Acme.Shop", "Head").map(({ fullName }) => fullName)).toEqual([
      "Acme.Shop.Extensions",
    ]);
  });
});
