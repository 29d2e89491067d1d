import type { Finding, RunResult, Tally } from "../engine/results.js";
import type { WriteResult } from "../engine/write.js";
import { type Colors, counted, joinLines, printable, table } from "./terminal.js";

/** The findings that are still in the code after a run. */
export function remainingFindings({ findings }: RunResult, writing: WriteResult | undefined): Finding[] {
  if (!writing) return findings;
  const unwritten = new Set(writing.left.map(({ file }) => file));
  return findings.filter(({ isPlanned, file }) => !isPlanned || unwritten.has(file));
}

/** A row for each transform with findings, and the totals. */
export function formatSummary(result: RunResult, writing: WriteResult | undefined, colors: Colors): string {
  const { summary } = result;
  const width = String(summary.findings).length;
  const withheld = result.findings.filter((finding) => finding.withheld !== undefined);
  const rows = Object.entries(summary.transforms).map(([id, tally]) => [
    `  ${id}`,
    String(tally.findings).padStart(width),
    describeTally(
      tally,
      withheld.filter(({ transform }) => transform === id),
    ),
  ]);
  const sentences = [describeTotals(result)];
  if (writing) sentences.push(describeWriting(result, writing));
  else if (result.changes.length > 0) {
    sentences.push(`${counted(result.changes.length, "file")} would change; nothing was written.`);
  }
  // `--statistics` has printed fuller rows.
  return joinLines([...(summary.enums ? [] : table(rows)), colors.bold(sentences.join(" ")), ...notesOn(result)]);
}

function notesOn({ summary: { needsRestore, notes = [] } }: RunResult): string[] {
  const own = notes.map(printable);
  if (!needsRestore) return own;
  const fixes = counted(needsRestore, "more fix", "more fixes");
  return [`A restore would bring up to ${fixes}: run "dotnet restore", or pass --reference.`, ...own];
}

function describeTally({ findings, safe, unsafe }: Tally, withheld: readonly Finding[]): string {
  const waiting = withheld.filter(({ needsRestore }) => needsRestore).length;
  const byHand = findings - safe - unsafe - withheld.length;
  const parts: string[] = [];
  if (safe > 0) parts.push(counted(safe, "safe fix", "safe fixes"));
  if (unsafe > 0) parts.push(counted(unsafe, "unsafe fix", "unsafe fixes"));
  if (waiting > 0) parts.push(`${waiting} waiting for a restore`);
  if (withheld.length > waiting) parts.push(`${withheld.length - waiting} withheld`);
  if (byHand > 0) parts.push(`${byHand} to fix by hand`);
  return parts.join(", ");
}

function describeTotals({ summary, skipped, errors }: RunResult): string {
  const findings = summary.findings === 0 ? "No findings" : counted(summary.findings, "finding");
  const totals = `${findings} in ${counted(summary.files, "file")} examined`;
  const asides: string[] = [];
  if (summary.baselined) asides.push(`${summary.baselined} more in the baseline`);
  if (skipped.length > 0) asides.push(`${counted(skipped.length, "file")} skipped`);
  if (errors.length > 0) asides.push(`${counted(errors.length, "file")} failed`);
  return asides.length > 0 ? `${totals} (${asides.join(", ")}).` : `${totals}.`;
}

function describeWriting(result: RunResult, writing: WriteResult): string {
  if (result.changes.length === 0) return "Nothing was written.";
  const fixed = result.findings.length - remainingFindings(result, writing).length;
  const planned = counted(result.changes.length, "file");
  const written = writing.left.length > 0 ? `${writing.written.length} of ${planned}` : planned;
  return `Fixed ${fixed} and wrote ${written}.`;
}
