import { createHash } from "node:crypto";
import path from "node:path";
import type { WriteResult } from "../engine/write.js";
import { failuresOf, type ReportedOutcome } from "./outcome.js";
import { joinLines, printable } from "./terminal.js";

const FAILURE_CODE = "ES0000";

/**
 * VS Code recognises only codes of letters and then digits. Made from the id, the code never changes, and a script
 * has one too.
 */
export function msbuildCodeOf(id: string): string {
  const hash = createHash("sha256").update(id).digest().readUInt32BE(0);
  return `ES${1000 + (hash % 9000)}`;
}

const oneLine = (text: string): string => printable(text.replace(/\s*[\r\n]\s*/g, " "));

/** MSBuild's canonical form of errors and warnings. Paths are absolute, as each tool has its own idea of the base. */
export function formatMsbuild(report: ReportedOutcome, writing?: WriteResult): string {
  const written = new Set(writing?.written);
  const standing = report.findings.filter(({ isPlanned, file }) => !(isPlanned && written.has(file)));
  const findings = standing.map(
    ({ path: file, line, column, severity, transform, message }) =>
      `${printable(file)}(${line},${column}): ${severity} ${msbuildCodeOf(transform)}: ${oneLine(message)} [${transform}]`,
  );
  const failures = failuresOf(report, writing).map(
    ({ file, reason }) => `${printable(path.resolve(report.cwd, file))} : error ${FAILURE_CODE}: ${oneLine(reason)}`,
  );
  return joinLines([...findings, ...failures]);
}
