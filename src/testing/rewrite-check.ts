import assert from "node:assert/strict";
import type { RunOptions } from "../engine/options.js";
import type { Finding, RunResult } from "../engine/results.js";
import { run } from "../index.js";
import * as api from "../index.js";
import { Registry } from "../engine/registry/registry.js";
import { write } from "../engine/write.js";
import type { Fixture } from "./fixture.js";
import { type Files, readFolder, withCopy } from "./folders.js";

export type OwnTransforms = NonNullable<RunOptions["transforms"]>;

export interface Rewrite {
  findings: Finding[];
  files: Files;
}

export interface Rewrites {
  safe: Rewrite;
  unsafe: Rewrite;
}

async function optionsFor(fixture: Fixture, own: OwnTransforms): Promise<RunOptions> {
  const {
    transforms: names = [fixture.transform],
    options,
    paths,
    exclude,
    encoding,
    frameworks,
    languageVersion,
  } = fixture.settings;
  const registry = await Registry.load({ transforms: await api.listTransforms(), api }, own, process.cwd());
  const wanted = new Set(names.flatMap((name) => registry.require(name)).map(({ id }) => id));
  const transforms = [
    ...own.filter((transform) => typeof transform !== "string"),
    ...registry.scripts.values(),
    ...names,
  ];
  return {
    transforms,
    skip: [...registry.given].filter((id) => !wanted.has(id)),
    options,
    paths,
    exclude,
    encoding,
    frameworks,
    languageVersion,
  };
}

function problemsOf({ errors, skipped, notices }: RunResult): string[] {
  return [...[...errors, ...skipped].map(({ file, reason }) => `${file}: ${reason}`), ...notices];
}

/** Runs a case with and without unsafe fixes. Each run must go without a hitch, and leave nothing for a second one. */
export async function rewrite(fixture: Fixture, own: OwnTransforms): Promise<Rewrites> {
  const options = await optionsFor(fixture, own);
  const attempt = (unsafe: boolean): Promise<Rewrite> =>
    withCopy(fixture.before, async (cwd) => {
      const label = `${fixture.name}, with ${unsafe ? "unsafe" : "safe"} fixes`;
      const result = await run({ ...options, cwd, unsafe });
      // Code that is not meant to compile may well be skipped.
      const problems = problemsOf(
        fixture.settings.compile === false
          ? { ...result, skipped: [], notices: result.notices.filter((notice) => / fix(es)? of /.test(notice)) }
          : result,
      );
      assert.ok(problems.length === 0, `${label}:\n${problems.join("\n")}`);
      assert.deepEqual((await write(result)).left, []);
      const again = result.changes.length > 0 ? (await run({ ...options, cwd, unsafe })).changes : [];
      assert.ok(again.length === 0, `${label}: a second run changes more:\n${again.map(({ diff }) => diff).join("")}`);
      return { findings: result.findings, files: readFolder(cwd) };
    });
  return { safe: await attempt(false), unsafe: await attempt(true) };
}

export function checkRewrites(fixture: Fixture, { safe, unsafe }: Rewrites): void {
  const lines = unsafe.findings.map(({ file, line, column, severity, transform, fix, message, withheld }) => {
    return `${file}:${line}:${column} ${severity} ${transform} (${fix ?? (withheld ? `withheld: ${withheld}` : "no fix")}): ${message}\n`;
  });
  fixture.expectText("findings.txt", lines.join(""), "");
  fixture.expectFiles("after", safe.files, fixture.before);
  fixture.expectFiles("after-unsafe", unsafe.files, safe.files);
}
