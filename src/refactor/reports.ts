// A transform may give up where `#if` branches disagree. A refactor may not, so it acts on the most cautious report.
import { groupByRange } from "../analysis/branches.js";
import { flattenChange, type Change, type Edit, type Fix, type NewFile } from "../edits/edit.js";
import type { Report } from "../engine/transform.js";
import { isRazorFile } from "../paths.js";
import type { Span } from "../syntax/span.js";

/** A place that has to change, and how. */
export function certainChange(at: Span, message: string, edits: Change): Report {
  return { at, severity: "warning", message, fix: { safety: "safe", edits } };
}

/** A place that most likely has to change. It is an obstacle unless the run is unsafe. */
export function likelyChange(at: Span, message: string, edits: Change): Report {
  return { at, severity: "warning", message, fix: { safety: "unsafe", edits } };
}

/** A place that has to change, and that the refactor cannot change. */
export function manualChange(at: Span, message: string): Report {
  return { at, severity: "warning", message };
}

/** A place that may have to do with the refactor, for the user to look at. */
export function possibleChange(at: Span, message: string): Report {
  return { at, severity: "info", message };
}

export function fixOfReport({ fix }: Report): Required<Fix> | undefined {
  if (!fix) return undefined;
  const parts = flattenChange(fix.edits);
  const isEdit = (part: Edit | NewFile): part is Edit => "start" in part;
  return { safety: fix.safety, edits: parts.filter(isEdit), newFiles: parts.filter((part) => !isEdit(part)) };
}

function rankOf({ severity, fix }: Report): number {
  if (!fix) return severity === "info" ? 0 : 3;
  return fix.safety === "safe" ? 2 : 1;
}

function writtenLengthOf(report: Report): number {
  const edits = fixOfReport(report)?.edits ?? [];
  return edits.reduce((sum, { text }) => sum + text.length, 0);
}

/**
 * One report for each range, in the order of the text. A manual change wins over one with edits, and that over a
 * possible one. Among edits the longest wins: a name with a qualifier suits the branches that need none too.
 */
export function mostCautious(reports: readonly Report[]): Report[] {
  const placed = reports.map((report) => ({ start: report.at.start, end: report.at.end, report }));
  return groupByRange(placed).map((rivals) =>
    rivals
      .map(({ report }) => report)
      .reduce((best, rival) => {
        const lead = rankOf(rival) - rankOf(best) || writtenLengthOf(rival) - writtenLengthOf(best);
        return lead > 0 ? rival : best;
      }),
  );
}

/** For a place that means what is being changed in some readings of its file, and something else in others. */
export function conditionalChange(at: Span, what: string): Report {
  return manualChange(at, `This means ${what} only under some #if symbols or in some projects. Change it by hand.`);
}

/** For a word in code that no reading of its file could bind. */
export function unparsedChange(at: Span & { readonly path: string }, label: string): Report {
  if (!isRazorFile(at.path)) return manualChange(at, `This may be ${label}, in code that does not parse.`);
  const cause = "it does not parse, or a component or tag helper is unknown until its package is restored";
  return manualChange(at, `This may be ${label}, but the Razor around it cannot be read for certain: ${cause}.`);
}
