import fs from "node:fs";
import { UsageError } from "../index.js";

/** Reads a file with `Enum.Member NewName` on each line. `#` starts a comment. */
export function readRenameMap(file: string): Record<string, string> {
  const renames = new Map<string, string>();
  for (const [index, line] of textOf(file).split(/\r\n?|\n/).entries()) {
    const content = line.replace(/#.*/, "").trim();
    if (content === "") continue;
    const [, member, newName] = /^([^\s=,]+?)(?:\s*(?:->|=|,)\s*|\s+)([^\s=,]+)$/.exec(content) ?? [];
    if (!member || !newName) throw new UsageError(`${file}:${index + 1}: this line is not of the form Enum.Member NewName.`);
    if (renames.has(member)) throw new UsageError(`${file}:${index + 1}: ${member} is renamed twice.`);
    renames.set(member, newName);
  }
  if (renames.size === 0) throw new UsageError(`${file} holds no rename.`);
  return Object.fromEntries(renames);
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
