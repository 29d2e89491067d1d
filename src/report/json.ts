import type { Finding } from "../engine/results.js";
import type { WriteResult } from "../engine/write.js";
import { failuresOf, type ReportedOutcome } from "./outcome.js";
import { unicodeEscape } from "./terminal.js";

/** `JSON.stringify` leaves these characters as they are, and a terminal would act on them. */
const UNESCAPED_CONTROL = /[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g;

export function toJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2).replace(UNESCAPED_CONTROL, unicodeEscape)}\n`;
}

export function formatJson(report: ReportedOutcome, writing?: WriteResult): string {
  return toJson({
    version: 1,
    findings: report.findings.map(publishedFieldsOf),
    skipped: [...report.skipped, ...failuresOf(report, writing)],
    summary: { ...report.summary, writtenFiles: writing?.written.length ?? 0 },
  });
}

function publishedFieldsOf(finding: Finding): Partial<Finding> {
  const { transform, file, line, column, endLine, endColumn, severity, message, fix } = finding;
  return { transform, file, line, column, endLine, endColumn, severity, message, fix };
}
