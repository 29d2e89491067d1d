#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { UsageError } from "../index.js";
import { printable } from "../report/terminal.js";
import { addTransformCommands } from "./transform-commands.js";
import { addEnumsCommand } from "./enums-command.js";
import { EXIT, errorColors, guardStreams, tuneV8, version } from "./process.js";
import { addRenameCommand } from "./rename-command.js";
import { addRunCommand } from "./run-command.js";

/** Each adds its commands to the program. An action sets `process.exitCode`, and throws `UsageError` for a user's mistake. */
const COMMANDS: ((program: Command) => void)[] = [
  addRunCommand,
  addRenameCommand,
  addEnumsCommand,
  addTransformCommands,
];

function exitCodeAfter(error: unknown): number {
  // Commander has printed its own message, or the help.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ran : EXIT.failed;
  const lines =
    error instanceof UsageError
      ? [error.message, error.hint ?? ""].map(printable)
      : ["enumshift failed, through a fault of its own.", (error as Error)?.stack ?? String(error)];
  process.stderr.write(`${errorColors.red("error:")} ${lines.filter(Boolean).join("\n")}\n`);
  return EXIT.failed;
}

guardStreams();
tuneV8();
const program = new Command("enumshift")
  .version(version, "-V, --version", "show the version")
  .helpOption("-h, --help", "show this help")
  .configureOutput({ outputError: (text, print) => print(text.split("\n").map(printable).join("\n")) })
  .showHelpAfterError("See enumshift --help.")
  .helpCommand("help [command]", "show a command's help")
  .enablePositionalOptions()
  .exitOverride();
for (const add of COMMANDS) add(program);

program.parseAsync().catch((error: unknown) => (process.exitCode = exitCodeAfter(error)));
