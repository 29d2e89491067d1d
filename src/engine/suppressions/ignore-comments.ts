import { addTo } from "../../collections.js";
import { startsLine } from "../../edits/layout.js";
import type { SourceFile } from "../../syntax/source-file.js";
import { type Span, spanAt } from "../../syntax/span.js";
import type { Transform } from "../transform.js";

export const IGNORE_MARK = "enumshift-ignore";
/** Captures `-file`, and what follows the mark. */
const COMMENT = /^[/@][/*]+\s*enumshift-ignore(-file)?(?![\w-]):?([^]*?)(?:\*[/@])?$/;
/** What follows one of these is the author's reason. */
const START_OF_REASON = /(?:^|\s)-+(?:\s|$)|[:(—–]|\/\//;
const LINE_OF_ATTRIBUTES = /^\[.*\]\s*$/;

export interface IgnoreComment {
  line: number;
  /** Ids and families. None means every transform. */
  names: string[];
}

/** A file's ignore comments. One beside code covers its line. One on a line of its own covers the next line of code. */
export class IgnoreComments {
  private readonly forFile: IgnoreComment[] = [];
  private readonly byLine = new Map<number, IgnoreComment[]>();

  constructor(private readonly file: SourceFile) {
    const comments = file.comments();
    for (const span of comments) {
      const [, fileSuffix, rest] = COMMENT.exec(file.text.slice(span.start, span.end)) ?? [];
      if (rest === undefined) continue;
      const [list = ""] = rest.split(START_OF_REASON);
      const comment = { line: this.lineOf(span.start), names: list.match(/[^\s,[\]]+/g) ?? [] };
      if (fileSuffix) {
        this.forFile.push(comment);
        continue;
      }
      for (const line of this.linesCoveredBy(span, comments)) addTo(this.byLine, line, comment);
    }
  }

  /** The comments that cover the first or the last line of a range, whichever transforms they name. */
  over({ start, end }: Span): IgnoreComment[] {
    const onFirstLine = this.byLine.get(this.lineOf(start)) ?? [];
    const onLastLine = this.byLine.get(this.lineOf(Math.max(start, end - 1))) ?? [];
    return [...this.forFile, ...onFirstLine, ...onLastLine];
  }

  ignores(range: Span, { id, family = id }: Transform): boolean {
    return this.over(range).some(({ names }) => names.length === 0 || names.includes(id) || names.includes(family));
  }

  private lineOf(offset: number): number {
    return this.file.lineMap.positionOf(offset).line;
  }

  private linesCoveredBy(comment: Span, comments: readonly Span[]): number[] {
    const { text, lineMap, directives } = this.file;
    if (!startsLine(text, comment.start)) return [this.lineOf(comment.start)];
    const lines: number[] = [];
    const visible = /\S/g;
    visible.lastIndex = comment.end;
    for (let match = visible.exec(text); match; match = visible.exec(text)) {
      const trivia = spanAt(comments, match.index) ?? spanAt(directives, match.index);
      visible.lastIndex = trivia?.end ?? lineMap.startOfLineAfter(match.index) ?? text.length;
      if (trivia) continue;
      lines.push(this.lineOf(match.index));
      // Attributes on lines of their own belong to the declaration below them.
      if (!LINE_OF_ATTRIBUTES.test(text.slice(match.index, visible.lastIndex))) break;
    }
    return lines;
  }
}
