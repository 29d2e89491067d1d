import fs from "node:fs";
import { UsageError } from "../index.js";

/** A member and its new name, parted by white space, `->`, `=` or a comma. */
const RENAME_LINE = /^([^\s=,]+?)(?:\s*(?:->|=|,)\s*|\s+)([^\s=,]+)$/;

/** Reads a file with `Enum.Member NewName` on each line, where `#` starts a comment, or a JSON object of such pairs. */
export function readRenameMap(file: string): Record<string, string> {
  const text = textOf(file);
  const renames = text.trimStart().startsWith("{") ? renamesInJson(file, text) : renamesInLines(file, text);
  if (renames.size === 0) throw new UsageError(`${file} holds no rename.`);
  return Object.fromEntries(renames);
}

function renamesInJson(file: string, text: string): Map<string, string> {
  const renames = new Map<string, string>();
  for (const [member, newName] of Object.entries(parseJsonObject(file, text))) {
    if (typeof newName !== "string") throw new UsageError(`${file}: the new name of ${member} is not a string.`);
    renames.set(member, newName);
  }
  return renames;
}

function parseJsonObject(file: string, text: string): Record<string, unknown> {
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch (error) {
    throw new UsageError(`${file} is not valid JSON: ${(error as Error).message}.`);
  }
}

function renamesInLines(file: string, text: string): Map<string, string> {
  const renames = new Map<string, string>();
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const content = line.replace(/#.*/, "").trim();
    if (content === "") continue;
    const place = `${file}:${index + 1}`;
    const [, member, newName] = RENAME_LINE.exec(content) ?? [];
    if (!member || !newName) throw new UsageError(`${place}: this line is not of the form Enum.Member NewName.`);
    if (renames.has(member)) throw new UsageError(`${place}: ${member} is renamed twice.`);
    renames.set(member, newName);
  }
  return renames;
}

function textOf(file: string): string {
  try {
    const bytes = fs.readFileSync(file);
    // Windows PowerShell redirects into UTF-16.
    const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
    return new TextDecoder(isUtf16 ? "utf-16le" : "utf-8").decode(bytes);
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code ?? String(error);
    throw new UsageError(`--map: ${file} cannot be read (${cause}).`);
  }
}
