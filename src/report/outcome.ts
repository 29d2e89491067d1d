import type { FileProblem, Finding, Outcome } from "../engine/results.js";
import type { WriteResult } from "../engine/write.js";

/** The result of a run or of a refactor, as far as the formats for programs show it. */
export interface ReportedOutcome extends Outcome {
  findings: readonly Finding[];
  summary: object;
}

/** The files that could not be examined or written. */
export function failuresOf({ errors }: Outcome, writing: WriteResult | undefined): FileProblem[] {
  return [...errors, ...(writing?.left ?? [])];
}
