import fs from "node:fs";
import { Command, CommanderError } from "commander";
import { addRunFlags } from "./run-flags.js";

/** No name of an enum or a member has one of these. */
const GLOB_CHARACTER = /[*?[{(]/;

/**
 * The paths of a command line that is read as a run of the transforms. Undefined if it has a flag that a run has not.
 */
function pathsOfRun(words: readonly string[]): string[] | undefined {
  const parser = addRunFlags(new Command())
    .exitOverride()
    .configureOutput({ outputError: () => {} });
  try {
    const { operands, unknown } = parser.parseOptions([...words]);
    return unknown.length === 0 ? operands : undefined;
  } catch (error) {
    if (error instanceof CommanderError) return undefined;
    throw error;
  }
}

/** Whether the name of a command stands for a file or folder: the command line is a valid run, and starts with it. */
export function namesPath(name: string, words: readonly string[]): boolean {
  if (!words.includes(name) || !fs.existsSync(name)) return false;
  const paths = pathsOfRun(words);
  return paths?.[0] === name && paths.every((path) => fs.existsSync(path) || GLOB_CHARACTER.test(path));
}
