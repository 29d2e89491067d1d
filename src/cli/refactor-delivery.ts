// What the commands of all refactors share: their flags, and how a result or a refusal reaches the user.
import type { Command } from "commander";
import { type Finding, type RefactorOptions, type RefactorResult, RefusalError, type WriteResult } from "../index.js";
import { formatFinding } from "../report/findings.js";
import { counted, joinLines, printable } from "../report/terminal.js";
import { exitCodeOf, printProblems, printReport, writeUntilInterrupted } from "./deliver.js";
import { addOutputFlags, addSourceFlags, type OutputFlags, type SourceFlags, sourceOptionsOf } from "./flags.js";
import { errorColors } from "./process.js";

/** What `addRefactorFlags` parses. */
export interface RefactorFlags extends SourceFlags, OutputFlags {
  write?: boolean;
  unsafe?: boolean;
}

/** One run of a refactor. */
export interface RefactorRun<Result extends RefactorResult> {
  /** The refactor's name, which its findings carry, and what SARIF output says of them. */
  readonly rule: { readonly id: string; readonly summary: string };
  /** The paths that may be edited. */
  readonly paths: string[];
  /** Calls the library's function, with these options and its own. */
  plan(options: RefactorOptions): Promise<Result>;
  /** Lines to print between the diff and the places that are left. */
  describe?(result: Result): string[];
}

const MAX_POSSIBLE_MENTIONS = 20;

/** Adds `--write`, `--unsafe`, and the flags of sources and output. A command adds its own flags before these. */
export function addRefactorFlags(command: Command, unsafeDescription: string): Command {
  command
    .optionsGroup("What to do:")
    .option("-w, --write", "apply the changes in place")
    .option("--unsafe", unsafeDescription);
  return addOutputFlags(addSourceFlags(command));
}

/** Prints every warning, and the likeliest places that are merely spelled alike. A terminal gets the warnings first. */
function printLeftPlaces({ findings, textOf }: RefactorResult, { quiet, verbose }: RefactorFlags): void {
  const print = (finding: Finding): void => {
    process.stderr.write(formatFinding(finding, textOf(finding.path), errorColors));
  };
  const left = findings.filter(({ isPlanned }) => !isPlanned);
  left.sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
  const warnings = left.filter(({ severity }) => severity !== "info");
  const comesFirst = ({ rank }: Finding): boolean => process.stderr.isTTY || rank !== undefined;
  warnings.filter(comesFirst).forEach(print);
  if (!quiet) {
    const mentions = left.filter(({ severity }) => severity === "info");
    const shown = verbose ? mentions : mentions.slice(0, MAX_POSSIBLE_MENTIONS);
    shown.forEach(print);
    const hidden = mentions.length - shown.length;
    if (hidden > 0) process.stderr.write(`and ${hidden} more like these; --verbose lists them\n`);
  }
  warnings.filter((warning) => !comesFirst(warning)).forEach(print);
}

function summaryOf(name: string, { summary }: RefactorResult, writing: WriteResult | undefined): string {
  const files = counted(summary.changedFiles, "file");
  const places = `${counted(summary.changedPlaces, "place")} in ${files}`;
  const toCheck = summary.leftPlaces > 0 ? ` ${counted(summary.leftPlaces, "place")} left to check by hand.` : "";
  if (!writing) return `${places} would change; nothing was written. Add --write to apply.${toCheck}`;
  if (writing.left.length > 0) return `The ${name} is not done: ${writing.written.length} of ${files} written.`;
  return `Changed ${places}.${toCheck}`;
}

/** A refusal goes on to be printed as an error. The formats for programs list its obstacles on stdout too. */
async function planOrReportRefusal<Result extends RefactorResult>(
  { rule, paths, plan }: RefactorRun<Result>,
  flags: RefactorFlags,
): Promise<Result> {
  try {
    return await plan({ ...sourceOptionsOf(paths, flags), unsafe: flags.unsafe });
  } catch (error) {
    if (error instanceof RefusalError && error.report && flags.format !== "diff") {
      printReport({ ...error.report, transforms: [rule] }, flags, undefined);
    }
    throw error;
  }
}

/** Plans a refactor, prints or writes it as the flags say, and sets the exit code. */
export async function deliverRefactor<Result extends RefactorResult>(
  run: RefactorRun<Result>,
  flags: RefactorFlags,
): Promise<void> {
  const result = await planOrReportRefusal(run, flags);
  const writing = flags.write ? await writeUntilInterrupted(result, { allOrNone: true }) : undefined;
  const notices = printReport({ ...result, transforms: [run.rule] }, flags, writing);
  if (flags.format === "diff") {
    if (!flags.quiet) process.stderr.write(joinLines(run.describe?.(result).map(printable) ?? []));
    printLeftPlaces(result, flags);
  }
  printProblems(result, flags, writing, notices);
  if (!flags.quiet) process.stderr.write(`${errorColors.bold(summaryOf(run.rule.id, result, writing))}\n`);
  process.exitCode = exitCodeOf(result, writing);
}
