import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../src/errors.js";

export interface Contender {
  name: string;
  command: string[];
  cwd: string;
  /** The exit codes of a run that did its work; only 0 by default. */
  exitCodes?: number[];
}

export interface Measurement {
  name: string;
  seconds: number[];
  /** The peak resident memory of its largest process, over all runs. Undefined without GNU time. */
  megabytes: number | undefined;
}

const TIME = "/usr/bin/time";
const hasGnuTime = spawnSync(TIME, ["-f", "%M", "true"]).status === 0;

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Times one whole process. A run that fails would look fast, so it stops the benchmark. */
export function measureOnce({ name, command, cwd, exitCodes = [0] }: Contender, scratch: string): Measurement {
  const [memoryFile, logFile] = [path.join(scratch, "memory"), path.join(scratch, "log")];
  const [program, ...args] = hasGnuTime ? [TIME, "-f", "%M", "-o", memoryFile, ...command] : command;
  const log = fs.openSync(logFile, "w");
  const start = performance.now();
  const { status, signal, error } = spawnSync(program!, args, { cwd, stdio: ["ignore", "ignore", log] });
  const seconds = (performance.now() - start) / 1000;
  fs.closeSync(log);
  if (status === null || !exitCodes.includes(status)) {
    const cause = error?.message ?? signal ?? `exit code ${status}`;
    throw new UsageError(
      `${name} failed with ${cause}: ${command.join(" ")}`,
      fs.readFileSync(logFile, "utf8").slice(-2000),
    );
  }
  const megabytes = hasGnuTime
    ? Number(fs.readFileSync(memoryFile, "utf8").trim().split("\n").at(-1)) / 1024
    : undefined;
  return { name, seconds: [seconds], megabytes };
}

/**
 * Takes turns, so that a busy spell of the machine falls on all alike. A first round warms the file cache and is not
 * counted.
 */
export function measureInTurns(contenders: Contender[], runs: number, scratch: string): Measurement[] {
  const rounds = Array.from({ length: runs + 1 }, () =>
    contenders.map((contender) => measureOnce(contender, scratch)),
  ).slice(1);
  return contenders.map(({ name }, index) => {
    const own = rounds.map((round) => round[index]!);
    return {
      name,
      seconds: own.flatMap((run) => run.seconds),
      megabytes: hasGnuTime ? Math.max(...own.map((run) => run.megabytes!)) : undefined,
    };
  });
}

/** Columns by their titles. Each gives a row's median over that of the measurement which it picks for the row. */
export type Ratios = Record<string, (index: number) => Measurement | undefined>;

/** A Markdown table. */
export function formatTable(rows: Measurement[], ratios: Ratios): string {
  const header = ["Run", "Median", "Range", "Peak memory", ...Object.keys(ratios)];
  const body = rows.map(({ name, seconds, megabytes }, index) => [
    name,
    `${median(seconds).toFixed(2)} s`,
    seconds.length === 1 ? "one run" : `${Math.min(...seconds).toFixed(2)}–${Math.max(...seconds).toFixed(2)} s`,
    megabytes === undefined ? "unknown" : `${Math.round(megabytes)} MB`,
    ...Object.values(ratios).map((pick) => {
      const base = pick(index);
      return base ? `${(median(seconds) / median(base.seconds)).toFixed(2)}×` : "";
    }),
  ]);
  const widths = header.map((title, column) => Math.max(title.length, ...body.map((row) => row[column]!.length)));
  const lines = [header, widths.map((width) => "-".repeat(width)), ...body];
  return lines
    .map((cells) => `| ${cells.map((cell, column) => cell.padEnd(widths[column]!)).join(" | ")} |`)
    .join("\n");
}
