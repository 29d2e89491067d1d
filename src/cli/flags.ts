import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { type Command, Option } from "commander";
import type { SourceOptions } from "../index.js";
import type { Verbosity } from "../report/problems.js";
import { nameList, repeated } from "./lists.js";
import { type OutputFile, outputOption } from "./output.js";

/** What `addSourceFlags` parses. */
export interface SourceFlags {
  exclude?: string[];
  changed?: string | true;
  encoding?: string;
  reference?: string[];
  framework?: string[];
  langVersion?: string;
}

/** What `addScopeFlags` parses. */
export interface ScopeFlags {
  staged?: boolean;
  enum?: string[];
}

/** What `addOutputFlags` parses. */
export interface OutputFlags extends OutputFile {
  format: "diff" | "json" | "sarif" | "github" | "msbuild";
  quiet?: boolean;
  verbose?: boolean;
}

/** The flags that say which C# to read, and how. */
export function addSourceFlags(command: Command): Command {
  return command
    .optionsGroup("Sources:")
    .option("--exclude <glob>", "do not edit these files; repeatable", repeated)
    .option("--changed [ref]", "only files that differ in git from the ref (default: HEAD)")
    .option("--encoding <name>", "the code page of files that are not Unicode, such as windows-1252")
    .option("--reference <path>", "an assembly, or a folder of them, to look types up in; repeatable", repeated)
    .option("--framework <list>", "the target frameworks of files with no project, such as net8.0", nameList)
    .option("--lang-version <version>", "the C# version of files with no project");
}

/** The flags that narrow a run or a listing, and that make no sense for a refactor. */
export function addScopeFlags(command: Command): Command {
  const staged = new Option("--staged", "only the files staged in git, as they will be committed");
  return command
    .optionsGroup("Sources:")
    .addOption(staged.conflicts(["changed", "interactive"]))
    .option("--enum <glob>", "only these enums, by short or full name; comma-separated, repeatable", nameList);
}

export function addOutputFlags(
  command: Command,
  formats: OutputFlags["format"][] = ["diff", "json", "sarif", "github", "msbuild"],
): Command {
  return command
    .optionsGroup("Output:")
    .addOption(new Option("--format <name>", "what to print on stdout").choices(formats).default("diff"))
    .addOption(outputOption())
    .option("-q, --quiet", "print no summary, notices or progress")
    .addOption(
      new Option("-v, --verbose", "list every finding, and every file that was skipped, left out or written").conflicts(
        "quiet",
      ),
    );
}

export function verbosityOf({ quiet, verbose }: Omit<OutputFlags, "format">): Verbosity {
  if (quiet) return "quiet";
  return verbose ? "verbose" : "normal";
}

function isGitRef(word: string): boolean {
  const { status } = spawnSync("git", ["rev-parse", "--verify", "--quiet", "--end-of-options", `${word}^{commit}`]);
  return status === 0;
}

/** In `--changed src`, the word after the flag is a path unless git knows it as a ref. */
function selectionOf(paths: string[], changed: SourceFlags["changed"]): Pick<SourceOptions, "paths" | "changed"> {
  const isPath = typeof changed === "string" && fs.existsSync(changed) && !isGitRef(changed);
  return isPath ? { paths: [changed, ...paths], changed: true } : { paths, changed };
}

export function sourceOptionsOf(paths: string[], flags: SourceFlags): SourceOptions {
  return {
    ...selectionOf(paths, flags.changed),
    exclude: flags.exclude,
    encoding: flags.encoding,
    references: flags.reference,
    frameworks: flags.framework,
    languageVersion: flags.langVersion,
  };
}
