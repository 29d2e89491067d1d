import { fileURLToPath } from "node:url";
import type { Transform } from "../engine/transform.js";
import { checkBehaviour } from "./behaviour-check.js";
import { Fixture } from "./fixture.js";
import { checkRewrites, type OwnTransforms, rewrite, type Rewrites } from "./rewrite-check.js";
import { findSdk } from "./sdk.js";

/** The `test` of vitest or of node:test. */
export type TestFunction = (
  name: string,
  body: (context: { skip(note?: string): unknown }) => Promise<void>,
) => unknown;

export interface FixtureOptions {
  /** Your own transforms, or the paths of their scripts. */
  transforms?: readonly (string | Transform)[];
}

/**
 * Registers two tests for each `<folder>/<transform>/<case>`. One compares the rewritten files, which must be the same
 * with the prefilter off. The other compiles and runs them, and fails on a warning that the input did not have.
 *
 *     before/             the input
 *     after/              the files that safe fixes change or add
 *     after-unsafe/       the files that are different again with unsafe fixes
 *     findings.txt        the findings
 *     output-unsafe.txt   what the program prints after unsafe fixes, if that is not what it printed before
 *     case.json           transforms, options, paths, exclude, encoding, frameworks, languageVersion, defines, compile
 *
 * Only before/ must exist. With UPDATE_FIXTURES=1 the expectations are written and not compared.
 */
export function testFixtures(test: TestFunction, folder: string | URL, { transforms = [] }: FixtureOptions = {}): void {
  const root = folder instanceof URL ? fileURLToPath(folder) : folder;
  for (const fixture of Fixture.allIn(root)) registerTests(test, fixture, transforms);
}

function registerTests(test: TestFunction, fixture: Fixture, transforms: OwnTransforms): void {
  // Either test may be run without the other, so the first to run does the rewriting.
  let rewrites: Promise<Rewrites> | undefined;
  function rewriteOnce(): Promise<Rewrites> {
    rewrites ??= rewrite(fixture, transforms);
    return rewrites;
  }

  test(`${fixture.name} is rewritten as expected`, async () => checkRewrites(fixture, await rewriteOnce()));
  test(`${fixture.name} compiles and runs`, async (context) => {
    const reason = reasonNotToCompile(fixture);
    if (reason === undefined) await checkBehaviour(fixture, await rewriteOnce());
    else context.skip(reason);
  });
}

function reasonNotToCompile(fixture: Fixture): string | undefined {
  if (fixture.settings.compile === false) return "case.json says not to compile it";
  if (findSdk()) return undefined;
  if (process.env.CI === "true") {
    throw new Error("No .NET SDK was found on PATH, and under CI=true fixtures must be compiled.");
  }
  return "no .NET SDK was found on PATH";
}
