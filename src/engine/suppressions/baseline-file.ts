import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../errors.js";
import { renameWhenFree } from "../../workspace/replace.js";
import { decode } from "../../workspace/text/decode.js";

const VERSION = 1;

/** Has no position, so that it survives moved lines. */
export interface Entry {
  /** Relative to the baseline's folder. */
  file: string;
  transform: string;
  /** The flagged code and the line that it starts on, with white space evened out. */
  code: string;
  line: string;
  count: number;
}

/** `name` is the file as the user typed it. */
export function readEntries(file: string, name: string): Entry[] {
  const content = readJson(file, name) as { version?: unknown; findings?: unknown } | null;
  if (typeof content?.version !== "number" || !Array.isArray(content.findings)) {
    throw damaged(name, "it lacks `version` or `findings`");
  }
  if (content.version !== VERSION) {
    const message = `The baseline ${name} has version ${content.version}, and this enumshift reads version ${VERSION}.`;
    throw new UsageError(message, "Upgrade enumshift.");
  }
  const badIndex = content.findings.findIndex((entry) => !isEntry(entry));
  if (badIndex >= 0) throw damaged(name, `entry ${badIndex + 1} lacks a field`);
  return content.findings as Entry[];
}

export function writeEntries(file: string, name: string, entries: readonly Entry[]): void {
  // One entry a line keeps merges easy.
  const lines = entries.map((entry) => `\n    ${JSON.stringify(entry)}`);
  const temporary = `${file}.${process.pid}.tmp`;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(temporary, `{\n  "version": ${VERSION},\n  "findings": [${lines.join(",")}\n  ]\n}\n`);
    renameWhenFree(temporary, file);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new UsageError(`The baseline ${name} cannot be written: ${(error as Error).message}.`);
  }
}

function readJson(file: string, name: string): unknown {
  try {
    return JSON.parse(decode(fs.readFileSync(file)).text);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === "ENOENT") {
      throw new UsageError(`The baseline ${name} does not exist.`, "Create it with --update-baseline.");
    }
    if (code) throw new UsageError(`The baseline ${name} cannot be read: ${message}.`);
    throw damaged(name, `it is not JSON (${message})`);
  }
}

function isEntry(value: unknown): value is Entry {
  const { file, transform, code, line, count = 0 } = (value ?? {}) as Partial<Entry>;
  const hasTexts = [file, transform, code, line].every((field) => typeof field === "string");
  return hasTexts && Number.isInteger(count) && count > 0;
}

function damaged(name: string, cause: string): UsageError {
  const hint = "Restore it, or delete it and run again with --update-baseline.";
  return new UsageError(`The baseline ${name} is damaged: ${cause}.`, hint);
}
