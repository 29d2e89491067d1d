import { compareText, groupBy } from "../collections.js";
import type { Finding, Summary, Tally } from "./results.js";

function tally(findings: readonly Finding[]): Tally {
  const count = (level: Finding["fix"]): number => findings.filter(({ fix }) => fix === level).length;
  return { findings: findings.length, safe: count("safe"), unsafe: count("unsafe") };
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
