import fs from "node:fs";
import path from "node:path";
import { compareText, groupBy } from "../../collections.js";
import { relativeName } from "../../paths.js";
import { lineAround } from "../excerpts.js";
import type { Finding } from "../findings.js";
import type { RunResult } from "../results.js";
import { type Entry, readEntries, writeEntries } from "./baseline-file.js";

/** How many characters an entry keeps of the code, and of the line on either side of it. */
const REACH = 80;

const keyByCode = (entry: Entry): string => [entry.file, entry.transform, entry.code].join("\0");
const keyByLine = (entry: Entry): string => `${keyByCode(entry)}\0${entry.line}`;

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
    const wanted = new Map(findings.map((finding) => [finding, entryFor(finding, textOf(finding.path), this.folder)]));
    const remaining = this.entries.map((entry) => ({ ...entry }));
    for (const keyOf of [keyByLine, keyByCode]) {
      const available = groupBy(
        remaining.filter(({ count }) => count > 0),
        keyOf,
      );
      for (const [finding, entry] of wanted) {
        const matches = available.get(keyOf(entry)) ?? [];
        const match = matches.at(-1);
        if (!match || covered.has(finding)) continue;
        covered.add(finding);
        match.count--;
        if (match.count === 0) matches.pop();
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
  const examinedPaths = new Set(result.examined);
  const idsThatRan = new Set(result.transforms.map(({ id }) => id));

  const hasContent = fs.existsSync(file) && fs.statSync(file).size > 0;
  const kept = (hasContent ? readEntries(file, name) : []).filter((entry) => {
    const source = path.resolve(folder, entry.file);
    return examinedPaths.has(source) ? !idsThatRan.has(entry.transform) : fs.existsSync(source);
  });
  const found = result.findings.map((finding) => entryFor(finding, result.textOf(finding.path), folder));

  const groups = [...groupBy([...kept, ...found], keyByLine)].sort(([a], [b]) => compareText(a, b));
  const entries = groups.map(([, same]) => ({ ...same[0]!, count: totalOf(same) }));
  writeEntries(file, name, entries);
  return totalOf(entries);
}

function entryFor(finding: Finding, text: string, folder: string): Entry {
  const { before, code, after } = lineAround(text, finding, REACH);
  return {
    file: relativeName(folder, finding.path),
    transform: finding.transform,
    code: evenOutSpace(code),
    line: evenOutSpace(before + code + after),
    count: 1,
  };
}

function evenOutSpace(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

function totalOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, { count }) => sum + count, 0);
}
