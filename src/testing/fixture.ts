import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { RunOptions } from "../engine/options.js";
import { suggest } from "../suggestions.js";
import { UsageError } from "../errors.js";
import { differing, type Files, readFolder, replaceFolder } from "./folders.js";

/** What a case.json may hold. */
export interface CaseSettings extends Pick<
  RunOptions,
  "options" | "paths" | "exclude" | "encoding" | "frameworks" | "languageVersion"
> {
  /** Ids or families. The default is the name of the folder above the case. */
  transforms?: string[];
  /** Sets of `#if` symbols; the code is compiled and run under each. */
  defines?: string[][];
  /** False for code that is not meant to compile. */
  compile?: boolean;
}

const KEYS: (keyof CaseSettings)[] = [
  "transforms",
  "options",
  "paths",
  "exclude",
  "encoding",
  "frameworks",
  "languageVersion",
  "defines",
  "compile",
];
const UPDATE_HINT = "If the new result is right, run again with UPDATE_FIXTURES=1.";

const isUpdating = (): boolean => process.env.UPDATE_FIXTURES === "1";

/** One folder `<transform>/<case>`, and the expectations in it. */
export class Fixture {
  readonly name: string;
  readonly transform: string;

  constructor(private readonly folder: string) {
    this.transform = path.basename(path.dirname(folder));
    this.name = `${this.transform}/${path.basename(folder)}`;
  }

  static allIn(root: string): Fixture[] {
    const foldersIn = (folder: string): string[] =>
      fs
        .readdirSync(folder)
        .sort()
        .map((name) => path.join(folder, name))
        .filter((child) => fs.statSync(child).isDirectory());
    const cases = fs.existsSync(root)
      ? foldersIn(root)
          .flatMap(foldersIn)
          .filter((folder) => fs.existsSync(path.join(folder, "before")))
      : [];
    if (cases.length === 0)
      throw new UsageError(`${root} holds no fixture.`, "A fixture's input goes in <transform>/<case>/before/.");
    return cases.map((folder) => new Fixture(folder));
  }

  get before(): Files {
    return readFolder(path.join(this.folder, "before"));
  }

  get settings(): CaseSettings {
    let settings: CaseSettings;
    try {
      settings = { ...(JSON.parse(this.textOf("case.json") ?? "{}") as CaseSettings) };
    } catch (error) {
      throw new UsageError(`${this.name}/case.json is not JSON: ${(error as Error).message}`);
    }
    const unknown = Object.keys(settings).find((key) => !(KEYS as string[]).includes(key));
    if (unknown !== undefined)
      throw new UsageError(`${this.name}/case.json has the unknown key "${unknown}". ${suggest(unknown, KEYS)}`);
    return settings;
  }

  /** A file that does not exist stands for `usual`. */
  expectText(name: string, actual: string, usual: string): void {
    const file = path.join(this.folder, name);
    if (!isUpdating())
      assert.equal(actual, this.textOf(name) ?? usual, `${this.name}/${name} does not match. ${UPDATE_HINT}`);
    else if (actual === usual) fs.rmSync(file, { force: true });
    else fs.writeFileSync(file, actual);
  }

  /** The folder need hold only the files that differ from `base`. */
  expectFiles(name: string, actual: Files, base: Files): void {
    const folder = path.join(this.folder, name);
    if (isUpdating()) return replaceFolder(folder, differing(actual, base));
    const expected = new Map([...base, ...readFolder(folder)]);
    for (const file of [...differing(actual, expected).keys(), ...differing(expected, actual).keys()]) {
      const message = `${this.name}/${name}/${file} does not match. ${UPDATE_HINT}`;
      // Text first, for a readable diff.
      assert.equal(actual.get(file)?.toString(), expected.get(file)?.toString(), message);
      assert.deepEqual(actual.get(file), expected.get(file), message);
    }
  }

  private textOf(name: string): string | undefined {
    const file = path.join(this.folder, name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
  }
}
