import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { openAssemblies } from "../../src/metadata/assemblies.js";
import { Assembly } from "../../src/metadata/reader/assembly.js";
import { sdkDescribe } from "../support/dotnet.js";
import { useSample } from "./sample.js";
import { allMembers, spellMember } from "./spell.js";

sdkDescribe("a bad assembly", () => {
  const sample = useSample();

  function write(name: string, bytes: Buffer | string) {
    const file = path.join(sample.folder, name);
    fs.writeFileSync(file, bytes);
    return file;
  }

  function withoutCliHeader() {
    const bytes = fs.readFileSync(sample.file);
    const directory = bytes.readUInt32LE(60) + 24 + 96 + 14 * 8;
    return bytes.fill(0, directory, directory + 8);
  }

  test.each([
    ["it does not exist", () => path.join(sample.folder, "Missing.dll")],
    ["it is not a file", () => sample.folder],
    ["it is empty", () => write("Empty.dll", "")],
    ["it is not a .NET assembly", () => write("Pointer.dll", "version 1\noid sha256:00\n")],
    ["it is truncated", () => write("Short.dll", fs.readFileSync(sample.file).subarray(0, 2000))],
    ["it is a native library, not a .NET assembly", () => write("Native.dll", withoutCliHeader())],
  ])("gives one notice if %s, and spares the others", (cause, make) => {
    const file = make();
    const notices: string[] = [];
    const onNotice = (message: string) => notices.push(message);
    for (let project = 0; project < 2; project++) {
      expect(openAssemblies([file, sample.file], onNotice).findType("Acme.Shop.Color")?.kind).toBe("enum");
    }
    expect(notices).toEqual([`Cannot read the assembly ${file}: ${cause}. Its types are unknown.`]);
  });

  test("is not touched before a lookup", () => {
    const notices: string[] = [];
    const library = openAssemblies([path.join(sample.folder, "Later.dll")], (message) => notices.push(message));
    write("Later.dll", fs.readFileSync(sample.file));
    expect([library.findType("Acme.Shop.Color")?.kind, notices]).toEqual(["enum", []]);
  });

  test("has unknown members if it is rebuilt during a run", () => {
    const file = write("Rebuilt.dll", fs.readFileSync(sample.file));
    const notices: string[] = [];
    const library = openAssemblies([file], (message) => notices.push(message));
    const order = library.findType("Acme.Shop.Order")!;
    fs.utimesSync(file, 0, 0);
    expect(order.members("Color").map(({ type }) => type.kind)).toEqual(["unknown"]);
    expect(library.findType("Acme.Shop.Color")).toBeUndefined();
    expect(notices).toEqual([expect.stringContaining("it changed while in use")]);
  });

  test("never throws or hangs, whichever bytes are damaged", () => {
    let seed = 4;
    const random = (limit: number) => (seed = (seed * 48271) % 0x7fffffff) % limit;
    const original = fs.readFileSync(sample.file);
    const outcomes = { noticed: 0, unnoticed: 0 };
    for (let round = 0; round < 500; round++) {
      const bytes = Buffer.from(original);
      for (let left = 1 + random(12); left > 0; left--)
        bytes[random(bytes.length)] = [0, 0xff, random(256), random(32)][random(4)]!;
      const assembly = new Assembly(write("Damaged.dll", bytes));
      const notices: string[] = [];
      assembly.onProblem((message) => notices.push(message));
      for (const type of assembly.allTypes()) allMembers(type).forEach(spellMember);
      // Any other cause would be a fault of the reader, caught by luck.
      expect(notices.join("\n"), `round ${round}`).toMatch(
        /^$|^Cannot read the assembly .*: (it is|its metadata) .*unknown\.$/,
      );
      outcomes[notices.length > 0 ? "noticed" : "unnoticed"]++;
    }
    expect(Math.min(outcomes.noticed, outcomes.unnoticed)).toBeGreaterThan(50);
  });
});
