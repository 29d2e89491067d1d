import { partitionPoint } from "./span.js";

/** Both start at 1. */
export interface Position {
  line: number;
  column: number;
}

/** Turns offsets into lines and columns. */
export class LineMap {
  private readonly starts: number[] = [0];

  constructor(text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  positionOf(offset: number): Position {
    const line = partitionPoint(this.starts, (start) => start <= offset);
    return { line, column: offset - (this.starts[line - 1] ?? 0) + 1 };
  }

  /** Undefined on a last line that has no line end. */
  startOfLineAfter(offset: number): number | undefined {
    return this.starts[this.positionOf(offset).line];
  }
}
