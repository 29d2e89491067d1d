import type { Command } from "commander";
import {
  listTransforms,
  run,
  type RunOptions,
  type RunResult,
  updateBaseline,
  UsageError,
  type WriteResult,
} from "../index.js";
import { formatFinding, formatRankedFindings } from "../report/findings.js";
import { formatStatistics } from "../report/statistics.js";
import { formatSummary } from "../report/summary.js";
import { counted, joinLines, printable } from "../report/terminal.js";
import { exitCodeOf, printProblems, printReport, writeUntilInterrupted } from "./deliver.js";
import { nextStep } from "./next-step.js";
import { goesToFile } from "./output.js";
import { errorColors, EXIT, outputColors } from "./process.js";
import { ProgressLine } from "./progress.js";
import { Reviewer } from "./reviewer.js";
import { addRunFlags, type RunFlags, runOptionsOf } from "./run-flags.js";

const EXIT_CODES =
  "\nExit codes: 0 it ran; 1 --check found something; 2 wrong usage, no C# file, or a file that failed.";

export function addRunCommand(program: Command): void {
  addRunFlags(program)
    .description(
      "Finds fragile enum code in C#, and rewrites it. Without --write it prints a diff and changes nothing.",
    )
    .argument("[paths...]", "files, folders, globs, projects or solutions to edit (default: .)")
    .addHelpText("after", EXIT_CODES)
    .action(async (paths: string[], flags: RunFlags) => {
      process.exitCode = flags.updateBaseline ? await recordBaseline(paths, flags) : await runTransforms(paths, flags);
    });
}

/** Runs with a progress line and, under `--interactive`, a question about each fix. */
async function runAtTerminal(options: RunOptions, flags: RunFlags): Promise<RunResult> {
  const progress = new ProgressLine(!flags.quiet);
  const reviewer = flags.interactive ? new Reviewer() : undefined;
  let review: RunOptions["review"];
  if (reviewer) {
    review = (proposal) => {
      progress.clear();
      return reviewer.review(proposal);
    };
  }
  try {
    return await run({ ...options, review, onProgress: (counts) => progress.update(counts) });
  } finally {
    progress.clear();
    reviewer?.close();
  }
}

async function runTransforms(paths: string[], flags: RunFlags): Promise<number> {
  const result = await runAtTerminal(runOptionsOf(paths, flags), flags);
  const writing = flags.write || flags.interactive ? await writeUntilInterrupted(result) : undefined;
  const printsCountsOnly = flags.statistics && flags.format === "diff" && !goesToFile(flags);
  const notices = printsCountsOnly ? [] : printReport(result, flags, writing);
  if (flags.statistics) printStatistics(result, flags);
  else if (flags.format === "diff" && (flags.check || !flags.quiet)) printFindings(result, writing, flags);
  printProblems(result, flags, writing, notices);
  if (!flags.quiet) await printSummary(result, writing, paths, flags);

  const exitCode = exitCodeOf(result, writing);
  if (exitCode !== EXIT.ran) return exitCode;
  return flags.check && result.findings.length > 0 ? EXIT.found : EXIT.ran;
}

/** Prints every finding of a dry run. After writing, prints only those for which no fix was planned. */
function printFindings({ findings, textOf }: RunResult, writing: WriteResult | undefined, flags: RunFlags): void {
  const shown = writing ? findings.filter(({ isPlanned }) => !isPlanned) : findings;
  if (shown.length === 0) return;
  if (process.stderr.isTTY) {
    process.stderr.write(`${formatRankedFindings(shown, textOf, errorColors, { folds: !flags.verbose })}\n`);
    return;
  }
  // A script may be reading, so a pipe gets every finding, in the order of the files.
  const excerpts = shown.map((finding) => formatFinding(finding, textOf(finding.path), errorColors));
  process.stderr.write(`${excerpts.join("")}\n`);
}

/** The counts go to stdout, unless a format for programs is there. */
function printStatistics({ summary }: RunResult, flags: RunFlags): void {
  if (flags.format === "diff" || goesToFile(flags)) process.stdout.write(formatStatistics(summary, outputColors));
  else process.stderr.write(formatStatistics(summary, errorColors));
}

async function printSummary(
  result: RunResult,
  writing: WriteResult | undefined,
  paths: string[],
  flags: RunFlags,
): Promise<void> {
  const optIns = await unusedOptIns(result, flags);
  const next = nextStep(result, writing, { paths, flags, hasOptIns: optIns.length > 0 });
  const closing: string[] = [];
  if (optIns.length > 0) closing.push(errorColors.dim(`Opt-in, and not run: ${optIns.join(", ")}.`));
  if (next !== undefined) closing.push(printable(next));
  process.stderr.write(formatSummary(result, writing, errorColors) + joinLines(closing));
}

/** The ids of the opt-in transforms that did not run. None where the user chose the transforms. */
async function unusedOptIns(result: RunResult, flags: RunFlags): Promise<string[]> {
  if (flags.transform || flags.all) return [];
  const transforms = await listTransforms();
  const unused = transforms.filter((transform) => transform.isOptIn && !result.transforms.includes(transform));
  return unused.map(({ id }) => id);
}

async function recordBaseline(paths: string[], flags: RunFlags): Promise<number> {
  if (flags.baseline === undefined) throw new UsageError("--update-baseline needs --baseline <file>.");
  const result = await runAtTerminal({ ...runOptionsOf(paths, flags), baseline: undefined, check: true }, flags);
  const count = updateBaseline(flags.baseline, result);
  printProblems(result, flags, undefined);
  if (!flags.quiet) process.stderr.write(`${printable(flags.baseline)} now lists ${counted(count, "finding")}.\n`);
  return exitCodeOf(result, undefined);
}
