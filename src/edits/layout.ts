const DEFAULT_INDENT_UNIT = "    ";

/** A line that ends in `{` and the first line of the block that it opens. The groups are their indentations. */
const BLOCK_OPENING = /^([ \t]*)(?:\S.*)?\{[ \t]*[\r\n]\s*?^([ \t]*)[^\s}]/gm;

/** The search may read a whole file, and each of its fixes asks. */
let lastIndentUnit: { masked: string; unit: string } | undefined;

const isLineEnd = (char: string | undefined): boolean => char === "\n" || char === "\r";

export function startOfLine(text: string, offset: number): number {
  while (offset > 0 && !isLineEnd(text[offset - 1])) offset--;
  return offset;
}

/** The offset of the CR or LF that ends the line, or the end of the text. */
export function endOfLine(text: string, offset: number): number {
  while (offset < text.length && !isLineEnd(text[offset])) offset++;
  return offset;
}

/** The line end of the line at an offset, so that a file with mixed ends gets the nearest. LF if the text has none. */
export function lineEndAt(text: string, offset: number): string {
  const end = endOfLine(text, offset);
  if (end < text.length) return text.startsWith("\r\n", end) ? "\r\n" : text.charAt(end);
  const start = startOfLine(text, offset);
  return start === 0 ? "\n" : lineEndBefore(text, start);
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(startOfLine(text, offset), offset))?.[0] ?? "";
}

/** Whether only white space stands before an offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  return text.slice(startOfLine(text, offset), offset).trim() === "";
}

/** One level of indentation, as the first indented line after a `{` has it. `masked` has no comments to mislead. */
export function indentUnitOf(masked: string): string {
  if (lastIndentUnit?.masked !== masked) lastIndentUnit = { masked, unit: findIndentUnit(masked) };
  return lastIndentUnit.unit;
}

function findIndentUnit(masked: string): string {
  for (const [, outer = "", inner = ""] of masked.matchAll(BLOCK_OPENING)) {
    if (inner.length > outer.length && inner.startsWith(outer)) return inner.slice(outer.length);
  }
  return DEFAULT_INDENT_UNIT;
}

/** Indents lines. Each tab at the start of a line stands for one level, and empty lines stay empty. */
export function layOut(lines: readonly string[], indent: string, unit: string): string[] {
  return lines.map((line) => {
    if (line === "") return "";
    return indent + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length));
  });
}

/** Lines for `layOut`, one level deeper. */
export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `\t${line}`);
}

/** The start of the comment lines directly above the line at `offset`, or of that line. `comment` says which count. */
export function startAboveComments(text: string, offset: number, comment = /^\s*\/\//): number {
  let start = startOfLine(text, offset);
  while (start > 0) {
    const previous = startOfLine(text, start - lineEndBefore(text, start).length);
    if (!comment.test(text.slice(previous, start))) break;
    start = previous;
  }
  return start;
}

function lineEndBefore(text: string, lineStart: number): string {
  return text.startsWith("\r\n", lineStart - 2) ? "\r\n" : text.charAt(lineStart - 1);
}
