import type { Finding } from "../engine/results.js";
import type { WriteResult } from "../engine/write.js";
import { relativeName } from "../paths.js";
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
    renamedFiles: renamedFilesOf(report),
    skipped: [...report.skipped, ...failuresOf(report, writing)],
    summary: { ...report.summary, writtenFiles: writing?.written.length ?? 0 },
  });
}

/** Undefined, and so left out, where no file is renamed. */
function renamedFilesOf({ changes, cwd }: ReportedOutcome): { from: string; to: string }[] | undefined {
  const renamed = changes.flatMap(({ file, newPath }) =>
    newPath ? { from: file, to: relativeName(cwd, newPath) } : [],
  );
  return renamed.length > 0 ? renamed : undefined;
}

function publishedFieldsOf(finding: Finding): Partial<Finding> {
  const { transform, file, line, column, endLine, endColumn, severity, message, fix, enums } = finding;
  return { transform, file, line, column, endLine, endColumn, severity, message, fix, enums };
}
