import assert from "node:assert/strict";
import { Registry } from "../engine/registry/registry.js";
import * as api from "../index.js";
import type { Finding, RunOptions, RunResult } from "../index.js";
import type { Fixture } from "./fixture.js";
import { assertSameFiles, type Files, readFolder, withCopy } from "./folders.js";

export type OwnTransforms = NonNullable<RunOptions["transforms"]>;

export interface Rewrite {
  findings: Finding[];
  files: Files;
}

export interface Rewrites {
  safe: Rewrite;
  unsafe: Rewrite;
}

const NOTICE_ABOUT_FIX = / fix(es)? of /;

/** Runs a case with and without unsafe fixes. */
export async function rewrite(fixture: Fixture, own: OwnTransforms): Promise<Rewrites> {
  const options = await optionsFor(fixture, own);
  return {
    safe: await withCopy(fixture.before, (cwd) => rewriteIn(cwd, fixture, { ...options, unsafe: false })),
    unsafe: await withCopy(fixture.before, (cwd) => rewriteIn(cwd, fixture, { ...options, unsafe: true })),
  };
}

export function checkRewrites(fixture: Fixture, { safe, unsafe }: Rewrites): void {
  fixture.expectText("findings.txt", describeAll(unsafe.findings), "");
  fixture.expectFiles("after", safe.files, fixture.before);
  fixture.expectFiles("after-unsafe", unsafe.files, safe.files);
}

/** A case runs just the transforms that it names, though it may name any of the user's own. */
async function optionsFor(fixture: Fixture, own: OwnTransforms): Promise<RunOptions> {
  const { settings } = fixture;
  const names = settings.transforms ?? [fixture.transform];
  const registry = await Registry.load({ transforms: await api.listTransforms(), api }, own, process.cwd());
  const wantedIds = new Set(names.flatMap((name) => registry.require(name)).map(({ id }) => id));
  const ownObjects = own.filter((transform) => typeof transform !== "string");
  const { options, paths, exclude, encoding, frameworks, languageVersion } = settings;
  return {
    // The case runs in another folder, so scripts go by their absolute paths.
    transforms: [...ownObjects, ...registry.scripts.values(), ...names],
    skip: [...registry.given].filter((id) => !wantedIds.has(id)),
    options,
    paths,
    exclude,
    encoding,
    frameworks,
    languageVersion,
    against: fixture.base,
  };
}

/** The run must have no problem, give the same with the prefilter off, and leave nothing for a second run. */
async function rewriteIn(cwd: string, fixture: Fixture, options: RunOptions): Promise<Rewrite> {
  const label = `${fixture.name}, with ${options.unsafe ? "unsafe" : "safe"} fixes`;
  const result = await api.run({ ...options, cwd });
  assertNone(problemsOf(result, fixture), `${label}:`);

  const unfiltered = await api.run({ ...options, cwd, prefilter: false });
  assertSameUnfiltered(result, unfiltered, label);

  const { left } = await api.write(result);
  assertNone(left.map(describeProblem), `${label}: not all was written:`);
  if (result.changes.length > 0) {
    const second = await api.run({ ...options, cwd });
    const diffs = second.changes.map(({ diff }) => diff);
    assertNone(diffs, `${label}: a second run changes more:`);
  }
  return { findings: result.findings, files: readFolder(cwd) };
}

function problemsOf({ errors, skipped, notices }: RunResult, fixture: Fixture): string[] {
  // Code that is not meant to compile may well be skipped, or get a notice about its syntax.
  if (fixture.settings.compile === false) {
    return [...errors.map(describeProblem), ...notices.filter((notice) => NOTICE_ABOUT_FIX.test(notice))];
  }
  return [...errors.map(describeProblem), ...skipped.map(describeProblem), ...notices];
}

function assertSameUnfiltered(result: RunResult, unfiltered: RunResult, label: string): void {
  const differs = (what: string): string =>
    `${label}: with the prefilter off, ${what}. See whether the transform's needs or triggers hide code from it.`;
  assertNone(unfiltered.errors.map(describeProblem), differs("there are errors"));
  assert.equal(describeAll(result.findings), describeAll(unfiltered.findings), differs("the findings differ"));
  assertSameFiles(changedFilesOf(result), changedFilesOf(unfiltered), (file) => differs(`${file} differs`));
}

function assertNone(complaints: readonly string[], heading: string): void {
  assert.ok(complaints.length === 0, [heading, ...complaints].join("\n"));
}

function changedFilesOf({ changes }: RunResult): Files {
  return new Map(changes.map(({ file, afterBytes }) => [file, Buffer.from(afterBytes)]));
}

const describeProblem = ({ file, reason }: api.FileProblem): string => `${file}: ${reason}`;

const describeAll = (findings: readonly Finding[]): string => findings.map(describe).join("");

/** A line of findings.txt. */
function describe({ file, line, column, severity, transform, fix, message, withheld }: Finding): string {
  const whyNoFix = withheld ? `withheld: ${withheld}` : "no fix";
  return `${file}:${line}:${column} ${severity} ${transform} (${fix ?? whyNoFix}): ${message}\n`;
}
