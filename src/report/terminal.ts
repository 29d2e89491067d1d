import picocolors from "picocolors";

export type Colors = ReturnType<typeof picocolors.createColors>;

/** The characters by which a text could move the cursor, start a line or reverse what is shown. A tab is harmless. */
const CONTROL_CHARACTER = /(?!\t)[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

export const NO_COLORS = picocolors.createColors(false);

export function colorsFor(stream: { isTTY?: boolean }): Colors {
  return picocolors.createColors(wantsColor(stream));
}

function wantsColor(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false";
  return stream.isTTY === true && TERM !== "dumb";
}

export function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Makes a user's text safe to print, by spelling out its control characters. */
export function printable(text: string): string {
  return text.replace(CONTROL_CHARACTER, unicodeEscape);
}

export const counted = (count: number, noun: string, plural = `${noun}s`): string =>
  `${count} ${count === 1 ? noun : plural}`;

/** Lines of cells, padded so that the columns align. */
export function table(rows: readonly (readonly string[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    for (const [column, cell] of row.entries()) widths[column] = Math.max(widths[column] ?? 0, cell.length);
  }
  return rows.map((row) => {
    const cells = row.map((cell, column) => cell.padEnd(widths[column] ?? 0));
    return cells.join("  ").trimEnd();
  });
}

export const joinLines = (lines: readonly string[]): string => lines.map((line) => `${line}\n`).join("");
