import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { expectUsageError, linuxTest, project } from "../cli/support.js";

/** Loaded into the CLI, it makes that process kill itself at one of its renames of a file. */
const KILLER = `import fs from "node:fs";
const rename = fs.renameSync;
let count = 0;
fs.renameSync = (from, to) => {
  if (count++ === Number(process.env.KILL_AT)) process.kill(process.pid, "SIGKILL");
  rename(from, to);
};`;

const SOURCES = ["A.cs", "B.cs", "Color.cs"];
const SWAP = ["rename", "--map", "swap.txt", "--write"];
const swapped = (text: string) => text.replace(/Red|Green/g, (name) => (name === "Red" ? "Green" : "Red"));

function killedAt(step: number, command: string[]) {
  const folder = project({
    "A.cs": "class A { Color a = Color.Red; }\n",
    "B.cs": "class B { Color b = Color.Green; }\n",
    "swap.txt": "Color.Red Green\nColor.Green Red\n",
    "killer.mjs": KILLER,
  });
  const names = () => fs.readdirSync(folder.root).sort();
  const texts = () => SOURCES.map(folder.read).join("");
  const before = { names: names(), texts: texts() };
  const env = { KILL_AT: String(step), NODE_OPTIONS: `--import ${pathToFileURL(folder.at("killer.mjs"))}` };
  expect(folder.cliWith({ env }, ...command).status).toBeNull();
  expect(names()).not.toEqual(before.names);
  return { ...folder, names, texts, before };
}

linuxTest.each([0, 2])("a swap that is killed at step %i and repeated is made once", (step) => {
  const { cli, names, texts, before } = killedAt(step, SWAP);
  expect(cli(...SWAP)).toMatchObject({ status: 0, stderr: expect.stringContaining("An earlier run was killed") });
  expect({ names: names(), texts: texts() }).toEqual({ names: before.names, texts: swapped(before.texts) });
});

linuxTest("any command undoes the renaming of a type", () => {
  const { cli, names, texts, before } = killedAt(3, ["rename", "Color", "Hue", "--write"]);
  expect(cli("enums").stdout).toContain("Color : int");
  expect({ names: names(), texts: texts() }).toEqual(before);
});

linuxTest("a write is finished where a file that it replaced has been edited since, and is not repeated", () => {
  const { cli, names, texts, before, read, write } = killedAt(1, SWAP);
  const replaced = SOURCES.find((name) => !before.texts.includes(read(name)))!;
  write(replaced, `${read(replaced)}// mine\n`);
  expectUsageError(cli(...SWAP), "its change is now finished");
  expect([names(), texts().replace("// mine\n", "")]).toEqual([before.names, swapped(before.texts)]);
  expect(read(replaced)).toContain("// mine");
});

linuxTest("nothing is touched where files on both sides have been edited", () => {
  const { cli, texts, read, write } = killedAt(1, SWAP);
  for (const name of SOURCES) write(name, `${read(name)}// mine\n`);
  const edited = texts();
  expectUsageError(cli("."), "neither undone nor finished");
  expect(texts()).toBe(edited);
});

test("a journal that reaches out of its folder is not followed", () => {
  const entry = { file: "../Color.cs", temporary: ".enumshift-a.tmp", before: "", afterHash: "" };
  const journal = JSON.stringify({ version: 1, host: "", allOrNone: true, groups: [[entry]] });
  const folder = project({ "App/.enumshift-1-00.journal": journal });
  expectUsageError(folder.cli("enums"), "../Color.cs, which is no source file");
});
