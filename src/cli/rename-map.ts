import fs from "node:fs";
import { UsageError } from "../index.js";

/** Reads a file with `Enum.Member NewName` on each line, where `#` starts a comment, or a JSON object of the same pairs. */
export function readRenameMap(file: string): Record<string, string> {
  const text = textOf(file);
  const renames = text.trimStart().startsWith("{") ? renamesInJson(file, text) : renamesInLines(file, text);
  if (renames.size === 0) throw new UsageError(`${file} holds no rename.`);
  return Object.fromEntries(renames);
}

function renamesInJson(file: string, text: string): Map<string, string> {
  let pairs: [string, unknown][];
  try {
    pairs = Object.entries(JSON.parse(text) as object);
  } catch (error) {
    throw new UsageError(`${file} is not valid JSON: ${(error as Error).message}.`);
  }
  return new Map(
    pairs.map(([member, newName]) => {
      if (typeof newName !== "string") throw new UsageError(`${file}: the new name of ${member} is not a string.`);
      return [member, newName];
    }),
  );
}

function renamesInLines(file: string, text: string): Map<string, string> {
  const renames = new Map<string, string>();
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const content = line.replace(/#.*/, "").trim();
    if (content === "") continue;
    const [, member, newName] = /^([^\s=,]+?)(?:\s*(?:->|=|,)\s*|\s+)([^\s=,]+)$/.exec(content) ?? [];
    if (!member || !newName)
      throw new UsageError(`${file}:${index + 1}: this line is not of the form Enum.Member NewName.`);
    if (renames.has(member)) throw new UsageError(`${file}:${index + 1}: ${member} is renamed twice.`);
    renames.set(member, newName);
  }
  return renames;
}

function textOf(file: string): string {
  try {
    const bytes = fs.readFileSync(file);
    // Windows PowerShell redirects into UTF-16.
    return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  } catch (error) {
    throw new UsageError(`--map: ${file} cannot be read (${(error as NodeJS.ErrnoException).code ?? String(error)}).`);
  }
}
