import { expect } from "vitest";
import { run, type RunOptions, write } from "../../src/index.js";
import { readFolder } from "../../src/testing/folders.js";
import { newWarnings } from "../../src/testing/warnings.js";
import { compileAndRun, type ProgramOptions } from "../support/dotnet.js";
import { folderWith } from "../workspace/support.js";

export type Sources = Record<string, string>;

/** More programs: PROPERTY_SEEDS=1-100 npx vitest run test/properties. One program: PROPERTY_SEEDS=17. */
export function seeds(usual: string) {
  const [first, last = first] = (process.env.PROPERTY_SEEDS ?? usual).split("-").map(Number);
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

const commentsIn = (files: Sources) =>
  Object.values(files)
    .join()
    .match(/\/\* kept \*\/|\/\/ note/g)?.length;

/** Rewrites a copy on disk, and checks that it loses no comment and leaves nothing for a second run. */
export async function rewrite(files: Sources, options: RunOptions) {
  const { root: cwd } = folderWith(files);
  const result = await run({ ...options, cwd });
  expect([...result.errors, ...result.skipped, ...result.notices, ...(await write(result)).left]).toEqual([]);
  const second = await run({ ...options, cwd });
  const diffs = second.changes.map(({ diff }) => diff);
  expect.soft(diffs, "a second run").toEqual([]);
  const rewritten = Object.fromEntries([...readFolder(cwd)].map(([name, bytes]) => [name, bytes.toString()]));
  expect.soft(commentsIn(rewritten), "comments").toBe(commentsIn(files));
  return { findings: result.findings, files: rewritten };
}

/** A diagnostic, with the line of code that it is about. */
const withLine = (diagnostic: string, files: Sources) =>
  diagnostic.replace(/^(.*?)\((\d+),.*/, (all, file, line) => `${all}\n${files[file].split("\n")[line - 1]}`);

async function compile(files: Sources, stage: string, options: ProgramOptions) {
  const sources = Object.fromEntries(Object.entries(files).filter(([name]) => name.endsWith(".cs")));
  const { errors, warnings, output = "" } = await compileAndRun(sources, { timeoutMs: 60_000, ...options });
  const explained = errors.map((error) => withLine(error, files));
  expect(explained, `compiler errors ${stage}`).toEqual([]);
  return { warnings, printed: output.trimEnd().split(/\r?\n/) };
}

/** The line that declares the method which printed this line. */
const sourceOf = (printed: string, files: Sources) =>
  Object.values(files)
    .join("\n")
    .split("\n")
    .find((line) => line.includes(`void ${printed.split(" ")[0]}(`));

/** Runs a program in which each use prints one line, and gives the checks that hold rewritten copies to it. */
export async function baselineOf(original: Sources, target: ProgramOptions) {
  const before = await compile(original, "before any fix", target);

  async function expectCleanBuild(files: Sources, stage: string, { run = false } = {}) {
    const { warnings, printed } = await compile(files, stage, { ...target, run });
    const added = newWarnings(before.warnings, warnings).map((warning) => withLine(warning, files));
    expect.soft(added, `new warnings ${stage}`).toEqual([]);
    return printed;
  }

  async function expectSameOutput(files: Sources, stage: string) {
    const actual = await expectCleanBuild(files, stage, { run: true });
    const changed = before.printed.flatMap((line, index) =>
      line === actual[index] ? [] : [[sourceOf(line, original), sourceOf(line, files), line, actual[index]].join("\n")],
    );
    expect.soft(changed, `uses that print something else ${stage}`).toEqual([]);
    expect(actual).toHaveLength(before.printed.length);
  }

  return { printed: before.printed, expectCleanBuild, expectSameOutput };
}
