const isLineEnd = (char: string | undefined): boolean => char === "\n" || char === "\r";

export function startOfLine(text: string, offset: number): number {
  while (offset > 0 && !isLineEnd(text[offset - 1])) offset--;
  return offset;
}

/** Before its line end. */
export function endOfLine(text: string, offset: number): number {
  while (offset < text.length && !isLineEnd(text[offset])) offset++;
  return offset;
}

/** The line end in use around an offset, which in a file with mixed ends is the nearest. */
export function lineEndAt(text: string, offset: number): string {
  const end = endOfLine(text, offset);
  const start = startOfLine(text, offset);
  const at = end < text.length ? end : text.startsWith("\r\n", start - 2) ? start - 2 : start - 1;
  return at < 0 ? "\n" : text.startsWith("\r\n", at) ? "\r\n" : text.charAt(at);
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(startOfLine(text, offset), offset))?.[0] ?? "";
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(startOfLine(text, offset), offset).trim() === "";
}

/** One level of indentation, as the first indented line after a `{` has it. `masked` has no comments to mislead. */
export function indentUnitOf(masked: string): string {
  for (const [, outer = "", inner = ""] of masked.matchAll(/^([ \t]*)(?:\S.*)?\{[ \t]*[\r\n]\s*?^([ \t]*)[^\s}]/gm)) {
    if (inner.length > outer.length && inner.startsWith(outer)) return inner.slice(outer.length);
  }
  return "    ";
}

/** Lays lines out. Each tab at the start of a line stands for one level. */
export function layOut(lines: readonly string[], indent: string, unit: string): string[] {
  return lines.map((line) => (line === "" ? "" : indent + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length))));
}

/** The start of the line above any comments that stand directly over the line at `offset`. `comment` says which lines count. */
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
