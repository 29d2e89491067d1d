import type { Finding, RunResult, Tally } from "../engine/results.js";
import type { WriteResult } from "../engine/write.js";
import { type Colors, counted, joinLines, table } from "./terminal.js";

/** The findings that are still in the code after a run. */
export function remainingFindings({ findings }: RunResult, writing: WriteResult | undefined): Finding[] {
  const left = new Set(writing?.left.map(({ file }) => file));
  return writing ? findings.filter(({ isPlanned, file }) => !isPlanned || left.has(file)) : findings;
}

function describeTally({ findings, safe, unsafe }: Tally): string {
  const byHand = findings - safe - unsafe;
  const parts = [
    safe && counted(safe, "safe fix", "safe fixes"),
    unsafe && counted(unsafe, "unsafe fix", "unsafe fixes"),
    byHand && `${byHand} to fix by hand`,
  ];
  return parts.filter(Boolean).join(", ");
}

function describeChanges(result: RunResult, writing: WriteResult | undefined): string | undefined {
  const { findings, changes } = result;
  if (!writing)
    return changes.length > 0 ? `${counted(changes.length, "file")} would change; nothing was written.` : undefined;
  if (changes.length === 0) return "Nothing was written.";
  const files =
    writing.left.length > 0
      ? `${writing.written.length} of ${counted(changes.length, "file")}`
      : counted(changes.length, "file");
  return `Fixed ${findings.length - remainingFindings(result, writing).length} and wrote ${files}.`;
}

/** A row for each transform with findings, and the totals. */
export function formatSummary(result: RunResult, writing: WriteResult | undefined, colors: Colors): string {
  const { summary, skipped, errors } = result;
  const width = String(summary.findings).length;
  const rows = Object.entries(summary.transforms).map(([id, tally]) => [
    `  ${id}`,
    String(tally.findings).padStart(width),
    describeTally(tally),
  ]);
  const asides = [
    summary.baselined && `${summary.baselined} more in the baseline`,
    skipped.length && `${counted(skipped.length, "file")} skipped`,
    errors.length && `${counted(errors.length, "file")} failed`,
  ].filter(Boolean);
  const total = `${summary.findings === 0 ? "No findings" : counted(summary.findings, "finding")} in ${counted(summary.files, "file")} examined`;
  const sentences = [
    `${total}${asides.length > 0 ? ` (${asides.join(", ")})` : ""}.`,
    describeChanges(result, writing),
  ];
  return joinLines([...table(rows), colors.bold(sentences.filter(Boolean).join(" "))]);
}
