import fs from "node:fs";
import path from "node:path";
import { InvalidArgumentError, type Command } from "commander";
import { UsageError } from "../src/errors.js";

/** Runs a script's command. Wrong usage exits 2, which leaves 1 for a check that failed. */
export async function runCommand(command: Command): Promise<void> {
  // npm starts scripts in the package's folder, but the paths given are meant from where the user stands.
  process.chdir(process.env.INIT_CWD ?? ".");
  try {
    await command.exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2)).parseAsync();
  } catch (error) {
    console.error(error instanceof UsageError ? [error.message, error.hint].filter(Boolean).join("\n") : error);
    process.exitCode = 2;
  }
}

export function parseFolder(text: string): string {
  if (!fs.statSync(text, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError("There is no such folder.");
  return fs.realpathSync(path.resolve(text));
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}
