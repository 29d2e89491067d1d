// A rename map as a table: typed by hand with a rename on each line, or saved by a spreadsheet.
import type * as CsvParse from "csv-parse/sync";
import { UsageError } from "../../errors.js";
import { lazyLibrary } from "../../workspace/support.js";

const csvParse = lazyLibrary<typeof CsvParse>("csv-parse/sync");

export type MapRow = { line: number; name: string; newName: string } | { line: number; fault: string };

interface Row {
  readonly line: number;
  readonly cells: readonly string[];
}

/** The indexes of the columns that matter. */
interface Columns {
  readonly name: number;
  readonly newName: number;
  /** Set where the enum has a column of its own. */
  readonly enumName?: number | undefined;
}

/** No name holds one of these, so all can be delimiters until a header shows which one is. */
const DELIMITERS = [",", ";", "\t", "|"];
/** Excel's way to state the delimiter. */
const SEPARATOR_LINE = /^\s*"?sep=(?<delimiter>.)"?[,;\t ]*$/im;
/** A name and its new name in one cell, parted by white space, `->` or `=`. */
const PAIR = /^([^\s=]+?)(?:\s*(?:->|=)\s*|\s+)([^\s=]+)$/;
const ARROW = /^(?:->|=)$/;
const QUALIFIED_NAME = /^[\p{L}_@][\p{L}\p{N}\p{M}_@]*(?:(?:\.|::)[\p{L}_@][\p{L}\p{N}\p{M}_@]*)+(?:$|\s*->|[\s=])/u;

const NEW_HEADING = /^(?:new|to\b|after|target|renamed?[ _]?to|replacement)/i;
const OLD_HEADING = /^(?:old|from\b|before|source|current|original|(?:enum\W?)?member|name$)/i;
const ENUM_HEADING = /^(?:enum|type)(?:[ _]?(?:name|type))?$/i;

const filled = ({ cells }: Row): string[] => cells.filter((cell) => cell !== "" && !ARROW.test(cell));

function parseRows(file: string, text: string, delimiters: readonly string[]): Row[] {
  const rows: Row[] = [];
  try {
    csvParse().parse(text, {
      delimiter: [...delimiters],
      record_delimiter: "\n",
      comment: "#",
      relax_column_count: true,
      relax_quotes: true,
      on_record(record: string[], { lines }) {
        // A quote counts only at the very start of a cell, and people type a space before it.
        const cells = record.map((cell) => cell.trim().replace(/^(["'])\s*(.*?)\s*\1$/, "$2"));
        rows.push({ line: lines - record.join("").split("\n").length + 1, cells });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof csvParse().CsvError)) throw error;
    throw new UsageError(`${file}:${(rows.at(-1)?.line ?? 0) + 1}: a quote that opens here or below is never closed.`);
  }
  return rows.filter((row) => filled(row).length > 0);
}

/** The columns that a header names. Undefined for any other row. */
function columnsNamedBy(row: Row): Columns | undefined {
  if (row.cells.some((cell) => QUALIFIED_NAME.test(cell) && !/^Enum\.Member$/i.test(cell))) return undefined;
  const indexOf = (heading: RegExp): number => row.cells.findIndex((cell) => heading.test(cell));
  const columns = { name: indexOf(OLD_HEADING), newName: indexOf(NEW_HEADING), enumName: indexOf(ENUM_HEADING) };
  if (columns.name < 0 || columns.newName < 0) return undefined;
  return columns.enumName < 0 ? { ...columns, enumName: undefined } : columns;
}

function renameIn(row: Row, columns: Columns | undefined): MapRow {
  const { line, cells } = row;
  const [first = "", ...others] = filled(row);
  let pair = others.length === 0 ? (PAIR.exec(first)?.slice(1) ?? []) : [first, ...others];
  if (columns && others.length > 0) {
    const enumName = columns.enumName === undefined ? "" : (cells[columns.enumName] ?? "");
    const member = cells[columns.name] ?? "";
    const needsEnum = enumName !== "" && member !== "" && !member.includes(".");
    pair = [needsEnum ? `${enumName}.${member}` : member, cells[columns.newName] ?? ""];
  }
  const [name, newName] = pair;
  const isRename = name && newName && pair.length === 2 && QUALIFIED_NAME.test(name);
  return isRename ? { line, name, newName } : { line, fault: "this line is not of the form Enum.Member NewName." };
}

/** The delimiter that the header uses, if there is one. A column of notes may hold the others. */
function delimitersOf(file: string, text: string): readonly string[] {
  const hasHeaderWith = (delimiter: string): boolean => parseRows(file, text, [delimiter]).some(columnsNamedBy);
  const delimiter = DELIMITERS.find(hasHeaderWith);
  return delimiter === undefined ? DELIMITERS : [delimiter];
}

/** The renames of a table and its bad lines. A header, and any title above that, is left out. */
export function rowsOfTable(file: string, text: string): { rows: MapRow[]; notices: string[] } {
  const stated = SEPARATOR_LINE.exec(text)?.groups?.delimiter;
  const table = text.replace(SEPARATOR_LINE, (line) => line.replace(/[^\n]/g, ""));
  const rows = parseRows(file, table, stated === undefined ? delimitersOf(file, table) : [stated]);

  const firstRename = rows.findIndex((row) => filled(row).some((cell) => QUALIFIED_NAME.test(cell)));
  const top = rows.slice(0, firstRename < 0 ? rows.length : firstRename + 1);
  const header = top.find(columnsNamedBy);
  if (header) {
    const body = rows.filter(({ line, cells }) => line > header.line && cells.join() !== header.cells.join());
    return { rows: body.map((row) => renameIn(row, columnsNamedBy(header))), notices: [] };
  }

  // A header in other words cannot be told from a rename that lacks its enum, so the user is told.
  const above = rows.slice(0, Math.max(firstRename, 0));
  const headings = above.filter((row) => filled(row).length > 1);
  const unknownHeader = headings.length === 1 ? headings[0] : undefined;
  const body = rows.filter(({ line }) => line > (unknownHeader?.line ?? 0));
  const notices = unknownHeader
    ? [`${file}:${unknownHeader.line} names no Enum.Member, and is taken for a header.`]
    : [];
  return { rows: body.map((row) => renameIn(row, undefined)), notices };
}
