// Where a command's result goes: to stdout, or with `--output` to a file, whose bytes no shell can re-encode.
import fs from "node:fs";
import path from "node:path";
import { InvalidArgumentError, Option } from "commander";
import { causeOf } from "../errors.js";
import { UsageError } from "../index.js";
import { type Colors, colorsFor, NO_COLORS } from "../report/terminal.js";

export interface OutputFile {
  output?: string;
}

const STDOUT = "-";
const CODE_FILE = /\.(?:cs|razor|cshtml|xaml|csproj|props|targets|sln[xf]?|editorconfig|[cm]?[jt]s)$/i;

export function outputOption(): Option {
  const option = new Option("-o, --output <file>", "write the diff or the report to this file, and not to stdout");
  return option.argParser(parseOutputFile);
}

/** Finds the usual mistakes before any work is done, and before `--write` has changed a file. */
function parseOutputFile(name: string): string {
  if (name === STDOUT) return name;
  const file = path.resolve(name);
  const exists = fs.existsSync(file);
  if (exists && fs.statSync(file).isDirectory()) throw new InvalidArgumentError("It is a folder.");
  if (exists && CODE_FILE.test(file)) throw new InvalidArgumentError("It is a source file, and would be overwritten.");
  try {
    fs.accessSync(exists ? file : path.dirname(file) + path.sep, fs.constants.W_OK);
  } catch (error) {
    throw new InvalidArgumentError(`${exists ? "It" : "Its folder"} cannot be written: ${causeOf(error)}.`);
  }
  return name;
}

export function goesToFile({ output }: OutputFile): boolean {
  return output !== undefined && output !== STDOUT;
}

export function colorsOfOutput(flags: OutputFile): Colors {
  return goesToFile(flags) ? NO_COLORS : colorsFor(process.stdout);
}

export function writeOutput(content: string | Uint8Array, flags: OutputFile): void {
  if (!goesToFile(flags)) {
    process.stdout.write(content);
    return;
  }
  try {
    fs.writeFileSync(flags.output!, content);
  } catch (error) {
    throw new UsageError(`${flags.output} cannot be written: ${causeOf(error)}.`);
  }
}
