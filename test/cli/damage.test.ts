import { expect, test } from "vitest";
import { run } from "../../src/index.js";
import { randomNumbers } from "../workspace/support.js";
import { asSolution, FIXTURE_SOURCES } from "./corpus.js";
import { project } from "./support.js";

const CASES_PER_SEED = 100;
const STRAYS = [
  "\0",
  "\xff",
  "\xe9",
  "\xef\xbb\xbf",
  "\r",
  '"',
  '"""',
  '$"{',
  "'",
  "/*",
  "{",
  "}",
  "(",
  "<",
  ";",
  "\n#if X\n",
  "\n#endif\n",
  "\\",
  "@",
];

function damage(text: string, random: (limit: number) => number) {
  const at = random(text.length + 1);
  const [, donor] = FIXTURE_SOURCES[random(FIXTURE_SOURCES.length)];
  const from = random(donor.length);
  const [inserted, removed] = [
    ["", text.length],
    ["", 1 + random(12)],
    [donor.toString("latin1", from, from + random(60)), random(20)],
    [STRAYS[random(STRAYS.length)], 0],
    [String.fromCharCode(random(256)), 1],
  ][random(5)];
  return text.slice(0, at) + inserted + text.slice(at + removed);
}

/** A copy of a fixture in which one file is damaged. */
function damagedCase(folder: string, random: (limit: number) => number) {
  const [victim, bytes] = FIXTURE_SOURCES[random(FIXTURE_SOURCES.length)];
  const [home] = victim.split("/before/");
  let text = bytes.toString("latin1");
  for (let count = 1 + random(2); count > 0; count--) text = damage(text, random);
  const files = FIXTURE_SOURCES.filter(([name]) => name.startsWith(`${home}/`));
  return files.map(([name, whole]) => [
    name.replace(home, folder),
    name === victim ? Buffer.from(text, "latin1") : whole,
  ]);
}

/** Checks with no decoder: edits in ASCII change the length by just their own, and leave every other byte, valid or not. */
function expectOnlyEdited({ before, edits }, original: Buffer, written: Buffer) {
  const asciiOf = (text: string) => text.replace(/[^\t-~]/g, "");
  const highBytesOf = (bytes: Buffer) => bytes.filter((byte) => byte > 0x7f);
  const touched = edits.map(({ start, end, text }) => before.slice(start, end) + text).join("");
  if (asciiOf(touched) !== touched) return;
  expect(written.length - original.length).toBe(
    edits.reduce((sum, { start, end, text }) => sum + text.length - (end - start), 0),
  );
  expect(highBytesOf(written)).toEqual(highBytesOf(original));
}

test.each([1, 2, 3].map((seed) => seed + Number(process.env.DAMAGE_SEED ?? 0)))(
  "damaged fixtures cause no crash, hang or lost byte (seed %i)",
  async (seed) => {
    const random = randomNumbers(seed);
    const sources = Array.from({ length: CASES_PER_SEED }, (_, index) => damagedCase(`case${index}`, random)).flat();
    const folder = project(asSolution(sources));
    const plan = await run({ cwd: folder.root, all: true, unsafe: true });
    expect(plan.errors).toEqual([]);
    expect(Math.min(plan.changes.length, plan.skipped.length)).toBeGreaterThan(0);

    const { status, stderr } = folder.cli("--all", "--unsafe", "--write");
    expect(status, stderr).toBe(0);
    for (const [name, original] of sources) {
      const change = plan.changes.find(({ file }) => file === name);
      expect(folder.bytes(name).equals(change?.afterBytes ?? original), name).toBe(true);
      if (change) expectOnlyEdited(change, original, folder.bytes(name));
    }
  },
);
