import type { Edit, Fix, NewFile, Safety } from "../edits/edit.js";
import type { LineMap } from "../syntax/line-map.js";
import type { Span } from "../syntax/span.js";

export type Severity = "error" | "warning" | "info";

/** Lines and columns start at 1; columns count UTF-16 code units. The end is just past the last character. */
export interface Location {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

/** A diagnostic: what a transform's `Report` becomes. It is plain data, so it can cross to another thread. */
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
  /** The full names of the enums that it is about. Set only in a run with `enums` or `statistics`. */
  enums?: string[];
  /** The level of its fix, or null if it has none that can be applied. */
  fix: Safety | null;
  /** Why the fix that the transform offered cannot be applied. */
  withheld?: string;
  /** Set where the fix is withheld only because some packages cannot be seen. */
  needsRestore?: boolean;
  /** @internal For a place that a refactor found by its spelling alone: the higher, the less speaks for it. */
  rank?: number;
  /** Whether the run's changes deal with it. */
  isPlanned: boolean;
  /** What its fix does to the original texts. Empty where `fix` is null. */
  edits: readonly Edit[];
  newFiles: readonly NewFile[];
}

export function locate({ start, end }: Span, lines: LineMap): Span & Location {
  const first = lines.positionOf(start);
  const last = lines.positionOf(end);
  return { start, end, line: first.line, column: first.column, endLine: last.line, endColumn: last.column };
}

export function fixOf({ fix, edits, newFiles }: Finding): Fix | undefined {
  return fix === null ? undefined : { safety: fix, edits, newFiles };
}

/** The fields of a finding that describe its fix. */
export function fixFields(fix: Fix | undefined): Pick<Finding, "fix" | "isPlanned" | "edits" | "newFiles"> {
  return { fix: fix?.safety ?? null, isPlanned: false, edits: fix?.edits ?? [], newFiles: fix?.newFiles ?? [] };
}

/** Takes a finding's fix away, and records why. */
export function withhold(finding: Finding, reason: string): void {
  Object.assign(finding, fixFields(undefined), { withheld: reason });
}
