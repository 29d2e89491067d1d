import { fileURLToPath } from "node:url";
import type { Transform } from "../engine/transform.js";
import { checkBehaviour } from "./behaviour-check.js";
import { Fixture } from "./fixture.js";
import { checkRewrites, rewrite, type Rewrites } from "./rewrite-check.js";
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
 * Registers two tests for each `<folder>/<transform>/<case>`: one compares the rewritten files, and one compiles and runs them.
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
  for (const fixture of Fixture.allIn(folder instanceof URL ? fileURLToPath(folder) : folder)) {
    let rewrites: Promise<Rewrites> | undefined;
    const rewritten = (): Promise<Rewrites> => (rewrites ??= rewrite(fixture, transforms));
    test(`${fixture.name} is rewritten as expected`, async () => checkRewrites(fixture, await rewritten()));
    test(`${fixture.name} compiles and runs`, async (context) => {
      if (fixture.settings.compile === false) context.skip("case.json says not to compile it");
      else if (findSdk()) await checkBehaviour(fixture, await rewritten());
      else if (process.env.CI === "true")
        throw new Error("No .NET SDK was found on PATH, and under CI=true fixtures must be compiled.");
      else context.skip("no .NET SDK was found on PATH");
    });
  }
}
