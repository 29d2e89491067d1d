import type { Finding } from "./findings.js";

const LINE_END = /[\r\n\u0085\u2028\u2029]/;

/** A finding's first line, split around the finding. */
export interface Excerpt {
  before: string;
  code: string;
  after: string;
  isCutBefore: boolean;
  isCutAfter: boolean;
}

/** Each of the three parts has at most `reach` characters. */
export function lineAround(text: string, finding: Finding, reach: number): Excerpt {
  const { start, end, column } = finding;
  const lengthBefore = Math.min(column - 1, reach);
  const [restOfLine = ""] = text.slice(start, start + 2 * reach + 1).split(LINE_END, 1);
  const codeLength = Math.min(end - start, restOfLine.length);
  // Nothing follows code that is itself cut.
  const shownLength = codeLength > reach ? reach : codeLength + reach;
  return {
    before: text.slice(start - lengthBefore, start),
    code: restOfLine.slice(0, Math.min(codeLength, reach)),
    after: restOfLine.slice(codeLength, shownLength),
    isCutBefore: lengthBefore < column - 1,
    isCutAfter: restOfLine.length > shownLength,
  };
}
