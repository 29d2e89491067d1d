import type { Edit, NewFile, Safety } from "../edits/edit.js";
import type { Severity } from "./findings.js";
import type { TextEdit } from "../edits/text-edits.js";
import type { Transform } from "./transform.js";

/** Lines and columns start at 1; columns count UTF-16 code units. The end is just past the last character. */
export interface Location {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Finding extends Location {
  transform: string;
  /** Relative to the working folder, with `/`. */
  file: string;
  /** Absolute. */
  path: string;
  start: number;
  end: number;
  severity: Severity;
  message: string;
  /** The level of its fix, or null if it has none that can be applied. */
  fix: Safety | null;
  /** Why the fix that the transform offered cannot be applied. */
  withheld?: string;
  /** Whether the run's changes deal with it. */
  isPlanned: boolean;
  /** What its fix does to the original texts. Empty where `fix` is null. */
  edits: readonly Edit[];
  newFiles: readonly NewFile[];
}

/** What is to become of one file. */
export interface FileChange {
  readonly file: string;
  readonly path: string;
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
  /** Only transforms with findings, by id. */
  transforms: Record<string, Tally>;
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
