import type { TextEdit } from "../edits/text-edits.js";
import type { Finding } from "./findings.js";
import type { Transform } from "./transform.js";

export type { Finding, Location } from "./findings.js";

/** What is to become of one file. */
export interface FileChange {
  readonly file: string;
  readonly path: string;
  /** The absolute path that the file is renamed to, as when its type is. */
  readonly newPath?: string;
  /** The text without its byte-order mark; undefined for a new file. */
  readonly before: string | undefined;
  readonly after: string;
  /** Against `before`, in order. */
  readonly edits: readonly TextEdit[];
  readonly beforeBytes: Uint8Array | undefined;
  readonly afterBytes: Uint8Array;
  /** The files that must be written for this one to compile. */
  readonly dependsOn: readonly string[];
  /** A unified diff of the decoded text. */
  readonly diff: string;
}

/** A file that was left alone, and why. */
export interface FileProblem {
  file: string;
  reason: string;
}

/** What every command that rewrites code gives; `write` takes it. */
export interface Outcome {
  cwd: string;
  /** The enclosing repository or solution folder. */
  root: string;
  isInMemory: boolean;
  /** In a run on git's index, the code that is different on disk. @internal */
  unstaged?: string[];
  changes: FileChange[];
  /** Files that are not C# that can be worked on: binary, unparsable, in the middle of a merge. */
  skipped: FileProblem[];
  /** Files that could not be read, or on which a transform threw. */
  errors: FileProblem[];
  /** Files that are not to be edited, such as generated ones. */
  leftOut: FileProblem[];
  notices: string[];
}

export interface Tally {
  findings: number;
  /** How many of the findings have a fix of each level. */
  safe: number;
  unsafe: number;
}

export interface Summary extends Tally {
  /** How many files were examined. */
  files: number;
  changedFiles: number;
  /** Findings that the baseline lists; they are in no other count. */
  baselined: number;
  /** How many fixes are withheld only because packages are not restored. Absent where there are none. */
  needsRestore?: number;
  /** What the transforms have to say of the run as a whole. Absent where there is nothing. */
  notes?: string[];
  /** Only transforms with findings, by id. */
  transforms: Record<string, Tally>;
  /**
   * By full name, in a run with `statistics`. A finding about two enums counts for both; `(none)` has those about none.
   */
  enums?: Record<string, Tally>;
}

export interface RunResult extends Outcome {
  /** Ordered by file and position, as in the original texts. */
  findings: Finding[];
  summary: Summary;
  /** The paths of the files that were examined. */
  examined: string[];
  /** The transforms that were on for at least one file. */
  transforms: Transform[];
  /** The original text of a file that a finding or its fix names. */
  textOf(path: string): string;
}
