import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import type { RunOptions } from "../engine/options.js";
import { suggest } from "../suggestions.js";
import { UsageError } from "../errors.js";
import { assertSameFiles, differing, type Files, foldersIn, readFolder, replaceFolder } from "./folders.js";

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

const KEYS: readonly string[] = [
  "transforms",
  "options",
  "paths",
  "exclude",
  "encoding",
  "frameworks",
  "languageVersion",
  "defines",
  "compile",
] satisfies (keyof CaseSettings)[];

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
    const folders = foldersIn(root).flatMap(foldersIn);
    const cases = folders.filter((folder) => fs.existsSync(path.join(folder, "before")));
    if (cases.length === 0) {
      throw new UsageError(`${root} holds no fixture.`, "A fixture's input goes in <transform>/<case>/before/.");
    }
    return cases.map((folder) => new Fixture(folder));
  }

  get before(): Files {
    return readFolder(path.join(this.folder, "before"));
  }

  /** The earlier texts of the files that changed, for a transform that looks at history. Undefined without base/. */
  get base(): Record<string, string> | undefined {
    const files = [...readFolder(path.join(this.folder, "base"))];
    return files.length > 0 ? Object.fromEntries(files.map(([name, bytes]) => [name, bytes.toString()])) : undefined;
  }

  get settings(): CaseSettings {
    const settings = this.parseSettings();
    const unknown = Object.keys(settings).find((key) => !KEYS.includes(key));
    if (unknown !== undefined) {
      throw new UsageError(`${this.name}/case.json has the unknown key "${unknown}". ${suggest(unknown, KEYS)}`);
    }
    return settings;
  }

  /** A file that does not exist stands for `usual`. */
  expectText(name: string, actual: string, usual: string): void {
    if (!isUpdating()) {
      assert.equal(actual, this.textOf(name) ?? usual, this.mismatchIn(name));
      return;
    }
    const file = path.join(this.folder, name);
    if (actual === usual) fs.rmSync(file, { force: true });
    else fs.writeFileSync(file, actual);
  }

  /** The folder need hold only the files that differ from `base`. */
  expectFiles(name: string, actual: Files, base: Files): void {
    const folder = path.join(this.folder, name);
    if (isUpdating()) {
      replaceFolder(folder, differing(actual, base));
      return;
    }
    const expected = new Map([...base, ...readFolder(folder)]);
    assertSameFiles(actual, expected, (file) => this.mismatchIn(`${name}/${file}`));
  }

  private mismatchIn(name: string): string {
    return `${this.name}/${name} does not match. If the new result is right, run again with UPDATE_FIXTURES=1.`;
  }

  private parseSettings(): CaseSettings {
    try {
      return (JSON.parse(this.textOf("case.json") ?? "{}") as CaseSettings | null) ?? {};
    } catch (error) {
      throw new UsageError(`${this.name}/case.json is not JSON: ${(error as Error).message}`);
    }
  }

  private textOf(name: string): string | undefined {
    const file = path.join(this.folder, name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : undefined;
  }
}
