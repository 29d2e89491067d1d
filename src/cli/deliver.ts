import { type Outcome, write, type WriteResult } from "../index.js";
import { formatPatch, paintDiff } from "../report/diff.js";
import { formatGithub } from "../report/github.js";
import { formatJson } from "../report/json.js";
import { formatMsbuild } from "../report/msbuild.js";
import { formatProblems } from "../report/problems.js";
import { formatSarif, sarifNotices, type SarifReport } from "../report/sarif.js";
import { type OutputFlags, verbosityOf } from "./flags.js";
import { goesToFile, writeOutput } from "./output.js";
import { errorColors, EXIT, outputColors, version } from "./process.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface Writing extends WriteResult {
  wasInterrupted: boolean;
}

/** Writes the changes. Ctrl-C, which at any other time ends the process at once, here stops it between two files. */
export async function writeUntilInterrupted(outcome: Outcome, { allOrNone = false } = {}): Promise<Writing> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  for (const signal of SIGNALS) process.on(signal, abort);
  try {
    const result = await write(outcome, { signal: controller.signal, allOrNone });
    return { ...result, wasInterrupted: controller.signal.aborted && result.left.length > 0 };
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}

/** Prints a patch into a pipe or file, and a readable diff on a terminal. Returns notices about it. */
function printDiff(outcome: Outcome, flags: OutputFlags): string[] {
  if (!goesToFile(flags) && (process.stdout.isTTY || outputColors.isColorSupported)) {
    process.stdout.write(outcome.changes.map(({ diff }) => paintDiff(diff, outputColors)).join(""));
    return [];
  }
  const { patch, notices } = formatPatch(outcome);
  writeOutput(patch, flags);
  return notices;
}

/** Prints what `--format` asks for. After a write, a diff goes only to an `--output` file. Returns notices about it. */
export function printReport(report: SarifReport, flags: OutputFlags, writing: WriteResult | undefined): string[] {
  const { format } = flags;
  if (format === "diff") return writing && !goesToFile(flags) ? [] : printDiff(report, flags);
  const formatters = {
    json: () => formatJson(report, writing),
    sarif: () => formatSarif(report, version, writing),
    github: () => formatGithub(report, writing),
    msbuild: () => formatMsbuild(report, writing),
  };
  writeOutput(formatters[format](), flags);
  return format === "sarif" ? sarifNotices(report) : [];
}

export function printProblems(
  outcome: Outcome,
  flags: Omit<OutputFlags, "format">,
  writing: WriteResult | undefined,
  diffNotices: readonly string[] = [],
): void {
  const notices = [...diffNotices, ...outcome.notices];
  process.stderr.write(formatProblems({ ...outcome, notices }, writing, verbosityOf(flags), errorColors));
}

export function exitCodeOf({ errors }: Outcome, writing: Writing | undefined): number {
  if (writing?.wasInterrupted) return EXIT.interrupted;
  const hasUnwrittenFiles = writing !== undefined && writing.left.length > 0;
  return errors.length > 0 || hasUnwrittenFiles ? EXIT.failed : EXIT.ran;
}
