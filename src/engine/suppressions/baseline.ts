import fs from "node:fs";
import path from "node:path";
import { groupBy } from "../../collections.js";
import { UsageError } from "../../errors.js";
import { lineAround } from "../excerpts.js";
import { compareText } from "../../collections.js";
import { relativeName } from "../../paths.js";
import type { Finding, RunResult } from "../results.js";

const VERSION = 1;
const REACH = 80;
const RECREATE = "Create it with --update-baseline.";

/** Has no position, so that it survives moved lines. */
interface Entry {
  /** Relative to the baseline's folder. */
  file: string;
  transform: string;
  /** The flagged code and the line that it starts on, with white space evened out. */
  code: string;
  line: string;
  count: number;
}

const codeKey = (entry: Entry): string => [entry.file, entry.transform, entry.code].join("\0");
const lineKey = (entry: Entry): string => `${codeKey(entry)}\0${entry.line}`;

function entryFor(finding: Finding, text: string, folder: string): Entry {
  const even = (part: string): string => part.replace(/\s+/g, " ").trim();
  const { before, code, after } = lineAround(text, finding, REACH);
  return {
    file: relativeName(folder, finding.path),
    transform: finding.transform,
    code: even(code),
    line: even(before + code + after),
    count: 1,
  };
}

function isEntry(value: unknown): value is Entry {
  const { file, transform, code, line, count } = (value ?? {}) as Partial<Entry>;
  return (
    [file, transform, code, line].every((field) => typeof field === "string") && Number.isInteger(count) && count! > 0
  );
}

function readEntries(file: string, name: string): Entry[] {
  const damaged = (cause: string): UsageError =>
    new UsageError(
      `The baseline ${name} is damaged: ${cause}.`,
      `Restore it, or delete it and run again with --update-baseline.`,
    );
  let content: { version?: unknown; findings?: unknown } | null;
  try {
    content = JSON.parse(fs.readFileSync(file, "utf8").replace(/^\uFEFF/, "")) as typeof content;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") throw new UsageError(`The baseline ${name} does not exist.`, RECREATE);
    throw code
      ? new UsageError(`The baseline ${name} cannot be read: ${message}.`)
      : damaged(`it is not JSON (${message})`);
  }
  if (typeof content?.version !== "number" || !Array.isArray(content.findings))
    throw damaged("it lacks `version` or `findings`");
  if (content.version !== VERSION)
    throw new UsageError(
      `The baseline ${name} has version ${content.version}, and this enumshift reads version ${VERSION}.`,
      "Upgrade enumshift.",
    );
  const bad = content.findings.findIndex((entry) => !isEntry(entry));
  if (bad >= 0) throw damaged(`entry ${bad + 1} lacks a field`);
  return content.findings as Entry[];
}

/** The findings that a team has agreed to live with. */
export class Baseline {
  private readonly folder: string;
  private readonly entries: Entry[];

  constructor(name: string, cwd: string) {
    const file = path.resolve(cwd, name);
    this.folder = path.dirname(file);
    this.entries = readEntries(file, name);
  }

  /** Each entry covers as many findings as its count: first those on an unchanged line, then any with the same code. */
  covered(findings: readonly Finding[], textOf: (path: string) => string): Set<Finding> {
    const covered = new Set<Finding>();
    const wanted = findings.map((finding) => ({
      finding,
      entry: entryFor(finding, textOf(finding.path), this.folder),
    }));
    const spare = this.entries.map((entry) => ({ ...entry }));
    for (const keyOf of [lineKey, codeKey]) {
      const available = groupBy(
        spare.filter(({ count }) => count > 0),
        keyOf,
      );
      for (const { finding, entry } of wanted) {
        const matches = available.get(keyOf(entry));
        if (!matches?.length || covered.has(finding)) continue;
        covered.add(finding);
        if (--matches.at(-1)!.count === 0) matches.pop();
      }
    }
    return covered;
  }
}

/**
 * Records the findings of a run that had no `baseline`, and returns how many the baseline now holds.
 * Entries for files and transforms that the run did not cover are kept.
 */
export function updateBaseline(name: string, result: RunResult): number {
  const file = path.resolve(result.cwd, name);
  const folder = path.dirname(file);
  const [examined, ran] = [new Set(result.examined), new Set(result.transforms.map(({ id }) => id))];
  const kept = (fs.existsSync(file) && fs.statSync(file).size > 0 ? readEntries(file, name) : []).filter((entry) => {
    const source = path.resolve(folder, entry.file);
    return examined.has(source) ? !ran.has(entry.transform) : fs.existsSync(source);
  });
  const found = result.findings.map((finding) => entryFor(finding, result.textOf(finding.path), folder));
  const total = (entries: Entry[]): number => entries.reduce((sum, { count }) => sum + count, 0);
  const entries = [...groupBy([...kept, ...found], lineKey)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, same]) => ({ ...same[0]!, count: total(same) }));

  // One entry a line keeps merges easy.
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`);
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(temporary, `{\n  "version": ${VERSION},\n  "findings": [${lines.join(",")}\n  ]\n}\n`);
    fs.renameSync(temporary, file);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new UsageError(`The baseline ${name} cannot be written: ${(error as Error).message}.`);
  }
  return total(entries);
}
