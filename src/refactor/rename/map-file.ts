import fs from "node:fs";
import path from "node:path";
import { causeOf, UsageError } from "../../errors.js";
import type { SourceOptions } from "../../engine/options.js";
import { requireCodec } from "../../workspace/text/codecs.js";
import { decode } from "../../workspace/text/decode.js";
import { type MapRow, rowsOfTable } from "./map-table.js";

export interface RenameMap {
  readonly file: string;
  readonly renames: Readonly<Record<string, string>>;
  /** The line of each key. */
  readonly lines: ReadonlyMap<string, number>;
  /** The lines that could not be read as a rename. */
  readonly faults: readonly { readonly line: number; readonly message: string }[];
  readonly notices: readonly string[];
}

/** A key of a flat JSON object, and its value if that is a string. */
const JSON_PROPERTY = /(?<key>"(?:[^"\\]|\\.)*")\s*:\s*(?<value>"(?:[^"\\]|\\.)*")?/g;

function textOf(file: string, { cwd = ".", encoding }: SourceOptions): string {
  const stated = encoding === undefined ? undefined : requireCodec(encoding);
  try {
    return decode(fs.readFileSync(path.resolve(cwd, file)), stated).text.replace(/\r\n?/g, "\n");
  } catch (error) {
    throw new UsageError(`--map: ${file} cannot be read (${causeOf(error)}).`);
  }
}

/** The rows come from the text, as a parsed object has no lines and keeps only the last of two equal keys. */
function rowsOfJson(file: string, text: string): MapRow[] {
  try {
    JSON.parse(text);
  } catch (error) {
    throw new UsageError(`${file} is not valid JSON: ${(error as Error).message}.`);
  }
  return [...text.matchAll(JSON_PROPERTY)].map(({ index, groups = {} }) => {
    const line = text.slice(0, index).split("\n").length;
    const name = JSON.parse(groups.key!) as string;
    if (groups.value === undefined) return { line, fault: `the new name of ${name} is not a string.` };
    return { line, name, newName: JSON.parse(groups.value) as string };
  });
}

/** A new name may repeat the qualifier of the old one. */
function withoutQualifier(newName: string, name: string): string {
  const qualifier = name.slice(0, name.lastIndexOf(".") + 1);
  return newName.startsWith(qualifier) ? newName.slice(qualifier.length) : newName;
}

function isUnchanged(name: string, newName: string): boolean {
  return name.split(/\.|::/).at(-1)?.replace("@", "") === newName.replace("@", "");
}

/** Reads the file of `--map`: a table or a JSON object. Its bad lines are left for `rename` to name, with its own. */
export function readRenameMap(file: string, options: SourceOptions = {}): RenameMap {
  const text = textOf(file, options);
  const isJson = text.trimStart().startsWith("{");
  const { rows, notices } = isJson ? { rows: rowsOfJson(file, text), notices: [] } : rowsOfTable(file, text);

  const renames = new Map<string, string>();
  const lines = new Map<string, number>();
  const faults: RenameMap["faults"][number][] = [];
  for (const row of rows) {
    const { line } = row;
    if ("fault" in row) {
      faults.push({ line, message: row.fault });
    } else if (lines.has(row.name)) {
      faults.push({ line, message: `${row.name} is renamed twice: line ${lines.get(row.name)} has it too.` });
    } else {
      lines.set(row.name, line);
      const newName = withoutQualifier(row.newName, row.name);
      if (!isUnchanged(row.name, newName)) renames.set(row.name, newName);
    }
  }
  if (renames.size === 0 && faults.length === 0) throw new UsageError(`${file} holds no rename.`);
  return { file, renames: Object.fromEntries(renames), lines, faults, notices };
}
