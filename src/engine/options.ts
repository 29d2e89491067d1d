import type { Severity } from "./findings.js";
import type { Finding } from "./results.js";
import type { Transform } from "./transform.js";

export type OptionValue = string | number | boolean;

/** Which C# to work on. */
export interface SourceOptions {
  /** The folder that relative paths start from. The default is the process's. */
  cwd?: string;
  /** Files, folders, globs, projects or solutions that may be edited. The default is `cwd`. */
  paths?: readonly string[];
  /** Texts by file name, to use in place of the disk. */
  sources?: Readonly<Record<string, string>>;
  /** Globs of files not to edit. */
  exclude?: readonly string[];
  /** Only files that differ in git from this ref; `true` means `HEAD`. */
  changed?: string | boolean;
  /** Reads git's index in place of the working tree, and takes only the files that the next commit adds or changes. */
  staged?: boolean;
  /** The code page of files that are not Unicode. */
  encoding?: string;
  /** Assemblies, or folders of them, to look types up in. */
  references?: readonly string[];
  frameworks?: readonly string[];
  languageVersion?: string | number;
}

export interface EnumOptions extends SourceOptions {
  /**
   * Only these enums: names, short or full, or globs of them. A result that is limited so is no input for a baseline.
   */
  enums?: readonly string[];
}

export interface RunOptions extends EnumOptions {
  /** Ids, families, paths of scripts, or transforms. The default, also called `default`, is all that are not opt-in. */
  transforms?: readonly (string | Transform)[];
  /** Ids or families to leave out. */
  skip?: readonly string[];
  /** Adds the opt-in transforms, all but `qualify-names` and `enum-candidate`. */
  all?: boolean;
  /** Loads the scripts that .editorconfig registers. They are code, and run with the rights of this process. */
  allowScripts?: boolean;
  /** Adds `enums` to each finding and to the summary. */
  statistics?: boolean;
  /** Option values by transform id and option name. They win over .editorconfig. */
  options?: Readonly<Record<string, Readonly<Record<string, OptionValue>>>>;
  /** The lowest severity to act on. The default is `info`. */
  severity?: Severity;
  /** Plans unsafe fixes too. */
  unsafe?: boolean;
  /** Only finds; plans no changes. */
  check?: boolean;
  /** The path of a baseline. Its findings are neither reported nor fixed. */
  baseline?: string;
  /**
   * A git ref. Each enum is compared with what it was where `HEAD` left that ref, by the family `history`. In place of a
   * ref it takes the earlier texts of the files that changed, by file name; that of a new file is empty.
   */
  against?: string | Readonly<Record<string, string>>;
  /**
   * How many threads to use. By default only long runs use more than one. Transforms given as objects keep a run on
   * one.
   */
  jobs?: number;
  /** False offers every node to every transform, as `ENUMSHIFT_FILTERS=off` does. @internal */
  prefilter?: boolean;
  /** Asked once about each fix before it is planned. `diff` shows that fix alone. */
  review?(proposal: { finding: Finding; readonly diff: string }): boolean | Promise<boolean>;
  onProgress?(progress: { done: number; total: number }): void;
}
