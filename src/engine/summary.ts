import { compareText, groupBy, obtain } from "../collections.js";
import type { Finding, Summary, Tally } from "./results.js";

const NO_ENUM = "(none)";

function tally(findings: readonly Finding[]): Tally {
  const count = (level: Finding["fix"]): number => findings.filter(({ fix }) => fix === level).length;
  return { findings: findings.length, safe: count("safe"), unsafe: count("unsafe") };
}

export function talliesByEnum(findings: readonly Finding[]): Record<string, Tally> {
  const groups = new Map<string, Finding[]>();
  for (const finding of findings) {
    const names = finding.enums?.length ? finding.enums : [NO_ENUM];
    for (const name of names) obtain(groups, name, () => []).push(finding);
  }
  const sorted = [...groups].sort(([a], [b]) => compareText(a, b));
  return Object.fromEntries(sorted.map(([name, own]) => [name, tally(own)]));
}

export function summarize(
  findings: readonly Finding[],
  counts: Pick<Summary, "files" | "changedFiles" | "baselined">,
  notes: ReadonlySet<string> = new Set(),
): Summary {
  const groups = [...groupBy(findings, ({ transform }) => transform)].sort(([a], [b]) => compareText(a, b));
  const transforms = Object.fromEntries(groups.map(([id, own]) => [id, tally(own)]));
  const summary: Summary = { ...counts, ...tally(findings), transforms };
  const needsRestore = findings.filter((finding) => finding.needsRestore).length;
  if (needsRestore > 0) summary.needsRestore = needsRestore;
  if (notes.size > 0) summary.notes = [...notes].sort(compareText);
  return summary;
}
