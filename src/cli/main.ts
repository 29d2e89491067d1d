#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { RefusalError, UsageError } from "../index.js";
import { printable } from "../report/terminal.js";
import { addTransformCommands } from "./transform-commands.js";
import { addConvertCommand } from "./convert-command.js";
import { addEnumsCommand } from "./enums-command.js";
import { addMergeCommand } from "./merge-command.js";
import { namesPath } from "./path-or-command.js";
import { EXIT, errorColors, guardStreams, tuneV8, version } from "./process.js";
import { addRenameCommand } from "./rename-command.js";
import { addRunCommand } from "./run-command.js";
import { addUsesCommand } from "./uses-command.js";

/** The commands whose names were paths in earlier versions, and still are where such a file or folder exists. */
const LATER_COMMANDS: Record<string, (program: Command) => void> = {
  merge: addMergeCommand,
  convert: addConvertCommand,
  uses: addUsesCommand,
};

/** Each command's action sets `process.exitCode`, and throws `UsageError` for a user's mistake. */
function createProgram(): Command {
  const program = new Command("enumshift")
    .version(version, "-V, --version", "show the version")
    .helpOption("-h, --help", "show this help")
    .configureOutput({ outputError: (text, print) => print(text.split("\n").map(printable).join("\n")) })
    .showHelpAfterError("See enumshift --help.")
    .helpCommand("help [command]", "show a command's help")
    .enablePositionalOptions()
    .exitOverride();
  addRunCommand(program);
  addRenameCommand(program);
  for (const [name, addCommand] of Object.entries(LATER_COMMANDS)) {
    if (!namesPath(name, process.argv.slice(2))) addCommand(program);
  }
  addEnumsCommand(program);
  addTransformCommands(program);
  return program;
}

function describeError(error: unknown): string {
  if (error instanceof UsageError) {
    const message = error instanceof RefusalError ? error.lines : [error.message];
    const lines = [...message, error.hint ?? ""].filter((line) => line !== "");
    return lines.map(printable).join("\n");
  }
  const details = (error as Error | undefined)?.stack ?? String(error);
  return `enumshift failed, through a fault of its own.\n${details}`;
}

function handleError(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed its own message, or the help.
    process.exitCode = error.exitCode === 0 ? EXIT.ran : EXIT.failed;
    return;
  }
  process.stderr.write(`${errorColors.red("error:")} ${describeError(error)}\n`);
  process.exitCode = EXIT.failed;
}

guardStreams();
tuneV8();
createProgram().parseAsync().catch(handleError);
