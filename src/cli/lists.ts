// The values of flags that take a list. PowerShell passes `a,b` to a script as "a b", so spaces separate items too.
import fs from "node:fs";

const SCRIPT_EXTENSION = /\.[cm]?[jt]s$/i;

/** Collects the values of a flag that is given several times. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Like `repeated`, for a flag whose value is a list of names. */
export function nameList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.trim().split(/\s*,\s*|\s+/)];
}

/** Like `nameList`, where an item may be the path of a script, with spaces in it. */
export function transformList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",").flatMap((item) => splitOutsidePaths(item.trim()))];
}

function splitOutsidePaths(text: string): string[] {
  const words = text.split(/\s/);
  const items: string[] = [];
  while (words.length > 0) items.push(words.splice(0, wordsInFirstItem(words)).join(" "));
  return items.length > 1 ? items.filter((item) => item !== "") : items;
}

function wordsInFirstItem(words: readonly string[]): number {
  const lastOfFile = words.findLastIndex((_, index) => isFile(words.slice(0, index + 1).join(" ")));
  if (lastOfFile >= 0) return lastOfFile + 1;
  // The path of a script that is missing stays whole, for the error to name.
  const startsPath = /[\\/]/.test(words[0]!);
  return startsPath ? Math.max(1, words.findIndex((word) => SCRIPT_EXTENSION.test(word)) + 1) : 1;
}

function isFile(name: string): boolean {
  return fs.existsSync(name) && fs.statSync(name).isFile();
}
