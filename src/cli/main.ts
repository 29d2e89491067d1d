#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { UsageError } from "../index.js";
import { printable } from "../report/terminal.js";
import { addTransformCommands } from "./transform-commands.js";
import { addEnumsCommand } from "./enums-command.js";
import { EXIT, errorColors, guardStreams, tuneV8, version } from "./process.js";
import { addRenameCommand } from "./rename-command.js";
import { addRunCommand } from "./run-command.js";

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
  addEnumsCommand(program);
  addTransformCommands(program);
  return program;
}

function describeError(error: unknown): string {
  if (error instanceof UsageError) {
    const lines = [error.message, error.hint ?? ""].filter((line) => line !== "");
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
