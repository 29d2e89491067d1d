import type { FileProblem, Finding, Outcome } from "../engine/results.js";
import type { WriteResult } from "../engine/write.js";

/** What the formats for programs show. */
export interface Report extends Outcome {
  findings: readonly Finding[];
  summary: object;
}

/** Every file that was not dealt with. */
export const problemsOf = ({ skipped, errors }: Outcome, writing?: WriteResult): FileProblem[] => [
  ...skipped,
  ...errors,
  ...(writing?.left ?? []),
];

/** JSON leaves these characters as they are, and a terminal would act on them. */
export function toJson(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\u007f-\u009f\u2028-\u202e\u2066-\u2069]/g, escape)}\n`;
}

export function formatJson(report: Report, writing?: WriteResult): string {
  return toJson({
    version: 1,
    findings: report.findings.map(({ transform, file, line, column, endLine, endColumn, severity, message, fix }) => ({
      transform,
      file,
      line,
      column,
      endLine,
      endColumn,
      severity,
      message,
      fix,
    })),
    skipped: problemsOf(report, writing),
    summary: { ...report.summary, writtenFiles: writing?.written.length ?? 0 },
  });
}
