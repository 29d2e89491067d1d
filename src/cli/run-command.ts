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
import { formatFinding } from "../report/findings.js";
import { formatSummary, remainingFindings } from "../report/summary.js";
import { counted, joinLines, printable } from "../report/terminal.js";
import { exitCodeOf, printProblems, printReport, writeUntilInterrupted } from "./deliver.js";
import { nextStep } from "./next-step.js";
import { errorColors, EXIT } from "./process.js";
import { ProgressLine } from "./progress.js";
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
      process.exitCode = await (flags.updateBaseline ? recordBaseline : runTransforms)(paths, flags);
    });
}

async function runAtTerminal(options: RunOptions, flags: RunFlags): Promise<RunResult> {
  const progress = new ProgressLine(!flags.quiet);
  const reviewer = flags.interactive ? new (await import("./reviewer.js")).Reviewer() : undefined;
  const review: RunOptions["review"] = (proposal) => {
    progress.clear();
    return reviewer!.review(proposal);
  };
  try {
    return await run({ ...options, review: reviewer && review, onProgress: (counts) => progress.update(counts) });
  } finally {
    progress.clear();
    reviewer?.close();
  }
}

async function runTransforms(paths: string[], flags: RunFlags): Promise<number> {
  const result = await runAtTerminal(runOptionsOf(paths, flags), flags);
  const writing = flags.write || flags.interactive ? await writeUntilInterrupted(result) : undefined;
  const notices = printReport(result, flags, writing);
  if (flags.format === "diff" && (flags.check || !flags.quiet)) {
    const shown = remainingFindings(result, writing).filter(({ isPlanned }) => !writing || !isPlanned);
    const excerpts = shown.map((finding) => formatFinding(finding, result.textOf(finding.path), errorColors));
    if (excerpts.length > 0) process.stderr.write(`${excerpts.join("")}\n`);
  }
  printProblems(result, flags, writing, notices);
  if (!flags.quiet) await printSummary(result, writing, paths, flags);
  return exitCodeOf(result, writing) || (flags.check && result.findings.length > 0 ? EXIT.found : EXIT.ran);
}

async function printSummary(
  result: RunResult,
  writing: WriteResult | undefined,
  paths: string[],
  flags: RunFlags,
): Promise<void> {
  const isDefaultRun = !flags.transform && !flags.all;
  const optIns = isDefaultRun
    ? (await listTransforms()).filter((transform) => transform.isOptIn && !result.transforms.includes(transform))
    : [];
  const next = nextStep(result, writing, { paths, flags, hasOptIns: optIns.length > 0 });
  const closing = [
    optIns.length > 0 && errorColors.dim(`Opt-in, and not run: ${optIns.map(({ id }) => id).join(", ")}.`),
    next && printable(next),
  ];
  process.stderr.write(
    formatSummary(result, writing, errorColors) + joinLines(closing.filter((line) => typeof line === "string")),
  );
}

async function recordBaseline(paths: string[], flags: RunFlags): Promise<number> {
  if (flags.baseline === undefined) throw new UsageError("--update-baseline needs --baseline <file>.");
  const result = await runAtTerminal({ ...runOptionsOf(paths, flags), baseline: undefined, check: true }, flags);
  const count = updateBaseline(flags.baseline, result);
  printProblems(result, flags, undefined);
  if (!flags.quiet) process.stderr.write(`${printable(flags.baseline)} now lists ${counted(count, "finding")}.\n`);
  return exitCodeOf(result, undefined);
}
