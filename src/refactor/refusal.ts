import { UsageError } from "../errors.js";
import type { RefactorResult } from "./types.js";

/** A place in the sources, and what is to be said of it. */
export interface Remark {
  /** Relative to the working folder, with `/`. */
  readonly file: string;
  /** Undefined where the remark is about a whole file or folder. */
  readonly line?: number;
  readonly column?: number;
  readonly message: string;
}

/** Something that would not compile after a refactor, would change its meaning, or cannot be checked. */
export interface Obstacle extends Remark {
  /** Other places that explain it, in the order in which to read them. */
  readonly related: readonly Remark[];
}

function lineOf({ file, line, message }: Remark): string {
  return line === undefined ? `${file}: ${message}` : `${file}:${line}: ${message}`;
}

/** A refactor that was well formed, and that the code does not allow. Its message has a line for each obstacle. */
export class RefusalError extends UsageError {
  /** @internal The lines of the message. A file's name may hold a line break of its own. */
  readonly lines: readonly string[];
  /** @internal The obstacles as the findings and errors of a result with no changes, for the output formats. */
  report?: RefactorResult;

  constructor(
    headline: string,
    /** What cannot be seen comes first, and then the places by file and line. */
    readonly obstacles: readonly Obstacle[],
    hint?: string,
  ) {
    const details = obstacles.flatMap((each) => [lineOf(each), ...each.related.map((note) => `  ${lineOf(note)}`)]);
    const lines = [headline, ...details];
    super(lines.join("\n"), hint);
    this.lines = lines;
  }
}
